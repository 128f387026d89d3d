"""Proves conflicts, one after another, and words them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from problems.assessment import Conflict
from problems.hierarchy import Rule
from problems.timetabling.season import Season
from solver.timetabling.conflicts.effort import Steps
from solver.timetabling.conflicts.finder import Finder, Finding
from solver.timetabling.conflicts.minimal_set import shrink
from solver.timetabling.conflicts.model.bits import set_of
from solver.timetabling.conflicts.model.demands import Demand
from solver.timetabling.conflicts.model.network import Inquiry
from solver.timetabling.conflicts.phrases import exam_ids, exam_names, students_behind

_MOST_CONFLICTS = 21
_EFFORT_FOR_OTHERS = 4_000_000


def prove_conflict(
    season: Season,
    rules: Sequence[Rule],
    suspects: Iterable[str],
    report: Callable[[Conflict], object] | None = None,
) -> Steps[Conflict | None]:
    """A minimal set of the hard `rules` that no timetable keeps, or None if a short effort proves none.

    `suspects` are the ids of exams that a search could not place; they only say where to look first.
    `report` is told the answer so far, for a caller that may not wait for the further conflicts.
    """
    inquiry = Inquiry(season, suspects)
    demands = []
    for rule in rules:
        demands.append(Demand.of(season, rule))
        yield from inquiry.effort.spend(300)
    finder, exams = Finder(inquiry), inquiry.all_exams
    conflicts: list[Conflict] = []
    while len(conflicts) < _MOST_CONFLICTS and not (conflicts and inquiry.effort.spent > _EFFORT_FOR_OTHERS):
        if not (found := (yield from finder.find(demands, exams))):
            break
        found = yield from shrink(finder, found, exams)
        alike = 0
        if found.proof.exams.bit_count() == 1:
            network = yield from inquiry.network(found.demands, exams)
            alike = set_of(exam for exam, periods in network.periods.items() if not periods)
        if alike:
            exams &= ~alike
        else:
            # Go on as a planner would: without the most particular rule.
            demands.remove(min(reversed(found.demands), key=lambda demand: demand.reach.bit_count()))
        yield
        conflicts.append(_worded(season, found, alike & ~found.proof.exams))
        if report:
            report(_joined(conflicts))
        yield
    return _joined(conflicts) if conflicts else None


def _joined(conflicts: list[Conflict]) -> Conflict:
    return replace(conflicts[0], others=tuple(conflicts[1:]))


def _worded(season: Season, found: Finding, alike: int) -> Conflict:
    """`alike` are further exams that the same rules leave without a period."""
    rules, (exams, reason) = tuple(demand.rule for demand in found.demands), found.proof
    students, sharing = students_behind(season, rules, exams)
    further = f"Under the same rules, {exam_names(season, alike)} cannot be placed either." if alike else ""
    sentences = " ".join(filter(None, (reason, sharing, further)))
    return Conflict(rules, True, sentences, exam_ids(season, exams) + exam_ids(season, alike), students)
