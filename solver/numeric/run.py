"""What both methods work on, and what the engine reads to make snapshots."""

from collections.abc import Iterator

import numpy as np

from problems.numeric.problem import NumericProblem, Point
from problems.project import PartialSolution
from solver.budget import Budget
from solver.native.random import new_stream
from solver.numeric.evaluator import Evaluator
from solver.store import Stage, Store
from solver.task import Task

Steps = Iterator[None]  # a search, which pauses after each short piece of work


class Run:
    def __init__(self, task: Task[NumericProblem, Point], budget: Budget) -> None:
        self.task = task
        self.budget = budget
        self.evaluator = Evaluator(task.problem, task.hierarchy, task.settings.steps)
        self.stream = new_stream(task.settings.seed)
        self.random = np.random.default_rng(self.stream)
        self.store = Store()
        self.restarted_from: str | None = None
        self.is_resuming = False  # while it is not yet known which partial solution will serve
        self.generations = 0
        self.population = np.empty((0, len(self.evaluator.model.best)))
        self.lens = self.evaluator.lens()

    def inherit(self) -> list[tuple[np.ndarray, str | None]]:
        """The start, then the stored partial solutions from the newest, each as a row with its label."""
        entries = list(Store(self.task.store).newest_first())
        labels = {entry.solution: entry.label for entry in reversed(entries)}
        known = (self.task.start, *(entry.solution for entry in entries))
        points = [point for point in dict.fromkeys(known) if point is not None]
        rows = dict(zip(points, self.evaluator.evaluate_points(points), strict=True))
        self.store = Store(entry for entry in entries if entry.number <= self._most(entry.stage))
        self.store.keep_those_that_hold(lambda entry: self._holds(entry, rows[entry.solution]))
        return [(row, labels.get(point)) for point, row in rows.items()]

    def keep(self, stage: Stage, number: int, row: np.ndarray) -> None:
        """Store a partial solution. An inherited one that holds stays, unless it is the final answer."""
        point = self.evaluator.point(row)
        held = [entry for entry in self.store.entries if (entry.stage, entry.number) == (stage, number)]
        is_answer = stage == "level" and number == len(self.task.hierarchy.levels)
        if not held or held[0].status != "kept" or (is_answer and held[0].solution != point):
            self.store.put(stage, number, point, int(self._met(row).sum()))

    def _met(self, row: np.ndarray) -> np.ndarray:
        return self.evaluator.misses(row[None])[0, :-1] == 0

    def _most(self, stage: Stage) -> int:
        return len(self.task.hierarchy.levels) if stage == "level" else int(self.evaluator.hard_rules.sum())

    def _holds(self, entry: PartialSolution, row: np.ndarray) -> bool:
        """A level's entry must meet the levels down to it; an increment's, as many rules as it did."""
        if entry.solution.names != self.task.problem.names:
            return False
        if entry.stage == "level":
            return self.evaluator.meets(row, entry.number)
        return self._met(row).sum() >= entry.size
