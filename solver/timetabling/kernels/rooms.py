"""Choosing rooms for an exam, and the running totals of room terms."""

from solver.native.bundle import Doubles1
from solver.native.jit import inline, typed_kernel
from solver.native.random import uniform
from solver.timetabling.kernels.arrays import Assignment, State

# Prices far below any that matter, which settle ties: fit snugly, split only if need be, never overfill.
_WASTE = 1e-6
_SPLIT = 1e-3
_OVERFILL = 0.1


@inline
def copy_rooms(source: Assignment, target: Assignment, exam: int) -> None:
    target.parts[exam] = source.parts[exam]
    for part in range(source.parts[exam]):
        target.room[exam, part] = source.room[exam, part]
        target.seats[exam, part] = source.seats[exam, part]


@inline
def priced(state: State, costs: Doubles1) -> float:
    price = 0.0
    for level in range(state.model.levels):
        price += state.weight[level] * costs[level]
    return price


@inline
def _is_baseline_room(state: State, exam: int, room: int) -> bool:
    for baseline in state.model.rooms.baseline_rooms[exam]:
        if baseline == room or baseline < 0:
            return baseline == room
    return False


@inline
def _rooms_matter_for_moves(state: State, exam: int, period: int) -> bool:
    return period == state.model.baseline[exam] and state.model.rooms.baseline_rooms[exam, 0] >= 0


@inline
def _left_baseline_rooms(state: State, exam: int) -> bool:
    parts, baselines = state.now.parts[exam], state.model.rooms.baseline_rooms
    for part in range(parts):
        if not _is_baseline_room(state, exam, state.now.room[exam, part]):
            return True
    return parts < baselines.shape[1] and baselines[exam, parts] >= 0


@inline
def _hold(state: State, exam: int, moment: int, room: int, seats: int, sign: int) -> None:
    rooms, cost = state.model.rooms, state.now.cost
    capacity, before = rooms.capacity[room], state.used[moment, room]
    state.used[moment, room] = before + sign * seats
    overflow = max(before + sign * seats, capacity) - max(before, capacity)
    others = state.sharing[moment, room] - (sign < 0)
    state.sharing[moment, room] += sign
    if overflow:
        for level in range(state.model.levels):
            cost[level] += overflow * rooms.overflow[level]
    if rooms.any_exclusive:
        for level in range(state.model.levels):
            own = rooms.exclusive[exam, level]
            theirs = state.exclusive_held[moment, room, level] - own * (sign < 0)
            cost[level] += sign * (theirs + own * others)
            state.exclusive_held[moment, room, level] += sign * own


@inline
def _count_duration(state: State, exam: int, period: int, room: int, sign: int) -> None:
    rooms = state.model.rooms
    for term in range(len(rooms.mixed_level)):
        if rooms.mixed_exams[term, exam]:
            row = term * state.model.periods + period
            state.duration_count[row, room, rooms.duration[exam]] += sign
            if state.duration_count[row, room, rooms.duration[exam]] == (sign > 0):
                state.duration_kinds[row, room] += sign
                if state.duration_kinds[row, room] > (sign > 0):
                    state.now.cost[rooms.mixed_level[term]] += sign * rooms.mixed_weight[term]


@typed_kernel
def book(state: State, exam: int, period: int, sign: int) -> None:
    """Take the rooms written down for an exam, or with sign -1 give them back."""
    model, rooms, now = state.model, state.model.rooms, state.now
    state.demand[period] += sign * rooms.size[exam]
    unseated = rooms.size[exam]
    for part in range(now.parts[exam]):
        room, seats = now.room[exam, part], now.seats[exam, part]
        if not rooms.closed[period, room]:
            unseated -= seats
        for moment in range(rooms.first_moment[period], rooms.last_moment[rooms.duration[exam], period] + 1):
            _hold(state, exam, moment, room, seats, sign)
        _count_duration(state, exam, period, room, sign)
        for level in range(model.levels):
            now.cost[level] += sign * rooms.cost[rooms.row[exam], level, room]
    splits = max(0, now.parts[exam] - 1)
    if unseated > 0 or splits:
        for level in range(model.levels):
            now.cost[level] += sign * (
                max(0, unseated) * rooms.overflow[level] + splits * rooms.splits[exam, level]
            )
    if _rooms_matter_for_moves(state, exam, period) and _left_baseline_rooms(state, exam):
        now.cost[model.levels - 1] += sign


@inline
def free_seats(state: State, exam: int, period: int, room: int) -> int:
    rooms = state.model.rooms
    first = rooms.first_moment[period]
    used = state.used[first, room]
    for moment in range(first + 1, rooms.last_moment[rooms.duration[exam], period] + 1):
        used = max(used, state.used[moment, room])
    return max(0, rooms.capacity[room] - used)


@inline
def _entry_price(state: State, exam: int, period: int, room: int) -> float:
    """What it costs to be in a room, whatever the seats."""
    rooms = state.model.rooms
    price = state.room_price[rooms.row[exam], room]
    for term in range(len(rooms.mixed_level)):
        row = term * state.model.periods + period
        mixes = state.duration_kinds[row, room] and not state.duration_count[row, room, rooms.duration[exam]]
        if mixes and rooms.mixed_exams[term, exam]:
            price += state.weight[rooms.mixed_level[term]] * rooms.mixed_weight[term]
    if rooms.any_exclusive:
        for moment in range(rooms.first_moment[period], rooms.last_moment[rooms.duration[exam], period] + 1):
            others = state.sharing[moment, room]
            if others:
                price += priced(state, state.exclusive_held[moment, room])
                price += others * priced(state, rooms.exclusive[exam])
    if _rooms_matter_for_moves(state, exam, period) and not _is_baseline_room(state, exam, room):
        price += state.weight[state.model.levels - 1]
    return price


@typed_kernel
def choose_rooms(state: State, exam: int, period: int, noise: float) -> None:
    """Write down the cheapest rooms for an exam, one at a time. `noise` lets dearer ones win."""
    rooms, now = state.model.rooms, state.now
    overfill = priced(state, rooms.overflow) + _OVERFILL
    split = priced(state, rooms.splits[exam]) + _SPLIT
    remaining, parts = rooms.size[exam], 0
    while parts == 0 or remaining:
        may_split = parts + 1 < rooms.max_parts[exam]
        chosen, chosen_seats, lowest = -1, 0, 1e300
        for room in range(rooms.count):
            if rooms.closed[period, room] or state.room_taken[room]:
                continue
            free, seats = free_seats(state, exam, period, room), remaining
            price = _WASTE * (free - remaining) if free >= remaining else overfill * (remaining - free)
            divides = may_split and 0 < free < remaining
            if price >= lowest and not divides:
                continue
            entry = _entry_price(state, exam, period, room)
            if noise:
                entry += noise * uniform(state.stream)
            price += entry
            # The rest is guessed to need more rooms of this size and price.
            shared_out = (entry + split) * (1 + remaining / max(1, free)) - split
            if divides and shared_out < price:
                price, seats = shared_out, free
            if price < lowest:
                chosen, chosen_seats, lowest = room, seats, price
        if chosen < 0:
            break
        now.room[exam, parts], now.seats[exam, parts] = chosen, chosen_seats
        state.room_taken[chosen] = 1
        remaining -= chosen_seats
        parts += 1
    now.parts[exam] = parts
    for part in range(parts):
        state.room_taken[now.room[exam, part]] = 0
    if remaining and parts:
        now.seats[exam, parts - 1] += remaining
