"""What both methods work on, and what the engine reads to make snapshots."""

from collections.abc import Iterator

import numpy as np

from problems.numeric.problem import NumericProblem, Point
from problems.project import PartialSolution, Stage
from solver.budget import Budget
from solver.native.random import new_stream
from solver.numeric.evaluator import Evaluator
from solver.numeric.frames import Marriage
from solver.store import Store
from solver.task import Task

Steps = Iterator[None]  # a search, which pauses after each short piece of work


class Run:
    def __init__(self, task: Task[NumericProblem, Point], budget: Budget) -> None:
        self.task = task
        self.budget = budget
        self.evaluator = Evaluator(task.problem, task.hierarchy, task.settings.steps)
        self.stream = new_stream(task.settings.seed)
        self.random = np.random.default_rng(self.stream)
        self.store = Store(task, len(task.problem.variables))
        self.restarted_from: PartialSolution[Point] | None = None
        self.resume_failed = False  # nothing that was handed in could take the change
        self.is_resuming = False  # while it is not yet known which partial solution will serve
        self.generations = 0
        self.population = np.empty((0, len(self.evaluator.model.best)))
        self.lens = self.evaluator.lens()
        self.marriage: Marriage | None = None  # of the last generation, if one is worth showing

    def inherit(self) -> list[tuple[np.ndarray, PartialSolution[Point] | None]]:
        """The start, earlier answers, then partial solutions from the newest; each a row with its entry."""
        partial = [entry for entry in reversed(self.store.inherited) if entry.stage != "earlier"]
        entries = {} if self.task.start is None else {self.task.start: self.store.start_entry}
        for entry in (*self.store.others(), *partial):
            entries.setdefault(entry.solution, entry)
        rows = dict(zip(entries, self.evaluator.evaluate_points(list(entries)), strict=True))
        self.store.keep_those_that_hold(
            lambda entry: entry.number <= self._most(entry.stage) and self._holds(entry, rows[entry.solution])
        )
        return [(rows[point], entry) for point, entry in entries.items()]

    def keep(self, stage: Stage, number: int, row: np.ndarray) -> None:
        """Store a partial solution. An inherited one that holds stays, unless it is the final answer."""
        point = self.evaluator.point(row)
        held = self.store.get(stage, number)
        is_answer = stage == "level" and number == len(self.task.hierarchy.levels)
        if not held or held.status != "kept" or (is_answer and held.solution != point):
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
