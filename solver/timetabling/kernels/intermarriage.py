"""Intermarriage crossover of partial timetables (thesis 6.2)."""

import numpy as np

from solver.native.bundle import Indices1
from solver.native.jit import inline, typed_kernel
from solver.native.vectors import lowest_bit
from solver.timetabling.kernels.arrays import UNPLACED, Assignment, State
from solver.timetabling.kernels.kempe import grow_chain
from solver.timetabling.kernels.moves import save_costs
from solver.timetabling.kernels.placement import breaks_wall, costs_less, lift, place, restore, within_limits
from solver.timetabling.kernels.rooms import copy_rooms


@inline
def seated_exactly(state: State, exam: int) -> bool:
    """False for rooms that were booked for another number of students, or are too many."""
    rooms, seats = state.model.rooms, 0
    for part in range(state.now.parts[exam]):
        seats += state.now.seats[exam, part]
    return (
        min(1, rooms.max_parts[exam]) <= state.now.parts[exam] <= rooms.max_parts[exam]
        and seats == rooms.size[exam]
    )


@typed_kernel
def fuse(state: State, mate: Assignment, order: Indices1) -> int:
    """Take from the mate, in this order, each placement that the state lacks and that breaks no wall.

    Returns how many it took in other rooms or not at all.
    """
    now, refused = state.now, 0
    for exam in order:
        if now.period[exam] == UNPLACED and mate.period[exam] != UNPLACED:
            copy_rooms(mate, now, exam)
            restore(state, exam, mate.period[exam])
            if breaks_wall(state) or (state.model.rooms.count and not seated_exactly(state, exam)):
                lift(state, exam)
                refused += 1
    # Other rooms come second, so that they are never taken from an exam that could have kept its own.
    for exam in order[: len(order) if refused and state.model.rooms.count else 0]:
        wanted = now.period[exam] == UNPLACED and mate.period[exam] != UNPLACED
        if wanted and not place(state, exam, mate.period[exam]):
            lift(state, exam)
    return refused


@inline
def take_placements(state: State, source: Assignment, end: int) -> None:
    for exam in state.chains[:end]:
        lift(state, exam)
    for exam in state.chains[:end]:
        copy_rooms(source, state.now, exam)
        restore(state, exam, source.period[exam])


@typed_kernel
def inherit(state: State, mate: Assignment) -> None:
    """Intermarriage of whole timetables: where they differ, take each group of tied exams from the better."""
    now, saved = state.now, state.saved
    for word in range(len(state.unclaimed)):
        state.unclaimed[word] = 0
    for exam in range(state.model.exams):
        if now.period[exam] != mate.period[exam] and min(now.period[exam], mate.period[exam]) != UNPLACED:
            state.unclaimed[exam >> 6] |= np.uint64(1) << np.uint64(exam & 63)
    for word in range(len(state.unclaimed)):
        while state.unclaimed[word]:
            end = grow_chain(state, word * 64 + lowest_bit(state.unclaimed[word]), 0)
            save_costs(state)
            for exam in state.chains[:end]:
                saved.period[exam] = now.period[exam]
                copy_rooms(now, saved, exam)
            take_placements(state, mate, end)
            if not costs_less(now, saved) or not within_limits(state):
                take_placements(state, saved, end)
