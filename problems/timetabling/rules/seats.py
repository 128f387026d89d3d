"""Rules that limit how many students sit exams in a period or a day."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from problems.hierarchy import setting
from problems.phrases import Measure, counted
from problems.timetabling.rules.base import ExamRule, Violation
from problems.timetabling.season import Season
from problems.timetabling.terms import Tally, Term
from problems.timetabling.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class SeatsRule(ExamRule):
    topic = "Exams"
    unit = "a seat over the limit"
    measure = Measure("seat over", "seats over")

    seats: int = setting("integer", "Seats", 1000)

    @abstractmethod
    def bins(self, season: Season) -> np.ndarray:
        """For each period, the number of the span of time whose seats it uses."""

    def terms(self, season: Season) -> Iterable[Term]:
        exams, bins = self.chosen(season), self.bins(season)
        one_group = np.zeros(len(exams), np.int64)
        return [Tally(exams, one_group, season.demand[exams], np.ones(1, np.int64), bins, bins, self.seats)]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        bins = self.bins(season).tolist()
        together = defaultdict(list)
        for exam, period in self.placed(season, timetable).items():
            together[bins[period]].append(exam)
        for span, exams in sorted(together.items()):
            needed = sum(int(season.demand[season.exam_index[exam]]) for exam in exams)
            if needed > self.seats:
                start = season.period_name(bins.index(span))
                where = start if bins.count(span) == 1 else f"the day that starts {start}"
                yield Violation(f"{counted(needed, 'seat')} in {where}", tuple(exams), needed - self.seats)


@dataclass(frozen=True, kw_only=True)
class SeatsPerPeriod(SeatsRule):
    type = "seats-per-period"
    title = "Seats in a period"
    breach = "seats over"

    def sentence(self, problem: Season) -> str:
        return f"A period needs at most {counted(self.seats, 'seat')}{self.among()}"

    def bins(self, season: Season) -> np.ndarray:
        return season.clock.index


@dataclass(frozen=True, kw_only=True)
class SeatsPerDay(SeatsRule):
    type = "seats-per-day"
    title = "Seats in a day"
    breach = "seats over"

    def sentence(self, problem: Season) -> str:
        return f"A day needs at most {counted(self.seats, 'seat')}{self.among()}"

    def bins(self, season: Season) -> np.ndarray:
        return np.unique(season.clock.day, return_inverse=True)[1]
