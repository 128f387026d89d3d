"""Rules that tie exams' rooms to each other."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, product
from typing import ClassVar

from problems.phrases import Measure, listed
from problems.timetabling.room_terms import RoomPairs, RoomRelation
from problems.timetabling.rules.base import ExamRule, Violation
from problems.timetabling.season import Season
from problems.timetabling.terms import Graph, Term
from problems.timetabling.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class RoomRelationRule(ExamRule):
    topic = "Exams together"
    unit = "a pair of exams"
    measure = Measure("pair", "pairs")
    needs_exams = 2
    relation: ClassVar[RoomRelation]

    def pairs(self, season: Season) -> list[tuple[int, int]]:
        return list(combinations(self.chosen(season).tolist(), 2))

    def terms(self, season: Season) -> Iterable[Term]:
        first, second, _ = Graph.of(self.pairs(season))
        return [RoomPairs(first, second, self.relation)]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        for pair in self.pairs(season):
            a, b = (season.exams[index].id for index in pair)
            if a not in timetable or b not in timetable:
                continue
            own, other = ({part.room for part in timetable[exam].rooms} for exam in (a, b))
            at_once = self.relation == "different" or timetable[a].period == timetable[b].period
            if self.relation == "same" and not (own <= other or other <= own):
                yield Violation(
                    f"{a} is in {listed(sorted(own))}, and {b} in {listed(sorted(other))}", (a, b)
                )
            elif self.relation != "same" and at_once and own & other:
                yield Violation(f"{a} and {b} are both in {listed(sorted(own & other))}", (a, b))


@dataclass(frozen=True, kw_only=True)
class SameRoom(RoomRelationRule):
    type = "same-room"
    title = "In the same room"
    relation = "same"

    def sentence(self, problem: Season) -> str:
        return f"{self.subject()} are in the same room"


@dataclass(frozen=True, kw_only=True)
class DifferentRoom(RoomRelationRule):
    type = "different-room"
    title = "In different rooms"
    relation = "different"

    def sentence(self, problem: Season) -> str:
        return f"{self.subject()} are in different rooms"


@dataclass(frozen=True, kw_only=True)
class KeepOthersOut(RoomRelationRule):
    type = "keep-others-out"
    title = "A room to themselves"
    relation = "never shared"

    def sentence(self, problem: Season) -> str:
        return f"{self.subject()} share rooms only with each other"

    def pairs(self, season: Season) -> list[tuple[int, int]]:
        own = self.chosen(season).tolist()
        return list(product(own, sorted(set(range(len(season.exams))).difference(own))))
