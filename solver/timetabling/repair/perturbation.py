"""Drives the minimal perturbation kernel, which brings back exams that ejection moved without need."""

import numpy as np

from solver.timetabling.kernels.arrays import UNPLACED
from solver.timetabling.kernels.perturbation import RECORD, Perturbation, reduce_moves
from solver.timetabling.repair.needless_moves import undo_room_changes
from solver.timetabling.run import Run, Work
from solver.timetabling.states import moves_first

_STEPS_A_SLICE = 5_000
_SECONDS_A_SLICE = 0.01


def reduce_displacement(run: Run) -> Work[None]:
    """Until the lower bound is met or records dry up. Exams that the best timetable lacks stay out."""
    tuning, bound = run.parameters.perturbation, run.account.least_moves or 0
    searches = [_search_from_best(run) for _ in range(run.team.size)]
    fewest, idle = int(searches[0].counts[RECORD]), 0
    while fewest > bound and idle < min(tuning.most_patience, tuning.patience_a_move * fewest):
        idle += run.team.work(reduce_moves, searches, _STEPS_A_SLICE, _SECONDS_A_SLICE) // len(searches) + 1
        for search in searches:
            if search.counts[RECORD] < fewest:
                fewest, idle = int(search.counts[RECORD]), 0
            if moves_first(search.state.best) < moves_first(run.best):
                run.keep(search.state.best)
        yield run.snapshot_if_due()
    yield from undo_room_changes(run)


def _search_from_best(run: Run) -> Perturbation:
    state, tuning = run.repair_state(run.best), run.parameters.perturbation
    period, baseline = state.now.period, state.model.baseline
    listed = (period != UNPLACED) & (period != baseline)
    state.ejection_weight[:] = tuning.least_penalty + ~listed
    return Perturbation(
        state=state,
        penalty=np.full(len(period), tuning.least_penalty),
        displaced=np.argsort(~listed, kind="stable"),
        listed=listed,
        counts=[listed.sum(), 0, (listed & (baseline != UNPLACED)).sum()],
        tuning=[tuning.temperature, tuning.rise, tuning.fall, tuning.least_penalty, tuning.focus],
    )
