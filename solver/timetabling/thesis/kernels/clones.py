"""A clone is made in place: `State.now` changes, while `State.best` keeps the solution that it came from."""

from solver.native.bundle import Bundle, Doubles1, Flags1, Indices1, Ints1, Longs1
from solver.native.jit import inline, typed_kernel
from solver.native.random import below
from solver.timetabling.kernels.arrays import TOO_DEAR, State
from solver.timetabling.kernels.moves import carry_out
from solver.timetabling.kernels.placement import claim, set_time
from solver.timetabling.kernels.rooms import copy_rooms


class Scope(Bundle):
    """What all operators of one search share."""

    exams: Indices1  # those of the increments so far, largest degree first
    changed: Indices1  # the exams in which the clone differs
    is_changed: Flags1
    counts: Longs1
    region: Ints1  # [exam] the tabu region: a period, or -1 for any
    most_moves: Doubles1
    priced_exactly: int  # whether a chain's price is the whole change of the top soft level


EXAMS, CHANGED = range(2)  # the slots of `Scope.counts`


@inline
def any_exam(state: State, scope: Scope) -> int:
    return scope.exams[below(state.stream, scope.counts[EXAMS])]


@inline
def other_period(state: State, period: int) -> int:
    other = below(state.stream, state.model.periods - 1)
    return other + (other >= period)


@typed_kernel
def shift(state: State, scope: Scope, count: int) -> None:
    """Send the first `count` of `State.moving` to their targets, unless seats or tallies forbid it."""
    if carry_out(state, count, TOO_DEAR):
        for exam in state.moving[:count]:
            if not scope.is_changed[exam]:
                scope.is_changed[exam] = True
                scope.changed[scope.counts[CHANGED]] = exam
                scope.counts[CHANGED] += 1


@typed_kernel
def accept(state: State, scope: Scope) -> None:
    for exam in scope.changed[: scope.counts[CHANGED]]:
        state.best.period[exam] = state.now.period[exam]
        copy_rooms(state.now, state.best, exam)
        scope.is_changed[exam] = False
    for level in range(state.model.levels):
        state.best.cost[level] = state.now.cost[level]
    scope.counts[CHANGED] = 0


@typed_kernel
def reject(state: State, scope: Scope) -> None:
    for exam in scope.changed[: scope.counts[CHANGED]]:
        claim(state, exam, state.now.period[exam], -1)
        set_time(state, exam, state.best.period[exam])
        copy_rooms(state.best, state.now, exam)
        claim(state, exam, state.now.period[exam], 1)
        scope.is_changed[exam] = False
    scope.counts[CHANGED] = 0
