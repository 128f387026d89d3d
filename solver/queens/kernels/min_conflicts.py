"""Min-conflicts: an attacked queen goes to the row of her column that is attacked least."""

import numpy as np

from solver.native.jit import inline, kernel
from solver.native.random import below
from solver.queens.kernels.squares import Domains, allowed, mark, queens_facing

WANDER_ONE_IN = 50  # small boards have dead ends that only a random move leaves


@inline
def _least_attacked_row(lines: np.ndarray, domains: Domains, column: int, stream: np.ndarray) -> int:
    if domains.pinned[column] >= 0:
        return domains.pinned[column]
    size = len(domains.pinned)
    row = below(stream, size)
    best, fewest, ties = row, size, 0
    for _ in range(size):
        row = row + 1 if row + 1 < size else 0
        facing = queens_facing(lines, column, row)
        if facing > fewest or not allowed(domains, column, row):
            continue
        if facing == 0:
            return row
        ties = ties + 1 if facing == fewest else 1
        fewest = facing
        if below(stream, ties) == 0:
            best = row
    return best


@inline
def _attacked_column(rows: np.ndarray, lines: np.ndarray, domains: Domains, stream: np.ndarray) -> int:
    """One whose queen may move, or -1."""
    chosen, seen = -1, 0
    for column in range(len(rows)):
        if (
            rows[column] >= 0
            and domains.pinned[column] < 0
            and queens_facing(lines, column, rows[column]) > 3
        ):
            seen += 1
            if below(stream, seen) == 0:
                chosen = column
    return chosen


@kernel
def place(
    rows: np.ndarray, lines: np.ndarray, domains: Domains, columns: np.ndarray, stream: np.ndarray
) -> None:
    """Give each of these empty columns a queen."""
    for column in columns:
        rows[column] = _least_attacked_row(lines, domains, column, stream)
        mark(lines, column, rows[column], 1)


@inline
def _move_one(rows: np.ndarray, lines: np.ndarray, domains: Domains, stream: np.ndarray) -> tuple[bool, int]:
    """Whether any queen was attacked and free to move, and the change in attacking pairs."""
    column = _attacked_column(rows, lines, domains, stream)
    if column < 0:
        return False, 0
    old, new = rows[column], below(stream, len(rows))
    mark(lines, column, old, -1)
    if below(stream, WANDER_ONE_IN) or not allowed(domains, column, new):
        new = _least_attacked_row(lines, domains, column, stream)
    change = queens_facing(lines, column, new) - queens_facing(lines, column, old)
    mark(lines, column, new, 1)
    rows[column] = new
    return True, change


@kernel
def settle(
    rows: np.ndarray,
    best: np.ndarray,
    lines: np.ndarray,
    domains: Domains,
    attacks: np.ndarray,
    moves: int,
    stream: np.ndarray,
) -> int:
    """Make up to `moves` moves, and return how many. `attacks` holds the pairs of `rows` and of `best`."""
    for made in range(moves):
        moved, change = _move_one(rows, lines, domains, stream)
        if not moved:
            return made
        attacks[0] += change
        if attacks[0] < attacks[1]:
            attacks[1] = attacks[0]
            for column in range(len(rows)):
                best[column] = rows[column]
    return moves
