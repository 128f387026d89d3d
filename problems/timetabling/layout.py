"""A timetable as arrays, for counting."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from problems.timetabling.overruns import overruns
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
    def part_numbers(self) -> np.ndarray:
        """For each part, which of its exam's rooms it is."""
        return np.arange(len(self.parts.exam)) - np.searchsorted(self.parts.exam, self.parts.exam)

    @cached_property
    def held(self) -> tuple[Parts, np.ndarray]:
        """Each part once for each moment that it lasts, and a number for that room at that moment."""
        row, moment, seats = self._holds
        exam, room = self.parts.exam[row], self.parts.room[row]
        return Parts(exam, room, seats), moment * len(self.season.rooms) + room

    @cached_property
    def used(self) -> np.ndarray:
        """The seats taken, by [moment, room]."""
        parts, sitting = self.held
        shape = len(self.season.periods), len(self.season.rooms)
        return np.bincount(sitting, parts.seats, shape[0] * shape[1]).astype(np.int64).reshape(shape)

    @cached_property
    def crowds(self) -> np.ndarray:
        """For each part, the most people in its room while it lasts."""
        crowds = np.zeros(len(self.parts.exam), np.int64)
        np.maximum.at(crowds, self._holds[0], self.used.reshape(-1)[self.held[1]])
        return crowds

    @cached_property
    def _holds(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The part, moment and seats of each hold. After its end, a part holds seats for all who run late."""
        season, (exam, room, seats) = self.season, self.parts
        durations, kind = np.unique(season.durations, return_inverse=True)
        spans = np.array([season.clock.moments(d) for d in durations], np.int64)
        first, last = spans.reshape(-1, 2, len(season.periods))[kind[exam], :, self.period[exam]].T
        real = ~season.virtual[room]
        row, moment = expand_ranges(first, np.where(real, last, -1))
        late = overruns(season)
        if not len(late.exam):
            return row, moment, seats[row]
        part, overrun = expand_ranges(
            np.searchsorted(late.exam, exam), np.searchsorted(late.exam, exam, "right") * real - 1
        )
        pair, later = expand_ranges(last[part] + 1, late.last_moment[overrun, self.period[exam[part]]])
        keys, inverse = np.unique(part[pair] * len(season.periods) + later, return_inverse=True)
        late_row, late_moment = np.divmod(keys, len(season.periods))
        writing = np.minimum(seats[late_row], np.bincount(inverse, late.students[overrun[pair]])).astype(
            np.int64
        )
        return np.append(row, late_row), np.append(moment, late_moment), np.append(seats[row], writing)


def expand_ranges(first: np.ndarray, last: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Every integer from `first[row]` to `last[row]`, each with its row."""
    lengths = np.maximum(last - first + 1, 0)
    row = np.repeat(np.arange(len(first)), lengths)
    return row, np.arange(len(row)) - (np.cumsum(lengths) - lengths - first)[row]
