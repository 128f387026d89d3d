"""Rules about each student's own exams."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from problems.hierarchy import setting
from problems.phrases import POINTS, Measure, counted
from problems.timetabling.conflict_graph import student_collisions, student_graph
from problems.timetabling.rules.base import ExamRule, Violation
from problems.timetabling.rules.sittings import Sitting, collide, days_between, names
from problems.timetabling.season import Season, Student
from problems.timetabling.terms import Pairs, Term
from problems.timetabling.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class StudentRule(ExamRule):
    """Counts, for each student in scope, those of their exams that are in scope."""

    topic = "Students"

    students: tuple[str, ...] = setting("students", "Students", ())
    but_for: tuple[str, ...] = setting("students", "Except these students", ())

    def sitters(self, season: Season) -> np.ndarray:
        if not (self.students or self.cohort or self.but_for):
            return np.arange(len(season.students))
        named = set(self.students or season.student_index).difference(self.but_for)
        return np.flatnonzero([s.id in named and self.cohort in ("", s.cohort) for s in season.students])

    def diaries(self, season: Season, timetable: Timetable) -> Iterator[tuple[Student, list[Sitting]]]:
        """Each student's sittings, from the earliest."""
        period = self.placed(season, timetable)
        for index in self.sitters(season):
            student = season.students[index]
            sittings = [(exam, period[exam]) for exam in season.exams_sat(student) if exam in period]
            yield student, sorted(sittings, key=lambda sitting: sitting[::-1])

    def among(self) -> str:
        named = (
            f", for {self.students[0] if len(self.students) == 1 else counted(len(self.students), 'student')}"
        )
        spared = f", but for {counted(len(self.but_for), 'student')}" * bool(self.but_for)
        return super().among() + (named if self.students else "") + spared


@dataclass(frozen=True, kw_only=True)
class StudentPairRule(StudentRule):
    unit = "a student's pair of exams"
    measure = Measure("case", "cases")
    personal = False  # whether a pair's price depends on who sits it

    @abstractmethod
    def price(self, season: Season, student: Student, earlier: Sitting, later: Sitting) -> int:
        """What one student's two sittings count."""

    def pairs(self, season: Season, table: np.ndarray) -> list[Term]:
        return [Pairs(student_graph(season, self.chosen(season), self.sitters(season)), table)]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        """From the earliest, one exam at a time, so that a list that is cut short costs little."""
        period, counts = self.placed(season, timetable), set(self.sitters(season).tolist())
        sittings = sorted(period.items(), key=lambda sitting: sitting[::-1])
        rank = {exam: number for number, (exam, _) in enumerate(sittings)}
        for first, earlier in enumerate(sittings):
            shared: dict[int, list[Student]] = defaultdict(list)
            roll = season.rolls[season.exam_index[earlier[0]]].tolist()
            for student in (season.students[index] for index in roll if index in counts):
                for exam in season.exams_sat(student):
                    if rank.get(exam, -1) > first:
                        shared[rank[exam]].append(student)
            for second in sorted(shared):
                yield from self._between(season, shared[second], earlier, sittings[second])

    def _between(
        self, season: Season, students: list[Student], earlier: Sitting, later: Sitting
    ) -> Iterator[Violation]:
        found: dict[int, list[str]] = defaultdict(list)
        for alike in ([student] for student in students) if self.personal else [students]:
            if price := self.price(season, alike[0], earlier, later):
                found[price] += (student.id for student in alike)
        for price, who in found.items():
            text = f"{names(season, earlier, later)} share {counted(len(who), 'student')}"
            yield Violation(text, (earlier[0], later[0]), price * len(who), tuple(who))


@dataclass(frozen=True, kw_only=True)
class NoClash(StudentPairRule):
    type = "no-clash"
    title = "No clashes"
    breach = "clashes"
    personal = True

    def sentence(self, problem: Season) -> str:
        return f"No student sits two exams at once{self.among()}"

    def terms(self, season: Season) -> Iterable[Term]:
        return student_collisions(season, self.chosen(season), self.sitters(season))

    def price(self, season: Season, student: Student, earlier: Sitting, later: Sitting) -> int:
        return collide(season, earlier, later, student)


@dataclass(frozen=True, kw_only=True)
class BackToBack(StudentPairRule):
    type = "back-to-back"
    title = "No back-to-back exams"

    overnight: bool = setting("flag", "Also from one day's last period to the next day's first", False)

    def sentence(self, problem: Season) -> str:
        return f"No student has exams back-to-back{', even overnight' * self.overnight}{self.among()}"

    def _follows(self, season: Season) -> np.ndarray:
        return season.remember(("follows", self.overnight), lambda: season.clock.follows(self.overnight))

    def terms(self, season: Season) -> Iterable[Term]:
        return self.pairs(season, self._follows(season) | self._follows(season).T)

    def price(self, season: Season, student: Student, earlier: Sitting, later: Sitting) -> int:
        return int(self._follows(season)[earlier[1], later[1]])


@dataclass(frozen=True, kw_only=True)
class TwoInADay(StudentPairRule):
    type = "two-in-a-day"
    title = "No two exams in a day"
    breach = "two in a day"

    skip_adjacent: bool = setting("flag", "Leave out neighbouring periods", False)

    def sentence(self, problem: Season) -> str:
        return f"No student has two exams in a day{' with a gap between' * self.skip_adjacent}{self.among()}"

    def terms(self, season: Season) -> Iterable[Term]:
        return self.pairs(season, (season.clock.days_apart == 0) & (season.clock.gap > self.skip_adjacent))

    def price(self, season: Season, student: Student, earlier: Sitting, later: Sitting) -> int:
        return later[1] - earlier[1] > self.skip_adjacent and not days_between(season, earlier[1], later[1])


@dataclass(frozen=True, kw_only=True)
class MinGap(StudentPairRule):
    type = "min-gap"
    title = "Least rest in hours"
    breach = "short rests"
    personal = True

    hours: float = setting("number", "Hours from one exam's end to the next one's start", 2)

    def sentence(self, problem: Season) -> str:
        return f"Students rest at least {counted(self.hours, 'hour')} between exams{self.among()}"

    def terms(self, season: Season) -> Iterable[Term]:
        return student_collisions(season, self.chosen(season), self.sitters(season), self.hours * 60)

    def price(self, season: Season, student: Student, earlier: Sitting, later: Sitting) -> int:
        return collide(season, earlier, later, student, self.hours * 60)


@dataclass(frozen=True, kw_only=True)
class Spread(StudentPairRule):
    type = "spread"
    title = "Free periods between exams"
    breach = "short gaps"

    gap: int = setting("integer", "Free periods", 3, least=1)

    def sentence(self, problem: Season) -> str:
        return f"Students have {counted(self.gap, 'free period')} between exams{self.among()}"

    def terms(self, season: Season) -> Iterable[Term]:
        return self.pairs(season, (season.clock.gap > 0) & (season.clock.gap <= self.gap))

    def price(self, season: Season, student: Student, earlier: Sitting, later: Sitting) -> int:
        return 0 < later[1] - earlier[1] <= self.gap


@dataclass(frozen=True, kw_only=True)
class Proximity(StudentPairRule):
    """Carter's cost."""

    type = "proximity"
    title = "Spread exams out"
    breach = "closeness"
    unit = "16, 8, 4, 2 or 1 for a student's exams 1 to 5 periods apart"
    measure = POINTS
    is_wish = True

    def sentence(self, problem: Season) -> str:
        return f"Each student's exams are spread out{self.among()}"

    def terms(self, season: Season) -> Iterable[Term]:
        return self.pairs(season, np.array([0, 16, 8, 4, 2, 1, 0])[np.minimum(season.clock.gap, 6)])

    def price(self, season: Season, student: Student, earlier: Sitting, later: Sitting) -> int:
        gap = later[1] - earlier[1]
        return 2 ** (5 - gap) if 1 <= gap <= 5 else 0


@dataclass(frozen=True, kw_only=True)
class ClockSpread(StudentPairRule):
    """As `Proximity`, by the clock: a weekend or a night counts as the rest that it is."""

    type = "clock-spread"
    title = "Spread exams out by the clock"
    unit = "16 for a student's two exams, halved for each `hours` between their starts, down to 0"
    measure = POINTS
    is_wish = True

    hours: int = setting("integer", "The cost halves with every this many hours", 18, least=1)

    def sentence(self, problem: Season) -> str:
        return f"Each student's exams are spread out by the clock{self.among()}"

    def terms(self, season: Season) -> Iterable[Term]:
        apart = np.abs(np.subtract.outer(season.clock.start, season.clock.start))
        return self.pairs(season, (16 >> np.minimum(apart // (60 * self.hours), 5)) * (season.clock.gap > 0))

    def price(self, season: Season, student: Student, earlier: Sitting, later: Sitting) -> int:
        apart = int(season.clock.start[later[1]] - season.clock.start[earlier[1]])
        return 16 >> apart // (60 * self.hours) if later[1] != earlier[1] else 0
