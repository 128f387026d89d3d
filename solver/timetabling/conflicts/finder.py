"""Tries each argument in turn on some rules and exams."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.timetabling.conflicts.effort import Steps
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

# The plainest argument first, each with the effort that it may take.
_ARGUMENTS = (
    (no_period, 0),
    (cycle, 100_000),
    (squeeze, 300_000),
    (over_limit, 25_000),
    (too_few_rooms, 25_000),
    (clique, 160_000),
    (exhausted, 100_000),
)


class Depth(NamedTuple):
    arguments: int = len(_ARGUMENTS)  # how many of the first to try
    share: float = 1  # of their usual effort


IN_FULL = Depth()


class Finding(NamedTuple):
    demands: tuple[Demand, ...]
    proof: Proof
    depth: Depth  # enough to find it again


class Finder:
    def __init__(self, inquiry: Inquiry) -> None:
        self.inquiry = inquiry
        self._known: dict[tuple[tuple[Demand, ...], int, Depth], Finding | None] = {}

    def find(self, demands: Sequence[Demand], exams: int, depth: Depth = IN_FULL) -> Steps[Finding | None]:
        """A proof that the exams have no timetable under these rules."""
        key = tuple(demands), exams, depth
        if demands and key not in self._known:
            self._known[key] = yield from self._argue(demands, exams, depth)
        return self._known.get(key)

    def _argue(self, demands: Sequence[Demand], exams: int, depth: Depth) -> Steps[Finding | None]:
        options = Options.of((yield from self.inquiry.network(demands, exams)))
        for number, (argument, units) in enumerate(_ARGUMENTS[: depth.arguments], 1):
            self.inquiry.effort.allow(int(units * depth.share))
            if proof := (yield from argument(options)):
                used = tuple(demand for demand in demands if demand.bears_on(proof.exams))
                return Finding(used, proof, Depth(number, depth.share))
        return None
