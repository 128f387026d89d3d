"""Who survives: the two populations (thesis 4.3.1) and the violation slots (eqs. 4.9 and 5.4)."""

import numpy as np

FEASIBLE_SHARE = 0.2  # the populations stand as 1 to 4


def fill_slots(broken: np.ndarray, places: int) -> np.ndarray:
    """Indices that share the places evenly among the numbers of broken constraints.

    `broken` is sorted, the fittest first within each number. Dealing the places round by round hands what
    one slot cannot fill evenly to the others.
    """
    place_in_slot = np.arange(len(broken)) - np.searchsorted(broken, broken)
    return np.sort(np.argsort(place_in_slot, kind="stable")[:places])


def two_populations(broken: np.ndarray, places: int) -> np.ndarray:
    """Indices of the best feasible members, then of the infeasible by slots. Each fills the other's gaps."""
    feasible = int((broken == 0).sum())
    kept = min(feasible, max(round(FEASIBLE_SHARE * places), places - (len(broken) - feasible)))
    return np.concatenate([np.arange(kept), feasible + fill_slots(broken[feasible:], places - kept)])
