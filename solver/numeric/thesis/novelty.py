"""Novelty selection (thesis 3.3): the lonelier of two members becomes a parent."""

import numpy as np

NEIGHBOURS = 4


def sparseness(points: np.ndarray) -> np.ndarray:
    """Eq. 3.10: each point's mean distance to its nearest neighbours."""
    centred = points - points[0]  # keeps the digits of a population that has drawn close together
    lengths = (centred**2).sum(axis=1)
    squared = np.maximum(lengths[:, None] + lengths - 2 * centred @ centred.T, 0)
    return np.sqrt(np.sort(squared, axis=1)[:, 1 : NEIGHBOURS + 1]).mean(axis=1)


def novelty_tournaments(points: np.ndarray, random: np.random.Generator, count: int) -> np.ndarray:
    """The winners' indices. The points stand in order of fitness, which breaks ties."""
    novelty = sparseness(points)
    fitter, other = np.sort(random.integers(len(points), size=(2, count)), axis=0)
    return np.where(novelty[other] > novelty[fitter], other, fitter)
