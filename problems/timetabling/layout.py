"""A timetable as arrays, for counting."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable

UNPLACED = -1


class Parts(NamedTuple):
    """One row for each exam and room that it uses."""

    exam: np.ndarray
    room: np.ndarray
    seats: np.ndarray


@dataclass(frozen=True, eq=False)
class Layout:
    season: Season
    period: np.ndarray  # for each exam, or UNPLACED
    parts: Parts

    @classmethod
    def of(cls, season: Season, timetable: Timetable) -> "Layout":
        """Exams, periods and rooms that the season no longer has are passed over."""
        period = np.full(len(season.exams), UNPLACED, np.int32)
        parts: list[tuple[int, int, int]] = []
        rooms = season.room_index
        for index, exam in enumerate(season.exams):
            placement = timetable.get(exam.id)
            if placement and 0 <= placement.period < len(season.periods):
                period[index] = placement.period
                if placement.rooms:
                    parts += [(index, rooms[room], seats) for room, seats in placement.rooms if room in rooms]
        return cls(season, period, Parts(*np.array(parts, np.int64).reshape(-1, 3).T))

    @cached_property
    def held(self) -> tuple[Parts, np.ndarray]:
        """Each part once for each moment that it lasts, and a number for that room at that moment."""
        durations, kind = np.unique(self.season.durations, return_inverse=True)
        spans = np.array([self.season.clock.moments(d) for d in durations], np.int64)
        spans = spans.reshape(-1, 2, len(self.season.periods))
        first, last = spans[kind[self.parts.exam], :, self.period[self.parts.exam]].T
        row, moment = expand_ranges(first, last)
        parts = Parts(*(column[row] for column in self.parts))
        return parts, moment * len(self.season.rooms) + parts.room


def expand_ranges(first: np.ndarray, last: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Every integer from `first[row]` to `last[row]`, each with its row."""
    lengths = np.maximum(last - first + 1, 0)
    row = np.repeat(np.arange(len(first)), lengths)
    return row, np.arange(len(row)) - (np.cumsum(lengths) - lengths - first)[row]
