"""What all rules of a rota share: a scope of people, and terms."""

from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from problems.hierarchy import Rule, setting
from problems.phrases import Measure, listed
from problems.rota.invigilation import Invigilation
from problems.rota.rota import Assignment
from problems.rota.terms import Term, Vacancy

DUTIES = Measure("duty", "duties")


@dataclass(frozen=True, kw_only=True)
class RotaRule(Rule):
    unit: ClassVar[str] = "a duty"  # what one violation is
    excuse: ClassVar[str] = ""  # why it keeps somebody from a duty, if its sentence would not say
    measure = DUTIES

    @abstractmethod
    def terms(self, problem: Invigilation) -> Iterable[Term]:
        """The rule as arrays, before its weight."""

    def remembered_terms(self, problem: Invigilation) -> tuple[Term, ...]:
        return problem.remember(self.question, lambda: tuple(self.terms(problem)))

    def costs(self, duties: Assignment) -> np.ndarray:
        """The violations that fall on each person."""
        costs = np.zeros(len(duties.problem.invigilators), np.int64)
        for term in self.remembered_terms(duties.problem):
            term.charge(duties, costs)
        return costs

    def violations(self, duties: Assignment) -> int:
        vacant = (
            term.sessions for term in self.remembered_terms(duties.problem) if isinstance(term, Vacancy)
        )
        return int(self.costs(duties).sum() + sum(duties.lacking[sessions].sum() for sessions in vacant))

    def missing(self, problem: Invigilation) -> list[str]:
        """What the rule names and the data lacks. The rule passes over these."""
        found = []
        for declared in self.settings():
            value = getattr(self, declared.key)
            match declared.kind if value else "":
                case "invigilators":
                    found += [f"invigilator '{name}'" for name in value if name not in problem.index]
                case "rooms":
                    found += [f"room '{name}'" for name in value if name not in problem.names("room")]
                case "site" | "role" if value not in problem.names(declared.kind):
                    found.append(f"{declared.kind} '{value}'")
                case "department" if all(person.department != value for person in problem.invigilators):
                    found.append(f"department '{value}'")
                case "dates" | "weekdays" if not problem.dated:
                    found.append("dated periods")
                case "periods" if problem.dated:
                    found.append("numbered periods")
        return list(dict.fromkeys(found))


@dataclass(frozen=True, kw_only=True)
class PeopleRule(RotaRule):
    """A rule for the people who meet all of its scope. An empty scope is everybody."""

    invigilators: tuple[str, ...] = setting("invigilators", "Invigilators", ())
    department: str = setting("department", "Department", "")

    def chosen(self, problem: Invigilation) -> np.ndarray:
        """A flag for each person."""
        found = np.full(len(problem.invigilators), not self.invigilators)
        found[[problem.index[name] for name in self.invigilators if name in problem.index]] = True
        if self.department:
            found &= np.array([person.department == self.department for person in problem.invigilators], bool)
        return found

    def who(self, problem: Invigilation) -> str:
        return listed(map(problem.label_of, self.invigilators)) or self.department

    def among(self, problem: Invigilation) -> str:
        """The scope as the end of a sentence."""
        return f", for {who}" if (who := self.who(problem)) else ""
