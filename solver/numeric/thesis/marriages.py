"""Picks, from a generation's marriages, one that shows what intermarriage is for."""

import numpy as np

from solver.numeric.frames import Marriage
from solver.numeric.kernels.intermarriage import MOST_STEPS, RATIO
from solver.numeric.thesis.arranged_marriage import Meets

_SHARES = RATIO ** np.arange(1, MOST_STEPS + 1)


def telling_marriage(
    parents: np.ndarray, mates: np.ndarray, offspring: np.ndarray, variables: int, meets: Meets
) -> Marriage | None:
    """Only with two variables, where a plane shows it truly. Of several, that with the longest step."""
    if variables != 2:
        return None
    ones, others, children = meets(parents), meets(mates), meets(offspring)
    is_telling = (ones > others).any(axis=1) & (others > ones).any(axis=1)
    found = []
    for pair in np.flatnonzero(is_telling & (children >= ones | others).all(axis=1)):
        parent, mate = parents[pair, :variables].copy(), mates[pair, :variables].copy()
        steps = parent + _SHARES[:, None] * (mate - parent)
        # A child by a corner or by the focus lies off this line.
        for last in np.flatnonzero(np.isclose(steps, offspring[pair, :variables], 1e-12, 0).all(axis=1))[:1]:
            found.append(Marriage(parent, mate, steps[: last + 1], ones[pair], others[pair]))
    return max(found, key=lambda each: float(np.linalg.norm(each.steps[-1] - each.parent)), default=None)
