"""What the sample has for exam day: names, arrangements, a second site, a shared paper and the rest."""

from dataclasses import replace
from random import Random

from problems.timetabling import repeat_sittings
from problems.timetabling.sample.people import invigilators, made_up_name
from problems.timetabling.season import Exam, Journey, Room, Season, Student

MAIN, RIVERSIDE = "Main", "Riverside"
CLASHING = "S05000"  # takes two exams that must be sat at the same time
COINCIDING = ("HIST309", "PHYS309")
_WITH_A_SCRIBE = ("S00100", "S00200")
_ON_BOTH_SITES = "LAWS101"
_RIVERSIDE_EXAMS = ("ENGR305", "ENGR306", "ENGR307", "ENGR308", "ENGR309")
_PLACES = {  # building, columns of desks
    "Sports Hall": ("Sports Centre", 20),
    "Great Hall": ("Old College", 15),
    "Assembly Rooms": ("Old College", 11),
    "Old Library": ("Old College", 10),
    **dict.fromkeys(("Engineering Atrium", "Science 1", "Science 2", "Computer Lab"), ("Science Park", 10)),
    **dict.fromkeys(("Arts 1", "Arts 2"), ("Arts Block", 8)),
}
_WITH_STAIRS = ("Old Library", "Assembly Rooms", "Arts 2", "Seminar D")


def with_exam_day(season: Season, random: Random) -> Season:
    exams = tuple(map(_exam, season.exams))
    students = tuple(_student(student, random) for student in season.students)
    rooms = (*map(_room, season.rooms), *_more_rooms())
    season = replace(
        season, exams=exams, students=students, rooms=rooms, travel=(Journey(MAIN, RIVERSIDE, 40),)
    )
    students = tuple(replace(s, needs=("scribe",)) if s.id in _WITH_A_SCRIBE else s for s in season.students)
    season = replace(season, students=students, invigilators=invigilators(season, Random(random.random())))
    return repeat_sittings.split(season, {"COMP204": 2})


def _exam(exam: Exam) -> Exam:
    sites = (
        (RIVERSIDE,) if exam.id in _RIVERSIDE_EXAMS else (MAIN, RIVERSIDE)[: 1 + (exam.id == _ON_BOTH_SITES)]
    )
    if exam.id in ("ECON309", "MATH309"):
        return replace(exam, sites=sites, paper="Markets", duration=120)
    if exam.id == "BUSI107":
        return replace(exam, roomless=True)
    return replace(exam, sites=sites, needs=("computer",) * (exam.id == "COMP204"))


def _student(student: Student, random: Random) -> Student:
    student = replace(student, name=made_up_name(random), email=f"{student.id.lower()}@example.org")
    if student.id == CLASHING:
        return replace(student, exams=tuple(sorted({*student.exams, *COINCIDING})))
    if _ON_BOTH_SITES in student.exams:
        return replace(student, site=RIVERSIDE if random.random() < 0.2 else MAIN)
    if "COMP307" in student.exams or "COMP204" in student.exams:  # these have only the one laboratory
        return student
    draw = random.random()
    if draw < 0.004:
        return replace(student, needs=("step-free",))
    if draw < 0.006:
        return replace(student, most_in_room=1, rest_minutes=15, extra_percent=25)
    if draw < 0.008:
        return replace(student, most_in_room=8, needs=("computer",))
    return replace(student, away=frozenset((12, 13, 14))) if draw < 0.009 else student


def _room(room: Room) -> Room:
    building, columns = _PLACES.get(room.id, ("Arts Block", 5))
    features = ("step-free",) * (room.id not in _WITH_STAIRS) + ("computer",) * (room.id == "Computer Lab")
    zone = "Science" if room.id.startswith("Science") else ""
    return replace(
        room,
        site=MAIN,
        building=building,
        zone=zone,
        features=features,
        rows=room.seats // columns,
        columns=columns,
    )


def _more_rooms() -> list[Room]:
    small = ("step-free", "computer")
    return [
        Room(
            "Sports Hall East",
            200,
            site=MAIN,
            building="Sports Centre",
            features=small[:1],
            rows=10,
            columns=20,
            part_of="Sports Hall",
        ),
        *(
            Room(f"Study {n}", 8, site=MAIN, building="Arts Block", features=small, rows=2, columns=4)
            for n in (1, 2, 3)
        ),
        Room("Riverside Hall", 120, site=RIVERSIDE, building="Mill", features=small[:1], rows=12, columns=10),
        Room("Riverside Study", 8, site=RIVERSIDE, building="Mill", features=small, rows=2, columns=4),
    ]
