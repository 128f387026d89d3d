"""Trying a move: the exams in `state.moving` go to their `state.target` periods together, or none does."""

import math

from solver.native.jit import inline, typed_kernel
from solver.native.random import below, uniform
from solver.timetabling.kernels.arrays import STAMP, UNPLACED, State
from solver.timetabling.kernels.placement import breaks_wall, claim, claim_anew, set_time
from solver.timetabling.kernels.room_choice import entry_price
from solver.timetabling.kernels.rooms import copy_rooms

PROHIBITIVE = 12.0  # a move that costs this many temperatures passes once in 160,000 times


@inline
def tolerance(state: State) -> float:
    """Draw the highest price to accept. A free move passes half of the time, so a plateau is shuffled."""
    chance = uniform(state.stream)
    return math.log((1 - chance) / chance)


@inline
def price_since_saved(state: State) -> float:
    price = 0.0
    for level in range(state.model.levels):
        price += state.weight[level] * (state.now.cost[level] - state.saved.cost[level])
    return price


@inline
def save_costs(state: State) -> None:
    for level in range(state.model.levels):
        state.saved.cost[level] = state.now.cost[level]


@inline
def new_mark(state: State) -> int:
    """A value that no exam has yet in `state.mark`."""
    state.counters[STAMP] += 1
    return state.counters[STAMP]


@inline
def any_placed(state: State) -> int:
    """A random exam of a random period, or UNPLACED if that is empty. Early in a pass, few have joined."""
    period = below(state.stream, state.model.periods)
    size = state.roster_size[period]
    return int(state.roster[period, below(state.stream, size)]) if size else UNPLACED


@inline
def link_price(state: State, count: int) -> float:
    pairs, period, moves = state.model.pairs, state.now.period, new_mark(state)
    for exam in state.moving[:count]:
        state.mark[exam] = moves
    price = 0.0
    for exam in state.moving[:count]:
        for link in range(pairs.link_start[exam], pairs.link_start[exam + 1]):
            other, table = pairs.link_other[link], pairs.link_table[link]
            both = state.mark[other] == moves
            if period[other] != UNPLACED and not (both and other < exam):
                after = pairs.tables[
                    table, state.target[exam], state.target[other] if both else period[other]
                ]
                change = after - pairs.tables[table, period[exam], period[other]]
                price += change * pairs.link_weight[link] * state.weight[pairs.link_level[link]]
    return price


@inline
def _largest_first(state: State, count: int) -> None:
    moving, size = state.moving, state.model.rooms.size
    for index in range(1, count):
        exam = moving[index]
        while index and size[moving[index - 1]] < size[exam]:
            moving[index] = moving[index - 1]
            index -= 1
        moving[index] = exam


@inline
def _same_room_is_free(state: State, exam: int, period: int) -> bool:
    """In a period with seats to spare, any room that costs nothing will do, which saves looking at all."""
    rooms, now = state.model.rooms, state.now
    if not rooms.count or rooms.extended or now.parts[exam] != 1 or period == now.period[exam]:
        return False
    room = now.room[exam, 0]
    return (
        2 * state.demand[period] < rooms.supply[period]
        and state.used[rooms.first_moment[period], room] + rooms.size[exam] <= rooms.capacity[room]
        and not rooms.closed[period, room]
        and entry_price(state, exam, period, room) == 0
    )


@typed_kernel
def move_claims(state: State, count: int, allowance: float, noise: float) -> bool:
    """Move the exams' claims if that costs at most `allowance`; else leave all as it was."""
    now, moving = state.now, state.moving
    save_costs(state)
    for exam in moving[:count]:
        copy_rooms(now, state.saved, exam)
        claim(state, exam, now.period[exam], -1)
    if state.model.rooms.count > 1 and (count > 3 or not noise):
        _largest_first(state, count)
    # Rooms that suited a long chain in one period are likely to suit it in the other.
    carry = count > 2 and not noise and state.model.rooms.count > 1 and below(state.stream, 2) == 0
    taken = 0
    while taken < count and price_since_saved(state) <= allowance:
        exam = moving[taken]
        if carry:
            claim(state, exam, state.target[exam], 1)
            if breaks_wall(state):
                claim(state, exam, state.target[exam], -1)
                claim_anew(state, exam, state.target[exam], noise)
        elif not noise and _same_room_is_free(state, exam, state.target[exam]):
            claim(state, exam, state.target[exam], 1)
        else:
            claim_anew(state, exam, state.target[exam], noise)
        taken += 1
    if price_since_saved(state) <= allowance:
        return True
    for exam in moving[:taken]:
        claim(state, exam, state.target[exam], -1)
    for exam in moving[:count]:
        copy_rooms(state.saved, now, exam)
        claim(state, exam, now.period[exam], 1)
    return False


@inline
def carry_out(state: State, count: int, allowance: float) -> bool:
    """Make the move if its claims cost at most `allowance`."""
    has_claims = state.model.rooms.count or state.model.tallies.bins
    if not (move_claims(state, count, allowance, 0.0) if has_claims else allowance >= 0):
        return False
    for exam in state.moving[:count]:
        if state.target[exam] != state.now.period[exam]:
            set_time(state, exam, state.target[exam])
    return True
