"""The running totals of the rarer room terms: parts of rooms, staffing, scatter, and ties between rooms."""

from solver.native.jit import inline, typed_kernel
from solver.timetabling.kernels.arrays import DIFFERENT, SAME, State


@inline
def late_students(state: State, exam: int, period: int, moment: int) -> int:
    extra, count = state.model.rooms.extra, 0
    for row in range(extra.late_start[exam], extra.late_start[exam + 1]):
        if extra.late_moment[row, period] >= moment:
            count += extra.late_students[row]
    return count


@inline
def final_moment(state: State, exam: int, period: int) -> int:
    """The last at which any of an exam's students is in the room."""
    rooms = state.model.rooms
    last = rooms.last_moment[rooms.duration[exam], period]
    for row in range(rooms.extra.late_start[exam], rooms.extra.late_start[exam + 1]):
        last = max(last, rooms.extra.late_moment[row, period])
    return last


@inline
def has_room(state: State, exam: int, room: int) -> bool:
    found = False
    for part in range(state.now.parts[exam]):
        found |= state.now.room[exam, part] == room
    return found


@inline
def _people(state: State, term: int, seats: int) -> int:
    extra = state.model.rooms.extra
    per = extra.staff_per[term]
    return max(extra.staff_least[term], (seats + per - 1) // per if per else 0) if seats > 0 else 0


@inline
def _over(state: State, term: int, moment: int, change: int) -> int:
    """How many more people would be lacking."""
    before, limit = state.staff[term, moment], state.model.rooms.extra.staff_limit[term, moment]
    return max(before + change, limit) - max(before, limit)


@inline
def charge_hold(state: State, moment: int, room: int, before: int) -> None:
    """After the seats used in a room have changed from `before`."""
    rooms, extra, cost = state.model.rooms, state.model.rooms.extra, state.now.cost
    after = state.used[moment, room]
    for row in range(extra.kin_start[room], extra.kin_start[room + 1]):
        theirs = state.used[moment, extra.kin[row]]
        for level in range(state.model.levels):
            cost[level] += (min(after, theirs) - min(before, theirs)) * rooms.overflow[level]
    for term in range(len(extra.staff_level)):
        if extra.staffed[term, room]:
            change = _people(state, term, after) - _people(state, term, before)
            cost[extra.staff_level[term]] += extra.staff_weight[term] * _over(state, term, moment, change)
            state.staff[term, moment] += change


@inline
def _cluster_is_new(state: State, term: int, exam: int, room: int, parts: int) -> bool:
    cluster, new = state.model.rooms.extra.cluster, True
    for part in range(parts):
        new &= cluster[term, state.now.room[exam, part]] != cluster[term, room]
    return new


@inline
def _tie_binds(state: State, row: int, period: int) -> bool:
    extra = state.model.rooms.extra
    there, relation = state.booked[extra.tie_other[row]], extra.tie_relation[row]
    return there > 0 and (relation <= DIFFERENT or there == period + 1)


@typed_kernel
def charge_exam(state: State, exam: int, period: int, sign: int) -> None:
    extra, now = state.model.rooms.extra, state.now
    for term in range(len(extra.scatter_level)):
        for part in range(1, now.parts[exam] if extra.scatter_exams[term, exam] else 0):
            if _cluster_is_new(state, term, exam, now.room[exam, part], part):
                now.cost[extra.scatter_level[term]] += sign * extra.scatter_weight[term]
    for row in range(extra.tie_start[exam], extra.tie_start[exam + 1]):
        if _tie_binds(state, row, period):
            other, common = extra.tie_other[row], 0
            for part in range(now.parts[exam]):
                common += has_room(state, other, now.room[exam, part])
            fewest = min(now.parts[exam], now.parts[other])
            if common < fewest if extra.tie_relation[row] == SAME else common > 0:
                now.cost[extra.tie_level[row]] += sign * extra.tie_weight[row]


@inline
def extra_price(state: State, exam: int, period: int, room: int, seats: int) -> float:
    """Roughly what these terms would charge for one more room."""
    extra, parts, price = state.model.rooms.extra, state.now.parts[exam], 0.0
    for term in range(len(extra.scatter_level) if parts else 0):
        if extra.scatter_exams[term, exam] and _cluster_is_new(state, term, exam, room, parts):
            price += state.weight[extra.scatter_level[term]] * extra.scatter_weight[term]
    moment = state.model.rooms.first_moment[period]
    for term in range(len(extra.staff_level)):
        if extra.staffed[term, room] and not extra.virtual[room]:
            used = state.used[moment, room]
            lacking = _over(
                state, term, moment, _people(state, term, used + seats) - _people(state, term, used)
            )
            price += state.weight[extra.staff_level[term]] * extra.staff_weight[term] * lacking
    for row in range(extra.tie_start[exam], extra.tie_start[exam + 1]):
        other = extra.tie_other[row]
        if _tie_binds(state, row, period) and has_room(state, other, room) != (
            extra.tie_relation[row] == SAME
        ):
            price += state.weight[extra.tie_level[row]] * extra.tie_weight[row]
    return price
