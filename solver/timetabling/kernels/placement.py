"""Putting an exam down, picking it up and moving it, with every level's cost kept exact.

An exam has a time, which period and pair terms price, and claims on tallies and rooms. Moving its time
touches all its neighbours, so trials take up its claims alone and leave the time until they are accepted.
"""

import numpy as np

from solver.native.jit import inline, typed_kernel
from solver.native.vectors import dot
from solver.timetabling.kernels.arrays import UNPLACED, Assignment, State
from solver.timetabling.kernels.room_choice import choose_rooms
from solver.timetabling.kernels.rooms import book, copy_rooms
from solver.timetabling.kernels.tallies import tally


@inline
def breaks_wall(state: State) -> bool:
    broken = False
    for level in range(state.model.walls):
        broken |= state.now.cost[level] > 0
    return broken


@inline
def within_limits(state: State) -> bool:
    within = True
    for level in range(state.model.levels):
        within &= state.now.cost[level] <= state.limit[level]
    return within


@inline
def costs_less(first: Assignment, second: Assignment) -> bool:
    for level in range(len(first.cost)):
        if first.cost[level] != second.cost[level]:
            return first.cost[level] < second.cost[level]
    return False


@inline
def _charge_time(state: State, exam: int, period: int, sign: int) -> None:
    model, pairs, cost = state.model, state.model.pairs, state.now.cost
    for level in range(model.levels):
        cost[level] += sign * model.period_cost[model.period_row[exam], level, period]
    for level in pairs.graph_levels:
        cost[level] += sign * dot(state.load[exam], pairs.graph_cost[level, period])
    for link in range(pairs.link_start[exam], pairs.link_start[exam + 1]):
        other = state.now.period[pairs.link_other[link]]
        if other != UNPLACED:
            breach = pairs.tables[pairs.link_table[link], period, other]
            cost[pairs.link_level[link]] += sign * pairs.link_weight[link] * breach
    state.members[period, exam >> 6] ^= np.uint64(1) << np.uint64(exam & 63)


@typed_kernel
def set_time(state: State, exam: int, period: int) -> None:
    """Change an exam's period, from or to UNPLACED if need be, and leave its claims alone."""
    pairs, before = state.model.pairs, state.now.period[exam]
    if before != UNPLACED:
        _charge_time(state, exam, before, -1)
        state.roster_size[before] -= 1
        last = state.roster[before, state.roster_size[before]]
        state.roster[before, state.roster_slot[exam]] = last
        state.roster_slot[last] = state.roster_slot[exam]
    if period != UNPLACED:
        _charge_time(state, exam, period, 1)
        state.roster[period, state.roster_size[period]] = exam
        state.roster_slot[exam] = state.roster_size[period]
        state.roster_size[period] += 1
    state.now.period[exam] = period
    load, cells, shared = state.cells, pairs.cell, pairs.shared
    entries = range(pairs.cell_start[exam], pairs.cell_start[exam + 1])
    if before != UNPLACED and period != UNPLACED:
        source, target = np.uint32(before), np.uint32(period)
        for entry in entries:
            cell, weight = cells[entry], shared[entry]
            load[cell + source] -= weight
            load[cell + target] += weight
    elif before != period:
        column, sign = np.uint32(max(before, period)), np.float32(1 if before == UNPLACED else -1)
        for entry in entries:
            load[cells[entry] + column] += sign * shared[entry]


@inline
def claim(state: State, exam: int, period: int, sign: int) -> None:
    """Take an exam's share of tallies and its written-down rooms, or with sign -1 give them back."""
    if state.model.tallies.bins:
        tally(state, exam, period, sign)
    if state.model.rooms.count:
        book(state, exam, period, sign)


@inline
def claim_anew(state: State, exam: int, period: int, noise: float) -> None:
    if state.model.rooms.count:
        choose_rooms(state, exam, period, noise)
    claim(state, exam, period, 1)


@typed_kernel
def lift(state: State, exam: int) -> None:
    """Take an exam out. Its rooms stay written down, for `restore`."""
    claim(state, exam, state.now.period[exam], -1)
    set_time(state, exam, UNPLACED)


@typed_kernel
def restore(state: State, exam: int, period: int) -> None:
    """Put an unplaced exam down in the rooms written down for it."""
    set_time(state, exam, period)
    claim(state, exam, period, 1)


@typed_kernel
def place(state: State, exam: int, period: int) -> bool:
    """Put an unplaced exam down in the cheapest rooms, and say whether the walls still hold."""
    set_time(state, exam, period)
    claim_anew(state, exam, period, 0.0)
    return not breaks_wall(state)


@typed_kernel
def copy_assignment(source: Assignment, target: Assignment) -> None:
    for exam in range(len(source.period)):
        target.period[exam] = source.period[exam]
    for exam in range(len(source.period) if source.room.shape[1] else 0):
        copy_rooms(source, target, exam)
    for level in range(len(source.cost)):
        target.cost[level] = source.cost[level]


@typed_kernel
def become(state: State, source: Assignment) -> None:
    """Make the state's timetable equal to another, whatever rules that breaks."""
    now = state.now
    for exam in range(state.model.exams):
        if now.period[exam] != UNPLACED:
            claim(state, exam, now.period[exam], -1)
        if now.period[exam] != source.period[exam]:
            set_time(state, exam, source.period[exam])
        copy_rooms(source, now, exam)
        if now.period[exam] != UNPLACED:
            claim(state, exam, now.period[exam], 1)


@typed_kernel
def time_price(state: State, exam: int, period: int) -> float:
    """What period and pair terms would charge an exam in a period, as the others stand."""
    model, pairs = state.model, state.model.pairs
    price = state.period_price[model.period_row[exam], period] + dot(
        state.load[exam], state.graph_price[period]
    )
    for link in range(pairs.link_start[exam], pairs.link_start[exam + 1]):
        other = state.now.period[pairs.link_other[link]]
        if other != UNPLACED:
            breach = pairs.tables[pairs.link_table[link], period, other]
            price += state.weight[pairs.link_level[link]] * pairs.link_weight[link] * breach
    return price
