"""Rules that hold people to what their sheet says."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from problems.rota.invigilation import Invigilation, minute_of
from problems.rota.rules.base import RotaRule
from problems.rota.terms import NO_LIMIT, Ban, Load, Term
from problems.timetabling.records import Invigilator


@dataclass(frozen=True, kw_only=True)
class FactRule(RotaRule):
    topic = "What the sheet says"

    @abstractmethod
    def fact(self, person: Invigilator) -> Hashable:
        """People with equal values are kept from the same sessions."""

    @abstractmethod
    def barred(self, problem: Invigilation, person: Invigilator) -> np.ndarray:
        """A flag for each session."""

    def terms(self, problem: Invigilation) -> Iterator[Ban]:
        alike = defaultdict(list)
        for number, person in enumerate(problem.invigilators):
            alike[self.fact(person)].append(number)
        for people in alike.values():
            if (sessions := self.barred(problem, problem.invigilators[people[0]])).any():
                yield Ban(np.array(people), sessions)


@dataclass(frozen=True, kw_only=True)
class Absences(FactRule):
    type = "absences"
    title = "Not when away"
    excuse = "is away"

    def sentence(self, problem: Invigilation) -> str:
        return "Nobody has a duty when they are away"

    def fact(self, person: Invigilator) -> Hashable:
        return person.away

    def barred(self, problem: Invigilation, person: Invigilator) -> np.ndarray:
        found = np.zeros(len(problem.sessions), bool)
        for since, until in person.away:
            found |= (minute_of(since) < problem.end) & (problem.start < minute_of(until))
        return found


@dataclass(frozen=True, kw_only=True)
class OwnRoles(FactRule):
    type = "roles"
    title = "Only in their roles"
    excuse = "lacks the role"

    def sentence(self, problem: Invigilation) -> str:
        return "People serve only in their own roles"

    def fact(self, person: Invigilator) -> Hashable:
        return person.roles

    def barred(self, problem: Invigilation, person: Invigilator) -> np.ndarray:
        return ~problem.where("role", lambda role: problem.roles.allow(person, role))


@dataclass(frozen=True, kw_only=True)
class OwnSite(FactRule):
    type = "own-site"
    title = "Only on their site"
    excuse = "serves on another site"

    def sentence(self, problem: Invigilation) -> str:
        return "People serve only on their own site"

    def fact(self, person: Invigilator) -> Hashable:
        return person.site

    def barred(self, problem: Invigilation, person: Invigilator) -> np.ndarray:
        return problem.where("site", lambda site: site and person.site not in ("", site))


@dataclass(frozen=True, kw_only=True)
class OwnLimit(RotaRule):
    type = "most-duties"
    title = "Within their most duties"
    topic = FactRule.topic
    unit = "a duty too many"
    excuse = "has their most duties"

    def sentence(self, problem: Invigilation) -> str:
        return "Nobody has more than their most duties"

    def terms(self, problem: Invigilation) -> Iterable[Term]:
        high = own_limits(problem)
        return [Load(np.zeros_like(problem.needed), np.ones_like(problem.needed), 0 * high, high)]


def own_limits(problem: Invigilation) -> np.ndarray:
    return np.array(
        [NO_LIMIT if p.most_duties is None else p.most_duties for p in problem.invigilators], np.int64
    )


def chances(problem: Invigilation) -> np.ndarray:
    """Whether the sheet lets a person serve in a session, by [person, session]."""
    found = np.ones((len(problem.invigilators), len(problem.sessions)), bool)
    for rule in (Absences(), OwnRoles(), OwnSite()):
        for term in rule.remembered_terms(problem):
            assert isinstance(term, Ban)
            found[term.people] &= ~term.sessions
    return found
