"""The virtual feasible region: equalities start wide and shrink to their real tolerance (thesis 3.2.3)."""

import math

from solver.numeric.evaluator import Evaluator

WIDEST = 100.0
FACTOR = 10.0


class ShrinkingTolerance:
    def __init__(self, evaluator: Evaluator) -> None:
        self._final = evaluator.model.tolerance
        self.value = max(WIDEST, self._final) if len(evaluator.equalities) else self._final
        self._sections = 1 + math.ceil(math.log(self.value, FACTOR) - math.log(self._final, FACTOR) - 1e-9)
        self._admitted = 0

    @property
    def is_final(self) -> bool:
        return self.value == self._final

    def admit(self, solutions: int, places: int) -> bool:
        """Count solutions at this tolerance, and shrink once they fill its section of the places."""
        self._admitted += solutions
        if self.is_final or self._admitted < places / self._sections:
            return False
        self.shrink()
        return True

    def shrink(self) -> None:
        self._admitted = 0
        self.value /= FACTOR
        if self.value < self._final * (1 + 1e-9):
            self.value = self._final
