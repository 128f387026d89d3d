"""A seating: one row for each enrolment of a season, in the season's own order."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import NamedTuple

import numpy as np

from problems.sheets.cells import unaccented
from problems.sheets.ids import natural_order
from problems.timetabling.layout import Layout
from problems.timetabling.season import Season, Student
from problems.timetabling.seating.plan import Order, SeatPlan
from problems.timetabling.timetable import Timetable

NO_ROOM = -1
_FAR_APART = 10**6  # minutes between periods that a format says never overlap


class Seat(NamedTuple):
    """One student's sitting of one exam."""

    student: str
    exam: str
    period: int | None  # from 0; None if the exam is unplaced
    room: str  # empty if there is none
    seat: int  # from 1; 0 if there is none
    start: datetime | None
    end: datetime | None  # extra time and rest breaks included
    minutes: int  # 0 means unknown
    separately: bool  # before or after the class, to resolve a clash


class Fault(NamedTuple):
    """An arrangement that is not met, or a student with no seat."""

    student: str
    exam: str
    text: str


class Resolution(NamedTuple):
    """A clash, resolved by sitting one exam before or after the other."""

    student: str
    exam: str  # that the student sits separately
    other: str  # that they sit with its class
    before: bool


@dataclass(eq=False)
class Seats:
    """Only `seater.seat` fills it in. Times are in minutes from the season's first midnight."""

    season: Season
    timetable: Timetable
    layout: Layout
    order: Order

    def __post_init__(self) -> None:
        season = self.season
        self.student, self.exam = season.enrolments
        self.period = self.layout.period[self.exam]
        self.sat = (season.sat_as == np.arange(len(self.exam))) & (self.period >= 0)
        self.room = np.full(len(self.exam), NO_ROOM, np.int32)
        self.seat = np.zeros(len(self.exam), np.int32)
        self.pinned = np.zeros(len(self.exam), bool)
        self.shift = np.zeros(len(self.exam), np.int64)  # from the class's start, to resolve a clash
        self.resolutions: list[Resolution] = []
        self.faults: list[Fault] = []

    @cached_property
    def _own_minutes(self) -> tuple[np.ndarray, np.ndarray]:
        """Each row's delay, and how long it then lasts."""
        season = self.season
        delay, duration = (
            np.array([getattr(e, key) for e in season.exams], np.int64)[self.exam]
            for key in ("delay", "duration")
        )
        ordinary = np.where(duration > 0, duration, np.maximum(season.clock.length[self.period] - delay, 0))
        more, percent = season.allowances[self.student].T
        return delay, (np.ceil(ordinary * (100 + percent) / 100) + more).astype(np.int64)

    @cached_property
    def runs_late(self) -> np.ndarray:
        return self.season.allowances[self.student].any(axis=1)

    @cached_property
    def opening(self) -> np.ndarray:
        """Each period's start."""
        clock = self.season.clock
        return clock.start if clock.may_overlap else clock.index * _FAR_APART + clock.start % (24 * 60)

    def spans(self) -> tuple[np.ndarray, np.ndarray]:
        """From when to when each row holds its seat."""
        since = self.opening[self.period] + self.shift
        return since, since + np.maximum(sum(self._own_minutes), 1)

    @cached_property
    def rank(self) -> np.ndarray:
        """Each student's place in the order by which split exams are divided."""
        students = self.season.students
        keys = self.season.remember(("roll", self.order), lambda: [sort_key(s, self.order) for s in students])
        return np.argsort(sorted(range(len(students)), key=keys.__getitem__))

    def rows(self, chosen: np.ndarray | None = None) -> Iterator[Seat]:
        """All of them, or those with these numbers."""
        season, at = self.season, slice(None) if chosen is None else chosen
        delay, minutes = self._own_minutes
        columns = (self.student, self.exam, self.period, self.room, self.seat, self.shift, delay, minutes)
        rooms, known = [*(room.id for room in season.rooms), ""], dict[object, tuple]()
        for student, exam, period, room, seat, shift, late, length in zip(
            *(c[at].tolist() for c in columns), strict=True
        ):
            if (key := (period, shift + late, length)) not in known:
                start = season.periods[period].start if period >= 0 else None
                start = start and start + timedelta(minutes=shift + late)
                known[key] = start, start + timedelta(minutes=length) if start and length else None
            ids = season.students[student].id, season.exams[exam].id
            (start, end), placed = known[key], period >= 0
            yield Seat(
                *ids, period if placed else None, rooms[room], seat, start, end, length * placed, bool(shift)
            )

    def sittings(self) -> tuple[Iterator[Seat], np.ndarray]:
        """One row for each group that shares an exam, a room and times; and each row's group."""
        key = np.zeros(len(self.exam), np.int64)
        for column in (self.exam, self.room, self.shift, self._own_minutes[1]):
            values, rank = np.unique(column, return_inverse=True)
            key = key * len(values) + rank
        _, first, group = np.unique(key, return_index=True, return_inverse=True)
        return self.rows(first), group

    def of_student(self, student: str) -> list[Seat]:
        """From the earliest, with unplaced exams last."""
        index = self.season.student_index[student]
        return list(self.rows(self.in_order(np.arange(*np.searchsorted(self.student, [index, index + 1])))))

    def in_order(self, rows: np.ndarray | None = None) -> np.ndarray:
        """All rows or these, by student and then by time."""
        rows = np.arange(len(self.exam)) if rows is None else rows
        start = np.where(self.period[rows] < 0, 2**60, self.opening[self.period[rows]] + self.shift[rows])
        return rows[np.lexsort((self.exam[rows], start, self.student[rows]))]

    @cached_property
    def plan(self) -> SeatPlan:
        season, rows = self.season, self.sat & (self.room != NO_ROOM)
        names = tuple(season.student_index), tuple(season.exam_index), tuple(season.room_index)
        places = self.student[rows], self.exam[rows], self.room[rows], self.seat[rows], self.pinned[rows]
        return SeatPlan(*names, *places, self.when, self.order)

    @cached_property
    def when(self) -> np.ndarray:
        """As in `SeatPlan`."""
        first = self.season.periods[0].start
        starts = self.season.clock.start + (24 * 60 * first.toordinal() if first else 0)
        return np.where(self.layout.period >= 0, starts[self.layout.period], -1)


def sort_key(student: Student, order: Order) -> tuple[str, ...]:
    by_name = (
        (unaccented(student.surname), unaccented(student.name))
        if order == "surname" and student.name
        else ("", "")
    )
    return *by_name, natural_order(student.id)[0]
