"""The `tuned` method for queens: place each increment greedily, then settle it by min-conflicts.

A step is one queen placed or moved, for which at most one column of squares is looked at.
"""

import numpy as np

from problems.queens.board import UNPLACED
from solver.increments import increments
from solver.queens.domains import difficulty, without_forbidden
from solver.queens.kernels.min_conflicts import place, settle
from solver.queens.kernels.squares import Domains, count_lines, empty_lines
from solver.queens.run import Run, Slices

SQUARES_IN_A_SLICE = 2_000_000
MOVES_TO_SETTLE = 2_000


def build(run: Run, domains: Domains) -> Slices[None]:
    for number, columns in enumerate(increments(difficulty(domains)), 1):
        run.adopt((yield from settled(run, run.rows, domains, columns, followed=run.is_followed)))
        if run.holds(run.rows):
            run.store_increment(number, run.rows)


def completed(
    run: Run, rows: np.ndarray, domains: Domains, moves: int = MOVES_TO_SETTLE
) -> Slices[np.ndarray]:
    """A full board near `rows`, on allowed squares."""
    rows = without_forbidden(rows, domains)
    return (yield from settled(run, rows, domains, np.flatnonzero(rows == UNPLACED), moves))


def settled(
    run: Run,
    rows: np.ndarray,
    domains: Domains,
    columns: np.ndarray,
    moves: int = MOVES_TO_SETTLE,
    *,
    followed: bool = False,
) -> Slices[np.ndarray]:
    """Fill these columns, and return the board with the fewest attacks that `moves` moves reach."""
    rows, lines = rows.copy(), empty_lines(len(rows))
    at_once = 1 if followed else max(1, SQUARES_IN_A_SLICE // len(rows))
    count_lines(lines, rows)
    for first in range(0, len(columns), at_once):
        batch = columns[first : first + at_once]
        place(rows, lines, domains, batch, run.stream)
        run.budget.steps += len(batch)
        if followed:
            run.pass_through(rows)
        yield
    best, attacks = rows.copy(), np.full(2, count_lines(lines, rows))
    for first in range(0, moves, at_once):
        asked = min(at_once, moves - first)
        made = settle(rows, best, lines, domains, attacks, asked, run.stream)
        run.budget.steps += made
        if followed:
            run.pass_through(rows)
        if made < asked:
            break
        yield
    return best
