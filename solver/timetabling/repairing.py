"""The first phase of a re-solve: make the hard rules hold, moving as few exams as possible."""

from solver.timetabling.completing import BRIEF, THOROUGH, complete
from solver.timetabling.ejection_chains import ChainSearch
from solver.timetabling.kernels.arrays import UNPLACED, Assignment, State
from solver.timetabling.kernels.intermarriage import fuse
from solver.timetabling.kernels.placing import become
from solver.timetabling.returning import return_home
from solver.timetabling.run import Run, Work
from solver.timetabling.states import copy_of, moves_first, ranked_weights, set_weights, unplaced

_EXACT_NODES = 20_000
_NODES_FOR_A_BETTER_TIE = (
    150  # once a fewest-move repair is known, to find one that serves the soft levels better
)
_NODES_ONE_BY_ONE = 5_000
_NODES_BETWEEN_YIELDS = 100
_MOST_EXACT_EXAMS = 100
_MOST_EXTRA_MOVES = 25
_HEURISTIC_TRIES = 6


def repair(run: Run) -> Work[None]:
    """Keep all of the start that holds. Place the rest exactly if that is quick, else by ejection."""
    state = _adopt(run, run.instance.assignment(run.task.start))
    run.keep(state.now)
    waiting = _waiting(run, state)
    if not waiting:
        return
    if not (yield from _place_exactly(run, state, waiting, _EXACT_NODES // min(len(waiting), 4))):
        for exam in waiting if 1 < len(waiting) <= _MOST_EXACT_EXAMS else ():
            yield from _place_exactly(run, state, [exam], _NODES_ONE_BY_ONE // len(waiting))
    run.keep(state.now)
    if len(unplaced(state.now)):
        yield from _place_by_ejection(run, state)
    elif state.now.parts.any():
        yield from return_home(run, rooms_only=True)


def restart_from(run: Run, stored: Assignment) -> Work[bool]:
    """Marry a stored partial solution with the starting timetable, and complete their child."""
    state = _adopt(run, stored)
    order = run.instance.largest_degree_first
    # What the best timetable could not place chooses first this time.
    yield from complete(state, unplaced(run.best), BRIEF)
    fuse(state, run.instance.assignment(run.task.start), order)
    if not (yield from complete(state, order, THOROUGH)):
        return False
    run.keep(state.now)
    return True


def _adopt(run: Run, timetable: Assignment) -> State:
    state = run.new_state()
    set_weights(state, ranked_weights(state.model.levels, stay_home=True))
    fuse(state, timetable, run.instance.largest_degree_first)
    return state


def _waiting(run: Run, state: State) -> list[int]:
    order = run.instance.largest_degree_first
    return order[state.now.period[order] == UNPLACED].tolist()


def _place_exactly(run: Run, state: State, exams: list[int], most_nodes: int) -> Work[bool]:
    """Allow one more move at a time, so that the first repair found has the fewest."""
    if len(exams) > _MOST_EXACT_EXAMS:
        return False
    search = ChainSearch(run.instance, state, exams)
    best, found, next_yield = copy_of(run.instance, state.now), False, 0
    for moves in range(search.least_moves, len(exams) + _MOST_EXTRA_MOVES):
        for whole in search.within(moves):
            if whole and (not found or moves_first(state.now) < moves_first(best)):
                most_nodes = most_nodes if found else search.nodes + _NODES_FOR_A_BETTER_TIE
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
    for _ in range(_HEURISTIC_TRIES):
        become(state, origin)
        state.trouble[:] = 1
        whole = yield from complete(state, run.instance.largest_degree_first, BRIEF)
        if moves_first(state.now) < moves_first(run.best):
            run.keep(state.now)
        if not whole:
            break
    yield from return_home(run)
