"""The running totals of room terms."""

from solver.native.bundle import Doubles1
from solver.native.jit import inline, typed_kernel
from solver.timetabling.kernels.arrays import Assignment, State
from solver.timetabling.kernels.extra_terms import charge_exam, charge_hold, late_students
from solver.timetabling.kernels.suitability import count_guest, review_suitability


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
def is_baseline_room(state: State, exam: int, room: int) -> bool:
    for baseline in state.model.rooms.baseline_rooms[exam]:
        if baseline == room or baseline < 0:
            return baseline == room
    return False


@inline
def rooms_matter_for_moves(state: State, exam: int, period: int) -> bool:
    return period == state.model.baseline[exam] and state.model.rooms.baseline_rooms[exam, 0] >= 0


@inline
def _left_baseline_rooms(state: State, exam: int) -> bool:
    parts, baselines = state.now.parts[exam], state.model.rooms.baseline_rooms
    for part in range(parts):
        if not is_baseline_room(state, exam, state.now.room[exam, part]):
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


@typed_kernel
def _hold_extended(state: State, exam: int, period: int, room: int, seats: int, sign: int) -> None:
    """After its end, an exam holds seats for all who run late."""
    rooms = state.model.rooms
    last = rooms.last_moment[rooms.duration[exam], period]
    for moment in range(rooms.first_moment[period], 0 if rooms.extra.virtual[room] else state.model.periods):
        held = seats
        if moment > last:
            held = late_students(state, exam, period, moment)
            if not held:
                break
            held = min(held, seats)
        before = state.used[moment, room]
        _hold(state, exam, moment, room, held, sign)
        charge_hold(state, moment, room, before)
        count_guest(state, exam, moment, room, seats, sign)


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
        if not rooms.closed[period, room] and part < rooms.extra.most_rooms[exam]:
            unseated -= (
                min(seats, rooms.capacity[room]) if rooms.extended and rooms.extra.virtual[room] else seats
            )
        if rooms.extended:
            _hold_extended(state, exam, period, room, seats, sign)
        else:
            for moment in range(
                rooms.first_moment[period], rooms.last_moment[rooms.duration[exam], period] + 1
            ):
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
    if rooms_matter_for_moves(state, exam, period) and _left_baseline_rooms(state, exam):
        now.cost[model.levels - 1] += sign
    if rooms.extended:
        state.booked[exam] = period + 1 if sign > 0 else 0
        charge_exam(state, exam, period, sign)
        review_suitability(state, exam, period)
