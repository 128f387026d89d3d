"""One member of the population that anneals a level."""

import numpy as np

from solver.timetabling.annealing.kernels.annealing import anneal
from solver.timetabling.annealing.schedule import Schedule
from solver.timetabling.construction.ejection import queue
from solver.timetabling.kernels.arrays import ROUNDS, ROUNDS_WITHIN, UNPLACED, WAITING, Assignment
from solver.timetabling.kernels.insertion import insert
from solver.timetabling.kernels.placement import become, copy_assignment
from solver.timetabling.run import Run
from solver.timetabling.states import copy_of, set_weights

_GUARD_RANGE = (1e-6, 1e5)
_INSERTIONS_A_SLICE = 2_000


class Annealer:
    """A level with a limit is guarded by a price, which adapts so that the search is over it at times.

    Forbidding that outright would freeze the search once the level is at its best.
    """

    def __init__(self, run: Run, level: int, schedule: Schedule, mix: np.ndarray) -> None:
        self.state = run.new_state(None if schedule.incremental else run.best)
        self.record = 0.0  # its summed cost since the last selection
        self.missing = 0  # exams that should be present and are not
        self.whole = False  # whether it has every exam that can be placed
        self._tuning = run.parameters.population
        self._level = level
        self._schedule = schedule
        self._mix = mix
        self._guard = np.full(self.state.model.levels, self._tuning.first_guard)
        self._last_within = copy_of(run.instance, self.state.now)
        self._guarded = False
        self._to_beat, self._present = run.best, schedule.exams

    def prepare(self, temperature: float, present: np.ndarray, limits: np.ndarray, best: Assignment) -> None:
        state, limited = self.state, np.isfinite(limits)
        state.limit[:] = limits
        self._guarded = bool(limited[state.model.walls :].any())
        if self._guarded:
            if (state.now.cost > limits).any():
                become(state, best)
            copy_assignment(state.now, self._last_within)
        weights = self._guard * limited
        weights += self._schedule.pull / temperature
        set_weights(state, weights)
        if self._schedule.incremental:
            if not self.missing:
                state.ejection_weight[self._schedule.exams] = self._schedule.inertia(temperature)
            queue(state, present)
        self.whole = len(present) == len(self._schedule.exams)
        self._to_beat, self._present = best, present

    def search(self, steps: int, stop: np.ndarray) -> int:
        state = self.state
        self.missing = 0
        if state.counters[WAITING]:
            insert(state, _INSERTIONS_A_SLICE + state.counters[WAITING], stop)
            # Not the number still waiting: the kernel gives up on an exam for which it finds no rooms at all.
            self.missing = int(np.count_nonzero(state.now.period[self._present] == UNPLACED))
        self.whole &= not self.missing
        # The kernel writes over `best` only with a timetable that costs less, and a partial one must not.
        state.best.cost[:] = self._to_beat.cost if self.whole else -1
        return anneal(state, self._mix, steps, stop)

    def review(self) -> Assignment | None:
        """Adapt the guards after a slice. Returns its best timetable if that was whole and a record."""
        state = self.state
        if self._guarded:
            over = state.now.cost > state.limit
            if over.any():
                self._guard[over] *= self._tuning.guard_rise
                become(state, self._last_within)
            elif state.counters[ROUNDS_WITHIN] > 0.5 * state.counters[ROUNDS]:
                self._guard *= self._tuning.guard_fall
            np.clip(self._guard, *_GUARD_RANGE, out=self._guard)
        self.record += state.now.cost[self._level]
        return state.best if self.whole else None
