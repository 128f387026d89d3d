"""A complete search, with a limit on its work. It is what proves that a board has no solution."""

from collections.abc import Iterable
from functools import reduce
from operator import or_

import numpy as np

from problems.queens.board import UNPLACED
from problems.queens.rules import Blocked, BoardRule, Pinned
from solver.queens.run import Slices

LARGEST_BOARD = 500
WORK_LIMIT = 500_000  # updates of a column's open rows


class ExactSearch:
    """Looks for a board with no attacks under the given square rules. Each column's open rows are bits."""

    def __init__(self, size: int, rules: Iterable[BoardRule]) -> None:
        self.solution: np.ndarray | None = None
        self._rows = np.full(size, UNPLACED, np.int32)
        self._rules = rules
        self._work = 0

    def proves_impossible(self) -> Slices[bool]:
        size = len(self._rows)
        if size > LARGEST_BOARD:
            return False
        open_rows = dict.fromkeys(range(size), (1 << size) - 1)
        for rule in self._rules:
            if isinstance(rule, Pinned | Blocked):
                column, row = rule.square
                open_rows[column] &= 1 << row if isinstance(rule, Pinned) else ~(1 << row)
        if (yield from self._fill(open_rows)):
            self.solution = self._rows
        return self.solution is None and self._work <= WORK_LIMIT

    def _fill(self, open_rows: dict[int, int]) -> Slices[bool]:
        if not open_rows:
            return True
        if reduce(or_, open_rows.values()).bit_count() < len(open_rows):
            return False
        column = min(open_rows, key=lambda other: open_rows[other].bit_count())
        options = open_rows.pop(column)
        while options and self._work <= WORK_LIMIT:
            queen = options & -options
            options ^= queen
            self._rows[column] = queen.bit_length() - 1
            self._work += len(open_rows)
            yield
            left = {
                other: rows & ~(queen | queen << abs(other - column) | queen >> abs(other - column))
                for other, rows in open_rows.items()
            }
            if (yield from self._fill(left)):
                return True
        return False
