"""What the parts of one search for a rota share."""

from collections.abc import Generator
from dataclasses import replace

import numpy as np

from problems.assessment import Conflict
from problems.rota.invigilation import Invigilation
from problems.rota.rota import Assignment, Rota
from problems.rota.scoring import in_force, score_assignment
from solver.budget import Budget
from solver.native.random import new_stream
from solver.rota.kernels import chains
from solver.rota.kernels.arrays import CHANGES
from solver.rota.kernels.duties import keep_if_best
from solver.rota.model import Model
from solver.store import Store
from solver.task import Account, Phase, Snapshot, Task

Slices = Generator[None, None, None]  # work that pauses every few milliseconds


class Run:
    def __init__(self, task: Task[Invigilation, Rota], budget: Budget) -> None:
        self.task, self.budget = task, budget
        self.problem = in_force(task.problem, task.hierarchy)
        self.model = Model(self.problem, task.hierarchy)
        self.stream = new_stream(task.settings.seed)
        self.random = np.random.default_rng(self.stream)
        self.start = None if task.start is None else Assignment.of(self.problem, task.start)
        self.store = Store(task, len(task.start.duties) if task.start else 0)
        self.restarted_from = self.store.start_entry
        self.account: Account[Rota] = Account()
        self.phase: Phase = "building" if task.start is None else "repairing"
        self.conflict: Conflict | None = None
        self.floor = np.zeros(self.model.slots)  # below which each slot of the cost cannot go
        self.first_feasible_seconds: float | None = None
        self.count_changes_from(self.start, changes_first=True)

    def count_changes_from(self, baseline: Assignment | None, changes_first: bool) -> None:
        """This empties the rota."""
        self.rules = self.model.rules(baseline)
        self.state = self.model.empty_state(self.rules, self.stream, changes_first)

    def place(self, people: np.ndarray, sessions: np.ndarray) -> None:
        """In turn, as far as the walls allow."""
        chains.place_all(self.rules, self.state, people.astype(np.int32), sessions.astype(np.int32))

    def keep(self) -> None:
        keep_if_best(self.state)
        if self.first_feasible_seconds is None and self.feasible:
            self.first_feasible_seconds = self.budget.seconds

    @property
    def feasible(self) -> bool:
        return not self.state.best_cost[self.model.hard_slots].any()

    @property
    def changes(self) -> int:
        return int(self.state.best_cost[CHANGES])

    def best(self) -> Assignment:
        held = self.state.best_holder >= 0
        return Assignment(self.problem, self.state.best_holder[held], self.rules.session[held])

    def snapshot(self) -> Snapshot[Invigilation, Rota]:
        duties, task = self.best(), self.task
        solution, score = duties.rota(), score_assignment(duties, task.hierarchy)
        size, total = len(duties.person), int(task.problem.needed.sum())
        if self.phase == "repaired":
            self.account = replace(self.account, repaired=solution)
        if self.phase != "building":
            kept = None if task.start is None else size - len(solution.new_since(task.start))
            self.store.put_levels(solution, size, kept)
            self.store.sign(score, self.budget.steps)
        return Snapshot(
            task=task,
            phase=self.phase,
            solution=solution,
            score=score,
            placed=total - len(score.unplaced),
            total=total,
            seconds=self.budget.seconds,
            steps=self.budget.steps,
            progress=self.budget.progress,
            first_feasible_seconds=self.first_feasible_seconds,
            store=self.store.entries,
            restarted_from=self.restarted_from.label if self.restarted_from else None,
            account=None if task.start is None else self.account,
            conflict=None if score.feasible else self.conflict,
        )
