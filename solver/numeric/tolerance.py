"""The virtual feasible region: equalities start wide and shrink to their real tolerance (thesis 3.2.3)."""

import math

import numpy as np

from solver.numeric.evaluator import Evaluator

WIDEST = 100.0
FACTOR = 10.0


class ShrinkingTolerance:
    def __init__(self, evaluator: Evaluator) -> None:
        self._final = evaluator.model.tolerance
        self.value = max(WIDEST, self._final) if len(evaluator.equalities) else self._final
        self._sections = 1 + math.ceil(math.log(self.value, FACTOR) - math.log(self._final, FACTOR) - 1e-9)

    @property
    def is_final(self) -> bool:
        return self.value == self._final

    def shrink_if_filled(self, solved: np.ndarray) -> bool:
        """`solved` marks the members that meet all at this tolerance. Each tolerance has a section to fill."""
        if self.is_final or solved.sum() < max(1, len(solved) // max(2, self._sections)):
            return False
        self.shrink()
        return True

    def shrink(self) -> None:
        self.value /= FACTOR
        if self.value < self._final * (1 + 1e-9):
            self.value = self._final
