"""Rules that limit how much a student sits within some stretch of time."""

from abc import abstractmethod
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from problems.hierarchy import setting
from problems.phrases import Measure, counted, listed
from problems.timetabling.rules.base import Violation
from problems.timetabling.rules.sittings import Sitting
from problems.timetabling.rules.students import StudentRule
from problems.timetabling.season import Season, Student
from problems.timetabling.terms import Tally, Term
from problems.timetabling.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class LoadRule(StudentRule):
    measure = Measure("case", "cases")
    amount_unit: ClassVar[str] = "exam"

    @abstractmethod
    def windows(self, season: Season) -> list[np.ndarray]:
        """The periods of each stretch, in order. Those that hold one period follow each other."""

    @property
    @abstractmethod
    def limit(self) -> int: ...

    @property
    @abstractmethod
    def stretch(self) -> str:
        """Such as '2 days'."""

    def amount(self, season: Season, student: Student, exam: str) -> int:
        return 1

    def terms(self, season: Season) -> Iterable[Term]:
        chosen = {season.exams[index].id: index for index in self.chosen(season).tolist()}
        takers = Counter(
            frozenset(
                (chosen[e], self.amount(season, student, e)) for e in season.exams_sat(student) if e in chosen
            )
            for student in map(season.students.__getitem__, self.sitters(season).tolist())
        )
        groups = [load for load in takers if sum(amount for _, amount in load) > self.limit]
        exam, amount = (
            np.array([entry for load in groups for entry in sorted(load)], np.int64).reshape(-1, 2).T
        )
        group = np.repeat(np.arange(len(groups)), list(map(len, groups)))
        weight = np.array([takers[load] for load in groups], np.int64)
        first_bin, last_bin = np.ones(len(season.periods), np.int64), np.zeros(len(season.periods), np.int64)
        for number, window in reversed(list(enumerate(self.windows(season)))):
            last_bin[window], first_bin[window] = np.maximum(last_bin[window], number), number
        return [Tally(exam, group, amount, weight, first_bin, last_bin, self.limit, self.amount_unit)]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        windows = [set(window.tolist()) for window in self.windows(season)]
        found: dict[tuple[tuple[Sitting, ...], int], list[str]] = defaultdict(list)
        for student, sittings in self.diaries(season, timetable):
            amounts = {sitting: self.amount(season, student, sitting[0]) for sitting in sittings}
            for window in windows if sum(amounts.values()) > self.limit else ():
                inside = tuple(sitting for sitting in sittings if sitting[1] in window)
                if (over := sum(map(amounts.__getitem__, inside)) - self.limit) > 0:
                    found[inside, over].append(student.id)
        for (inside, over), who in found.items():
            exams, students = tuple(exam for exam, _ in inside), tuple(dict.fromkeys(who))
            text = (
                f"{listed(exams, most=6)} {'fall' if exams[1:] else 'falls'} within {self.stretch} "
                f"from {season.period_name(inside[0][1])} for {counted(len(students), 'student')}"
            )
            yield Violation(text, exams, over * len(who), students)


@dataclass(frozen=True, kw_only=True)
class CountRule(LoadRule):
    count: int = setting("integer", "Most exams", 2, least=1)

    @property
    def limit(self) -> int:
        return self.count


@dataclass(frozen=True, kw_only=True)
class MaxPerWindow(CountRule):
    type = "max-per-window"
    title = "At most N exams in K days"
    breach = "crowded days"
    unit = "an exam too many, for a student and a run of days"

    days: int = setting("integer", "In any run of this many days", 2, least=1)

    def sentence(self, problem: Season) -> str:
        span = "a day" if self.days == 1 else f"any {self.days} days"
        return f"Students sit at most {counted(self.count, 'exam')} in {span}{self.among()}"

    @property
    def stretch(self) -> str:
        return counted(self.days, "day")

    def windows(self, season: Season) -> list[np.ndarray]:
        return season.clock.windows(self.days)


@dataclass(frozen=True, kw_only=True)
class MaxInHours(CountRule):
    """From the start of the first exam's period to the end of the last one's."""

    type = "max-in-hours"
    title = "At most N exams in H hours"
    unit = "an exam too many, for a student and a run of hours"

    hours: float = setting("number", "In any run of this many hours", 27, least=1)

    def sentence(self, problem: Season) -> str:
        return f"Students sit at most {counted(self.count, 'exam')} in any {self.stretch}{self.among()}"

    @property
    def stretch(self) -> str:
        return counted(self.hours, "hour")

    def windows(self, season: Season) -> list[np.ndarray]:
        start, found = season.clock.start, list[np.ndarray]()
        for first in np.unique(start):
            inside = np.flatnonzero(
                (first <= start) & (start + season.clock.length <= first + 60 * self.hours)
            )
            if len(inside) and not (found and np.isin(inside, found[-1]).all()):
                found.append(inside)
        return found


@dataclass(frozen=True, kw_only=True)
class MaxPerWeek(CountRule):
    type = "max-per-week"
    title = "At most N exams in a week"
    unit = "an exam too many, for a student and a week from Monday to Sunday"

    count: int = setting("integer", "Most exams", 4, least=1)

    def sentence(self, problem: Season) -> str:
        return f"Students sit at most {counted(self.count, 'exam')} in a calendar week{self.among()}"

    @property
    def stretch(self) -> str:
        return "a week"

    def windows(self, season: Season) -> list[np.ndarray]:
        return _periods_by(season.clock.week)


@dataclass(frozen=True, kw_only=True)
class MaxHours(LoadRule):
    """Extra time counts. An exam with no duration counts as long as the longest period."""

    type = "max-hours"
    title = "At most H hours of exams in a day or week"
    unit = "a minute too many, for a student and a day or week"
    measure = Measure("minute", "minutes")
    amount_unit = "minute"

    hours: float = setting("number", "Most hours", 6)
    weekly: bool = setting("flag", "In a calendar week, not in a day", False)

    def sentence(self, problem: Season) -> str:
        return f"Students sit at most {counted(self.hours, 'hour')} of exams in {self.stretch}{self.among()}"

    @property
    def limit(self) -> int:
        return int(min(60 * self.hours, 10**9))

    @property
    def stretch(self) -> str:
        return "a week" if self.weekly else "a day"

    def amount(self, season: Season, student: Student, exam: str) -> int:
        return student.time_for(season.exam(exam).duration or int(season.clock.length.max()))

    def windows(self, season: Season) -> list[np.ndarray]:
        return _periods_by(season.clock.week if self.weekly else season.clock.day)


def _periods_by(stretch: np.ndarray) -> list[np.ndarray]:
    return [np.flatnonzero(stretch == each) for each in np.unique(stretch)]
