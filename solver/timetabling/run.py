"""One run of the timetable search: the best timetable so far, and how it is reported."""

import math
from collections.abc import Generator
from contextlib import closing
from copy import copy
from dataclasses import replace
from typing import Any, TypeVar

from problems.assessment import Conflict, Score
from problems.project import PartialSolution, default_move_budget
from problems.timetabling.scoring import score_layout
from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable
from solver.budget import Budget
from solver.task import Account, Offer, Phase, Snapshot, Task
from solver.timetabling.kernels.arrays import Assignment, State
from solver.timetabling.kernels.intermarriage import fuse
from solver.timetabling.kernels.placement import become, copy_assignment
from solver.timetabling.model import compile_instance
from solver.timetabling.parameters import DEFAULTS, Parameters
from solver.timetabling.states import new_state, ranked_weights, set_weights
from solver.timetabling.store import TimetableStore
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
        self.store = TimetableStore(task)
        self.phase: Phase = "repairing" if task.start else "building"
        self.conflict: Conflict | None = None
        self.account: Account[Timetable] = Account()
        self.offer: Offer[Timetable] | None = None
        self.source = self.store.start_entry  # the stored whole timetable that the search goes on from
        self.restarted_from = self.source  # the entry that the best timetable comes from
        self.baseline: Timetable | None = task.start  # from which moves count
        self.most_moves = _move_budget(task)  # exams that may differ from it, in period or rooms
        self.instance = compile_instance(task.problem, task.hierarchy, baseline=self.baseline)
        self.best = self.instance.assignment()
        self._ready = budget.seconds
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

    def repair_state(self, source: Assignment | None = None) -> State:
        """A new state at prices that put fewer moves first."""
        state = self.new_state(source)
        set_weights(state, ranked_weights(state.model.levels, price_moves=True))
        return state

    def adopt(self, timetable: Timetable | None) -> State:
        """A state with all of a timetable that the walls allow."""
        state = self.repair_state()
        fuse(state, self.instance.assignment(timetable), self.instance.largest_degree_first)
        return state

    def branch(self) -> "Run":
        """A run on the same budget with a best timetable of its own, at first empty."""
        branch = copy(self)
        branch.best, branch._named = self.instance.assignment(), None
        return branch

    def keep(self, assignment: Assignment) -> None:
        """Make this the best timetable."""
        copy_assignment(assignment, self.best)
        self._named = None

    def note(self, **facts: Any) -> None:
        """Change these fields of the account."""
        self.account = replace(self.account, **facts)

    def credit(self, entry: PartialSolution[Timetable], in_part: bool = False) -> None:
        """The best timetable now comes from this stored one."""
        self.store.use(entry)
        came_back = not in_part and entry.question == self.store.question and entry.solution == self.timetable
        self.note(recalled=entry, in_part=in_part, came_back=came_back)
        if not in_part:
            self.source = self.restarted_from = entry

    def recompile(self, walls: int) -> None:
        """Carry the best timetable over to other walls or a new baseline. Earlier states are then useless."""
        timetable = self.timetable
        self.instance = compile_instance(self.task.problem, self.task.hierarchy, walls, self.baseline)
        self.best = self.new_state(self.instance.assignment(timetable)).now

    def is_overdue(self, share: float = 1.0) -> bool:
        """Whether this share of the time is gone, for work that the budget's steps do not count."""
        limit, least = self.task.settings.seconds, self.parameters.repair.least_seconds
        return limit is not None and self.budget.seconds >= max(share * limit, self._ready + share * least)

    def in_time(self, work: Work[T], share: float = 1.0) -> Work[T | None]:
        """Do such work, and give it up once it is overdue."""
        with closing(work):
            while not self.is_overdue(share):
                try:
                    snapshot = next(work)
                except StopIteration as done:
                    return done.value
                yield snapshot
        return None

    def name(self, assignment: Assignment) -> tuple[Timetable, Score]:
        layout = self.instance.layout(assignment)
        return self.instance.timetable(layout), score_layout(self.task.hierarchy, layout)

    def named(self) -> tuple[Timetable, Score]:
        if self._named is None:
            self._named = self.name(self.best)
            if self._named[1].feasible and self._first_feasible is None:
                self._first_feasible = self.budget.seconds
        return self._named

    @property
    def timetable(self) -> Timetable:
        return self.named()[0]

    @property
    def report_is_due(self) -> bool:
        return self.budget.seconds - self._reported >= _SECONDS_BETWEEN_REPORTS

    def snapshot_if_due(self) -> Snapshot[Season, Timetable] | None:
        return self.snapshot() if self.report_is_due else None

    def snapshot(self, phase: Phase | None = None) -> Snapshot[Season, Timetable]:
        timetable, score = self.named()
        if self.phase == "improving":
            steps = self.budget.steps + (self.source.steps if self.source else 0)
            self.store.record(
                self.instance, timetable, score, steps, cut=self.task.settings.method == "tuned"
            )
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
            restarted_from=self.restarted_from.label if self.restarted_from else None,
            conflict=None if score.feasible else self.conflict,
            account=self.account if self.task.start else None,
            offer=self.offer if self.offer and self.offer.score.rank < score.rank else None,
        )
