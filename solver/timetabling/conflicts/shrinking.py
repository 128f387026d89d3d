"""Finds a proof, and pares its rules and exams down until none can be spared."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from solver.timetabling.conflicts.effort import Steps
from solver.timetabling.conflicts.model.bits import members, set_of
from solver.timetabling.conflicts.model.demands import Demand
from solver.timetabling.conflicts.model.network import Inquiry
from solver.timetabling.conflicts.model.options import Options
from solver.timetabling.conflicts.proofs.cliques import clique
from solver.timetabling.conflicts.proofs.cycles import cycle
from solver.timetabling.conflicts.proofs.limits import over_limit
from solver.timetabling.conflicts.proofs.no_period import no_period
from solver.timetabling.conflicts.proofs.proof import Proof
from solver.timetabling.conflicts.proofs.rooms import too_few_rooms
from solver.timetabling.conflicts.proofs.search import exhausted
from solver.timetabling.conflicts.proofs.squeeze import squeeze

T = TypeVar("T")

# The plainest argument first, each with the effort that it may take.
_ARGUMENTS = (
    (no_period, 0),
    (cycle, 100_000),
    (squeeze, 300_000),
    (over_limit, 25_000),
    (too_few_rooms, 25_000),
    (clique, 80_000),
    (exhausted, 100_000),
)
_SHRINKING_EFFORT = 1_500_000
_MOST_EXAMS_TO_SHRINK = 64


class Finding(NamedTuple):
    demands: tuple[Demand, ...]
    proof: Proof


class Prover:
    def __init__(self, inquiry: Inquiry) -> None:
        self._inquiry = inquiry
        self._known: dict[tuple[tuple[Demand, ...], int], Finding | None] = {}
        self._end = 0

    def find(self, demands: Sequence[Demand], exams: int) -> Steps[Finding | None]:
        """A proof that the exams have no timetable under these rules."""
        key = tuple(demands), exams
        if key not in self._known:
            self._known[key] = yield from self._argue(demands, exams)
        return self._known[key]

    def _argue(self, demands: Sequence[Demand], exams: int) -> Steps[Finding | None]:
        options = Options.of((yield from self._inquiry.network(demands, exams)))
        for argument, units in _ARGUMENTS if demands else ():
            self._inquiry.effort.allow(units)
            if proof := (yield from argument(options)):
                return Finding(tuple(demand for demand in demands if demand.reach & proof.exams), proof)
        return None

    def shrink(self, finding: Finding, all_exams: int) -> Steps[Finding]:
        """Every step is itself proved, so the result is sound even where effort runs out."""
        self._end = self._inquiry.effort.spent + _SHRINKING_EFFORT
        finding = yield from self._fewer_rules(finding, finding.proof.exams)
        finding = yield from self._fewer_exams(finding)
        # A rule that these exams need may still be spare, if the rest conflict over other exams.
        finding = yield from self._fewer_rules(finding, all_exams)
        finding = yield from self._fewer_exams(finding)
        return (yield from self.find(finding.demands, finding.proof.exams)) or finding

    def _fewer_rules(self, finding: Finding, exams: int) -> Steps[Finding]:
        """The lowest rules go first."""
        return self._pare(finding, lambda f: f.demands[::-1], lambda _, kept: self.find(kept[::-1], exams))

    def _fewer_exams(self, finding: Finding) -> Steps[Finding]:
        if finding.proof.exams.bit_count() > _MOST_EXAMS_TO_SHRINK:
            return finding
        return (
            yield from self._pare(
                finding,
                lambda f: list(members(f.proof.exams)),
                lambda f, kept: self.find(f.demands, set_of(kept)),
            )
        )

    def _pare(
        self,
        finding: Finding,
        parts: Callable[[Finding], Sequence[T]],
        attempt: Callable[[Finding, list[T]], Steps[Finding | None]],
    ) -> Steps[Finding]:
        """Try to do without each half of the parts, then each quarter, and so on down to each one."""
        size = len(parts(finding))
        while size > 1:
            before = parts(finding)
            size = max(1, min(size, len(before)) // 2) if len(before) > 6 else 1
            for start in range(0, len(before), size):
                if self._inquiry.effort.spent > self._end:
                    return finding
                spare = set(before[start : start + size])
                kept = [part for part in parts(finding) if part not in spare]
                if 0 < len(kept) < len(parts(finding)):
                    finding = (yield from attempt(finding, kept)) or finding
        return finding
