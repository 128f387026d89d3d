"""Rules that tie exams to each other."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from problems.errors import InputError
from problems.hierarchy import setting
from problems.phrases import Measure, counted, listed
from problems.timetabling.conflict_graph import collision, timed_pairs
from problems.timetabling.rules.base import ExamRule, Violation
from problems.timetabling.rules.sittings import Sitting, collide, days_between, names
from problems.timetabling.season import Season
from problems.timetabling.terms import Graph, Pairs, Term
from problems.timetabling.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class RelationRule(ExamRule):
    topic = "Exams together"
    unit = "a pair of exams"
    measure = Measure("pair", "pairs")
    needs_exams = 2

    @abstractmethod
    def broken(self, season: Season, first: Sitting, second: Sitting) -> bool: ...

    def pairs(self, season: Season) -> list[tuple[int, int]]:
        return list(combinations(self.chosen(season).tolist(), 2))

    def graph(self, season: Season) -> Graph:
        return Graph.of(self.pairs(season))

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        period = self.placed(season, timetable)
        for pair in self.pairs(season):
            a, b = (season.exams[index].id for index in pair)
            if a in period and b in period and self.broken(season, (a, period[a]), (b, period[b])):
                yield Violation(names(season, (a, period[a]), (b, period[b])), (a, b))


@dataclass(frozen=True, kw_only=True)
class SamePeriod(RelationRule):
    type = "same-period"
    title = "In the same period"

    def sentence(self, problem: Season) -> str:
        return f"{self.subject()} are in the same period"

    def terms(self, season: Season) -> Iterable[Term]:
        return [Pairs(self.graph(season), season.clock.gap > 0)]

    def broken(self, season: Season, first: Sitting, second: Sitting) -> bool:
        return first[1] != second[1]


@dataclass(frozen=True, kw_only=True)
class DifferentPeriod(RelationRule):
    type = "different-period"
    title = "At different times"

    def sentence(self, problem: Season) -> str:
        return f"{self.subject()} are at different times"

    def terms(self, season: Season) -> Iterable[Term]:
        return timed_pairs(season, self.graph(season), collision(season))

    def broken(self, season: Season, first: Sitting, second: Sitting) -> bool:
        return collide(season, first, second)


@dataclass(frozen=True, kw_only=True)
class SameDay(RelationRule):
    type = "same-day"
    title = "On the same day"

    def sentence(self, problem: Season) -> str:
        return f"{self.subject()} are on the same day"

    def terms(self, season: Season) -> Iterable[Term]:
        return [Pairs(self.graph(season), season.clock.days_apart > 0)]

    def broken(self, season: Season, first: Sitting, second: Sitting) -> bool:
        return days_between(season, first[1], second[1]) > 0


@dataclass(frozen=True, kw_only=True)
class DifferentDay(RelationRule):
    type = "different-day"
    title = "On different days"

    def sentence(self, problem: Season) -> str:
        return f"{self.subject()} are on different days"

    def terms(self, season: Season) -> Iterable[Term]:
        return [Pairs(self.graph(season), season.clock.days_apart == 0)]

    def broken(self, season: Season, first: Sitting, second: Sitting) -> bool:
        return days_between(season, first[1], second[1]) == 0


@dataclass(frozen=True, kw_only=True)
class KeepApart(RelationRule):
    type = "keep-apart"
    title = "Keep a group apart"

    days: int = setting("integer", "At least this many days apart", 2, least=1)

    def sentence(self, problem: Season) -> str:
        return (
            f"{self.subject()} are at least {counted(self.days, 'day' if problem.dated else 'period')} apart"
        )

    def terms(self, season: Season) -> Iterable[Term]:
        return [Pairs(self.graph(season), season.clock.days_apart < self.days)]

    def broken(self, season: Season, first: Sitting, second: Sitting) -> bool:
        return days_between(season, first[1], second[1]) < self.days


@dataclass(frozen=True, kw_only=True)
class OrderRule(RelationRule):
    """Ties each listed exam to the next in the list."""

    def __post_init__(self) -> None:
        if repeated := [exam for exam, times in Counter(self.exams).items() if times > 1]:
            raise InputError(
                f"'{self.type}' lists '{repeated[0]}' twice, but an exam has one place in an order"
            )
        super().__post_init__()
        if not self.exams:
            raise InputError(f"'{self.type}' needs its exams listed in order")

    def pairs(self, season: Season) -> list[tuple[int, int]]:
        return list(pairwise(self.chosen(season).tolist()))


@dataclass(frozen=True, kw_only=True)
class Before(OrderRule):
    type = "before"
    title = "One before another"

    def sentence(self, problem: Season) -> str:
        if len(self.exams) > 2:
            return f"{listed(self.exams)} come in that order"
        return f"{self.exams[0]} comes before {self.exams[1]}"

    def terms(self, season: Season) -> Iterable[Term]:
        index, overlap = season.clock.index, collision(season)
        return timed_pairs(
            season, self.graph(season), lambda a, b: overlap(a, b) | np.greater.outer(index, index)
        )

    def broken(self, season: Season, first: Sitting, second: Sitting) -> bool:
        return first[1] > second[1] or collide(season, first, second)


@dataclass(frozen=True, kw_only=True)
class ImmediatelyAfter(OrderRule):
    type = "immediately-after"
    title = "One straight after another"

    def sentence(self, problem: Season) -> str:
        if len(self.exams) > 2:
            return f"{listed(self.exams)} follow straight after each other"
        return f"{self.exams[0]} is followed straight away by {self.exams[1]}"

    def terms(self, season: Season) -> Iterable[Term]:
        return [Pairs(self.graph(season), ~season.clock.follows())]

    def broken(self, season: Season, first: Sitting, second: Sitting) -> bool:
        return not season.clock.follows()[first[1], second[1]]


@dataclass(frozen=True, kw_only=True)
class SamePaper(SamePeriod):
    type = "same-paper"
    title = "One paper, one time"
    needs_exams = 0

    def sentence(self, problem: Season) -> str:
        return f"The codes of one paper are in the same period{self.among()}"

    def pairs(self, season: Season) -> list[tuple[int, int]]:
        chosen = set(self.chosen(season).tolist())
        papers = ([season.exam_index[code] for code in codes] for codes in season.papers.values())
        return [pair for codes in papers for pair in combinations(codes, 2) if chosen.issuperset(pair)]
