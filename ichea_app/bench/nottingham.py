"""A real season, the University of Nottingham's of 1994-95, from stock rules alone."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from pathlib import Path
from typing import Any

from problems import Hierarchy, Level, Rule
from problems.timetabling import rules
from problems.timetabling.season import Exam, Period, Room, Season, Student

CODE = re.compile(r"\b\w{6}E\d\b")
NOON = time(12)
DEPARTMENTS_OWN_ROOMS = {"CHEMISTRY": "F12X02E1", "ARCHTCT-LR1": "K1AHWAE2", "HALLWD-CONF": "V13101E1"}
_IN_TURN, _IN_ONE_ROOM = ("C13571E1", "C13572E1"), ("H22C20E1", "H23C20E1", "H24C20E1", "H23CEOE1")


def _january(*days: int) -> tuple[date, ...]:
    return tuple(date(1995, 1, day) for day in days)


def _periods() -> Iterator[Period]:
    sittings = ((time(9), 180), (time(13, 30), 120), (time(16, 30), 120))
    for day in (date(1995, 1, 23) + timedelta(days) for days in range(13)):
        for start, length in sittings[: {5: 1, 6: 0}.get(day.weekday(), 3)]:
            yield Period(datetime.combine(day, start), length)


def _season(folder: Path, section: dict[str, list[str]]) -> Season:
    exams = tuple(
        Exam(line[:8], line[9:49].strip(), int(line[50]) * 60 + int(line[52:54]), line[55:].strip())
        for line in (folder / "exams").read_text().splitlines()
    )
    first = next(exam for exam in exams if exam.id == _IN_TURN[0])
    special: dict[str, dict[str, Any]] = {
        _IN_TURN[0]: {"paper": first.id},
        _IN_TURN[1]: {"paper": first.id, "delay": first.duration},
    }
    exams = tuple(replace(exam, **special.get(exam.id, {})) for exam in exams)
    taken: dict[str, dict[str, None]] = defaultdict(dict)
    for student, exam in map(str.split, (folder / "enrolements").read_text().splitlines()):
        taken[student][exam] = None
    calendar = tuple(_periods())
    closed = {"TRENT-B46": frozenset({[p.start for p in calendar].index(datetime(1995, 2, 3, 9))})}
    seats = {name: int(seats) for name, seats, *_ in map(str.split, section["ROOMS"])}
    # The office gives no size for these, so each holds just the exam that asks for it.
    seats |= {
        room: sum(exam in sat for sat in taken.values()) for room, exam in DEPARTMENTS_OWN_ROOMS.items()
    }
    rooms = tuple(
        Room(name, size, closed.get(name, frozenset()), zone=_zone(name)) for name, size in seats.items()
    )
    return Season(exams, tuple(Student(id_, tuple(sat)) for id_, sat in taken.items()), calendar, rooms)


def _zone(room: str) -> str:
    return next((zone for zone in ("POPE", "ART", "SPORT-LGE") if room.startswith(zone)), "")


def _room_rules(season: Season, lines: list[str]) -> Iterator[Rule]:
    for line in lines:
        exam, *rooms = line.replace("&", "").split()
        if exam in season.exam_index and set(rooms) <= set(season.room_index):
            yield rules.OnlyRooms(exams=(exam,), rooms=tuple(rooms))
    for room, owner in DEPARTMENTS_OWN_ROOMS.items():
        yield rules.NotRooms(exams=tuple(e.id for e in season.exams if e.id != owner), rooms=(room,))
    # This exam fits only a morning, so the film that precedes it falls before all periods.
    yield rules.OnlyRooms(exams=("AA3008E1",), rooms=("TRENT-L19",))
    yield rules.RoomExclusive(exams=("AA3008E1",))
    yield from (
        kind(exams=_IN_ONE_ROOM) for kind in (rules.SameRoom, rules.FewestSplits, rules.KeepOthersOut)
    )
    yield rules.SameRoom(exams=_IN_TURN)


def _other_demands() -> Iterator[Rule]:
    yield rules.BackToBack()
    yield rules.OnlyIn(exams=("F321Q6E1",), dates=_january(27))
    yield rules.OnlyIn(exams=("F321T6E1",), dates=_january(30))
    yield rules.OnlyIn(exams=("H21M01E1", "H22M02E1", "H2CM04E1"), dates=_january(23, 24))
    yield rules.OnlyIn(exams=("G13RE2E1",), dates=_january(*range(23, 30)))
    yield rules.OnlyIn(exams=("K1AHWAE2", "H63122E1"), starts_before=NOON)
    yield rules.OnlyIn(exams=("V13101E1",), weekdays=(3,), starts_from=NOON)
    for first in ("F13P03E1", "F13P05E1"):
        for second in ("F13X03E1", "F13X04E1"):
            yield rules.Before(exams=(first, second))
    yield rules.ImmediatelyAfter(exams=("H3BFM2E1", "H3BFM2E2"))
    yield rules.DifferentPeriod(exams=("H8B040E1", "H8C001E1"))


def _wishes(earliness: list[str]) -> Iterator[Rule]:
    mid_session = ("Q33211E1", "Q33307E1", "Q33308E1")
    yield rules.OnlyIn(exams=mid_session, dates=_january(*range(25, 32)), weight=500)
    for group in (mid_session, ("B12301E1", "B12302E1", "B12303E1", "B12320E1"), ("B13103E1", "C13571E1")):
        yield rules.KeepApart(exams=group, weight=500)
    priority = 0
    for line in earliness:
        if given := re.search(r" (\d+)\b", line):  # a line without one shares the line above's
            priority = int(given[1])
        yield rules.Early(exams=(line[:8],), weight=priority)


def read_nottingham(folder: Path) -> tuple[Season, Hierarchy]:
    """All that the office asks for. Some of its hard rules conflict."""
    _, *parts = re.split(r"^(.+)\n-{4,}\n", (folder / "data").read_text(), flags=re.MULTILINE)
    section = {
        heading: [line for line in body.splitlines() if line.strip()]
        for heading, body in zip(parts[::2], parts[1::2], strict=True)
    }
    season = _season(folder, section)
    hard = (
        *(rules.NoClash(), rules.FitsPeriod(), rules.RoomCapacity()),
        *_room_rules(season, section["ROOM ASSIGNMENTS"]),
        *(rules.SamePeriod(exams=tuple(CODE.findall(line))) for line in section["COINCIDENCES"]),
        *_other_demands(),
    )
    soft = (
        Level(tuple(_wishes(section["EARLINESS PRIORITY (1-100)"]))),
        Level((rules.FewestSplits(), rules.RoomsTogether())),
    )
    return season, Hierarchy((Level(hard, hard=True), *soft))
