"""Exams each no later than the next, round in a circle, share a period. So no two of them can be apart."""

from collections import defaultdict
from itertools import pairwise

from problems.phrases import listed
from solver.timetabling.conflicts.effort import Steps
from solver.timetabling.conflicts.model.bits import members, set_of
from solver.timetabling.conflicts.model.network import Network
from solver.timetabling.conflicts.model.options import Options
from solver.timetabling.conflicts.phrases import exam_names
from solver.timetabling.conflicts.proofs.proof import Proof

Arrows = dict[int, int]  # for each exam, those that cannot come before it
_TIED = "in the same period as"


def cycle(options: Options) -> Steps[Proof | None]:
    network = options.network
    arrows: Arrows = defaultdict(int)
    for relation, partners in network.links:
        if relation.never_earlier:
            for exam in members(partners.keys & network.exams):
                arrows[exam] |= partners[exam] & network.exams
                yield from network.effort.spend(5)
    routes = {}
    for exam in sorted(arrows):
        routes[exam] = _routes_from(exam, arrows)
        yield from network.effort.spend(10 + 2 * len(routes[exam]))
        for other in members(network.kept_apart_from(exam) & set_of(routes[exam])):
            if exam in routes.get(other, ()):
                circle = _route(routes[other], exam) + _route(routes[exam], other)[1:]
                return Proof(set_of(circle), _reason(network, circle, 1 << exam | 1 << other))
        if not network.effort.left:
            break
    return None


def _routes_from(start: int, arrows: Arrows) -> dict[int, int]:
    """Each exam that the arrows lead to, with the one before it on a shortest route."""
    before, seen, queue = {start: start}, 1 << start, [start]
    for exam in queue:
        for other in members(arrows.get(exam, 0) & ~seen):
            before[other] = exam
            queue.append(other)
        seen |= arrows.get(exam, 0)
    return before


def _route(before: dict[int, int], end: int) -> list[int]:
    route = [end]
    while before[route[-1]] != route[-1]:
        route.append(before[route[-1]])
    return route[::-1]


def _reason(network: Network, circle: list[int], apart: int) -> str:
    season = network.season
    steps = [(a, _step(network, a, b), b) for a, b in pairwise(circle)]
    if all(words == _TIED for _, words, _ in steps):
        two = "they" if set_of(circle) == apart else exam_names(season, apart)
        tied = exam_names(season, set_of(circle))
        return f"{tied} must be in the same period, yet {two} must also be at different times."
    told = listed((f"{season.exams[a].id} is {words} {season.exams[b].id}" for a, words, b in steps), most=12)
    return f"The order goes round in a circle: {told}."


def _step(network: Network, first: int, second: int) -> str:
    orders = [
        relation
        for relation, partners in network.links_of[first]
        if relation.never_earlier and partners[first] >> second & 1
    ]
    if any(relation.apart for relation in orders):
        return "before"
    return _TIED if any((r.forbidden == r.forbidden.T).all() for r in orders) else "no later than"
