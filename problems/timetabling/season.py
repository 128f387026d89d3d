"""The facts of an exam season: exams, students, periods and rooms."""

import math
from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from hashlib import blake2b
from itertools import chain, pairwise
from typing import Any, Literal, TypeVar

import numpy as np

from problems.errors import InputError
from problems.timetabling.clock import Clock

T = TypeVar("T")

MAX_EXAMS = 20_000
MAX_STUDENTS = 500_000
MAX_PERIODS = 1_000
MAX_ROOMS = 2_000
MAX_EXAMS_PER_STUDENT = 200
_REMEMBERED = 100_000  # above any number of rules, even with every exam pinned


@dataclass(frozen=True, slots=True)
class Exam:
    id: str
    title: str = ""
    duration: int = 0  # minutes; 0 means as long as its period
    department: str = ""
    examiners: tuple[str, ...] = ()
    max_rooms: int = 0  # 0 means as many as it needs
    min_seats: int = 0  # seats to book even if fewer students enrol


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    exams: tuple[str, ...]  # ids, each once
    cohort: str = ""
    extra_minutes: int = 0
    extra_percent: float = 0

    def time_for(self, minutes: int) -> int:
        """How long this student sits an exam of the given length."""
        return math.ceil(minutes * (100 + self.extra_percent) / 100) + self.extra_minutes


@dataclass(frozen=True, slots=True)
class Period:
    start: datetime | None = None  # None in a season of numbered periods
    length: int = 0  # minutes; 0 means unknown

    @property
    def end(self) -> datetime | None:
        return self.start + timedelta(minutes=self.length) if self.start else None


@dataclass(frozen=True, slots=True)
class Room:
    id: str
    seats: int
    closed: frozenset[int] = frozenset()  # period indices


@dataclass(frozen=True)
class Season:
    """Periods are in order of their start, and Python code counts them from 0."""

    exams: tuple[Exam, ...]
    students: tuple[Student, ...]
    periods: tuple[Period, ...]
    rooms: tuple[Room, ...] = ()
    name: str = ""
    by_clock: bool = True  # False where a format holds that different periods never overlap
    benchmark: Literal["", "toronto"] = ""  # whose figure the headline cost is

    def __post_init__(self) -> None:
        for key, most in (
            ("exams", MAX_EXAMS),
            ("students", MAX_STUDENTS),
            ("periods", MAX_PERIODS),
            ("rooms", MAX_ROOMS),
        ):
            items = tuple(getattr(self, key))
            object.__setattr__(self, key, items)
            if len(items) > most:
                raise InputError(f"there are {len(items):,} {key}; the limit is {most:,}")
        self._check_ids()
        self._check_periods()

    def _check_ids(self) -> None:
        for noun, items in (("exam", self.exams), ("student", self.students), ("room", self.rooms)):
            ids = [item.id for item in items]
            if len(set(ids)) < len(ids):
                raise InputError(f"{noun} '{Counter(ids).most_common(1)[0][0]}' is listed twice")
        known = frozenset(self.exam_index)
        for student in self.students:
            if not known.issuperset(student.exams):
                unknown = next(exam for exam in student.exams if exam not in known)
                raise InputError(f"student '{student.id}' takes '{unknown}', which is not an exam")
            if len(set(student.exams)) < len(student.exams):
                raise InputError(f"student '{student.id}' is enrolled twice for one exam")
            if len(student.exams) > MAX_EXAMS_PER_STUDENT:
                raise InputError(
                    f"student '{student.id}' takes {len(student.exams):,} exams; "
                    f"the limit is {MAX_EXAMS_PER_STUDENT}"
                )

    def _check_periods(self) -> None:
        if not self.periods:
            raise InputError("a season needs at least one period")
        starts = [period.start for period in self.periods if period.start]
        if 0 < len(starts) < len(self.periods):
            raise InputError("either every period has a date or none has")
        if any(later < earlier for earlier, later in pairwise(starts)):
            raise InputError("periods must be in order of their start")

    @property
    def dated(self) -> bool:
        return self.periods[0].start is not None

    def period_name(self, period: int) -> str:
        """'Mon 11 Jan 09:00', or 'period 3' where there are no dates."""
        start = self.periods[period].start if 0 <= period < len(self.periods) else None
        return f"{start:%a} {start.day} {start:%b %H:%M}" if start else f"period {period + 1}"

    @cached_property
    def exam_index(self) -> dict[str, int]:
        return {exam.id: index for index, exam in enumerate(self.exams)}

    @cached_property
    def room_index(self) -> dict[str, int]:
        return {room.id: index for index, room in enumerate(self.rooms)}

    @cached_property
    def student_index(self) -> dict[str, int]:
        return {student.id: index for index, student in enumerate(self.students)}

    def exam(self, exam_id: str) -> Exam:
        return self.exams[self.exam_index[exam_id]]

    @cached_property
    def enrolments(self) -> tuple[np.ndarray, np.ndarray]:
        """The student's and the exam's index for each enrolment, in order of students."""
        taken = [student.exams for student in self.students]
        exams = np.fromiter(map(self.exam_index.__getitem__, chain.from_iterable(taken)), np.int32)
        return np.repeat(np.arange(len(taken), dtype=np.int32), list(map(len, taken))), exams

    @cached_property
    def sizes(self) -> np.ndarray:
        """The seats that each exam needs."""
        enrolled = np.bincount(self.enrolments[1], minlength=len(self.exams))
        return np.maximum(enrolled, np.array([exam.min_seats for exam in self.exams], np.int64))

    @cached_property
    def durations(self) -> np.ndarray:
        return np.array([exam.duration for exam in self.exams], np.int64)

    @cached_property
    def closed(self) -> np.ndarray:
        """Whether a room is closed, by [period, room]."""
        table = np.zeros((len(self.periods), len(self.rooms)), bool)
        for index, room in enumerate(self.rooms):
            table[[period for period in room.closed if period < len(self.periods)], index] = True
        return table

    def students_of(self, exam_id: str) -> list[Student]:
        students, exams = self.enrolments
        return [self.students[index] for index in students[exams == self.exam_index[exam_id]]]

    @cached_property
    def examiners(self) -> dict[str, tuple[str, ...]]:
        """Each examiner's exams."""
        found: dict[str, list[str]] = {}
        for exam in self.exams:
            for examiner in dict.fromkeys(exam.examiners):
                found.setdefault(examiner, []).append(exam.id)
        return {examiner: tuple(found[examiner]) for examiner in sorted(found)}

    @cached_property
    def departments(self) -> tuple[str, ...]:
        return tuple(sorted({exam.department for exam in self.exams} - {""}))

    @cached_property
    def cohorts(self) -> tuple[str, ...]:
        return tuple(sorted({student.cohort for student in self.students} - {""}))

    @cached_property
    def clock(self) -> Clock:
        return Clock([p.start for p in self.periods], [p.length for p in self.periods], self.by_clock)

    @cached_property
    def fingerprint(self) -> str:
        """Equal for seasons with the same facts, also after saving."""
        rooms = [(room.id, room.seats, sorted(room.closed)) for room in self.rooms]
        special = [
            (index, student.cohort, student.extra_minutes, float(student.extra_percent))
            for index, student in enumerate(self.students)
            if student.cohort or student.extra_minutes or student.extra_percent
        ]
        facts = repr((self.exams, self.periods, rooms, special, self.by_clock)).encode()
        return blake2b(b"".join((facts, *(a.tobytes() for a in self.enrolments))), digest_size=8).hexdigest()

    def remember(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Compute something about this season once. It is what lets an edit skip all unchanged rules."""
        memory: dict[Hashable, Any] = self.__dict__.setdefault("_memory", {})
        found = memory.get(key)
        if found is None:
            if len(memory) >= _REMEMBERED:
                memory.clear()
            found = memory[key] = compute()
        return found

    def remember_latest(self, subject: str, key: Hashable, compute: Callable[[], T]) -> T:
        """Like `remember`, for things too large to keep for more than the latest key."""
        slot: list[tuple[Hashable, T]] = self.remember(subject, list)
        found = next((entry for entry in slot if entry[0] == key), None) or (key, compute())
        slot[:] = [found]
        return found[1]


def numbered_periods(count: int) -> tuple[Period, ...]:
    if not 1 <= count <= MAX_PERIODS:
        raise InputError(f"the number of periods must be between 1 and {MAX_PERIODS:,}, not {count}")
    return (Period(),) * count
