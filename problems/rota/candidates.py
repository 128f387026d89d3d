"""Who could take a duty, the best first, and what keeps each of the others from it."""

from typing import NamedTuple

import numpy as np

from problems.hierarchy import Hierarchy
from problems.rota.invigilation import Invigilation
from problems.rota.rota import Assignment
from problems.rota.rules import RotaRule
from problems.rota.terms import Ban


class Candidate(NamedTuple):
    person: int
    obstacles: tuple[RotaRule, ...]  # the hard rules that it would break
    drawbacks: tuple[RotaRule, ...]  # the soft rules that it would serve worse
    changes: tuple[float, ...]  # of each level's cost
    duties: int  # that they have now


def candidates(duties: Assignment, hierarchy: Hierarchy, session: int) -> list[Candidate]:
    """Of all who are not in the session. Costs fall on one person each, so all are tried at once."""
    count = len(duties.problem.invigilators)
    everybody = np.arange(count)
    with_it = Assignment(
        duties.problem,
        np.append(duties.person, everybody),
        np.append(duties.session, np.full(count, session)),
    )
    changes = np.zeros((count, len(hierarchy.levels)))
    worse: list[tuple[list[RotaRule], list[RotaRule]]] = [([], []) for _ in range(count)]
    for place, rule in hierarchy.rules():
        if isinstance(rule, RotaRule) and rule.enabled:
            change = rule.costs(with_it) - rule.costs(duties)
            changes[:, place.level] += rule.weight * change
            for person in np.flatnonzero(change > 0).tolist():
                worse[person][place.level >= hierarchy.hard_count].append(rule)
    held, there = duties.total().tolist(), set(duties.people_in(session))
    found = [
        Candidate(person, tuple(hard), tuple(soft), tuple(changes[person].tolist()), held[person])
        for person, (hard, soft) in enumerate(worse)
        if person not in there
    ]
    return sorted(found, key=lambda each: (len(each.obstacles), each.changes, each.duties))


def bars(problem: Invigilation, hierarchy: Hierarchy, person: int, session: int) -> list[RotaRule]:
    """The hard rules that keep a person from a session, whatever their other duties."""
    return [
        rule
        for rule in hard_rules(hierarchy)
        if any(
            isinstance(t, Ban) and t.sessions[session] and person in t.people
            for t in rule.remembered_terms(problem)
        )
    ]


def hard_rules(hierarchy: Hierarchy) -> list[RotaRule]:
    ranked = (rule for place, rule in hierarchy.rules() if place.level < hierarchy.hard_count)
    return [rule for rule in ranked if isinstance(rule, RotaRule) and rule.enabled]


def excuse(problem: Invigilation, rule: RotaRule) -> str:
    """Follows a person's name."""
    return rule.excuse if rule.excuse and not rule.name else f"is held back by “{rule.label(problem)}”"
