"""The board, and where its queens stand."""

from collections.abc import Sequence
from dataclasses import dataclass

from problems.errors import InputError

MAX_SIZE = 100_000
UNPLACED = -1

Rows = tuple[int, ...]  # for each column its queen's row from 0, or UNPLACED


@dataclass(frozen=True)
class Board:
    size: int

    def __post_init__(self) -> None:
        if type(self.size) is not int or not 1 <= self.size <= MAX_SIZE:
            raise InputError(f"a board takes from 1 to {MAX_SIZE:,} queens, not {self.size}")

    @property
    def name(self) -> str:
        return f"queens:{self.size}"

    def fitted(self, rows: Sequence[int] | None) -> Rows:
        """One entry for each column, without the queens that are off this board."""
        kept = tuple(row if 0 <= row < self.size else UNPLACED for row in (rows or ())[: self.size])
        return kept + (UNPLACED,) * (self.size - len(kept))


def moved_columns(before: Rows, after: Rows) -> list[int]:
    """The columns whose queen stands on both boards, in different rows."""
    return [
        column
        for column, (then, now) in enumerate(zip(before, after, strict=False))
        if then != now and UNPLACED not in (then, now)
    ]
