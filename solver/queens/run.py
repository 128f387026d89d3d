"""What the parts of one N-Queens search share."""

from collections import deque
from collections.abc import Generator
from typing import TypeVar

import numpy as np

from problems.assessment import Conflict
from problems.queens import subject
from problems.queens.board import UNPLACED, Board, Rows
from problems.queens.rules import BoardRule
from solver.budget import Budget
from solver.native.random import new_stream
from solver.queens.course import LARGEST_FOLLOWED, MOST_BOARDS, Course, Moment
from solver.store import Store
from solver.task import Account, Phase, Snapshot, Task

T = TypeVar("T")
Slices = Generator[None, None, T]  # work that pauses every few milliseconds, and may be dropped at any pause


def placed_count(rows: np.ndarray) -> int:
    return int((rows != UNPLACED).sum())


def as_rows(rows: np.ndarray) -> Rows:
    return tuple(rows.tolist())


class Run:
    def __init__(self, task: Task[Board, Rows], budget: Budget) -> None:
        self.task = task
        self.budget = budget
        self.board: Board = task.problem
        self.rules = [
            (place.level, rule)
            for place, rule in task.hierarchy.rules()
            if isinstance(rule, BoardRule) and rule.enabled and not rule.missing(self.board)
        ]
        self.stream = new_stream(task.settings.seed)
        self.random = np.random.default_rng(self.stream)
        self.store = Store(task, sum(row != UNPLACED for row in task.start or ()))
        self.restarted_from = self.store.start_entry
        self.account: Account[Rows] = Account()
        self.rows = np.array(
            self.board.fitted(task.start), np.int32
        )  # the best so far; never edited in place
        self.phase: Phase = "building" if task.start is None else "repairing"
        self.conflict: Conflict | None = None
        self.first_feasible_seconds: float | None = None
        self.checks = np.zeros(1, np.int64)
        self.is_followed = self.board.size <= LARGEST_FOLLOWED
        self._moments: deque[Moment] = deque(maxlen=MOST_BOARDS)
        self.pass_through(self.rows)

    def hard_rules(self) -> list[BoardRule]:
        """From the top, and the heaviest first within a level."""
        ranked = sorted(self.rules, key=lambda entry: (entry[0], -entry[1].weight))
        return [rule for level, rule in ranked if level < self.task.hierarchy.hard_count]

    def costs(self, rows: np.ndarray) -> tuple[float, ...]:
        costs, board = [0.0] * len(self.task.hierarchy.levels), as_rows(rows)
        for level, rule in self.rules:
            costs[level] += rule.weight * rule.count(board)
        return tuple(costs)

    def holds(self, rows: np.ndarray) -> bool:
        """Whether the queens that are placed keep the hard rules."""
        return not any(self.costs(rows)[: self.task.hierarchy.hard_count])

    @property
    def feasible(self) -> bool:
        return UNPLACED not in self.rows and self.holds(self.rows)

    def pass_through(self, rows: np.ndarray) -> None:
        if self.is_followed and not (self._moments and np.array_equal(rows, self._moments[-1].rows)):
            self._moments.append(Moment(rows.copy()))

    def adopt(self, rows: np.ndarray) -> None:
        self.rows = rows
        self.pass_through(rows)
        if self.first_feasible_seconds is None and self.feasible:
            self.first_feasible_seconds = self.budget.seconds

    def store_increment(self, number: int, rows: np.ndarray) -> None:
        self.store.put("increment", number, as_rows(rows), placed_count(rows), self.kept(rows))

    def kept(self, rows: np.ndarray) -> int | None:
        """How many of these queens stand where they did at the start."""
        if self.task.start is None:
            return None
        return int(((rows == self.board.fitted(self.task.start)) & (rows != UNPLACED)).sum())

    def snapshot(self) -> Snapshot[Board, Rows]:
        solution = as_rows(self.rows)
        score = subject.score(self.board, self.task.hierarchy, solution)
        return Snapshot(
            task=self.task,
            phase=self.phase,
            solution=solution,
            score=score,
            placed=placed_count(self.rows),
            total=self.board.size,
            seconds=self.budget.seconds,
            steps=self.budget.steps,
            progress=self.budget.progress,
            first_feasible_seconds=self.first_feasible_seconds,
            store=self.store.entries,
            restarted_from=self.restarted_from.label if self.restarted_from else None,
            account=None if self.task.start is None else self.account,
            conflict=None if score.feasible else self.conflict,
            detail=Course(tuple(self._moments), int(self.checks[0])),
        )
