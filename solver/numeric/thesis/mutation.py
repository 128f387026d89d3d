"""Polynomial mutation (thesis 3.3, after Deb)."""

import numpy as np

DISTRIBUTION_INDEX = 20


def polynomial_mutation(
    points: np.ndarray, lower: np.ndarray, upper: np.ndarray, rate: float, random: np.random.Generator
) -> np.ndarray:
    """Copies in which each value moves with the chance `rate`: mostly a little, at times across its range."""
    chance = random.random(points.shape)
    reach = np.sign(chance - 0.5) * (
        1 - (2 * np.minimum(chance, 1 - chance)) ** (1 / (DISTRIBUTION_INDEX + 1))
    )
    moved = random.random(points.shape) < rate
    return np.clip(points + moved * reach * (upper - lower), lower, upper)
