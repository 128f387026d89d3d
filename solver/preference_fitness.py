"""The generic preference fitness (thesis eqs. 6.7 to 6.9).

The thesis packs each order into one integer, which passes 64 bits at real sizes. These keys sort alike:
the greater is the fitter. `counts[p]` is how many constraints are met with preference `p`, 0 being the best.
"""

from collections.abc import Sequence


def most_preferred(counts: Sequence[int]) -> tuple[int, ...]:
    """Eq. 6.7: as many as possible with the first preference, then with the second, and so on."""
    return tuple(counts)


def fewest_unwanted(counts: Sequence[float]) -> tuple[float, ...]:
    """Eq. 6.8: as few as possible with the last preference, then with the one before, and so on."""
    return tuple(-count for count in reversed(counts))


def most_met_then_fewest_unwanted(met: int, counts: Sequence[float]) -> tuple[float, ...]:
    """Eq. 6.9: as 6.8, except that meeting more constraints always wins, as a later increment does."""
    return (met, *fewest_unwanted(counts))
