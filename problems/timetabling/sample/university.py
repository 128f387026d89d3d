"""A generated exam season: 300 exams and 5,000 students over two weeks. Nobody in it is real."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from random import Random

from problems.hierarchy import Hierarchy, Level
from problems.project import Scenario
from problems.timetabling import rules
from problems.timetabling.default_rules import SEPARATE_SITTINGS, stated_rules, with_stated_rules
from problems.timetabling.sample.catalogue import DEPARTMENTS, ROOMS, Department
from problems.timetabling.sample.exam_day import CLASHING, COINCIDING, with_exam_day
from problems.timetabling.season import Exam, Period, Room, Season, Student

STUDENTS = 5_000
FIRST_DAY = date(2027, 5, 10)
SITTINGS = ((time(9), 180), (time(13, 30), 180), (time(17), 120))
YEAR_SHARES = {1: 38, 2: 33, 3: 29}
DURATIONS = {1: (90, 120, 120), 2: (120, 120, 120, 180), 3: (120, 120, 180)}
COMPULSORY = 3  # the first courses of each year
OPTIONS = 2
EXAMINERS = 10  # in each department
TAKES_ELECTIVE, RESITS, HAS_EXTRA_TIME = 0.45, 0.02, 0.04


def generate(seed: int = 1) -> Scenario:
    random = Random(seed)
    exams = tuple(exam for department in DEPARTMENTS for exam in _exams(department, random))
    students = tuple(_student(number, random) for number in range(1, STUDENTS + 1))
    days = (FIRST_DAY + timedelta(weeks=week, days=day) for week in range(2) for day in range(5))
    periods = tuple(
        Period(datetime.combine(day, start), length) for day in days for start, length in SITTINGS
    )
    last_day = frozenset(range(len(periods) - len(SITTINGS), len(periods)))
    rooms = tuple(
        Room(name, seats, last_day if name == "Great Hall" else frozenset()) for name, seats in ROOMS
    )
    season = with_exam_day(Season(exams, students, periods, rooms, "Sample university (generated)"), random)
    return Scenario(season, with_stated_rules(stated_rules(season), _hierarchy(), []))


def _codes(department: Department, year: int) -> list[str]:
    return [f"{department.code}{year}{place + 1:02}" for place in range(len(department.titles(year)))]


def _exams(department: Department, random: Random) -> Iterator[Exam]:
    for year in YEAR_SHARES:
        for code, title in zip(_codes(department, year), department.titles(year), strict=True):
            examiner = f"{department.name} examiner {random.randint(1, EXAMINERS)}"
            yield Exam(code, title, random.choice(DURATIONS[year]), department.name, (examiner,))


def _student(number: int, random: Random) -> Student:
    (department,) = random.choices(DEPARTMENTS, [department.share for department in DEPARTMENTS])
    (year,) = random.choices(list(YEAR_SHARES), list(YEAR_SHARES.values()))
    own = _codes(department, year)
    taken = set(own[:COMPULSORY])
    while len(taken) < COMPULSORY + OPTIONS:
        taken.add(_popular(own[COMPULSORY:], random))
    if random.random() < TAKES_ELECTIVE:
        code = _popular(list(department.allies), random)
        ally = next(other for other in DEPARTMENTS if other.code == code)
        taken.add(_popular(_codes(ally, year)[COMPULSORY:], random))
    if year > 1 and random.random() < RESITS:
        taken.add(random.choice(_codes(department, year - 1)[:COMPULSORY]))
    extra_percent = 25 if random.random() < HAS_EXTRA_TIME else 0
    return Student(f"S{number:05}", tuple(sorted(taken)), f"{department.name}, year {year}", 0, extra_percent)


def _popular(choices: list[str], random: Random) -> str:
    """One of the choices, the earlier ones more often."""
    return random.choices(choices, [1 / (rank + 2) for rank in range(len(choices))])[0]


def _hierarchy() -> Hierarchy:
    """The soft levels pull apart: avoiding evenings and the last days crowds what the others would spread."""
    hard = (
        rules.NoClash(but_for=(CLASHING,)),
        rules.RoomCapacity(),
        rules.FitsPeriod(),
        rules.StaffNoClash(),
        rules.Before(exams=("MATH101", "PHYS101")),
        rules.StaffAway(examiners=("Law examiner 1",), dates=(FIRST_DAY,)),
        rules.OnlyRooms(exams=("COMP307",), rooms=("Computer Lab",)),
        rules.SamePeriod(exams=COINCIDING),
    )
    soft = (
        (
            rules.BackToBack(weight=3),
            rules.TwoInADay(),
            rules.NoClash(name=SEPARATE_SITTINGS, students=(CLASHING,), weight=5),
        ),
        (rules.LargeExamsEarly(largest=30, last=9),),
        (rules.NotIn(name="Evenings stay free", starts_from=SITTINGS[-1][0]),),
        (rules.Proximity(),),
        (rules.FewestSplits(), rules.NoMixedDurations(), rules.OneBuilding()),
    )
    return Hierarchy((Level(hard, hard=True), *map(Level, soft)))
