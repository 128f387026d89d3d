"""Discrete intermarriage and mutation on partial boards (thesis 6.2 and A.1).

A chromosome lists the rows of the first columns of `order`, and none of its queens attacks another.
"""

import numpy as np

from solver.native.jit import inline, kernel
from solver.native.random import below
from solver.queens.kernels.squares import Domains, is_safe, mark

ONLY_FIRST, ONLY_SECOND, BOTH = 1, 10, 11


@kernel
def tally_alleles(first: np.ndarray, second: np.ndarray, tally: np.ndarray) -> None:
    """Figure A.1: for each row, which of the parents hold it."""
    tally[:] = 0
    for row in first:
        tally[row] += ONLY_FIRST
    for row in second:
        tally[row] += ONLY_SECOND


@inline
def _copy_and_mark(parent: np.ndarray, child: np.ndarray, order: np.ndarray, lines: np.ndarray) -> None:
    lines[:] = 0
    for position in range(len(parent)):
        child[position] = parent[position]
        mark(lines, order[position], parent[position], 1)


@kernel
def fuse(
    parent: np.ndarray,
    partner: np.ndarray,
    tally: np.ndarray,
    child: np.ndarray,
    order: np.ndarray,
    domains: Domains,
    lines: np.ndarray,
    checks: np.ndarray,
) -> int:
    """Figure 6.2: append those of the partner's own rows that break no rule. Returns the child's length.

    Each row that is tried adds to `checks` the length that the child would have with it.
    """
    _copy_and_mark(parent, child, order, lines)
    length = len(parent)
    for row in partner:
        checks[0] += (tally[row] != BOTH) * (length + 1)
        if tally[row] != BOTH and is_safe(lines, domains, order[length], row):
            mark(lines, order[length], row, 1)
            child[length] = row
            length += 1
    return length


@kernel
def mutate(
    parent: np.ndarray,
    child: np.ndarray,
    order: np.ndarray,
    domains: Domains,
    lines: np.ndarray,
    stream: np.ndarray,
) -> int:
    """Put a row that the chromosome lacks in the place of one that it has. Returns the child's length.

    The first place, from a random one, where that breaks no rule is taken. If there is none, the chromosome
    is cut at the random place, since appending alone never leaves a dead end.
    """
    _copy_and_mark(parent, child, order, lines)
    row = below(stream, len(order))
    while lines[row]:
        row = below(stream, len(order))
    first = below(stream, len(parent))
    for offset in range(len(parent)):
        position = (first + offset) % len(parent)
        if is_safe(lines, domains, order[position], row):
            child[position] = row
            return len(parent)
    return first
