"""Ejection chains: an exam takes another's seats, and that one looks for a place in its turn.

Where rooms are nearly full, most moves that would suit the students find no seats. A chain is drawn by
estimates, among exams that have one room each, and stands only if its true price allows.
"""

from solver.native.jit import inline, typed_kernel
from solver.native.random import below
from solver.timetabling.kernels.arrays import UNPLACED, State
from solver.timetabling.kernels.moves import (
    any_placed,
    new_mark,
    price_since_saved,
    save_costs,
    tolerance,
)
from solver.timetabling.kernels.placement import claim, set_time, time_price
from solver.timetabling.kernels.room_choice import entry_price
from solver.timetabling.kernels.rooms import copy_rooms

_LONGEST = 4  # exams in a chain
_NONE = -1


@inline
def _cheap_periods(state: State, exam: int, allowance: float) -> int:
    """List in `cheap` the periods that the exam can afford, with the change of price in `period_score`."""
    here, count = time_price(state, exam, state.now.period[exam]), 0
    for period in range(state.model.periods):  # a clash alone rules most out
        state.cheap[count] = period
        count += state.load[exam, period] * state.graph_price[period, period] <= here + allowance
    kept = 0
    for period in state.cheap[:count]:
        state.period_score[period] = time_price(state, exam, period) - here
        state.cheap[kept] = period
        kept += state.period_score[period] <= allowance
    return kept


@inline
def _free_place(state: State, exam: int, periods: int, allowance: float, first: bool) -> tuple[int, int]:
    """A period and a room with seats to spare, drawn from those within the allowance."""
    rooms, now = state.model.rooms, state.now
    start = below(state.stream, periods)
    for turn in range(periods):
        period = state.cheap[start + turn - periods * (start + turn >= periods)]
        used, chosen, found = state.used[rooms.first_moment[period]], _NONE, 0
        for room in range(rooms.count):
            if (
                used[room] + rooms.size[exam] <= rooms.capacity[room]
                and not rooms.closed[period, room]
                and not (first and period == now.period[exam] and room == now.room[exam, 0])
                and state.period_score[period] + entry_price(state, exam, period, room) <= allowance
            ):
                found += 1
                chosen = chosen if below(state.stream, found) else room
        if found:
            return int(period), chosen
    return _NONE, _NONE


@inline
def _exchange_price(state: State, exam: int, victim: int, period: int) -> float:
    """Roughly what the victim's room costs more with the exam in its stead."""
    rooms, room = state.model.rooms, state.now.room[victim, 0]
    price = state.room_price[rooms.row[exam], room] - state.room_price[rooms.row[victim], room]
    for term in range(len(rooms.mixed_level) if rooms.duration[exam] != rooms.duration[victim] else 0):
        count = state.duration_count[term * state.model.periods + period, room]
        change = int(count[rooms.duration[exam]] == 0) - int(count[rooms.duration[victim]] == 1)
        price += change * state.weight[rooms.mixed_level[term]] * rooms.mixed_weight[term]
    return price


@inline
def _victim(state: State, exam: int, periods: int, allowance: float, mark: int) -> int:
    """An exam outside the chain whose seats would do, drawn from those within the allowance."""
    rooms, now, count = state.model.rooms, state.now, 0
    for period in state.cheap[:periods]:
        used = state.used[rooms.first_moment[period]]
        for other in state.roster[period, : state.roster_size[period]]:
            room = now.room[other, 0]
            state.crowders[count] = other
            suffices = rooms.size[other] + rooms.capacity[room] - used[room] >= rooms.size[exam]
            count += suffices & (state.mark[other] != mark) & (now.parts[other] == 1)
    while count:
        drawn = below(state.stream, count)
        victim = int(state.crowders[drawn])
        period = now.period[victim]
        if state.period_score[period] + _exchange_price(state, exam, victim, period) <= allowance:
            return victim
        count -= 1
        state.crowders[drawn] = state.crowders[count]
    return _NONE


@inline
def _release(state: State, exam: int, mark: int) -> None:
    state.mark[exam] = mark
    copy_rooms(state.now, state.saved, exam)
    claim(state, exam, state.now.period[exam], -1)


@inline
def _commit(state: State, count: int, allowance: float) -> bool:
    """Move the chain's times, if its true price is within the allowance."""
    now = state.now
    for exam in state.moving[:count]:
        state.saved.period[exam] = now.period[exam]
        if state.target[exam] != now.period[exam]:
            set_time(state, exam, state.target[exam])
    if price_since_saved(state) <= allowance:
        return True
    for exam in state.moving[:count]:
        if state.saved.period[exam] != now.period[exam]:
            set_time(state, exam, state.saved.period[exam])
    return False


@typed_kernel
def eject(state: State) -> int:
    """Try a chain from a random exam. Returns how many exams looked for a place."""
    now, exam = state.now, any_placed(state)
    if exam == UNPLACED or now.parts[exam] != 1:
        return 1
    allowance, mark = tolerance(state), new_mark(state)
    save_costs(state)
    _release(state, exam, mark)
    seated, times = 0, 0.0  # the exams that have new seats, and the estimate for their change of period
    while exam != _NONE:
        state.moving[seated] = exam
        left = allowance - times - price_since_saved(state)
        periods = _cheap_periods(state, exam, left)
        period, room = _free_place(state, exam, periods, left, not seated)
        victim = _NONE
        if room == _NONE:
            victim = _victim(state, exam, periods, left, mark) if seated + 1 < _LONGEST else _NONE
            if victim == _NONE:
                break
            period, room = int(now.period[victim]), int(now.room[victim, 0])
            _release(state, victim, mark)
        now.room[exam, 0], state.target[exam] = room, period
        claim(state, exam, period, 1)
        times += state.period_score[period]
        seated, exam = seated + 1, victim
    count = seated + (exam != _NONE)
    if exam != _NONE or times + price_since_saved(state) > allowance or not _commit(state, count, allowance):
        for moved in state.moving[:seated]:
            claim(state, moved, state.target[moved], -1)
        for moved in state.moving[:count]:
            copy_rooms(state.saved, now, moved)
            claim(state, moved, now.period[moved], 1)
    return count
