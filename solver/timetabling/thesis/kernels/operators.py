"""The operators of thesis 6.3.1 that turn a feasible timetable into a clone. The seventh is in `partials`.

A Kempe chain priced above `ceiling` is not made: the clone would lose, and pricing is faster than moving.
"""

import numpy as np

from solver.native.jit import inline, typed_kernel
from solver.native.random import below
from solver.timetabling.kernels.arrays import TOO_DEAR, UNPLACED, Assignment, State
from solver.timetabling.kernels.blockers import list_blockers
from solver.timetabling.kernels.kempe import grow_chain, open_periods, swap_price
from solver.timetabling.kernels.placement import time_price
from solver.timetabling.thesis.kernels.clones import EXAMS, Scope, any_exam, other_period, shift

MOST_SEEDS = 5
MOST_CONFLICTING_SHARE = 0.1


@inline
def _bit(exam: int) -> np.uint64:
    return np.uint64(1) << np.uint64(exam & 63)


@typed_kernel
def _add_chain(state: State, seed: int, end: int) -> int:
    return grow_chain(state, seed, end) if state.unclaimed[seed >> 6] & _bit(seed) else end


@typed_kernel
def _swap_chains(state: State, scope: Scope, end: int, first: int, second: int, ceiling: float) -> None:
    if ceiling == np.inf or swap_price(state, 0, end, first, second) <= ceiling:
        for index in range(end):
            exam = state.moving[index] = state.chains[index]
            state.target[exam] = first + second - state.now.period[exam]
        shift(state, scope, end)


@inline
def _kempe_from(state: State, scope: Scope, first: int, second: int, ceiling: float) -> None:
    """Move 1 to 5 random exams of the first period to the second, with their chains."""
    open_periods(state, first, second)
    end = 0
    for _ in range(1 + below(state.stream, MOST_SEEDS)):
        end = _add_chain(state, state.roster[first, below(state.stream, state.roster_size[first])], end)
    _swap_chains(state, scope, end, first, second, ceiling)


@typed_kernel
def kempe_chain(state: State, scope: Scope, ceiling: float) -> None:
    """Operator 1."""
    first = state.now.period[any_exam(state, scope)]
    if first != UNPLACED:
        _kempe_from(state, scope, first, other_period(state, first), ceiling)


@typed_kernel
def boundary_kempe_chain(state: State, scope: Scope, ceiling: float) -> None:
    """Operator 2: from the period of an exam of high degree to one of the two at either end."""
    most_conflicting = max(1, int(MOST_CONFLICTING_SHARE * scope.counts[EXAMS]))
    first = state.now.period[scope.exams[below(state.stream, most_conflicting)]]
    inward = below(state.stream, 2)
    second = inward if below(state.stream, 2) else state.model.periods - 1 - inward
    if first != second:
        _kempe_from(state, scope, first, second, ceiling)


@inline
def _chain_away(state: State, scope: Scope, exam: int) -> None:
    """If an exam breaks a pair rule, take it by a Kempe chain to another period, without its rivals."""
    first = state.now.period[exam]
    rivals = list_blockers(state, exam, first, state.crowders)
    if rivals:
        second = other_period(state, first)
        open_periods(state, first, second)
        for rival in state.crowders[:rivals]:
            state.unclaimed[rival >> 6] &= ~_bit(rival)
        _swap_chains(state, scope, _add_chain(state, exam, 0), first, second, np.inf)


@typed_kernel
def swap_exams(state: State, scope: Scope) -> None:
    """Operator 3, with its repair."""
    one, other = any_exam(state, scope), any_exam(state, scope)
    if state.now.period[one] != state.now.period[other]:
        state.moving[0], state.target[one] = one, state.now.period[other]
        state.moving[1], state.target[other] = other, state.now.period[one]
        shift(state, scope, 2)
        _chain_away(state, scope, one)
        _chain_away(state, scope, other)


@inline
def _send_period(state: State, period: int, target: int, count: int) -> int:
    for exam in state.roster[period, : state.roster_size[period]]:
        state.moving[count], state.target[exam] = exam, target
        count += 1
    return count


@typed_kernel
def swap_periods(state: State, scope: Scope) -> None:
    """Operator 4: two periods trade places, or one goes elsewhere and those between close up."""
    first = below(state.stream, state.model.periods)
    second = other_period(state, first)
    count = _send_period(state, first, second, 0)
    if below(state.stream, 2):
        count = _send_period(state, second, first, count)
    else:
        step = 1 if second > first else -1
        for period in range(first + step, second + step, step):
            count = _send_period(state, period, period - step, count)
    shift(state, scope, count)


@inline
def _move_if_free(state: State, scope: Scope, exam: int, period: int) -> bool:
    if state.now.period[exam] == period or time_price(state, exam, period) >= TOO_DEAR:
        return False
    state.moving[0], state.target[exam] = exam, period
    shift(state, scope, 1)
    return True


@typed_kernel
def removal(state: State, scope: Scope) -> None:
    """Operator 5: a random exam tries a random period."""
    exam = any_exam(state, scope)
    _move_if_free(state, scope, exam, other_period(state, state.now.period[exam]))


@typed_kernel
def cluster(state: State, scope: Scope) -> None:
    """Operator 6: a random period takes one of the exams that could sit in it."""
    count = scope.counts[EXAMS]
    period, first = below(state.stream, state.model.periods), below(state.stream, count)
    for offset in range(count):
        if _move_if_free(state, scope, scope.exams[(first + offset) % count], period):
            return


@inline
def differing_exam(state: State, scope: Scope, mate: Assignment) -> int:
    """One that the mate has in another period than the state, or -1."""
    count = scope.counts[EXAMS]
    first = below(state.stream, count)
    for offset in range(count):
        exam = scope.exams[(first + offset) % count]
        if mate.period[exam] != UNPLACED and mate.period[exam] != state.now.period[exam]:
            return exam
    return -1


@typed_kernel
def kempe_crossover(state: State, scope: Scope, mate: Assignment, degree: int) -> None:
    """Operator 8 (figure 6.5): `degree` exams go by Kempe chains to the periods that the mate gives them."""
    for _ in range(degree):
        exam = differing_exam(state, scope, mate)
        if exam >= 0:
            first, second = state.now.period[exam], mate.period[exam]
            open_periods(state, first, second)
            _swap_chains(state, scope, _add_chain(state, exam, 0), first, second, np.inf)
