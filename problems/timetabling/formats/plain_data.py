"""Seasons and timetables as plain JSON values, for project files.

Each record is a list, and the order of its fields is part of the project format. Those that came with
version 3 follow in one object, which holds only what differs from the default.
"""

from dataclasses import fields
from datetime import datetime
from typing import Any

from problems.sheets.numbers import GREATEST_COUNT
from problems.timetabling.records import Invigilator, Supervision
from problems.timetabling.season import Exam, Journey, Period, Room, Season, Student, quarter_of
from problems.timetabling.timetable import Placement, Seating, Timetable

_LATER: dict[type, dict[str, Any]] = {  # each field with its default
    kind: {field.name: field.default for field in fields(kind)[first:]}
    for kind, first in ((Exam, 7), (Student, 5), (Room, 3))
}


def season_to_data(season: Season) -> dict[str, Any]:
    index = season.exam_index
    return {
        "name": season.name,
        "by_clock": season.by_clock,
        "benchmark": season.benchmark,
        "exams": [
            [e.id, e.title, e.duration, e.department, list(e.examiners), e.max_rooms, e.min_seats, *_later(e)]
            for e in season.exams
        ],
        "students": [
            [s.id, [index[exam] for exam in s.exams], s.cohort, s.extra_minutes, s.extra_percent, *_later(s)]
            for s in season.students
        ],
        "periods": [[p.start and p.start.isoformat(), p.length] for p in season.periods],
        "rooms": [[room.id, room.seats, sorted(room.closed), *_later(room)] for room in season.rooms],
        "travel": season.travel,
        "time_zone": season.time_zone,
        "calendar_key": season.calendar_key,
        "invigilators": list(map(invigilator_to_data, season.invigilators)),
        "supervision": season.supervision,
    }


def invigilator_to_data(person: Invigilator) -> list[Any]:
    away = [[moment.isoformat() for moment in span] for span in person.away]
    named = person.id, person.name, person.department
    return [*named, person.roles, person.site, away, person.most_duties, person.share]


def invigilator_from_data(data: list[Any]) -> Invigilator:
    id_, name, department, roles, site, away, most, share = data
    spans = tuple((moment_from_data(since), moment_from_data(until)) for since, until in away)
    limit = None if most is None else _seats(most)
    named = str(id_), str(name), str(department)
    return Invigilator(*named, tuple(map(str, roles)), str(site), spans, limit, _like(1.0, share))


def moment_from_data(text: str) -> datetime:
    return datetime.fromisoformat(text).replace(tzinfo=None)


def season_from_data(data: dict[str, Any]) -> Season:
    exams = tuple(
        Exam(
            str(id_),
            str(title),
            int(minutes),
            str(department),
            tuple(map(str, staff)),
            int(most),
            int(least),
            **_read(Exam, later),
        )
        for id_, title, minutes, department, staff, most, least, *later in data["exams"]
    )
    ids = dict(enumerate(exam.id for exam in exams))
    students = tuple(
        Student(
            str(id_),
            tuple(map(ids.__getitem__, taken)),
            str(cohort),
            int(minutes),
            float(percent),
            **_read(Student, later),
        )
        for id_, taken, cohort, minutes, percent, *later in data["students"]
    )
    periods = tuple(
        Period(datetime.fromisoformat(start) if start else None, int(length))
        for start, length in data["periods"]
    )
    rooms = tuple(
        Room(str(id_), int(seats), frozenset(map(int, shut)), **_read(Room, later))
        for id_, seats, shut, *later in data["rooms"]
    )
    per, least, chief = data.get("supervision", Supervision())
    middle = periods[len(periods) // 2].start  # from which events' ids came before version 3
    return Season(
        *(exams, students, periods, rooms, str(data["name"]), bool(data["by_clock"]), data["benchmark"]),
        travel=tuple(Journey(str(a), str(b), int(minutes)) for a, b, minutes in data.get("travel", ())),
        time_zone=str(data.get("time_zone", "")),
        calendar_key=str(data.get("calendar_key", quarter_of(middle) if middle else "")),
        invigilators=tuple(map(invigilator_from_data, data.get("invigilators", ()))),
        supervision=Supervision(_seats(per), _seats(least), bool(chief)),
    )


def _later(record: Exam | Student | Room) -> list[dict[str, Any]]:
    found = {
        key: value for key, blank in _LATER[type(record)].items() if (value := getattr(record, key)) != blank
    }
    return [{key: sorted(v) if isinstance(v, frozenset) else v for key, v in found.items()}] if found else []


def _read(kind: type, later: list[dict[str, Any]]) -> dict[str, Any]:
    return {key: _like(_LATER[kind][key], value) for held in later for key, value in held.items()}


def _like(default: Any, value: Any) -> Any:
    if isinstance(default, tuple | frozenset):
        return tuple(map(str, value)) if default == () else frozenset(map(int, value))
    if isinstance(default, str | bool):
        return type(default)(value)
    _seats(value)  # within the bounds of any count
    return float(value) if isinstance(default, float) else int(value)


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
