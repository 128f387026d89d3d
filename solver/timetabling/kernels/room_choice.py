"""Choosing rooms for an exam."""

from solver.native.jit import inline, typed_kernel
from solver.native.random import uniform
from solver.timetabling.kernels.arrays import NO_CAP, State
from solver.timetabling.kernels.extra_terms import extra_price, final_moment, late_students
from solver.timetabling.kernels.rooms import is_baseline_room, priced, rooms_matter_for_moves
from solver.timetabling.kernels.suitability import guests_cap

# Prices far below any that matter, which settle ties: fit snugly, split only if need be, never overfill.
_WASTE = 1e-6
_SPLIT = 1e-3
_OVERFILL = 0.1
_ANYONE = -1  # the kind of the students who ask for nothing


@inline
def _free_seats(state: State, exam: int, period: int, room: int) -> int:
    rooms = state.model.rooms
    first = rooms.first_moment[period]
    used = state.used[first, room]
    for moment in range(first + 1, rooms.last_moment[rooms.duration[exam], period] + 1):
        used = max(used, state.used[moment, room])
    return max(0, rooms.capacity[room] - used)


@inline
def entry_price(state: State, exam: int, period: int, room: int) -> float:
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
    if rooms_matter_for_moves(state, exam, period) and not is_baseline_room(state, exam, room):
        price += state.weight[state.model.levels - 1]
    return price


@typed_kernel
def _offer(state: State, exam: int, period: int, room: int, cap: int) -> int:
    """How many more of an exam's students a room can take, with at most `cap` people in it."""
    rooms, extra = state.model.rooms, state.model.rooms.extra
    own = state.now.seats[exam, state.room_taken[room] - 1] if state.room_taken[room] else 0
    free, last = rooms.capacity[room], rooms.last_moment[rooms.duration[exam], period]
    if state.room_taken[room]:
        cap = min(cap, state.room_cap[room])
    end = 0 if extra.virtual[room] else final_moment(state, exam, period) + 1
    for moment in range(rooms.first_moment[period], end):
        left = min(rooms.capacity[room], cap, guests_cap(state, moment, room)) - state.used[moment, room]
        if moment <= last or left < late_students(state, exam, period, moment):
            free = min(free, left)
        for row in range(extra.kin_start[room], extra.kin_start[room + 1]):
            if state.used[moment, extra.kin[row]] or state.room_taken[extra.kin[row]]:
                free = 0
    return max(0, free - own)


@inline
def _is_simple(state: State, moment: int, room: int) -> bool:
    """Whether all that a room offers at a moment is its free seats."""
    extra = state.model.rooms.extra
    guarded = len(extra.caps) > 0 and 0 < state.used[moment, room] <= extra.caps[len(extra.caps) - 1]
    return not (guarded or state.room_taken[room] or extra.kin_start[room + 1] > extra.kin_start[room])


@inline
def _add_rooms(
    state: State, exam: int, period: int, noise: float, wanted: int, after: int, kind: int, extended: bool
) -> None:
    """Write down the cheapest rooms, one at a time, for `wanted` students of one kind. `after` more follow.

    `extended` is a constant, so that a season without such things gets a loop without them.
    """
    rooms, extra, now = state.model.rooms, state.model.rooms.extra, state.now
    overfill = priced(state, rooms.overflow) + _OVERFILL
    split = priced(state, rooms.splits[exam]) + _SPLIT
    cap = extra.kind_cap[kind] if kind != _ANYONE else NO_CAP
    misfit = priced(state, extra.unsuited) if kind != _ANYONE else 0.0
    if cap < NO_CAP:
        overfill += misfit
    first = rooms.first_moment[period]
    brief = extended and final_moment(state, exam, period) == first
    while now.parts[exam] == 0 or wanted:
        parts = now.parts[exam]
        chosen, chosen_seats, lowest = -1, 0, 1e300
        for room in range(rooms.count):
            own = state.room_taken[room] > 0
            if (
                rooms.closed[period, room]
                or (not extended and own)
                or (parts == rooms.max_parts[exam] and not own)
            ):
                continue
            if extended and state.room_price[rooms.row[exam], room] >= lowest and not own:
                continue
            if not extended:
                free = _free_seats(state, exam, period, room)
            elif brief and not extra.virtual[room] and _is_simple(state, first, room):
                free = max(0, min(rooms.capacity[room], cap) - state.used[first, room])
            else:
                free = _offer(state, exam, period, room, cap)
            if extended and kind != _ANYONE and not extra.suits[kind, room] and misfit * wanted >= lowest:
                continue
            price = _WASTE * (free - wanted) if free >= wanted else overfill * (wanted - free)
            divides = parts + (not own) < rooms.max_parts[exam] and 0 < free < wanted
            if price >= lowest and not divides:
                continue
            entry, seats = 0.0 if own else entry_price(state, exam, period, room), wanted
            if extended:
                if not own:
                    entry += extra_price(state, exam, period, room, min(free, wanted)) + split * (parts > 0)
                if kind != _ANYONE and not extra.suits[kind, room]:
                    entry += misfit * wanted
                entry += split * (free < wanted + after) * (after > 0)  # better a room for the whole class
            if noise:
                entry += noise * uniform(state.stream)
            price += entry
            # The rest is guessed to need more rooms of this size and price.
            shared_out = (entry + split) * (1 + wanted / max(1, free)) - split
            if extended and own:  # its spare seats are there to be used
                shared_out = entry + split
            if divides and shared_out < price:
                price, seats = shared_out, free
            if price < lowest:
                chosen, chosen_seats, lowest = room, seats, price
        if chosen < 0:
            break
        if not state.room_taken[chosen]:
            now.room[exam, parts], now.seats[exam, parts] = chosen, 0
            now.parts[exam], state.room_taken[chosen], state.room_cap[chosen] = parts + 1, parts + 1, NO_CAP
        now.seats[exam, state.room_taken[chosen] - 1] += chosen_seats
        state.room_cap[chosen] = min(state.room_cap[chosen], cap)
        wanted -= chosen_seats
    if wanted and now.parts[exam]:
        now.seats[exam, now.parts[exam] - 1] += wanted


@typed_kernel
def _choose_extended(state: State, exam: int, period: int, noise: float) -> None:
    extra, left = state.model.rooms.extra, int(state.model.rooms.size[exam])
    end = int(extra.group_start[exam + 1])
    for group in range(int(extra.group_start[exam]), end + 1):
        wanted = min(left, int(extra.group_size[group])) if group < end else left
        left -= wanted
        _add_rooms(
            state,
            exam,
            period,
            noise,
            wanted,
            left,
            int(extra.group_kind[group]) if group < end else _ANYONE,
            True,
        )


@typed_kernel
def choose_rooms(state: State, exam: int, period: int, noise: float) -> None:
    """Write down the cheapest rooms for an exam. `noise` lets dearer ones win."""
    rooms, now = state.model.rooms, state.now
    now.parts[exam] = 0
    if rooms.extended:
        _choose_extended(state, exam, period, noise)
    else:
        _add_rooms(state, exam, period, noise, int(rooms.size[exam]), 0, _ANYONE, False)
    for part in range(now.parts[exam]):
        state.room_taken[now.room[exam, part]] = 0
