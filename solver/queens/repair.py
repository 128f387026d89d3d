"""Repairs a board with the fewest moves: a search over chains of queens that push each other out."""

import numpy as np

from problems.queens.attacks import attackers
from problems.queens.board import UNPLACED
from solver.queens.domains import blocked_rows, without_forbidden
from solver.queens.kernels.squares import Domains, count_lines, empty_lines, lines_through
from solver.queens.run import Run, Slices

MOST_LIFTED = 12
MOST_PUSHED = 8
TRIES_AT_EACH_DEPTH = 4_000
FIXED = MOST_PUSHED + 1  # the toll of a line whose queen is pinned or has moved: more than can be paid

Link = tuple[int, int, list[int]]  # a queen's column and new row, and the columns that she pushed out


def repaired(
    run: Run, rows: np.ndarray, domains: Domains, tries: int = TRIES_AT_EACH_DEPTH
) -> Slices[np.ndarray | None]:
    """A full board with no attacks, or None. No board is nearer, unless a shorter search ran out of tries."""
    standing = _standing(rows, domains)
    if standing is None:
        return None
    for spare in range(MOST_PUSHED + 1):
        chains = _Chains(run, standing, domains, tries // (1 + len(rows) // 10_000))
        if (yield from chains.seat(np.flatnonzero(standing == UNPLACED).tolist(), spare)):
            _pass_through(run, standing, chains.links)
            return chains.rows
    return None


def _pass_through(run: Run, standing: np.ndarray, links: list[Link]) -> None:
    """The chain that succeeded, without the dead ends."""
    rows = standing.copy()
    run.pass_through(rows)
    for column, row, pushed in links:
        rows[pushed], rows[column] = UNPLACED, row
        run.pass_through(rows)


def _standing(rows: np.ndarray, domains: Domains) -> np.ndarray | None:
    """The board without the queens that must move; None if they are too many for chains, or pinned."""
    standing = without_forbidden(rows, domains)
    while np.count_nonzero(standing == UNPLACED) <= MOST_LIFTED:
        attacked = attackers(standing)
        if not attacked.any():
            return standing
        attacked[domains.pinned >= 0] = 0
        if not attacked.any():
            break
        standing[attacked.argmax()] = UNPLACED
    return None


class _Chains:
    def __init__(self, run: Run, rows: np.ndarray, domains: Domains, tries: int) -> None:
        self.rows = rows.copy()
        self.links: list[Link] = []
        self._run, self._domains, self._tries = run, domains, tries
        self._size = len(rows)
        self._toll = empty_lines(self._size)  # the queens pushed out by using each line
        count_lines(self._toll, rows)
        self._owner = np.zeros_like(self._toll)  # the column of each line that has a toll
        columns = np.flatnonzero(rows != UNPLACED)
        for lines in lines_through(self._size, columns, rows[columns]):
            self._owner[lines] = columns
            self._toll[lines[domains.pinned[columns] >= 0]] = FIXED

    def seat(self, waiting: list[int], spare: int) -> Slices[bool]:
        """Find each waiting column a row, pushing out at most `spare` other queens."""
        if not waiting:
            return True
        column, *rest = waiting
        for row in self._options(column, spare):
            if self._tries <= 0:
                break
            self._tries -= 1
            self._run.budget.steps += 1
            yield
            lines = lines_through(self._size, column, row)
            pushed = [
                (int(self._owner[line]), self.rows[self._owner[line]]) for line in lines if self._toll[line]
            ]
            for other, its_row in pushed:
                self._set_toll(other, its_row, 0)
            self._set_toll(column, row, FIXED)
            before, self.rows[column] = self.rows[column], row
            if (yield from self.seat([other for other, _ in pushed] + rest, spare - len(pushed))):
                self.links.insert(0, (column, row, [other for other, _ in pushed]))
                return True
            self.rows[column] = before
            self._set_toll(column, row, 0)
            for other, its_row in pushed:
                self._set_toll(other, its_row, 1)
        return False

    def _options(self, column: int, spare: int) -> list[int]:
        """The rows that `spare` pays for: the cheapest first, and of those the ones that end a chain."""
        toll = self._toll_at(column, np.arange(self._size))
        toll[blocked_rows(self._domains, column)] = FIXED
        rows = np.flatnonzero(toll <= spare)
        if not spare:
            return rows.tolist()
        vacant = np.flatnonzero(self._toll[: self._size] == 0)
        pushed_has_a_place = (self._toll_at(self._owner[rows, None], vacant) == 0).any(axis=1)
        return rows[np.lexsort((~pushed_has_a_place, toll[rows]))].tolist()

    def _toll_at(self, column: int | np.ndarray, row: np.ndarray) -> np.ndarray:
        across, rising, falling = lines_through(self._size, column, row)
        return self._toll[across] + self._toll[rising] + self._toll[falling]

    def _set_toll(self, column: int, row: int, toll: int) -> None:
        for line in lines_through(self._size, column, row):
            self._toll[line] = toll
