"""What all timetabling rules share: a scope, terms for the solver, and a plain check."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from problems.errors import InputError
from problems.hierarchy import Rule, setting
from problems.phrases import counted, listed
from problems.timetabling.season import Season
from problems.timetabling.terms import Term
from problems.timetabling.timetable import Timetable


@dataclass(frozen=True)
class Violation:
    text: str
    exams: tuple[str, ...]
    count: int = 1  # what it adds to the rule's violations
    students: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class SeasonRule(Rule):
    """A rule states itself twice, as `terms` and as `violations`, and property tests hold the two equal."""

    unit: ClassVar[str]  # what one violation is

    @abstractmethod
    def terms(self, season: Season) -> Iterable[Term]:
        """The rule as arrays, before its weight."""

    @abstractmethod
    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        """Each breach by name. The timetable must fit the season (see `scoring.fitted`)."""

    def remembered_terms(self, season: Season) -> tuple[Term, ...]:
        return season.remember(self.question, lambda: tuple(self.terms(season)))

    def missing(self, season: Season) -> list[str]:
        """What the rule names and the season lacks, such as "exam 'X'". The rule passes over these."""
        found = []
        for declared in self.settings():
            value = getattr(self, declared.key)
            if not value:
                continue
            match declared.kind:
                case "exams":
                    found += [
                        f"exam '{item}'"
                        for item in value
                        if item not in season.exam_index and item not in season.sittings
                    ]
                case "students":
                    found += [f"student '{item}'" for item in value if item not in season.student_index]
                case "rooms":
                    found += [f"room '{item}'" for item in value if item not in season.room_index]
                case "examiners":
                    found += [f"examiner '{item}'" for item in value if item not in season.examiners]
                case "periods":
                    found += [f"period {item + 1}" for item in value if not 0 <= item < len(season.periods)]
                case "department" if value not in season.departments:
                    found.append(f"department '{value}'")
                case "site" if value not in season.sites:
                    found.append(f"site '{value}'")
                case "cohort" if value not in season.cohorts:
                    found.append(f"cohort '{value}'")
                case "dates" | "weekdays" | "time" if not season.dated:
                    found.append("dated periods")
        return list(dict.fromkeys(found))


@dataclass(frozen=True, kw_only=True)
class ExamRule(SeasonRule):
    """A rule about the exams that meet all of its scope. An empty scope is every exam."""

    needs_exams: ClassVar[int] = 0  # how many it must list, unless it names a department or cohort

    exams: tuple[str, ...] = setting("exams", "Exams", ())
    department: str = setting("department", "Department", "")
    cohort: str = setting("cohort", "Cohort", "")

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.exams) < self.needs_exams and (self.exams or not (self.department or self.cohort)):
            raise InputError(f"'{self.type}' needs at least {counted(self.needs_exams, 'exam')}")

    def chosen(self, season: Season) -> np.ndarray:
        """The indices of the exams in scope, in the order in which the rule lists them."""
        index = season.exam_index
        found: Iterable[int] = index.values()
        if self.exams:
            named = (each for exam in self.exams for each in season.sittings.get(exam, (exam,)))
            found = [index[exam] for exam in dict.fromkeys(named) if exam in index]
        if self.department:
            found = [exam for exam in found if season.exams[exam].department == self.department]
        if self.cohort:
            taken = {exam for s in season.students if s.cohort == self.cohort for exam in s.exams}
            found = [exam for exam in found if season.exams[exam].id in taken]
        return np.fromiter(found, np.int32)

    def placed(self, season: Season, timetable: Timetable) -> dict[str, int]:
        """The period of each placed exam in scope."""
        ids = (season.exams[index].id for index in self.chosen(season))
        return {exam: timetable[exam].period for exam in ids if exam in timetable}

    def subject(self, whole: str = "Exams") -> str:
        """The scope as the start of a sentence."""
        if self.exams:
            return listed(self.exams)
        owners = [owner for owner in (self.department, self.cohort) if owner]
        return f"{whole} of {listed(owners)}" if owners else whole

    def verb(self, singular: str, plural: str) -> str:
        return singular if len(self.exams) == 1 else plural

    def among(self) -> str:
        """The scope as the end of a sentence."""
        scoped = self.exams or self.department or self.cohort
        return f", for {self.subject('exams')}" if scoped else ""
