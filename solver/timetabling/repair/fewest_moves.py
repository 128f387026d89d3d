"""The first phase of a re-solve: make the hard rules hold, moving as few exams as possible."""

from solver.timetabling.construction.ejection import complete
from solver.timetabling.kernels.arrays import UNPLACED, Assignment, State
from solver.timetabling.kernels.intermarriage import fuse
from solver.timetabling.kernels.placement import become
from solver.timetabling.repair.chains import ChainSearch
from solver.timetabling.repair.needless_moves import undo_needless_moves
from solver.timetabling.run import Run, Work
from solver.timetabling.states import copy_of, moves_first, ranked_weights, set_weights, unplaced

_NODES_BETWEEN_YIELDS = 100


def repair(run: Run) -> Work[None]:
    """Keep all of the start that holds. Place the rest exactly if that is quick, else by ejection."""
    state = _adopt(run, run.instance.assignment(run.task.start))
    run.keep(state.now)
    waiting = _waiting(run, state)
    if not waiting:
        return
    if not (
        yield from _place_exactly(
            run, state, waiting, run.parameters.repair.exact_nodes // min(len(waiting), 4)
        )
    ):
        for exam in waiting if 1 < len(waiting) <= run.parameters.repair.most_exact_exams else ():
            yield from _place_exactly(
                run, state, [exam], run.parameters.repair.one_by_one_nodes // len(waiting)
            )
    run.keep(state.now)
    if len(unplaced(state.now)):
        yield from _place_by_ejection(run, state)
    elif state.now.parts.any():
        yield from undo_needless_moves(run, rooms_only=True)


def restart_from(run: Run, stored: Assignment) -> Work[bool]:
    """Marry a stored partial solution with the starting timetable, and complete their child."""
    state = _adopt(run, stored)
    order = run.instance.largest_degree_first
    # What the best timetable could not place chooses first this time.
    yield from complete(state, unplaced(run.best), run.parameters.ejection.brief)
    fuse(state, run.instance.assignment(run.task.start), order)
    if not (yield from complete(state, order, run.parameters.ejection.thorough)):
        return False
    run.keep(state.now)
    return True


def _adopt(run: Run, timetable: Assignment) -> State:
    state = run.new_state()
    set_weights(state, ranked_weights(state.model.levels, price_moves=True))
    fuse(state, timetable, run.instance.largest_degree_first)
    return state


def _waiting(run: Run, state: State) -> list[int]:
    order = run.instance.largest_degree_first
    return order[state.now.period[order] == UNPLACED].tolist()


def _place_exactly(run: Run, state: State, exams: list[int], most_nodes: int) -> Work[bool]:
    """Allow one more move at a time, so that the first repair found has the fewest."""
    if len(exams) > run.parameters.repair.most_exact_exams:
        return False
    search = ChainSearch(run.instance, state, exams)
    best, found, next_yield = copy_of(run.instance, state.now), False, 0
    for moves in range(search.least_moves, len(exams) + run.parameters.repair.most_extra_moves):
        for whole in search.within(moves):
            if whole and (not found or moves_first(state.now) < moves_first(best)):
                most_nodes = most_nodes if found else search.nodes + run.parameters.repair.tie_nodes
                best, found = copy_of(run.instance, state.now), True
            if search.nodes >= most_nodes:
                break
            if search.nodes >= next_yield:
                next_yield = search.nodes + _NODES_BETWEEN_YIELDS
                yield None
        if found or search.nodes >= most_nodes:
            break
    become(state, best)
    return found


def _place_by_ejection(run: Run, state: State) -> Work[None]:
    origin = copy_of(run.instance, state.now)
    for _ in range(run.parameters.repair.ejection_tries):
        become(state, origin)
        state.ejection_weight[:] = 1
        whole = yield from complete(state, run.instance.largest_degree_first, run.parameters.ejection.brief)
        if moves_first(state.now) < moves_first(run.best):
            run.keep(state.now)
        if not whole:
            break
    yield from undo_needless_moves(run)
