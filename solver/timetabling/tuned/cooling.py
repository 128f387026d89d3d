"""Anneals one level on all threads, while the levels above it and the move budget hold."""

import numpy as np

from solver.timetabling.kernels.annealing import anneal
from solver.timetabling.kernels.arrays import ROUNDS, ROUNDS_WITHIN, Assignment, State
from solver.timetabling.kernels.placing import become, copy_assignment
from solver.timetabling.move_mix import move_mix
from solver.timetabling.run import Run, Work
from solver.timetabling.states import copy_of, rank, set_weights
from solver.timetabling.team import SLICE_SECONDS

_LEAST_SLICES = 150
_MOST_STEPS_A_SLICE = 50_000
_FIRST_GUARD = 6.0
_GUARD_RANGE = (1e-6, 1e3)


class Annealer:
    """One thread's timetable.

    A level with a limit is guarded by a price, which adapts so that the search is over the limit some of
    the time. Forbidding that outright would freeze the search once the level is at its best.
    """

    def __init__(self, run: Run, level: int) -> None:
        self.state: State = run.new_state(run.best)
        self.level = level
        self._mix = move_mix(run.instance, level)
        self._guard = np.full(self.state.model.levels, _FIRST_GUARD)
        self._last_within = copy_of(run.instance, run.best)

    def prepare(self, temperature: float, limits: np.ndarray, best: Assignment) -> None:
        state = self.state
        state.limit[:] = limits
        if (state.now.cost > limits).any():
            become(state, best)
        copy_assignment(best, state.best)
        copy_assignment(state.now, self._last_within)
        weights = np.where(np.isfinite(limits), self._guard, 0.0)
        weights[self.level] = 1 / temperature
        set_weights(state, weights)

    def search(self, steps: int, stop: np.ndarray) -> int:
        return anneal(self.state, self._mix, steps, stop)

    def review(self) -> None:
        state = self.state
        over = state.now.cost > state.limit
        if over.any():
            self._guard[over] *= 1.6
            become(state, self._last_within)
        elif state.counters[ROUNDS_WITHIN] > 0.5 * state.counters[ROUNDS]:
            self._guard *= 0.85
        np.clip(self._guard, *_GUARD_RANGE, out=self._guard)


def cool(run: Run, level: int, effort: float) -> Work[None]:
    """Spend `effort`, in the budget's unit, on one level, or less if it comes to cost nothing."""
    budget, model = run.budget, run.instance.model
    annealers = [Annealer(run, level) for _ in range(run.team.size)]
    hot, cold = _temperatures(run, level)
    steps = int(np.clip(effort / _LEAST_SLICES / run.team.size, 1, _MOST_STEPS_A_SLICE))
    seconds = float(np.clip(effort / _LEAST_SLICES, 0.002, SLICE_SECONDS))
    began = budget.spent
    while (done := (budget.spent - began) / effort) < 1 and run.best.cost[level] > 0:
        limits = np.full(model.levels, np.inf)
        limits[-1] = run.most_moves
        limits[:level] = run.best.cost[:level]
        for annealer in annealers:
            annealer.prepare(hot * (cold / hot) ** done, limits, run.best)
        due = run.report_is_due
        budget.steps += run.team.work(Annealer.search, annealers, steps, seconds, run.named if due else None)
        snapshot = run.snapshot() if due else None
        for annealer in annealers:
            annealer.review()
            if rank(annealer.state.best) < rank(run.best):
                run.keep(annealer.state.best)
        yield snapshot


def _temperatures(run: Run, level: int) -> tuple[float, float]:
    weights = [entry.weight for entry in run.instance.ranked if entry.level == level] or [1.0]
    return max(3 * run.best.cost[level] / run.instance.model.exams, max(weights)), 0.2 * min(weights)
