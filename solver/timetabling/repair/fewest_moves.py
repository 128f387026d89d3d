"""Places waiting exams with the fewest moves: exactly if that is quick, else by ejection and perturbation."""

import numpy as np

from solver.timetabling.construction.ejection import complete
from solver.timetabling.kernels.arrays import UNPLACED, State
from solver.timetabling.kernels.placement import become
from solver.timetabling.repair.chains import ChainSearch
from solver.timetabling.repair.lower_bound import least_moves
from solver.timetabling.repair.needless_moves import undo_room_changes
from solver.timetabling.repair.perturbation import reduce_displacement
from solver.timetabling.run import Run, Work
from solver.timetabling.states import copy_of, moves_first

_NODES_BETWEEN_YIELDS = 100


def place_with_fewest_moves(run: Run, state: State, exams: np.ndarray) -> Work[bool]:
    """Add these exams to the state's. Says whether the exact search did it."""
    tuning, order = run.parameters.repair, run.instance.largest_degree_first
    waiting = order[np.isin(order, exams)]
    if not len(waiting):
        return True
    nodes = tuning.exact_nodes // min(len(waiting), 4)
    if (yield from _place_exactly(run, state, waiting.tolist(), nodes, bounding=True)):
        run.keep(state.now)
        yield from undo_room_changes(run)
        return True
    bound = yield from run.in_time(least_moves(state, waiting), tuning.share_of_time)
    run.note(least_moves=max(bound or 0, run.account.least_moves or 0))
    for exam in waiting.tolist() if 1 < len(waiting) <= tuning.most_exact_exams else ():
        yield from _place_exactly(run, state, [exam], tuning.one_by_one_nodes // len(waiting))
    wanted = order[(state.now.period[order] != UNPLACED) | np.isin(order, waiting)]
    whole = yield from complete(state, wanted, run.parameters.ejection.brief)
    if moves_first(state.now) < moves_first(run.best):
        run.keep(state.now)
    if whole:
        yield from reduce_displacement(run)
    return False


def _place_exactly(
    run: Run, state: State, exams: list[int], most_nodes: int, bounding: bool = False
) -> Work[bool]:
    """Allow one more move at a time, so that the first repair found has the fewest.

    With `bounding`, each number of moves that is shown to be too few raises the run's lower bound.
    """
    tuning = run.parameters.repair
    if len(exams) > tuning.most_exact_exams:
        return False
    search = ChainSearch(run.instance, state, exams)
    best, found, next_yield = copy_of(run.instance, state.now), False, 0
    for moves in range(search.least_moves, len(exams) + tuning.most_extra_moves):
        if bounding and search.exhaustive:
            run.note(least_moves=moves)
        for whole in search.within(moves):
            if whole and (not found or moves_first(state.now) < moves_first(best)):
                most_nodes = most_nodes if found else search.nodes + tuning.tie_nodes
                best, found = copy_of(run.instance, state.now), True
            if search.nodes >= next_yield:
                next_yield = search.nodes + _NODES_BETWEEN_YIELDS
                most_nodes = 0 if run.is_overdue(tuning.share_of_time) else most_nodes
                yield None
            if search.nodes >= most_nodes:
                break
        if found or search.nodes >= most_nodes:
            break
    become(state, best)
    return found
