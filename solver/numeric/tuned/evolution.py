"""One population, evolved by differential moves under the shrinking tolerance until it settles."""

import math

import numpy as np

from solver.numeric.kernels.differential import evolve
from solver.numeric.run import Run, Steps
from solver.numeric.tolerance import ShrinkingTolerance

FIRST_HABITS = (0.5, 0.9)
GENERATIONS_PER_LOOK = 10
LOOKS_PER_VARIABLE = 20  # ends a population that only creeps
EVALUATIONS_PER_DYNAMIC_STEP = 6  # a change goes unnoticed until the step ends
LEAST_GAIN = 1e-7


def is_gain(before: float, after: float, least: float) -> bool:
    return after < before and (math.isinf(before) or before - after > least * max(abs(after), 1e-3))


class Evolution:
    def __init__(self, run: Run, rows: np.ndarray, goal: int) -> None:
        """`goal` is the key to be lowered: a level, or past the last level the objective."""
        self._run, self._evaluator, self._goal = run, run.evaluator, goal
        self._rows = rows
        self._habits = np.tile(FIRST_HABITS, (len(rows), 1))
        self._trial = np.empty(rows.shape[1])
        self._tolerance = ShrinkingTolerance(run.evaluator)
        self._patience = 3 + run.evaluator.size // 2
        self._next_member = 0

    def best(self) -> np.ndarray:
        """The leader under the present tolerance, graded at the real one."""
        leader = self._evaluator.ranked(self._rows)[:1]
        self._evaluator.regrade(leader)
        return leader[0]

    def settle(self, spread: float) -> Steps:
        """Until the leader is within this share of the middle member, or the middle stops gaining."""
        self._run.population = self._rows
        while True:
            self._evaluator.regrade(self._rows, self._tolerance.value)
            self._run.lens = self._run.lens._replace(tolerance=self._tolerance.value)
            yield from self._settle_at_this_tolerance(spread)
            if self._tolerance.is_final:
                return
            self._tolerance.shrink()

    def _settle_at_this_tolerance(self, spread: float) -> Steps:
        idle, record = 0, [math.inf] * (self._goal + 1)
        for _ in range(LOOKS_PER_VARIABLE * (1 + self._evaluator.size)):
            if idle >= self._patience or self._is_ready_to_shrink():
                return
            yield from self._generations(GENERATIONS_PER_LOOK)
            keys = self._evaluator.ranked(self._rows)[:, self._evaluator.keys][:, : self._goal + 1]
            leader, middle = keys[0].tolist(), keys[len(keys) // 2].tolist()
            if not _leads(leader, middle, spread):
                return
            idle, record = (0, middle) if _leads(middle, record, LEAST_GAIN) else (idle + 1, record)

    def _is_ready_to_shrink(self) -> bool:
        if self._tolerance.is_final:
            return False
        within = np.abs(self._rows[:, self._evaluator.equalities]) <= self._tolerance.value
        return within.all(axis=1).mean() > 0.9

    def _generations(self, count: int) -> Steps:
        evaluator, left = self._evaluator, count * len(self._rows)
        while left:
            turns = min(left, EVALUATIONS_PER_DYNAMIC_STEP if evaluator.is_dynamic else evaluator.slice_size)
            members = self._rows, self._habits, self._trial
            evolve(
                evaluator.model, self._run.stream, *members, self._next_member, turns, self._tolerance.value
            )
            self._next_member = (self._next_member + turns) % len(self._rows)
            left -= turns
            yield
        self._run.generations += count


def _leads(keys: list[float], others: list[float], least: float) -> bool:
    """Whether the first key that really differs is lower."""
    for key, other in zip(keys, others, strict=True):
        if is_gain(other, key, least) or is_gain(key, other, least):
            return key < other
    return False
