"""A search is never told that time has passed. It finds out by evaluating one point again."""

import numpy as np

from solver.numeric.evaluator import Evaluator
from solver.numeric.sampling import even_points

LOOKOUTS = 3  # taken in turn, in case a change leaves the values at one of them alone


class ChangeDetector:
    """Its points are random: the best point is often on a bound, where a change can be multiplied by 0."""

    def __init__(self, evaluator: Evaluator, random: np.random.Generator) -> None:
        self._evaluator = evaluator
        self._rows = evaluator.evaluate(
            even_points(evaluator, random, LOOKOUTS if evaluator.is_dynamic else 0)
        )
        self._turn = 0

    def changed(self) -> bool:
        """It costs one evaluation, and none where nothing depends on time."""
        if not len(self._rows):
            return False
        self._turn = (self._turn + 1) % LOOKOUTS
        before, values = self._rows[self._turn], self._evaluator.values
        (now,) = self._evaluator.evaluate(before[None])
        if np.array_equal(now[values], before[values], equal_nan=True):
            return False
        self._rows = self._evaluator.evaluate(self._rows)
        return True
