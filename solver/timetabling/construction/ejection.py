"""Drives the insertion kernel, which places exams by pushing others out."""

from collections.abc import Callable

import numpy as np

from solver.timetabling.kernels.arrays import FEWEST_WAITING, UNPLACED, WAITING, State
from solver.timetabling.kernels.insertion import insert
from solver.timetabling.kernels.placement import become, copy_assignment
from solver.timetabling.run import Run, Work
from solver.timetabling.states import NEVER, rank, unplaced

_STEPS_A_SLICE = 250


def queue(state: State, exams: np.ndarray) -> None:
    """Line up for insertion those of the exams that the state lacks, the first first."""
    waiting = exams[state.now.period[exams] == UNPLACED][::-1]
    state.waiting[: len(waiting)] = waiting
    state.counters[[WAITING, FEWEST_WAITING]] = len(waiting)
    copy_assignment(state.now, state.best)


def complete(state: State, exams: np.ndarray, patience: int) -> Work[bool]:
    """Place those of the exams that the state lacks, and say whether all found a place.

    It gives up after `patience` insertions with no gain, and ends as the fullest timetable that it met.
    """
    queue(state, exams)
    counters, idle = state.counters, 0
    while counters[WAITING] and idle <= patience:
        fewest = counters[FEWEST_WAITING]
        steps = insert(state, min(_STEPS_A_SLICE, patience + int(fewest)), NEVER)
        idle = idle + steps if counters[FEWEST_WAITING] == fewest else 0
        yield None
    become(state, state.best)
    return bool((state.now.period[exams] != UNPLACED).all())


def complete_together(run: Run, give_up: Callable[[int], bool]) -> Work[None]:
    """Race all threads to complete the run's best timetable. `give_up` is told each thread's steps so far."""
    states = [run.new_state(run.best) for _ in range(run.team.size)]
    for state in states:
        queue(state, run.instance.largest_degree_first)
    steps = 0
    while all(state.counters[WAITING] for state in states) and not give_up(steps // len(states)):
        steps += run.team.work(insert, states, _STEPS_A_SLICE)
        fullest = min((state.best for state in states), key=rank)
        if len(unplaced(fullest)) < len(unplaced(run.best)):
            run.keep(fullest)
        yield run.snapshot_if_due()
