"""Moves that change rooms within one period."""

from solver.native.jit import inline, typed_kernel
from solver.native.random import below
from solver.timetabling.kernels.arrays import TOO_DEAR, UNPLACED, WALL, State
from solver.timetabling.kernels.moves import any_placed, move_claims, tolerance
from solver.timetabling.kernels.placement import breaks_wall
from solver.timetabling.kernels.rooms import book

_SHUFFLE = 1e-4  # noise that only changes which of equally cheap rooms wins
_EXPLORE = 4.0
_SQUEEZE_TRIES = 48


@inline
def _draw(state: State, exam: int, count: int) -> int:
    """Set the exam and random others of its period, `count` in all, to move on the spot."""
    period, moving = state.now.period[exam], state.moving
    present = state.roster_size[period]
    for index in range(present):
        moving[index] = state.roster[period, index]
    count = min(count, present)
    for index in range(count):
        drawn = index + below(state.stream, present - index) if index else state.roster_slot[exam]
        moving[index], moving[drawn] = moving[drawn], moving[index]
        state.target[moving[index]] = period
    return count


@inline
def reseat(state: State) -> None:
    """Try new rooms for a few exams of one period, or now and then for all of them."""
    exam = any_placed(state)
    if exam != UNPLACED:
        count = _draw(
            state, exam, 1 + below(state.stream, 4) if below(state.stream, 32) else state.model.exams
        )
        move_claims(state, count, tolerance(state), _SHUFFLE if below(state.stream, 2) else _EXPLORE)


@typed_kernel
def squeeze(state: State, exam: int) -> bool:
    """Mend the walls that an exam's rooms break, by giving ever more of its period's exams other rooms."""
    period = state.now.period[exam]
    if state.model.rooms.count < 2 or state.demand[period] > state.model.rooms.supply[period]:
        return False
    book(state, exam, period, -1)
    rooms_at_fault = not breaks_wall(state)
    book(state, exam, period, 1)
    if not rooms_at_fault:
        return False
    broken = 0.0
    for level in range(state.model.walls):
        broken += WALL * state.now.cost[level]
    for attempt in range(_SQUEEZE_TRIES):
        last = attempt + 1 == _SQUEEZE_TRIES
        count = _draw(state, exam, state.model.exams if last else 2 + attempt // 6)
        if move_claims(state, count, TOO_DEAR - broken, 0.0 if last else _SHUFFLE):
            return True
    return False
