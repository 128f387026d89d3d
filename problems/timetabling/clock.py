"""How periods lie in time. Tables are indexed [period, period]."""

from collections.abc import Sequence
from datetime import datetime
from functools import cached_property

import numpy as np

MINUTES_A_DAY = 24 * 60


class Clock:
    """Numbered periods count as one a day, each straight after the last."""

    def __init__(self, starts: Sequence[datetime | None], lengths: Sequence[int], by_clock: bool) -> None:
        self.dated = starts[0] is not None
        self.may_overlap = self.dated and by_clock
        self.index = np.arange(len(starts))
        self.day = np.array([start.toordinal() if start else i for i, start in enumerate(starts)])
        self.day -= self.day[0]
        self.start = self.day * MINUTES_A_DAY + [s.hour * 60 + s.minute if s else 0 for s in starts]
        self._first_weekday = starts[0].weekday() if starts[0] else 0
        self.length = np.array(lengths, np.int64)

    @property
    def week(self) -> np.ndarray:
        """From Monday to Sunday, counting from 0."""
        return (self.day + self._first_weekday) // 7

    @cached_property
    def gap(self) -> np.ndarray:
        """How many periods apart."""
        return np.abs(self.index[:, None] - self.index)

    @cached_property
    def days_apart(self) -> np.ndarray:
        return np.abs(self.day[:, None] - self.day)

    def minutes(self, duration: int) -> np.ndarray:
        """How long an exam lasts in each period. One with no duration fills its period."""
        return np.full_like(self.length, duration) if duration else self.length

    def still_running(self, minutes: np.ndarray, rest: float = 0) -> np.ndarray:
        """Whether a sitting in the first period, and `rest` minutes after it, covers the second's start."""
        if not self.may_overlap and not rest:
            return self.gap == 0
        end = self.start + np.maximum(minutes, 1) + rest
        return (self.start[:, None] <= self.start) & (self.start < end[:, None])

    def follows(self, overnight: bool = False) -> np.ndarray:
        """Whether the second period comes straight after the first, that day or, if asked, the next."""
        if self.may_overlap:
            end = self.start + np.maximum(self.length, 1)
            next_start = np.append(self.start, np.iinfo(np.int64).max)[np.searchsorted(self.start, end)]
            straight = (self.start[:, None] < self.start) & (self.start <= next_start[:, None])
        else:
            straight = self.index[:, None] + 1 == self.index
        return straight & (self.days_apart <= int(overnight or not self.dated))

    def moments(self, duration: int) -> tuple[np.ndarray, np.ndarray]:
        """For each period, the first and last moment for which an exam holds its rooms.

        A moment is a distinct start time. A room is at its fullest at one of them.
        """
        if not self.may_overlap:
            return self.index, self.index
        return np.searchsorted(np.unique(self.start), self.start), self.last_moments(self.minutes(duration))

    def last_moments(self, minutes: np.ndarray) -> np.ndarray:
        return np.searchsorted(np.unique(self.start), self.start + np.maximum(minutes, 1)) - 1

    def windows(self, days: int) -> list[np.ndarray]:
        """The periods of each run of `days` calendar days that no other run contains."""
        found: list[np.ndarray] = []
        for first in np.unique(self.day):
            inside = np.flatnonzero((first <= self.day) & (self.day < first + days))
            if not found or inside[-1] > found[-1][-1]:
                found.append(inside)
        return found
