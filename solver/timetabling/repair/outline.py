"""The first phase of a re-solve: make the hard rules hold, or leave the timetable standing if they cannot."""

import numpy as np

from problems.assessment import Conflict
from problems.timetabling.rules import SeasonRule
from problems.timetabling.scoring import fitted
from problems.timetabling.timetable import Timetable
from solver.timetabling.construction.remainder import give_way, missing, name_conflict, persist, prove
from solver.timetabling.kernels.arrays import UNPLACED, Assignment, State
from solver.timetabling.kernels.intermarriage import fuse
from solver.timetabling.repair.fewest_moves import place_with_fewest_moves
from solver.timetabling.repair.perturbation import reduce_displacement
from solver.timetabling.repair.stored import complete_from_store, take_nearest_stored
from solver.timetabling.run import Run, Work
from solver.timetabling.states import copy_of, unplaced


def repair(run: Run) -> Work[None]:
    state = run.adopt(run.task.start)
    run.keep(state.now)
    held, start, exams = copy_of(run.instance, state.now), state.model.baseline, run.task.problem.exams
    lifted = (exams[exam].id for exam in unplaced(held).tolist())
    run.note(held=(run.task.start or Timetable()).without(lifted), least_moves=0)
    if missing(run) and not (yield from complete_from_store(run, state)):
        yield from run.in_time(_place_waiting(run, state, held))
    if not missing(run):
        return
    name_conflict(run)
    if not run.account.stands and missing(run) > np.count_nonzero(start == UNPLACED):
        _stand(run, held)
    # An exam that breaks only a lower hard level stays where it is.
    for _ in give_way(run):
        state = run.repair_state(run.best)
        fuse(state, run.instance.assignment(run.task.start), run.instance.largest_degree_first)
        run.keep(state.now)
        if not run.account.stands:
            yield from run.in_time(place_with_fewest_moves(run, state, unplaced(run.best)))
    run.note(least_moves=None)


def _place_waiting(run: Run, state: State, held: Assignment) -> Work[None]:
    if not (yield from place_with_fewest_moves(run, state, unplaced(held))):
        yield from take_nearest_stored(run)
    if not missing(run):
        return
    yield from prove(run)
    if run.conflict:
        caught = _caught(run, run.conflict) & (held.period == UNPLACED)
        others = np.flatnonzero(~caught & (held.period == UNPLACED))
        if (state.model.baseline[caught] != UNPLACED).any():
            _stand(run, held)
            yield from place_with_fewest_moves(run, run.repair_state(held), others)
            if missing(run) > np.count_nonzero(caught):
                _stand(run, held)
            return
        if len(others):
            yield from place_with_fewest_moves(run, run.repair_state(held), others)
    yield run.snapshot()
    yield from persist(run)
    yield from reduce_displacement(run)


def _stand(run: Run, held: Assignment) -> None:
    """Moving exams for a rule that will be dropped would only spoil the timetable that people know."""
    run.keep(held)
    run.note(stands=True)


def _caught(run: Run, first: Conflict) -> np.ndarray:
    """The exams that the conflicts name, and those of the start that break their rules.

    A conflict's top rule, such as no clashes, is left out of that: it is one that all exams live under.
    """
    season = run.task.problem
    caught = np.zeros(len(season.exams), bool)
    timetable = fitted(season, run.task.start or Timetable())
    for conflict in (first, *first.others):
        exams = set(conflict.exams)
        for rule in conflict.rules[1:] or conflict.rules:
            assert isinstance(rule, SeasonRule)
            exams.update(exam for breach in rule.violations(season, timetable) for exam in breach.exams)
        caught[[season.exam_index[exam] for exam in exams]] = True
    return caught
