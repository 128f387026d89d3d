"""Rules about examiners."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from problems.hierarchy import setting
from problems.phrases import Measure, listed
from problems.timetabling.conflict_graph import collision, shared_by, timed_pairs
from problems.timetabling.rules.base import ExamRule, Violation
from problems.timetabling.rules.sittings import collide, names
from problems.timetabling.rules.times import TimesRule
from problems.timetabling.season import Season
from problems.timetabling.terms import PeriodTable, Term
from problems.timetabling.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class StaffRule(ExamRule):
    topic = "Staff"

    examiners: tuple[str, ...] = setting("examiners", "Examiners", ())

    def duties(self, season: Season) -> dict[str, list[str]]:
        """The exams in scope of each examiner in scope."""
        chosen = {season.exams[index].id for index in self.chosen(season)}
        return {
            examiner: [exam for exam in season.examiners.get(examiner, ()) if exam in chosen]
            for examiner in self.examiners or season.examiners
        }


@dataclass(frozen=True, kw_only=True)
class StaffNoClash(StaffRule):
    type = "staff-no-clash"
    title = "No clashes for examiners"
    breach = "examiners' clashes"
    unit = "an examiner's pair of exams"
    measure = Measure("case", "cases")

    def sentence(self, problem: Season) -> str:
        who = f"{listed(self.examiners, 'or')} never has" if self.examiners else "No examiner has"
        return f"{who} two exams at once{self.among()}"

    def terms(self, season: Season) -> Iterable[Term]:
        duties = self.duties(season).values()
        rows = [(person, season.exam_index[exam]) for person, exams in enumerate(duties) for exam in exams]
        people, exams = np.array(rows, np.int64).reshape(-1, 2).T
        graph = shared_by(people, exams, len(season.exams))
        paper = np.array([exam.paper for exam in season.exams], object)
        apart = (paper[graph.first] != paper[graph.second]) | (paper[graph.first] == "")
        return timed_pairs(season, graph.where(apart), collision(season))

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        for examiner, exams in self.duties(season).items():
            sittings = [(exam, timetable[exam].period) for exam in exams if exam in timetable]
            for a, b in combinations(sittings, 2):
                paper = season.exam(a[0]).paper
                if collide(season, a, b) and not (paper and paper == season.exam(b[0]).paper):
                    yield Violation(f"{examiner} has {names(season, a, b)}", (a[0], b[0]))


@dataclass(frozen=True, kw_only=True)
class StaffAway(TimesRule, StaffRule):
    type = "staff-away"
    title = "Examiner unavailable"
    breach = "examiners away"
    unit = "an examiner's exam"
    measure = Measure("exam", "exams")

    def sentence(self, problem: Season) -> str:
        verb = "is" if len(self.examiners) == 1 else "are"
        return f"{listed(self.examiners) or 'Examiners'} {verb} away {self.when(problem)}{self.among()}"

    def terms(self, season: Season) -> Iterable[Term]:
        exams = [season.exam_index[exam] for exams in self.duties(season).values() for exam in exams]
        return [PeriodTable(np.array(exams, np.int32), self.covered(season))]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        for examiner, exams in self.duties(season).items():
            for exam in exams:
                if exam in timetable and self.covers(season, period := timetable[exam].period):
                    yield Violation(f"{examiner} is away for {names(season, (exam, period))}", (exam,))
