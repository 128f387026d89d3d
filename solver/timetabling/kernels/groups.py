"""Takes one exam's placement from another timetable, with just the exams that must then follow it there."""

from solver.native.jit import inline, typed_kernel
from solver.timetabling.kernels.arrays import UNPLACED, Assignment, State
from solver.timetabling.kernels.blockers import list_blockers, list_crowders
from solver.timetabling.kernels.intermarriage import seated_exactly, take_placements
from solver.timetabling.kernels.moves import new_mark
from solver.timetabling.kernels.placement import breaks_wall, lift, place, restore
from solver.timetabling.kernels.rooms import copy_rooms


@inline
def _rooms_in_common(first: Assignment, exam: int, second: Assignment, other: int) -> int:
    common = 0
    for part in range(first.parts[exam]):
        for their in range(second.parts[other]):
            common += first.room[exam, part] == second.room[other, their]
    return common


@inline
def _may_follow(state: State, mate: Assignment, exam: int, count: int) -> bool:
    """Whether the mate has the exam elsewhere, and it is not in the group yet."""
    now = state.now
    for member in state.chains[:count]:
        if member == exam:
            return False
    if mate.period[exam] != now.period[exam]:
        return mate.period[exam] != UNPLACED
    return _rooms_in_common(now, exam, mate, exam) < max(now.parts[exam], mate.parts[exam])


@inline
def _join(state: State, exam: int, count: int) -> int:
    state.saved.period[exam] = state.now.period[exam]
    copy_rooms(state.now, state.saved, exam)
    lift(state, exam)
    state.chains[count] = exam
    return count + 1


@inline
def _crowder(state: State, mate: Assignment, exam: int, count: int) -> int:
    """Of the exams that may follow, the one whose going would do most for this exam's seats; or -1."""
    new_mark(state)
    chosen, most = -1, 0.0
    for index in range(list_crowders(state, exam, state.now.period[exam], state.crowders, state.relief)):
        other = state.crowders[index]
        relief = state.relief[index] + _rooms_in_common(state.now, exam, state.now, other)
        if relief > most and _may_follow(state, mate, other, count):
            chosen, most = other, relief
    return chosen


@typed_kernel
def give_back(state: State, count: int) -> None:
    """Undo the last `take_group`."""
    for exam in state.chains[:count]:
        if state.now.period[exam] == UNPLACED:
            copy_rooms(state.saved, state.now, exam)
            restore(state, exam, state.saved.period[exam])
    take_placements(state, state.saved, count)


@typed_kernel
def take_group(state: State, mate: Assignment, seed: int, most: int) -> int:
    """Returns how many exams moved: none, if the walls would not hold or more than `most` would have to."""
    if state.now.period[seed] == UNPLACED or not _may_follow(state, mate, seed, 0):
        return 0
    count, done, holds = _join(state, seed, 0), 0, True
    while holds and done < count:
        exam = state.chains[done]
        period = mate.period[exam]
        for other in state.moving[: list_blockers(state, exam, period, state.moving)]:
            holds &= _may_follow(state, mate, other, count)
            if holds:
                count = _join(state, other, count)
        holds &= count <= most and not state.model.period_barred[state.model.period_row[exam], period]
        if holds:
            copy_rooms(mate, state.now, exam)
            restore(state, exam, period)
            usable = not state.model.rooms.count or seated_exactly(state, exam)
            while usable and breaks_wall(state):
                crowder = _crowder(state, mate, exam, count)
                usable = crowder >= 0
                if usable:
                    count = _join(state, crowder, count)
            if not usable:
                lift(state, exam)
                holds = place(state, exam, period)
        done += 1
    if not holds:
        give_back(state, count)
    return count if holds else 0
