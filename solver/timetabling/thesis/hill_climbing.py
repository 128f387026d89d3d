"""Revertible clonal hill-climbing (thesis figure 6.6)."""

from collections import deque

import numpy as np

from problems.project import PartialSolution
from problems.timetabling.timetable import Timetable
from solver.timetabling.kernels.arrays import Assignment, State
from solver.timetabling.kernels.placement import become, copy_assignment
from solver.timetabling.model import Instance
from solver.timetabling.thesis.kernels.climbing import climb
from solver.timetabling.thesis.kernels.clones import Scope, accept
from solver.timetabling.thesis.parameters import DEGREE_OF_INFLUENCE, HISTORY


class Climber:
    """A solution, with the changes that it can take back and the costs to which it may not return."""

    def __init__(self, instance: Instance, state: State) -> None:
        self.state = state
        self.cost: list[float] = []
        self.origin: PartialSolution[Timetable] | None = None  # the stored increment that it descends from
        self.idle = 0  # generations since it last changed
        self.community: list[Assignment] = []  # the infeasible solutions that follow it
        self._history: deque[Assignment] = deque()
        self._unused = [instance.assignment() for _ in range(HISTORY)]
        self._tabu = np.empty((HISTORY, instance.model.levels))
        self._reverts = 0
        self.start_afresh()

    @property
    def solution(self) -> Assignment:
        return self.state.now

    def start_afresh(self) -> None:
        """Forget the past, and take the state as it now is."""
        self._unused += self._history
        self._history.clear()
        self._tabu[:] = -1
        self.community = []
        self._settle()

    def climb(self, scope: Scope, operator: int, clones: int, mate: Assignment) -> None:
        """Each clone that is better takes the solution's place at once."""
        while clones:
            clones -= climb(self.state, scope, operator, clones, self._tabu, mate, DEGREE_OF_INFLUENCE)
            if clones:
                clones -= 1
                self._history.append(self._unused.pop() if self._unused else self._history.popleft())
                copy_assignment(self.state.best, self._history[-1])
                accept(self.state, scope)
                self.cost, self.idle = self.solution.cost.tolist(), 0

    def revert(self) -> bool:
        """Make the present costs tabu and step back. False if no step is left."""
        if not self._history:
            return False
        self._tabu[self._reverts % len(self._tabu)] = self.cost
        self._reverts += 1
        self._unused.append(self._history.pop())
        become(self.state, self._unused[-1])
        self._settle()
        return True

    def _settle(self) -> None:
        copy_assignment(self.state.now, self.state.best)
        self.cost, self.idle = self.solution.cost.tolist(), 0
