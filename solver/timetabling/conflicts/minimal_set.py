"""Pares a proof's rules and exams down until none can be spared."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from solver.timetabling.conflicts.effort import Steps
from solver.timetabling.conflicts.finder import Depth, Finder, Finding
from solver.timetabling.conflicts.model.bits import members, set_of
from solver.timetabling.conflicts.model.demands import Demand

T = TypeVar("T")

_EFFORT = 1_000_000
_SECOND_LOOK = Depth(share=0.15)
_MOST_EXAMS = 64  # larger proofs come from counting, which already takes the fewest exams


def shrink(finder: Finder, finding: Finding, all_exams: int) -> Steps[Finding]:
    """Every step is itself proved, so the result is sound even where effort runs out."""
    paring = _Paring(finder, finding)
    yield from paring.spare_rules(finding.proof.exams, finding.depth)
    yield from paring.spare_exams(finding.depth)
    # A rule that this argument needs may still be spare, if the rest conflict in some other way.
    yield from paring.spare_rules(all_exams, _SECOND_LOOK)
    yield from paring.spare_exams(_SECOND_LOOK)
    least = paring.finding
    return (yield from finder.find(least.demands, least.proof.exams, least.depth)) or least


class _Paring:
    def __init__(self, finder: Finder, finding: Finding) -> None:
        self.finding = finding
        self._finder = finder
        self._end = finder.inquiry.effort.spent + _EFFORT

    def spare_rules(self, exams: int, depth: Depth) -> Steps[None]:
        """Whole kinds of rule go first, and lower rules before higher."""
        upwards = self.finding.demands[::-1]
        kinds: dict[str, list[Demand]] = {}
        for demand in upwards:
            kinds.setdefault(demand.rule.type, []).append(demand)
        for spare in map(set, (*kinds.values(), *_portions(upwards))):
            if not spare.isdisjoint(self.finding.demands):
                yield from self._try([d for d in self.finding.demands if d not in spare], exams, depth)

    def spare_exams(self, depth: Depth) -> Steps[None]:
        exams = list(members(self.finding.proof.exams))
        for spare in map(set_of, _portions(exams) if len(exams) <= _MOST_EXAMS else ()):
            if spare & self.finding.proof.exams:
                yield from self._try(self.finding.demands, self.finding.proof.exams & ~spare, depth)

    def _try(self, demands: Sequence[Demand], exams: int, depth: Depth) -> Steps[None]:
        effort = self._finder.inquiry.effort
        yield from effort.spend(len(demands))
        if exams and effort.spent < self._end:
            self.finding = (yield from self._finder.find(demands, exams, depth)) or self.finding


def _portions(parts: Sequence[T]) -> Iterator[Sequence[T]]:
    """Each half, then each quarter, and so on down to each single part."""
    size = len(parts)
    while size > 1:
        size = size // 2 if size > 6 else 1
        yield from (parts[start : start + size] for start in range(0, len(parts), size))
