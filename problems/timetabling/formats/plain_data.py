"""Seasons and timetables as plain JSON values, for project files.

Each record is a list, and the order of its fields is part of the project format: add only at the end.
"""

from datetime import datetime
from typing import Any

from problems.sheets.numbers import GREATEST_COUNT
from problems.timetabling.season import Exam, Period, Room, Season, Student
from problems.timetabling.timetable import Placement, Seating, Timetable


def season_to_data(season: Season) -> dict[str, Any]:
    index = season.exam_index
    return {
        "name": season.name,
        "by_clock": season.by_clock,
        "benchmark": season.benchmark,
        "exams": [
            [e.id, e.title, e.duration, e.department, list(e.examiners), e.max_rooms, e.min_seats]
            for e in season.exams
        ],
        "students": [
            [s.id, [index[exam] for exam in s.exams], s.cohort, s.extra_minutes, s.extra_percent]
            for s in season.students
        ],
        "periods": [[p.start and p.start.isoformat(), p.length] for p in season.periods],
        "rooms": [[room.id, room.seats, sorted(room.closed)] for room in season.rooms],
    }


def season_from_data(data: dict[str, Any]) -> Season:
    exams = tuple(
        Exam(
            str(id_), str(title), int(minutes), str(department), tuple(map(str, staff)), int(most), int(least)
        )
        for id_, title, minutes, department, staff, most, least in data["exams"]
    )
    ids = dict(enumerate(exam.id for exam in exams))
    students = tuple(
        Student(str(id_), tuple(map(ids.__getitem__, taken)), str(cohort), int(minutes), float(percent))
        for id_, taken, cohort, minutes, percent in data["students"]
    )
    periods = tuple(
        Period(datetime.fromisoformat(start) if start else None, int(length))
        for start, length in data["periods"]
    )
    rooms = tuple(Room(str(id_), int(seats), frozenset(map(int, shut))) for id_, seats, shut in data["rooms"])
    return Season(
        exams, students, periods, rooms, str(data["name"]), bool(data["by_clock"]), data["benchmark"]
    )


def timetable_to_data(timetable: Timetable) -> dict[str, Any]:
    """In columns, which pack well: stored timetables mostly repeat their exams."""
    placements = [timetable[exam] for exam in timetable]
    return {
        "exams": list(timetable),
        "periods": [int(placement.period) for placement in placements],
        "rooms": [[[room, int(seats)] for room, seats in placement.rooms] for placement in placements],
    }


def timetable_from_data(data: dict[str, Any]) -> Timetable:
    return Timetable(
        (str(exam), Placement(int(period), tuple(Seating(str(room), _seats(seats)) for room, seats in rooms)))
        for exam, period, rooms in zip(data["exams"], data["periods"], data["rooms"], strict=True)
    )


def _seats(value: Any) -> int:
    if not 0 <= value <= GREATEST_COUNT:
        raise ValueError(value)
    return int(value)
