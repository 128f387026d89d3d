"""ICHEA takes a problem in increments, the most constrained part first (thesis 5.6 and 6.4)."""

import math

import numpy as np

INCREMENT_SHARE = 0.05


def increments(difficulty: np.ndarray, share: float = INCREMENT_SHARE) -> list[np.ndarray]:
    """Indices from the most difficult, cut into runs of `share` of them all."""
    order = np.argsort(-np.asarray(difficulty), kind="stable")
    size = max(1, math.ceil(share * len(order)))
    return [order[first : first + size] for first in range(0, len(order), size)]
