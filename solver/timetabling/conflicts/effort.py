"""Counts work, so that a proof takes the same course on every machine. A unit is about a microsecond."""

from collections.abc import Generator
from typing import TypeVar

T = TypeVar("T")
Steps = Generator[None, None, T]  # yields often, so that the solver can be stopped

_BETWEEN_PAUSES = 3_000


class Effort:
    def __init__(self) -> None:
        self.spent = 0
        self._next_pause = _BETWEEN_PAUSES
        self._end = 0

    def allow(self, units: int) -> None:
        """Start a task that may take this much."""
        self._end = self.spent + units

    @property
    def left(self) -> int:
        return max(0, self._end - self.spent)

    def spend(self, units: int) -> Steps[None]:
        self.spent += units
        if self.spent >= self._next_pause:
            self._next_pause = self.spent + _BETWEEN_PAUSES
            yield
