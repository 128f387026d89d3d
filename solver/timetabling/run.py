"""One run of the timetable search: the best timetable so far, and how it is reported."""

import math
from collections.abc import Generator
from typing import TypeVar

from problems.assessment import Conflict, Score
from problems.project import default_move_budget
from problems.timetabling.scoring import score_layout
from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable
from solver.budget import Budget
from solver.store import Stage, Store
from solver.task import Phase, Snapshot, Task
from solver.timetabling.kernels.arrays import Assignment, State
from solver.timetabling.kernels.placement import become, copy_assignment
from solver.timetabling.model import compile_instance
from solver.timetabling.parameters import DEFAULTS, Parameters
from solver.timetabling.states import new_state
from solver.timetabling.team import Team

T = TypeVar("T")
Work = Generator[Snapshot | None, None, T]  # a step of the search, which yields at least every 50 ms

_SECONDS_BETWEEN_REPORTS = 0.15


def _move_budget(task: Task[Season, Timetable]) -> float:
    most = task.settings.max_moves
    if not task.start or most == "all":
        return math.inf
    return default_move_budget(len(task.problem.exams)) if most is None else most


class Run:
    def __init__(
        self, task: Task[Season, Timetable], budget: Budget, parameters: Parameters = DEFAULTS
    ) -> None:
        self.parameters = parameters
        self.task = task
        self.budget = budget
        self.team = Team(task.settings.threads, budget.repeatable)
        self.store = Store(task.store if task.start else ())
        self.phase: Phase = "repairing" if task.start else "building"
        self.conflict: Conflict | None = None
        self.restarted_from: str | None = None
        self.baseline: Timetable | None = task.start  # from which moves count
        self.most_moves = _move_budget(task)  # exams that may differ from it, in period or rooms
        self.instance = compile_instance(task.problem, task.hierarchy, baseline=self.baseline)
        self.best = self.instance.assignment()
        self._streams = 0
        self._first_feasible: float | None = None
        self._reported = 0.0
        self._named: tuple[Timetable, Score] | None = None

    @property
    def moves_are_free(self) -> bool:
        return self.most_moves >= self.instance.model.exams

    def new_state(self, source: Assignment | None = None) -> State:
        """A state with a random stream of its own, empty or equal to `source`."""
        self._streams += 1
        state = new_state(self.instance, self.task.settings.seed, self._streams)
        if source:
            become(state, source)
            copy_assignment(state.now, state.best)
        return state

    def keep(self, assignment: Assignment) -> None:
        """Make this the best timetable."""
        copy_assignment(assignment, self.best)
        self._named = None

    def recompile(self, walls: int) -> None:
        """Carry the best timetable over to other walls or a new baseline. Earlier states are then useless."""
        timetable = self.timetable
        self.instance = compile_instance(self.task.problem, self.task.hierarchy, walls, self.baseline)
        self.best = self.new_state(self.instance.assignment(timetable)).now

    def named(self) -> tuple[Timetable, Score]:
        if self._named is None:
            layout = self.instance.layout(self.best)
            self._named = self.instance.timetable(layout), score_layout(self.task.hierarchy, layout)
            if self._named[1].feasible and self._first_feasible is None:
                self._first_feasible = self.budget.seconds
        return self._named

    @property
    def timetable(self) -> Timetable:
        return self.named()[0]

    def store_best(self, stage: Stage, number: int) -> None:
        self.store.put(stage, number, self.timetable, len(self.timetable))

    @property
    def report_is_due(self) -> bool:
        return self.budget.seconds - self._reported >= _SECONDS_BETWEEN_REPORTS

    def snapshot_if_due(self) -> Snapshot | None:
        return self.snapshot() if self.report_is_due else None

    def snapshot(self, phase: Phase | None = None) -> Snapshot[Season, Timetable]:
        timetable, score = self.named()
        self._reported = self.budget.seconds
        return Snapshot(
            task=self.task,
            phase=phase or self.phase,
            solution=timetable,
            score=score,
            placed=len(timetable),
            total=self.instance.model.exams,
            seconds=self._reported,
            steps=self.budget.steps,
            progress=self.budget.progress,
            first_feasible_seconds=self._first_feasible,
            store=self.store.entries,
            restarted_from=self.restarted_from,
            conflict=None if score.feasible else self.conflict,
        )
