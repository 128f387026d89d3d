"""Polynomial mutation (thesis 3.3, after Deb). Both kinds return copies, which may lie out of bounds."""

import math

import numpy as np

DISTRIBUTION_INDEX = 20
SHARE_OF_VALUES = 0.1


def mutation_as_in_the_text(
    points: np.ndarray, widths: np.ndarray, rate: float, random: np.random.Generator
) -> np.ndarray:
    """Each value moves with the chance `rate`: mostly a little, at times across its range."""
    return points + _steps(points, random) * widths * (random.random(points.shape) < rate)


def mutation_as_in_the_program(points: np.ndarray, rate: float, random: np.random.Generator) -> np.ndarray:
    """In `rate` of the points, a tenth of the values move. A step is below 1, whatever the range."""
    drawn = random.random(points.shape).argsort(axis=1) < math.ceil(SHARE_OF_VALUES * points.shape[1])
    return points + _steps(points, random) * (drawn & (random.random((len(points), 1)) < rate))


def _steps(points: np.ndarray, random: np.random.Generator) -> np.ndarray:
    chance = random.random(points.shape)
    return np.sign(chance - 0.5) * (
        1 - (2 * np.minimum(chance, 1 - chance)) ** (1 / (DISTRIBUTION_INDEX + 1))
    )
