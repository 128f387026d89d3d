"""A timetable as people meet it: one person's or room's diary, and how hard it is on the students."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from problems.timetabling.conflict_graph import ORDINARY_TIME
from problems.timetabling.layout import Layout
from problems.timetabling.season import Season, Student
from problems.timetabling.timetable import Seating, Timetable


@dataclass(frozen=True)
class Appointment:
    """One exam in a diary. Numbered periods have no `start`, and an unplaced exam has no `period`."""

    exam: str
    period: int | None = None
    start: datetime | None = None
    minutes: int = 0  # extra time included; 0 means unknown
    extra_minutes: int = 0
    rooms: tuple[Seating, ...] = ()

    @property
    def end(self) -> datetime | None:
        return self.start + timedelta(minutes=self.minutes) if self.start else None


def student_diary(season: Season, timetable: Timetable, student_id: str) -> list[Appointment]:
    student = season.students[season.student_index[student_id]]
    return diary(season, timetable, student.exams, student)


def examiner_diary(season: Season, timetable: Timetable, examiner: str) -> list[Appointment]:
    return diary(season, timetable, season.examiners[examiner])


def room_diary(season: Season, timetable: Timetable, room_id: str) -> list[Appointment]:
    exams = [
        exam
        for exam, placement in timetable.items()
        if exam in season.exam_index and any(part.room == room_id for part in placement.rooms)
    ]
    return diary(season, timetable, exams)


def diary(
    season: Season, timetable: Timetable, exams: Iterable[str], sitter: Student = ORDINARY_TIME
) -> list[Appointment]:
    """From the earliest, with unplaced exams last."""
    found = [_appointment(season, timetable, exam, sitter) for exam in exams]
    return sorted(found, key=lambda entry: (entry.period is None, entry.period or 0, entry.exam))


def _appointment(season: Season, timetable: Timetable, exam: str, sitter: Student) -> Appointment:
    placement = timetable.get(exam)
    if placement is None or not 0 <= placement.period < len(season.periods):
        return Appointment(exam)
    period = season.periods[placement.period]
    delay = season.exam(exam).delay
    ordinary = season.exam(exam).duration or max(0, period.length - delay)
    minutes, start = sitter.time_for(ordinary), period.start and period.start + timedelta(minutes=delay)
    return Appointment(exam, placement.period, start, minutes, minutes - ordinary, placement.rooms)


class Hardships(NamedTuple):
    """How often each student meets each hardship, the gravest first."""

    clash: np.ndarray
    three_in_two_days: np.ndarray
    back_to_back: np.ndarray
    two_in_a_day: np.ndarray

    def students_with(self, hardship: str) -> int:
        return int(np.count_nonzero(getattr(self, hardship)))

    def worst_off(self) -> np.ndarray:
        """The indices of the students with any hardship, from the worst off."""
        counts = np.array(self)
        affected = np.flatnonzero(counts.any(axis=0))
        return affected[np.lexsort(-counts[::-1, affected])]


def hardships(season: Season, timetable: Timetable) -> Hardships:
    """Pairs count as the stock rules count them. A numbered period is a day to itself."""
    student, exam = season.attendance
    period = Layout.of(season, timetable).period[exam]
    order = np.flatnonzero(period >= 0)
    order = order[np.argsort(student[order].astype(np.int64) * len(season.periods) + period[order])]
    student, exam, period = student[order], exam[order], period[order]
    clock, follows = season.clock, season.clock.follows()
    start, day = clock.start[period], clock.day[period]
    end = start + np.maximum(_minutes_sat(season, student, exam, period), 1)
    found = Hardships(*np.zeros((len(Hardships._fields), len(season.students)), np.int64))

    def count(tally: np.ndarray, rows: np.ndarray) -> None:
        tally += np.bincount(student[rows], minlength=len(tally))

    for step, first, second in _pairs(student):
        together, days = period[first] == period[second], day[second] - day[first]
        count(found.clash, first[start[second] < end[first] if clock.may_overlap else together])
        count(found.back_to_back, first[follows[period[first], period[second]]])
        count(found.two_in_a_day, first[(days == 0) & ~together])
        if step == 2:
            count(found.three_in_two_days, first[days <= 1])
    return found


def _pairs(student: np.ndarray) -> Iterator[tuple[int, np.ndarray, np.ndarray]]:
    """The pairs of rows of one student that lie one step apart, then two, and so on."""
    first, step = np.arange(len(student)), 0
    while len(first):
        step += 1
        first = first[first + step < len(student)]
        first = first[student[first] == student[first + step]]
        yield step, first, first + step


def _minutes_sat(season: Season, student: np.ndarray, exam: np.ndarray, period: np.ndarray) -> np.ndarray:
    """`Student.time_for` over many enrolments at once."""
    extra, percent = season.allowances[student].T
    ordinary = np.where(season.durations[exam] > 0, season.durations[exam], season.clock.length[period])
    return np.ceil(ordinary * (100 + percent) / 100) + extra
