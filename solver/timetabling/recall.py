"""Scores the stored timetables under the new rules, and goes on from the best that the move budget allows."""

from problems.project import PartialSolution
from problems.timetabling.timetable import Timetable
from solver.task import Offer
from solver.timetabling.construction.ejection import complete
from solver.timetabling.inheritance import inherit_groups, shed_moves
from solver.timetabling.kernels.arrays import UNPLACED, Assignment
from solver.timetabling.run import Run, Work
from solver.timetabling.states import copy_of, rank, ranked_weights, set_weights, unplaced

_Found = tuple[Assignment, PartialSolution[Timetable]]
_MOST_PARENTS = 3  # of those beyond the budget, from which groups are inherited


def recall(run: Run) -> Work[None]:
    """What is better but beyond the budget gives the groups of exams that fit, and is offered whole."""
    if run.source and run.source.stage == "increment":  # the planner asked for the rest to be built again
        return
    entries, beyond = run.store.others(), list[_Found]()
    yield from _score(run, entries[:1], beyond)  # the likeliest, however little time there is
    yield from run.in_time(_score(run, entries[1:], beyond))
    beyond = sorted(
        (each for each in beyond if _is_better(each[0], run.best)), key=lambda each: rank(each[0])
    )
    for stored, entry in beyond[:1]:
        run.offer = Offer(*run.name(stored), int(stored.cost[-1]), entry.label)
    for stored, entry in beyond[:_MOST_PARENTS]:
        yield from run.in_time(_inherit(run, stored, entry))


def _is_better(stored: Assignment, best: Assignment) -> bool:
    """Fewer moves alone do not count, or a stored timetable would undo what the planner has accepted."""
    return rank(stored)[:-1] < rank(best)[:-1]


def _allowed_moves(run: Run) -> float:
    return max(run.most_moves, run.best.cost[-1])


def _score(run: Run, entries: list[PartialSolution[Timetable]], beyond: list[_Found]) -> Work[None]:
    """One in which a few exams break a rule that has come since is first mended."""
    order = run.instance.largest_degree_first
    most_broken = len(unplaced(run.best)) + max(1, run.parameters.repair.most_broken_share * len(order))
    for entry in entries:
        state = run.adopt(entry.solution)
        if 0 < len(unplaced(state.now)) <= most_broken:
            set_weights(state, ranked_weights(state.model.levels))
            yield from complete(state, order[run.best.period[order] != UNPLACED], patience=0)
        if not _is_better(state.now, run.best):
            yield None
        elif state.now.cost[-1] > _allowed_moves(run):
            beyond.append((copy_of(run.instance, state.now), entry))
            yield None
        else:
            run.keep(state.now)
            run.credit(entry)
            yield run.snapshot()


def _inherit(run: Run, stored: Assignment, entry: PartialSolution[Timetable]) -> Work[None]:
    """From both ends: the best takes groups from the stored one, and that sends groups back."""
    most, largest = _allowed_moves(run), run.parameters.repair.largest_group
    heir, shrunk = run.new_state(run.best), run.new_state(stored)
    yield from inherit_groups(heir, stored, largest, most)
    yield from shed_moves(shrunk, run.instance.assignment(run.baseline), largest, most)
    for state in (heir, shrunk):
        if state.now.cost[-1] <= most and _is_better(state.now, run.best):
            run.keep(state.now)
            run.credit(entry, in_part=True)
