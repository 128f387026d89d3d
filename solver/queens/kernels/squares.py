"""What the kernels know of a board: the squares that are allowed, and the queens on each line."""

from typing import Any, NamedTuple

import numpy as np

from solver.native.jit import inline, kernel

LINES_PER_COLUMN = 5  # one row, and under two diagonals each way


class Domains(NamedTuple):
    """The rows that each column may use."""

    pinned: np.ndarray  # its only row, or -1
    first_blocked: np.ndarray  # where its run in `blocked` starts
    blocked: np.ndarray


def empty_lines(size: int) -> np.ndarray:
    return np.zeros(LINES_PER_COLUMN * size, np.int32)


@inline
def allowed(domains: Domains, column: int, row: int) -> bool:
    if domains.pinned[column] >= 0:
        return domains.pinned[column] == row
    for index in range(domains.first_blocked[column], domains.first_blocked[column + 1]):
        if domains.blocked[index] == row:
            return False
    return True


def lines_through(size: int, column: Any, row: Any) -> tuple[Any, Any, Any]:
    """The row and the two diagonals of a square, or of arrays of squares."""
    return row, size + row + column, 4 * size + row - column


_lines_through = inline(lines_through)


@inline
def queens_facing(lines: np.ndarray, column: int, row: int) -> int:
    across, rising, falling = _lines_through(len(lines) // LINES_PER_COLUMN, column, row)
    return lines[across] + lines[rising] + lines[falling]


@inline
def mark(lines: np.ndarray, column: int, row: int, change: int) -> None:
    across, rising, falling = _lines_through(len(lines) // LINES_PER_COLUMN, column, row)
    lines[across] += change
    lines[rising] += change
    lines[falling] += change


@inline
def is_safe(lines: np.ndarray, domains: Domains, column: int, row: int) -> bool:
    return queens_facing(lines, column, row) == 0 and allowed(domains, column, row)


@kernel
def count_lines(lines: np.ndarray, rows: np.ndarray) -> int:
    """Fill `lines` from a board, and return its attacking pairs."""
    lines[:] = 0
    attacks = 0
    for column in range(len(rows)):
        if rows[column] >= 0:
            attacks += queens_facing(lines, column, rows[column])
            mark(lines, column, rows[column], 1)
    return attacks
