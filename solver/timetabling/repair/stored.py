"""Repairs that the store has ready."""

from solver.timetabling.kernels.arrays import UNPLACED, State
from solver.timetabling.kernels.intermarriage import fuse
from solver.timetabling.kernels.placement import become
from solver.timetabling.run import Run, Work
from solver.timetabling.states import moves_first, unplaced


def complete_from_store(run: Run, state: State) -> Work[bool]:
    """Give exams that the start lacks the places that they had, if all are free. No exam moves for that."""
    lacking = unplaced(state.now)
    resuming = run.source is not None and run.source.stage == "increment"
    if resuming or (state.model.baseline[lacking] != UNPLACED).any():
        return False
    for entry in run.store.others():
        fuse(state, run.instance.assignment(entry.solution), run.instance.largest_degree_first)
        if not len(unplaced(state.now)):
            run.keep(state.now)
            run.credit(entry, in_part=run.timetable != entry.solution)
            return True
        become(state, run.best)
        yield None
    return False


def take_nearest_stored(run: Run) -> Work[None]:
    """A stored timetable that holds as it is may need fewer moves than any that the search found."""
    for entry in run.store.others():
        stored = run.adopt(entry.solution).now
        if not len(unplaced(stored)) and moves_first(stored) < moves_first(run.best):
            run.keep(stored)
            run.credit(entry)
        yield None
