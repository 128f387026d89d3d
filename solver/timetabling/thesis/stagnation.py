"""What the search does when its best solution stands still (thesis 6.3.1 and 6.3.3)."""

from collections import deque

import numpy as np

from solver.timetabling.thesis.kernels.climbing import OPERATORS
from solver.timetabling.thesis.parameters import STAGNANT_GENERATIONS, TABU_HISTORY

ANY = -1


class OperatorCycle:
    """An operator keeps its turn for as long as the best solution improves."""

    def __init__(self) -> None:
        self.operator = 0
        self._stagnant = 0

    def record(self, improved: bool) -> None:
        """The outcome of one generation."""
        self._stagnant = 0 if improved else self._stagnant + 1
        if self._stagnant and self._stagnant % STAGNANT_GENERATIONS == 0:
            self.operator = (self.operator + 1) % OPERATORS

    @property
    def is_stagnant(self) -> bool:
        return self._stagnant >= STAGNANT_GENERATIONS

    @property
    def stalled(self) -> bool:
        """Whether a whole round of the operators has just ended with no gain."""
        return self._stagnant > 0 and self._stagnant % (STAGNANT_GENERATIONS * OPERATORS) == 0


class TabuRegion:
    """The placements that the latest best solutions have in common (eq. 6.10), kept in `pattern`."""

    def __init__(self, pattern: np.ndarray) -> None:
        self.pattern = pattern
        self.pattern[:] = ANY
        self._bests: deque[np.ndarray] = deque(maxlen=TABU_HISTORY + 1)
        self._depth = 0

    def new_best(self, periods: np.ndarray) -> None:
        """A gain lifts the tabu."""
        self._bests.appendleft(periods.copy())
        self._depth = 0
        self.pattern[:] = ANY

    def shrink(self) -> None:
        """Take in one more earlier best. A smaller pattern makes more timetables tabu."""
        self._depth += 1
        self.pattern[:] = self._bests[0]
        for earlier in list(self._bests)[1 : self._depth + 1]:
            self.pattern[self.pattern != earlier] = ANY
