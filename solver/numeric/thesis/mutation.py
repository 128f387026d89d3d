"""Polynomial mutation (thesis 3.3, after Deb)."""

import numpy as np

DISTRIBUTION_INDEX = 20


def polynomial_mutation(
    points: np.ndarray, lower: np.ndarray, upper: np.ndarray, random: np.random.Generator
) -> np.ndarray:
    """Copies with one variable each moved: mostly a little, at times across its whole range."""
    moved, chance = random.integers(len(lower), size=len(points)), random.random(len(points))
    reach = 1 - (2 * np.minimum(chance, 1 - chance)) ** (1 / (DISTRIBUTION_INDEX + 1))
    mutants = points.copy()
    mutants[np.arange(len(points)), moved] += np.sign(chance - 0.5) * reach * (upper - lower)[moved]
    return np.clip(mutants, lower, upper)
