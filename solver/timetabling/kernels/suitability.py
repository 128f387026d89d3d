"""The running count of students whom their exam's rooms cannot suit.

A timetable does not say who sits where, so each exam's groups are shared out among its rooms by a flow.
"""

from solver.native.jit import inline, typed_kernel
from solver.timetabling.kernels.arrays import NO_CAP, State
from solver.timetabling.kernels.extra_terms import final_moment, has_room

_UNSEEN, _ORIGIN = -1, -2


@inline
def count_guest(state: State, exam: int, moment: int, room: int, seats: int, sign: int) -> None:
    """Note the lowest cap among an exam's students that this part of it is small enough to meet."""
    extra = state.model.rooms.extra
    for group in range(extra.group_start[exam], extra.group_start[exam + 1]):
        cap = extra.kind_cap[extra.group_kind[group]]
        if seats <= cap < NO_CAP and extra.suits[extra.group_kind[group], room]:
            for slot in range(len(extra.caps)):
                state.guests[moment, room, slot] += sign * (extra.caps[slot] == cap)
            break


@inline
def guests_cap(state: State, moment: int, room: int) -> int:
    """The most people that those in a room may have been promised."""
    caps, found = state.model.rooms.extra.caps, NO_CAP
    for slot in range(len(caps)):
        if state.guests[moment, room, slot] and caps[slot] >= state.used[moment, room]:
            found = min(found, caps[slot])
    return found


@typed_kernel
def _augment(state: State, exam: int, origin: int, most: int) -> int:
    """Seat up to `most` more of a group, if need be by moving others on. Returns how many."""
    extra, parts = state.model.rooms.extra, state.now.parts[exam]
    first = int(extra.group_start[exam])
    groups = int(extra.group_start[exam + 1]) - first
    for part in range(parts):
        state.part_from[part] = _UNSEEN
    for group in range(groups):
        state.group_from[group] = _UNSEEN
    state.frontier[0], state.group_from[origin] = origin, _ORIGIN
    head, tail, end = 0, 1, -1
    while head < tail and end < 0:
        group = state.frontier[head]
        kind = extra.group_kind[first + group]
        head += 1
        for part in range(parts):
            suits = (
                extra.suits[kind, state.now.room[exam, part]] and state.crowd[part] <= extra.kind_cap[kind]
            )
            if suits and state.part_from[part] == _UNSEEN and end < 0:
                state.part_from[part] = group
                if state.spare[part]:
                    end = part
                for other in range(groups):
                    if state.given[other, part] and state.group_from[other] == _UNSEEN:
                        state.frontier[tail], state.group_from[other] = other, part
                        tail += 1
    if end < 0:
        return 0
    amount, group = min(most, state.spare[end]), state.part_from[end]
    while group != origin:
        amount = min(amount, state.given[group, state.group_from[group]])
        group = state.part_from[state.group_from[group]]
    state.spare[end] -= amount
    while end >= 0:
        group = state.part_from[end]
        state.given[group, end] += amount
        end = state.group_from[group]
        if end >= 0:
            state.given[group, end] -= amount
    return amount


@typed_kernel
def _recount(state: State, exam: int) -> None:
    rooms, extra, now = state.model.rooms, state.model.rooms.extra, state.now
    first, period, count = int(extra.group_start[exam]), state.booked[exam] - 1, 0
    groups = int(extra.group_start[exam + 1]) - first
    if period >= 0:
        for part in range(now.parts[exam]):
            state.spare[part], state.crowd[part] = now.seats[exam, part], 0
            for moment in range(rooms.first_moment[period], final_moment(state, exam, period) + 1):
                state.crowd[part] = max(state.crowd[part], state.used[moment, now.room[exam, part]])
            for group in range(groups):
                state.given[group, part] = 0
        for group in range(groups):
            left, amount = int(extra.group_size[first + group]), 1
            while left and amount:
                amount = _augment(state, exam, group, left)
                left -= amount
            count += left
    for level in range(state.model.levels if count != state.unsuited[exam] else 0):
        now.cost[level] += (count - state.unsuited[exam]) * extra.unsuited[level]
    state.unsuited[exam] = count


@typed_kernel
def review_suitability(state: State, exam: int, period: int) -> None:
    """After an exam has come or gone: for itself, and for those with whom it shares a small room."""
    rooms, extra, now = state.model.rooms, state.model.rooms.extra, state.now
    if extra.group_start[exam + 1] > extra.group_start[exam]:
        _recount(state, exam)
    first, last = rooms.first_moment[period], final_moment(state, exam, period)
    for part in range(now.parts[exam] if len(extra.caps) else 0):
        room, guests = now.room[exam, part], 0
        for moment in range(first, last + 1):
            # What the others hold of the room: if even that is too many, no cap was met before or after.
            others = state.used[moment, room] - now.seats[exam, part] * (state.booked[exam] > 0)
            if (
                state.sharing[moment, room] > (state.booked[exam] > 0)
                and others <= extra.caps[len(extra.caps) - 1]
            ):
                for slot in range(len(extra.caps)):
                    guests += state.guests[moment, room, slot]
        for other in extra.capped[: len(extra.capped) if guests else 0]:
            there = state.booked[other] - 1
            near = there >= 0 and rooms.first_moment[there] <= last and rooms.latest_moment[there] >= first
            if near and other != exam and has_room(state, other, room):
                _recount(state, other)
