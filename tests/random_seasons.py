"""Small random seasons and hierarchies that use every stock rule, for property tests."""

import random
from dataclasses import replace
from datetime import datetime, time, timedelta

from hypothesis import strategies as st

from problems.errors import InputError
from problems.hierarchy import Hierarchy, Level
from problems.timetabling.records import Invigilator, Supervision
from problems.timetabling.rules import RULE_TYPES
from problems.timetabling.season import Exam, Journey, Period, Room, Season, Student, numbered_periods

MONDAY = datetime(2027, 1, 11)
generators = st.integers(0, 2**32).map(random.Random)


def some(rng, items, least=1, most=3):
    items = list(items)
    return tuple(rng.sample(items, min(len(items), rng.randint(least, most))))


def random_season(rng, most_exams=10, most_periods=9, exam_day=0.5):
    ids = [f"E{number}" for number in range(rng.randint(2, most_exams))]
    count = rng.randint(1, most_periods)
    periods = numbered_periods(count)
    if rng.random() < 0.7:
        starts = [
            MONDAY + timedelta(days=rng.choice([0, 1, 2, 4, 7]), hours=rng.choice([9, 10, 11.5, 14, 17]))
            for _ in range(count)
        ]
        periods = tuple(Period(start, rng.choice([0, 60, 120, 180])) for start in sorted(starts))
    exams = tuple(
        Exam(
            exam,
            duration=rng.choice([0, 60, 120, 180]),
            department=rng.choice("AB"),
            examiners=some(rng, "XYZ", 0, 2),
            max_rooms=rng.choice([0, 0, 1, 2]),
        )
        for exam in ids
    )
    students = tuple(
        Student(
            f"S{n}", some(rng, ids, 1, 4), rng.choice("PQ"), rng.choice([0, 0, 30]), rng.choice([0, 0, 50])
        )
        for n in range(rng.randint(0, 14))
    )
    rooms = tuple(
        Room(f"R{number}", rng.randint(2, 12), frozenset(some(rng, range(count), 0, 1)))
        for number in range(rng.choice([0, 0, 1, 2, 4]))
    )
    season = Season(exams, students, periods, rooms, by_clock=rng.random() < 0.85)
    return with_exam_day(rng, season) if rng.random() < exam_day else season


def with_exam_day(rng, season):
    """Sites, needs, shared papers, parts of rooms and all the rest."""

    def rarely(value, otherwise):
        return value if rng.random() < 0.25 else otherwise

    features, sites, count = ("ramp", "computer"), ("North", "South"), len(season.periods)
    exams = [
        replace(
            exam,
            paper=rarely(rng.choice("PQ"), ""),
            needs=rarely(some(rng, features, 0, 1), ()),
            sites=rarely(some(rng, sites, 1, 2), ()),
            roomless=rarely(rng.random() < 0.4, False),
            delay=rarely(rng.choice([0, 45]), 0),
        )
        for exam in season.exams
    ]
    students = [
        replace(
            student,
            name=f"{rng.choice('ABCDE')}{student.id.lower()}, X",
            site=rarely(rng.choice(sites), ""),
            rest_minutes=rarely(20, 0),
            needs=rarely(some(rng, features, 1, 2), ()),
            most_in_room=rarely(rng.choice([1, 2, 4]), 0),
            away=rarely(frozenset(some(rng, range(count), 0, 1)), frozenset()),
        )
        for student in season.students
    ]
    rooms = [
        replace(
            room,
            site=rng.choice(sites),
            building=rng.choice("AB"),
            zone=rng.choice(["", "Z"]),
            features=some(rng, features, 0, 2),
            rows=rarely(3, 0),
            columns=4,
            part_of=rarely("R0", ""),
            virtual=rarely(rng.random() < 0.3, False),
        )
        for room in season.rooms
    ]
    travel = (Journey(*sites, rng.choice([30, 90])), Journey(*sites[::-1], 200))[: rng.randint(0, 2)]
    away = ((MONDAY + timedelta(hours=10), MONDAY + timedelta(hours=36)),)
    people = [
        Invigilator(f"T{n}", roles=rarely(("chief",), ()), site=rarely("North", ""), away=rarely(away, ()))
        for n in range(rng.randint(0, 4))
    ]
    season = replace(season, invigilators=people, supervision=Supervision(rng.choice([2, 30]), rarely(2, 1)))
    return replace(season, exams=exams, students=students, rooms=rooms, travel=travel)


def _random_value(rng, season, setting):
    match setting.kind:
        case "exams":
            return some(rng, season.exam_index, 1, 4)
        case "students":
            return some(rng, season.student_index, 1, 6)
        case "rooms":
            return some(rng, list(season.room_index) or ["gone"])
        case "examiners":
            return some(rng, "XYZ")
        case "department":
            return rng.choice("AB")
        case "site":
            return rng.choice(["North", "South"])
        case "cohort":
            return rng.choice("PQ")
        case "periods":
            return some(rng, range(len(season.periods)))
        case "dates":
            return (MONDAY.date() + timedelta(days=rng.randint(0, 2)),)
        case "weekdays":
            return some(rng, range(5))
        case "time":
            return time(rng.choice([10, 12, 15]))
        case "flag":
            return rng.random() < 0.5
    return rng.randint(1, 20 if setting.key in ("seats", "hours") else 3)


def random_rule(rng, season, kind=None):
    kind = kind or rng.choice(list(RULE_TYPES.values()))
    while True:
        values = {
            setting.key: _random_value(rng, season, setting)
            for setting in kind.settings()
            if setting.kind in ("integer", "number", "flag") or rng.random() < 0.2
        }
        try:
            return kind(weight=rng.choice([1, 1, 2, 7, 0.5]), **values)
        except InputError:
            continue


def random_hierarchy(rng, season, most_hard=2):
    hard = rng.randint(0, most_hard)
    levels = [
        Level(tuple(random_rule(rng, season) for _ in range(rng.randint(0, 4))), hard=number < hard)
        for number in range(hard + rng.randint(1, 3))
    ]
    hierarchy = Hierarchy(tuple(levels))
    for usual in ("no-clash", "room-capacity"):
        if rng.random() < 0.6:
            hierarchy = hierarchy.add_rule(RULE_TYPES[usual](), 0)
    return hierarchy
