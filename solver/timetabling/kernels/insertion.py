"""Placing exams by pushing others out. Exams that keep having to push grow heavy, and so get their way."""

import numpy as np

from solver.native.bundle import Ints1
from solver.native.jit import inline, typed_kernel
from solver.native.random import below, uniform
from solver.native.vectors import is_raised
from solver.timetabling.kernels.arrays import FEWEST_WAITING, INSERTIONS, STAMP, WAITING, State
from solver.timetabling.kernels.blockers import list_blockers, list_crowders, weigh_blockers
from solver.timetabling.kernels.placement import (
    breaks_wall,
    claim,
    claim_anew,
    copy_assignment,
    lift,
    restore,
    time_price,
)
from solver.timetabling.kernels.room_choice import entry_price

_TABU_STEPS = 10
_TABU_SURCHARGE = 1e9


@typed_kernel
def list_victims(state: State, exam: int, period: int, ceiling: float) -> tuple[int, float]:
    """Write in `state.moving` who must go for an exam to enter a period, and write down its rooms there.

    Returns their number and their summed weight, which is infinite past `ceiling` or if nothing helps.
    """
    now, victims = state.now, state.moving
    count = list_blockers(state, exam, period, victims)
    total = 0.0
    for other in victims[:count]:
        total += state.ejection_weight[other]
    if not (state.model.rooms.count or state.model.tallies.bins):
        return count, total
    for other in victims[:count]:
        claim(state, other, now.period[other], -1)
    while total < np.inf:
        claim_anew(state, exam, period, 0.0)
        fits = not breaks_wall(state)
        crowders = 0 if fits else list_crowders(state, exam, period, state.crowders, state.relief)
        claim(state, exam, period, -1)
        if fits:
            break
        chosen, lowest = -1, np.inf
        for index in range(crowders):
            price = (
                state.ejection_weight[state.crowders[index]]
                / state.relief[index]
                * (1 + uniform(state.stream))
            )
            if price < lowest:
                chosen, lowest = state.crowders[index], price
        if chosen < 0 or total + state.ejection_weight[chosen] > ceiling:
            total = np.inf
        else:
            claim(state, chosen, now.period[chosen], -1)
            state.mark[chosen] = state.counters[STAMP]
            victims[count] = chosen
            count += 1
            total += state.ejection_weight[chosen]
    for other in victims[:count]:
        claim(state, other, now.period[other], 1)
    return count, total


@inline
def _pushing_handicap(state: State, exam: int, period: int) -> float:
    """Settles ties by chance, and keeps an exam from pushing straight back in."""
    tabu = state.tabu_until[exam, period] > state.counters[INSERTIONS]
    return _TABU_SURCHARGE * tabu + uniform(state.stream) - (period == state.model.baseline[exam])


@inline
def _open_score(state: State, price: float) -> float:
    """Ranks a period that needs no push before all that do: by price, and then by chance."""
    return 0.5 * price / (1 + price) + 1e-9 * uniform(state.stream) - 1


@inline
def _rooms_price(state: State, exam: int, period: int) -> float:
    price = 0.0
    for room in state.now.room[exam, : state.now.parts[exam]]:
        price += entry_price(state, exam, period, room)
    return price


@inline
def _easiest_period(state: State, exam: int) -> int:
    """The period whose victims have had the least weight, or -1 if not even an empty one would do."""
    score = state.period_score
    weigh_blockers(state, exam, state.ejection_weight, score)
    for period in range(state.model.periods):
        if not score[period]:
            score[period] = _open_score(state, time_price(state, exam, period))
        elif score[period] < np.inf:
            score[period] += _pushing_handicap(state, exam, period)
    chosen, lowest = -1, np.inf
    while True:
        period = int(np.argmin(score))
        if score[period] >= lowest:
            return chosen
        count, total = list_victims(state, exam, period, lowest + 1)
        if count or total:
            total = max(score[period], total + _pushing_handicap(state, exam, period))
        else:
            rooms = _rooms_price(state, exam, period)
            total = _open_score(state, time_price(state, exam, period) + rooms) if rooms else score[period]
        if total < lowest:
            chosen, lowest = period, total
        score[period] = np.inf


@typed_kernel
def insert(state: State, steps: int, stop: Ints1) -> int:
    """Place the waiting exams, keeping the fullest timetable as the best. Returns the steps taken."""
    counters = state.counters
    for step in range(steps):
        if not counters[WAITING] or (step and is_raised(stop)):
            return step
        counters[INSERTIONS] += 1
        # The newcomers stand last and in order; those pushed out are drawn at random.
        slot = counters[WAITING] - 1
        if state.ejection_weight[state.waiting[slot]] > 1 or counters[WAITING] > counters[FEWEST_WAITING]:
            slot = below(state.stream, counters[WAITING])
        exam = state.waiting[slot]
        period = _easiest_period(state, exam)
        counters[WAITING] -= 1
        state.waiting[slot] = state.waiting[counters[WAITING]]
        if period < 0:
            counters[FEWEST_WAITING] -= 1
            continue
        count, _ = list_victims(state, exam, period, np.inf)
        for other in state.moving[:count]:
            until = counters[INSERTIONS] + 1 + below(state.stream, _TABU_STEPS)
            state.tabu_until[other, state.now.period[other]] = until
            lift(state, other)
            state.waiting[counters[WAITING]] = other
            counters[WAITING] += 1
        restore(state, exam, period)
        state.ejection_weight[exam] += count > 0
        if counters[WAITING] < counters[FEWEST_WAITING]:
            counters[FEWEST_WAITING] = counters[WAITING]
            copy_assignment(state.now, state.best)
    return steps
