"""Tournaments (thesis 3.3). The text puts novelty before fitness; the author's program does the reverse."""

import numpy as np

NEIGHBOURS = 4
DECIMALS = 3  # to which fitness is compared


def sparseness(points: np.ndarray) -> np.ndarray:
    """Eq. 3.10: each point's mean distance to its nearest neighbours."""
    centred = points - points[0]  # keeps the digits of a population that has drawn close together
    lengths = (centred**2).sum(axis=1)
    squared = np.maximum(lengths[:, None] + lengths - 2 * centred @ centred.T, 0)
    return np.sqrt(np.sort(squared, axis=1)[:, 1 : NEIGHBOURS + 1]).mean(axis=1)


def novelty_tournaments(
    points: np.ndarray, fitness: np.ndarray | None, random: np.random.Generator, count: int
) -> np.ndarray:
    """The winners' indices. The points stand from the fittest.

    The lonelier of two wins; given `fitness`, only where they are equally fit.
    """
    novelty = sparseness(points)
    fitter, other = np.sort(random.integers(len(points), size=(2, count)), axis=0)
    upset = novelty[other] > novelty[fitter]
    if fitness is not None:
        upset &= (fitness[fitter].round(DECIMALS) == fitness[other].round(DECIMALS)).all(axis=1)
    return np.where(upset, other, fitter)
