"""Where searches begin."""

import numpy as np

from solver.numeric.evaluator import Evaluator

BOUNDARY_SHARE = 0.5
WIDE_RANGE = 1e5  # beyond this, even sampling all but never gives a value of ordinary size
LEAST_MAGNITUDE = 1e-2


def even_points(evaluator: Evaluator, random: np.random.Generator, count: int) -> np.ndarray:
    return random.uniform(evaluator.lower, evaluator.upper, (count, evaluator.size))


def bound_heavy_points(evaluator: Evaluator, random: np.random.Generator, count: int) -> np.ndarray:
    """Half of all values lie on a bound: thesis 3.3, as the author's program reads it."""
    points = even_points(evaluator, random, count)
    bounds = np.where(random.random(points.shape) < 0.5, evaluator.lower, evaluator.upper)
    return np.where(random.random(points.shape) < BOUNDARY_SHARE, bounds, points)


def points_of_all_sizes(evaluator: Evaluator, random: np.random.Generator, count: int) -> np.ndarray:
    """In half the points, a very wide variable is drawn evenly by its order of magnitude."""
    points = even_points(evaluator, random, count)
    width = evaluator.upper - evaluator.lower
    if (wide := width > WIDE_RANGE).any():
        origin = np.clip(0, evaluator.lower, evaluator.upper)[wide]
        shrink = (LEAST_MAGNITUDE / width[wide]) ** random.random((count // 2, 1))
        points[: count // 2, wide] = origin + shrink * (points[: count // 2, wide] - origin)
    return points
