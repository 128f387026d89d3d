"""The rule from which the thesis's generic preference fitness is made (thesis 6.6.2)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from problems.hierarchy import setting
from problems.phrases import Measure, counted
from problems.timetabling.conflict_graph import student_graph
from problems.timetabling.rules.base import Violation
from problems.timetabling.rules.sittings import Sitting
from problems.timetabling.rules.students import StudentPairRule
from problems.timetabling.season import Season, Student
from problems.timetabling.terms import Pairs, Term
from problems.timetabling.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class ExamGap(StudentPairRule):
    """A pair of exams counts once, however many students it shares."""

    type = "exam-gap"
    title = "Avoid one distance between exams"
    unit = "a pair of exams that share students"
    measure = Measure("pair", "pairs")

    gap: int = setting("integer", "Periods apart", 1, least=1)

    def sentence(self, problem: Season) -> str:
        return f"Exams that share students are not exactly {counted(self.gap, 'period')} apart{self.among()}"

    def terms(self, season: Season) -> Iterable[Term]:
        exams, students = self.chosen(season), self.sitters(season)
        shared = student_graph(season, exams, students)
        # Rules that differ only in their gap get one graph, which the solver then prices once.
        graph = season.remember(
            ("pairs once", exams.tobytes(), students.tobytes()),
            lambda: shared._replace(weight=np.ones_like(shared.weight)),
        )
        return [Pairs(graph, season.clock.gap == self.gap)]

    def price(self, season: Season, student: Student, earlier: Sitting, later: Sitting) -> int:
        return later[1] - earlier[1] == self.gap

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        return (replace(found, count=1) for found in super().violations(season, timetable))
