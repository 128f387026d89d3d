"""Who survives: the two populations (thesis 4.3.1) and the violation slots (eqs. 4.9 and 5.4)."""

import numpy as np

from solver.selection import survivor_ranks

# Both as in the author's program. The text gives the feasible a fifth, and each slot to its very best.
FEASIBLE_SHARE = 0.75
CURVATURE = 2.0


def fill_slots(broken: np.ndarray, places: int) -> np.ndarray:
    """Indices that share the places evenly among the numbers of broken constraints.

    `broken` is sorted, the fittest first within each number. Dealing the places round by round hands what
    one slot cannot fill evenly to the others. A slot keeps most of its best, and a few of the rest.
    """
    place_in_slot = np.arange(len(broken)) - np.searchsorted(broken, broken)
    dealt = broken[np.argsort(place_in_slot, kind="stable")[:places]]
    kept: list[int] = []
    for number, count in zip(*np.unique(dealt, return_counts=True), strict=True):
        slot = np.flatnonzero(broken == number)
        kept += slot[list(survivor_ranks(len(slot), int(count), CURVATURE))].tolist()
    return np.array(kept, int)


def two_populations(broken: np.ndarray, places: int) -> np.ndarray:
    """Indices of feasible members, then of the infeasible by slots. Each fills the other's gaps."""
    feasible = int((broken == 0).sum())
    kept = min(feasible, max(round(FEASIBLE_SHARE * places), places - (len(broken) - feasible)))
    infeasible = feasible + fill_slots(broken[feasible:], places - kept)
    return np.concatenate([fill_slots(broken[:feasible], kept), infeasible])
