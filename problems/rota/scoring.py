"""Scores a rota without the solver."""

from dataclasses import replace

import numpy as np

from problems.assessment import Score, score_levels
from problems.hierarchy import Hierarchy
from problems.rota.invigilation import Invigilation
from problems.rota.rota import Assignment, Rota
from problems.rota.rules import Reserves


def in_force(problem: Invigilation, hierarchy: Hierarchy) -> Invigilation:
    """With the sessions that the rules ask for. Where two ask for reserves, the higher says how many."""
    for _, rule in hierarchy.rules():
        if isinstance(rule, Reserves) and rule.enabled:
            problem = _with_reserves(problem, rule)
    return problem


def _with_reserves(problem: Invigilation, rule: Reserves) -> Invigilation:
    def extended() -> Invigilation:
        more = rule.sessions(problem)
        return replace(problem, sessions=(*problem.sessions, *more)) if more else problem

    return problem.remember(("in force", rule.question), extended)


def assignment_of(problem: Invigilation, hierarchy: Hierarchy, rota: Rota | None) -> Assignment:
    return Assignment.of(in_force(problem, hierarchy), rota)


def score_rota(problem: Invigilation, hierarchy: Hierarchy, solution: Rota | None) -> Score:
    return score_assignment(assignment_of(problem, hierarchy, solution), hierarchy)


def score_assignment(duties: Assignment, hierarchy: Hierarchy) -> Score:
    """`unplaced` names a session once for each person that it lacks."""
    problem = duties.problem
    levels = score_levels(problem, hierarchy, lambda rule: rule.violations(duties))
    unfilled = [
        name
        for number in np.flatnonzero(duties.lacking * ~problem.optional).tolist()
        for name in [problem.post_name(problem.sessions[number].post)] * int(duties.lacking[number])
    ]
    return Score(levels, sum(level.cost for level in levels if not level.hard), tuple(unfilled))
