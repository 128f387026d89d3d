"""Rules about when each exam sits, whatever the others do."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from problems.hierarchy import setting
from problems.phrases import Measure, counted
from problems.timetabling.rules.base import ExamRule, Violation
from problems.timetabling.rules.times import TimesRule
from problems.timetabling.season import Season
from problems.timetabling.terms import PeriodTable, Term
from problems.timetabling.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class PlacementRule(ExamRule):
    topic = "Exams"
    unit = "an exam"
    measure = Measure("exam", "exams")

    @abstractmethod
    def price(self, season: Season, period: int) -> int:
        """What an exam in scope counts in this period."""

    def terms(self, season: Season) -> Iterable[Term]:
        cost = np.array([self.price(season, period) for period in range(len(season.periods))], np.int64)
        return [PeriodTable(self.chosen(season), cost)]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        for exam, period in self.placed(season, timetable).items():
            if price := self.price(season, period):
                yield Violation(f"{exam} is in {season.period_name(period)}", (exam,), int(price))


@dataclass(frozen=True, kw_only=True)
class NotIn(TimesRule, PlacementRule):
    type = "not-in"
    title = "Not at these times"
    breach = "unwanted times"

    def sentence(self, problem: Season) -> str:
        return f"{self.subject()} {self.verb('is', 'are')} not {self.when(problem)}"

    def price(self, season: Season, period: int) -> int:
        return self.covers(season, period)


@dataclass(frozen=True, kw_only=True)
class OnlyIn(TimesRule, PlacementRule):
    """With one exam and one period it is a pin. On a soft level it is a preference."""

    type = "only-in"
    title = "Only at these times"
    breach = "unwanted times"

    def sentence(self, problem: Season) -> str:
        return f"{self.subject()} {self.verb('is', 'are')} {self.when(problem)}"

    def price(self, season: Season, period: int) -> int:
        return not self.covers(season, period)


@dataclass(frozen=True, kw_only=True)
class Early(PlacementRule):
    type = "early"
    title = "As early as possible"
    breach = "waiting"
    is_wish = True
    unit = "a period that an exam waits"
    measure = Measure("period waited", "periods waited")

    def sentence(self, problem: Season) -> str:
        return f"{self.subject()} {self.verb('is', 'are')} as early as possible"

    def price(self, season: Season, period: int) -> int:
        return period


@dataclass(frozen=True, kw_only=True)
class LargeExamsEarly(PlacementRule):
    type = "large-exams-early"
    title = "Large exams early"
    breach = "large exams late"

    largest: int = setting("integer", "How many of the largest exams", 20)
    last: int = setting("integer", "Keep out of this many last periods", 5)

    def sentence(self, problem: Season) -> str:
        exams, periods = counted(self.largest, "largest exam"), counted(self.last, "period")
        return f"The {exams} stay out of the last {periods}{self.among()}"

    def chosen(self, season: Season) -> np.ndarray:
        exams = super().chosen(season)
        return exams[np.argsort(-season.sizes[exams], kind="stable")][: self.largest]

    def price(self, season: Season, period: int) -> int:
        return period >= len(season.periods) - self.last


@dataclass(frozen=True, kw_only=True)
class FitsPeriod(ExamRule):
    """Extra time may run past the period's end; the clash rules count it."""

    type = "fits-period"
    title = "Fits the period"
    breach = "overlong exams"
    topic = "Exams"
    unit = "an exam"
    measure = Measure("exam", "exams")

    def sentence(self, problem: Season) -> str:
        return f"No exam is longer than its period{self.among()}"

    def terms(self, season: Season) -> Iterator[Term]:
        exams, length = self.chosen(season), season.clock.length
        for duration in np.unique(season.durations[exams]):
            yield PeriodTable(exams[season.durations[exams] == duration], (length > 0) & (length < duration))

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        for exam, period in self.placed(season, timetable).items():
            duration, length = season.exam(exam).span, season.periods[period].length
            if 0 < length < duration:
                text = f"{exam} takes {duration} minutes; {season.period_name(period)} has {length}"
                yield Violation(text, (exam,))
