"""Which queens attack each other."""

from collections.abc import Sequence

import numpy as np

from problems.queens.board import UNPLACED


def attackers(rows: Sequence[int] | np.ndarray) -> np.ndarray:
    """For each column, how many other queens share a row or a diagonal with its queen."""
    every = np.asarray(rows, np.int64)
    column = np.flatnonzero(every != UNPLACED)
    row = every[column]
    found = np.zeros(len(every), np.int64)
    for line in (row, row + column, row - column + len(every)):
        found[column] += np.bincount(line)[line] - 1
    return found


def attacking_pairs(rows: Sequence[int] | np.ndarray) -> int:
    return int(attackers(rows).sum()) // 2
