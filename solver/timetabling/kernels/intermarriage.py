"""Intermarriage crossover of partial timetables (thesis 6.2)."""

from solver.native.bundle import Indices1
from solver.native.jit import typed_kernel
from solver.timetabling.kernels.arrays import UNPLACED, Assignment, State
from solver.timetabling.kernels.placing import breaks_wall, lift, place, restore
from solver.timetabling.kernels.seating import copy_rooms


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
            if breaks_wall(state) or (state.model.rooms.count and not now.parts[exam]):
                lift(state, exam)
                refused += 1
    # Other rooms come second, so that they are never taken from an exam that could have kept its own.
    for exam in order[: len(order) if refused and state.model.rooms.count else 0]:
        wanted = now.period[exam] == UNPLACED and mate.period[exam] != UNPLACED
        if wanted and not place(state, exam, mate.period[exam]):
            lift(state, exam)
    return refused
