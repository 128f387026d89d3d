"""The minimal perturbation problem: anneal over partial timetables, for the fewest exams off their baseline.

Leaving its baseline costs an exam one, and having no place costs it a penalty too. Penalties rise while an
exam waits, and fall while too many exams are displaced for a record.
"""

import math

import numpy as np

from solver.native.bundle import Bundle, Doubles1, Flags1, Indices1, Ints1, Longs1
from solver.native.jit import inline, typed_kernel
from solver.native.random import below, uniform
from solver.native.vectors import is_raised
from solver.timetabling.kernels.arrays import UNPLACED, State
from solver.timetabling.kernels.blockers import weigh_blockers
from solver.timetabling.kernels.insertion import list_victims
from solver.timetabling.kernels.placement import copy_assignment, costs_less, lift, restore
from solver.timetabling.kernels.rooms import copy_rooms


class Perturbation(Bundle):
    state: State  # its `best` is the record, and its ejection weights are what pushing each exam out costs
    penalty: Doubles1  # [exam]
    displaced: Indices1  # the exams that are off their baseline, and some that are back
    listed: Flags1  # [exam] whether it is among those
    counts: Longs1
    tuning: Doubles1


LISTED, MISSING, RECORD = range(3)  # the slots of `counts`
TEMPERATURE, RISE, FALL, LEAST_PENALTY, FOCUS = range(5)  # and of `tuning`
_PERIODS_TRIED = 3  # for one exam, where seats or rooms make the first choice dearer than it looked


@inline
def _is_move(state: State, exam: int, period: int) -> bool:
    return state.model.baseline[exam] != UNPLACED and period != state.model.baseline[exam]


@inline
def _reweigh(search: Perturbation, exam: int) -> None:
    state = search.state
    stays = state.model.baseline[exam] != UNPLACED and state.now.period[exam] == state.model.baseline[exam]
    state.ejection_weight[exam] = search.penalty[exam] + stays


@inline
def _noise(search: Perturbation) -> float:
    """Gumbel noise: the lowest of several prices with it is a draw from their Boltzmann distribution."""
    return search.tuning[TEMPERATURE] * math.log(-math.log(uniform(search.state.stream)))


@inline
def _enter(search: Perturbation, exam: int, period: int, victims: int) -> None:
    state = search.state
    for other in state.moving[:victims]:
        lift(state, other)
        if not search.listed[other]:
            search.listed[other] = True
            search.displaced[search.counts[LISTED]] = other
            search.counts[LISTED] += 1
    restore(state, exam, period)
    search.counts[MISSING] += victims - 1
    _reweigh(search, exam)


@inline
def _resample(search: Perturbation, exam: int) -> None:
    """Draw a period for an exam, or leave it as it is."""
    state, score, before = search.state, search.state.period_score, search.state.now.period[exam]
    weigh_blockers(state, exam, state.ejection_weight, score)
    present = _is_move(state, exam, before) + search.penalty[exam] * (before == UNPLACED) + _noise(search)
    reach = present + 3 * search.tuning[TEMPERATURE]
    for period in range(state.model.periods):
        price = score[period] + _is_move(state, exam, period)
        score[period] = price + _noise(search) if price < reach and period != before else np.inf
    if score[np.argmin(score)] >= present:
        return
    if before != UNPLACED:
        lift(state, exam)
        copy_rooms(state.now, state.saved, exam)
        search.counts[MISSING] += 1
    for _ in range(_PERIODS_TRIED):
        period = int(np.argmin(score))
        if score[period] >= present:
            break
        allowed = present - _is_move(state, exam, period) - _noise(search)
        victims, price = list_victims(state, exam, period, allowed)
        if price <= allowed or not (state.model.rooms.count or state.model.tallies.bins):
            _enter(search, exam, period, victims)
            return
        score[period] = np.inf
    if before != UNPLACED:
        copy_rooms(state.saved, state.now, exam)
        _enter(search, exam, before, 0)


@inline
def _review(search: Perturbation) -> None:
    """Drop from the list the exams that are back, and adapt the penalties of the others."""
    state, count, moves = search.state, 0, 0
    for slot in range(search.counts[LISTED]):
        exam = search.displaced[slot]
        period = state.now.period[exam]
        search.listed[exam] = period == UNPLACED or period != state.model.baseline[exam]
        if search.listed[exam]:
            search.displaced[count] = exam
            count += 1
            moves += _is_move(state, exam, period)
    search.counts[LISTED] = count
    promising = moves < search.counts[RECORD]
    for exam in search.displaced[:count]:
        if not promising:
            search.penalty[exam] -= search.tuning[FALL] * (
                search.penalty[exam] - search.tuning[LEAST_PENALTY]
            )
        if state.now.period[exam] == UNPLACED:
            search.penalty[exam] += search.tuning[RISE]
        _reweigh(search, exam)


@inline
def _keep_if_record(search: Perturbation) -> None:
    state, moves = search.state, 0
    for exam in search.displaced[: search.counts[LISTED]]:
        moves += _is_move(state, exam, state.now.period[exam])
    with_rooms = state.now.cost[-1] - state.best.cost[-1]
    wins_tie = with_rooms < 0 or (with_rooms == 0 and costs_less(state.now, state.best))
    if moves < search.counts[RECORD] or (moves == search.counts[RECORD] and wins_tie):
        search.counts[RECORD] = moves
        copy_assignment(state.now, state.best)


@typed_kernel
def reduce_moves(search: Perturbation, steps: int, stop: Ints1) -> int:
    """Draw new periods for about `steps` exams, and keep the whole timetable with the fewest moves."""
    state, taken = search.state, 0
    while taken < steps and search.counts[LISTED] and not is_raised(stop):
        for _ in range(search.counts[LISTED]):
            exam = search.displaced[below(state.stream, search.counts[LISTED])]
            if search.counts[MISSING] and uniform(state.stream) < search.tuning[FOCUS]:
                while state.now.period[exam] != UNPLACED:
                    exam = search.displaced[below(state.stream, search.counts[LISTED])]
            if state.now.period[exam] == UNPLACED or state.now.period[exam] != state.model.baseline[exam]:
                _resample(search, exam)
                if not search.counts[MISSING]:
                    _keep_if_record(search)
            taken += 1
        _review(search)
    return taken
