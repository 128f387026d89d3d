"""What it would cost to move an exam: alone to each period, or in a short chain of moves."""

from dataclasses import dataclass
from itertools import islice

import numpy as np

from problems.hierarchy import Hierarchy
from problems.timetabling.changes import Move
from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable
from solver.timetabling.kernels.arrays import UNPLACED, Assignment, State
from solver.timetabling.kernels.blockers import list_blockers
from solver.timetabling.kernels.placement import become, lift, place
from solver.timetabling.kernels.room_moves import squeeze
from solver.timetabling.model import Instance, compile_instance
from solver.timetabling.repair.chains import ChainSearch
from solver.timetabling.states import copy_of, new_state, ranked_weights, set_weights

_LONGEST_CHAIN = 3
_SUGGESTION_NODES = 4_000


@dataclass(frozen=True)
class PeriodPrice:
    period: int
    changes: tuple[float, ...]  # in each level's cost
    allowed: bool  # no hard level gets worse
    blockers: tuple[str, ...]  # the exams in the way
    students: tuple[str, ...]  # who sit one of those too


@dataclass(frozen=True)
class Suggestion:
    moves: tuple[Move, ...]
    changes: tuple[float, ...]
    timetable: Timetable


def _holding(instance: Instance, timetable: Timetable) -> State:
    state = new_state(instance)
    set_weights(state, ranked_weights(instance.model.levels, price_moves=True))
    become(state, instance.assignment(timetable))
    return state


def _changes(instance: Instance, before: np.ndarray, after: np.ndarray) -> tuple[float, ...]:
    return tuple(np.round((after - before)[:-1] * instance.units, 12).tolist())


def price_periods(
    season: Season, hierarchy: Hierarchy, timetable: Timetable, exam_id: str
) -> list[PeriodPrice]:
    instance = compile_instance(season, hierarchy, baseline=timetable)
    state, exam = _holding(instance, timetable), season.exam_index[exam_id]
    before, students = state.now.cost.copy(), season.students_of(exam_id)
    if state.now.period[exam] != UNPLACED:
        lift(state, exam)
    without, prices = copy_of(instance, state.now), []
    for period in range(len(season.periods)):
        blockers = [
            season.exams[i].id for i in state.moving[: list_blockers(state, exam, period, state.moving)]
        ]
        if not place(state, exam, period) and not blockers:
            squeeze(state, exam)
        changes = _changes(
            instance, before, before if period == timetable.period_of(exam_id) else state.now.cost
        )
        in_the_way = set(blockers)
        clashing = tuple(student.id for student in students if not in_the_way.isdisjoint(student.exams))
        allowed = all(change <= 0 for change in changes[: hierarchy.hard_count])
        prices.append(PeriodPrice(period, changes, allowed, tuple(blockers), clashing))
        become(state, without)
    return prices


def suggest(
    season: Season, hierarchy: Hierarchy, timetable: Timetable, exam_id: str, limit: int = 8
) -> list[Suggestion]:
    """The best chain of up to three moves into each other period, the best first."""
    instance = compile_instance(season, hierarchy, baseline=timetable)
    state, exam = _holding(instance, timetable), season.exam_index[exam_id]
    if (broken := state.now.cost[: hierarchy.hard_count].nonzero()[0]).size:
        instance = compile_instance(season, hierarchy, int(broken[0]), timetable)
        state = _holding(instance, timetable)
    before, baseline = state.now.cost.copy(), state.now.period[exam]
    if baseline != UNPLACED:
        lift(state, exam)
    without = copy_of(instance, state.now)
    best: dict[int, Assignment] = {}
    for moves in range(1, _LONGEST_CHAIN + 1):
        become(state, without)
        search = ChainSearch(instance, state, [exam])
        for whole in islice(search.within(moves - (baseline == UNPLACED)), _SUGGESTION_NODES):
            period = state.now.period.item(exam)
            better = whole and (period not in best or state.now.cost.tolist() < best[period].cost.tolist())
            if better and period != baseline:
                best[period] = copy_of(instance, state.now)
    suggestions = []
    for found in sorted(best.values(), key=lambda found: found.cost.tolist())[:limit]:
        after = instance.timetable(instance.layout(found))
        moved = dict.fromkeys((exam_id, *after.moved_from(timetable)))
        chain = tuple(Move(other, timetable.get(other), after[other]) for other in moved)
        suggestions.append(Suggestion(chain, _changes(instance, before, found.cost), after))
    return suggestions
