"""An exact search over short ejection chains: an exam enters a period, and those in its way move on."""

from collections.abc import Iterator

import numpy as np

from solver.timetabling.kernels.arrays import STAMP, UNPLACED, Assignment, State
from solver.timetabling.kernels.blockers import list_blockers, list_crowders, most_saturated
from solver.timetabling.kernels.placement import become, copy_assignment, lift, place, time_price
from solver.timetabling.kernels.room_moves import squeeze
from solver.timetabling.model import Instance

_SETTLED = np.inf  # an exam moves at most once, so a settled one cannot be pushed out
_SQUEEZE_NODES = 5  # what a failed try at other rooms counts for


class ChainSearch:
    """Finds every way to place some exams within a number of moves, the cheapest periods first."""

    def __init__(self, instance: Instance, state: State, exams: list[int]) -> None:
        self.nodes = 0
        self.exhaustive = True  # until an exam is turned away by a packing of rooms, which is a heuristic
        self._instance = instance
        self._state = state
        self._exams = exams
        self._saved: list[Assignment] = []
        model = instance.model
        self._pushing = np.ones(model.exams)  # the moves that it costs to push an exam out
        self._leaving = np.zeros(model.exams)  # and for a waiting one, to go anywhere but its baseline
        self.least_moves = 0
        for exam in exams:
            if (baseline := model.baseline[exam]) != UNPLACED:
                barred = bool(model.period_barred[model.period_row[exam], baseline])
                self.least_moves += barred
                self._leaving[exam] = not barred

    def within(self, moves: int) -> Iterator[bool]:
        """Yield True while the state holds a whole repair, and False at each other node.

        Only a search that runs to its end leaves the state as it found it.
        """
        return self._place_next(self._exams, moves - self.least_moves, 0)

    def _place_next(self, waiting: list[int], spare: float, depth: int) -> Iterator[bool]:
        self.nodes += 1
        yield not waiting
        if not waiting:
            return
        state = self._state
        exam = most_saturated(state, np.array(waiting, np.uint32), self._pushing, self._leaving, spare)
        periods = (state.period_score <= spare).nonzero()[0].tolist()
        if not periods:
            return
        options = sorted((state.period_score.item(p), time_price(state, exam, p), p) for p in periods)
        rest = [other for other in waiting if other != exam]
        before = self._save(depth)
        self._pushing[exam], leaving = _SETTLED, self._leaving[exam]
        self._leaving[exam] = 0
        for moves, _, period in options:
            pushed = state.moving[: list_blockers(state, exam, period, state.moving)].tolist()
            for other in pushed:
                lift(state, other)
            yield from self._enter(exam, period, rest + pushed, spare - moves, depth + 1)
            become(state, before)
        self._pushing[exam], self._leaving[exam] = 1, leaving

    def _enter(self, exam: int, period: int, waiting: list[int], spare: float, depth: int) -> Iterator[bool]:
        """Put an exam down. If seats or rooms run short, try pushing out each exam that crowds it."""
        state = self._state
        if place(state, exam, period) or squeeze(state, exam):
            yield from self._place_next(waiting, spare, depth)
            return
        rooms = state.model.rooms
        self.exhaustive &= rooms.count < 2 or bool(state.demand[period] > rooms.supply[period])
        self.nodes += _SQUEEZE_NODES if state.model.rooms.count > 1 else 1
        yield False
        if spare < 1:
            return
        state.counters[STAMP] += 1
        count = list_crowders(state, exam, period, state.crowders, state.relief)
        crowders = state.crowders[np.argsort(-state.relief[:count], kind="stable")]
        crowders = crowders[self._pushing[crowders] != _SETTLED].tolist()
        lift(state, exam)
        before = self._save(depth)
        for other in crowders:
            lift(state, other)
            yield from self._enter(exam, period, [*waiting, other], spare - 1, depth + 1)
            become(state, before)

    def _save(self, depth: int) -> Assignment:
        while len(self._saved) <= depth:
            self._saved.append(self._instance.assignment())
        copy_assignment(self._state.now, self._saved[depth])
        return self._saved[depth]
