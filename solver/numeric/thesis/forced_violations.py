"""Forced violations (thesis 5.5.2): the ground around a stalled best point is made infeasible."""

import numpy as np

STALL_GENERATIONS = 12
MOST_SPHERES = 20


class ForcedViolations:
    def __init__(self, variables: int) -> None:
        self.spheres = np.empty((0, variables + 1))  # centre, then radius
        self.restart_count()

    def restart_count(self) -> None:
        self._record = (np.inf, np.inf)
        self._stalled = 0

    def watch(self, points: np.ndarray, broken: np.ndarray, error: float) -> None:
        """Call each generation with the points from the best, what each breaks, and the best's error."""
        if (standing := (broken[0], error)) < self._record or not broken[0]:
            self._record, self._stalled = standing, 0
            return
        self._stalled += 1
        if self._stalled >= STALL_GENERATIONS:
            radius = np.linalg.norm(points[0] - points[broken == broken[0]][-1])
            self.spheres = np.vstack([self.spheres, [*points[0], radius]])[-MOST_SPHERES:]
            self.restart_count()
