"""What differs from what people were told: for each exam, and for each student. Times count, not numbers."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from problems.project import Scenario
from problems.timetabling.people import Appointment, diary
from problems.timetabling.scoring import fitted
from problems.timetabling.season import Season
from problems.timetabling.seating.seats import Seat, Seats
from problems.timetabling.timetable import Timetable


class ExamChange(NamedTuple):
    exam: str
    kinds: tuple[str, ...]  # such as "Other date" and "Other rooms"
    was: Appointment
    now: Appointment


class Notice(NamedTuple):
    student: str
    exam: str
    was: str
    now: str


def exam_changes(
    told: Scenario[Season, Timetable], season: Season, timetable: Timetable
) -> Iterator[ExamChange]:
    old = told.problem
    before = {
        entry.exam: entry for entry in diary(old, fitted(old, told.solution or Timetable()), old.exam_index)
    }
    for now in diary(season, timetable, season.exam_index):
        was = before.pop(now.exam, Appointment(now.exam))
        if kinds := tuple(_kinds(was, now)):
            yield ExamChange(now.exam, kinds, was, now)
    for exam, was in before.items():
        if was.period is not None:
            yield ExamChange(exam, ("Withdrawn",), was, Appointment(exam))


def _kinds(was: Appointment, now: Appointment) -> Iterator[str]:
    if was.period is None or now.period is None:
        yield from () if was.period == now.period else ["Added" if was.period is None else "Not yet placed"]
        return
    if was.start and now.start:
        if was.start != now.start:
            yield "Other date" if was.start.date() != now.start.date() else "Other time"
    elif (was.period, was.start) != (now.period, now.start):
        yield "Other period" if was.start == now.start else "Other date"
    if {part.room for part in was.rooms} != {part.room for part in now.rooms}:
        yield "Other rooms"
    if was.minutes != now.minutes:
        yield "Other length"


def notices(was: Seats, now: Seats) -> list[Notice]:
    """One for each student's exam whose time, room or seat differs, or that has come or gone."""
    rows = _changed_rows(was, now)
    before, after = ({(s.student, s.exam): described(s) for s in seats.rows(rows)} for seats in (was, now))
    found = (
        Notice(*key, before.get(key, "not entered"), after.get(key, "withdrawn")) for key in after | before
    )
    return sorted((notice for notice in found if notice.was != notice.now), key=lambda notice: notice.student)


def _changed_rows(was: Seats, now: Seats) -> np.ndarray | None:
    """A short cut for when the season is the same. None stands for all."""
    if was.season is not now.season:
        return None
    return np.flatnonzero(
        np.any([getattr(was, key) != getattr(now, key) for key in ("period", "room", "seat", "shift")], 0)
    )


def described(seat: Seat) -> str:
    """Such as 'Mon 10 May 2027 09:00-11:00, Hall, seat 12'."""
    if seat.period is None:
        return "not yet placed"
    when = f"period {seat.period + 1}"
    if seat.start:
        when = f"{seat.start:%a} {seat.start.day} {seat.start:%b %Y %H:%M}" + (
            f"-{seat.end:%H:%M}" if seat.end else ""
        )
    return ", ".join(filter(None, (when, seat.room, f"seat {seat.seat}" if seat.seat else "")))
