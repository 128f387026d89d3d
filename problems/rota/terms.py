"""The few shapes of cost to which every rule of a rota reduces. All but `Vacancy` fall on one person each."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from problems.rota.rota import Assignment

NO_LIMIT = 2**40
_FEW = 8


@dataclass(frozen=True, eq=False)
class Ban:
    """Each duty of these people in these sessions costs 1."""

    people: np.ndarray  # indices
    sessions: np.ndarray  # a flag for each

    def charge(self, duties: Assignment, costs: np.ndarray) -> None:
        if len(self.people) > _FEW:
            costs[self.people] += duties.total(self.sessions)[self.people]
            return
        for person in self.people.tolist():
            costs[person] += np.count_nonzero(self.sessions[duties.sessions_of(person)])


@dataclass(frozen=True, eq=False)
class Presence:
    """It costs 1 if the person is in none of these sessions."""

    person: int
    sessions: tuple[int, ...]

    def charge(self, duties: Assignment, costs: np.ndarray) -> None:
        costs[self.person] += set(self.sessions).isdisjoint(duties.sessions_of(self.person).tolist())


@dataclass(frozen=True, eq=False)
class Pairs:
    """Two duties of a person cost 1 if the gap between them is from `least` to under `need[site, site]`."""

    people: np.ndarray  # a flag for each
    least: int
    need: np.ndarray
    same_day: bool = False

    def charge(self, duties: Assignment, costs: np.ndarray) -> None:
        problem, person, session = duties.problem, duties.person, duties.session
        site, day, reach = problem.column("site")[1], problem.day, self.need.max(initial=0)
        first = np.flatnonzero(self.people[person])
        for step in range(1, len(person)):
            first = first[first + step < len(person)]
            a, b = session[first], session[first + step]
            gap = problem.start[b] - problem.end[a]
            near = (person[first] == person[first + step]) & (gap < reach)
            near &= (day[a] == day[b]) | (not self.same_day)
            np.add.at(
                costs, person[first[near & (self.least <= gap) & (gap < self.need[site[a], site[b]])]], 1
            )
            if not len(first := first[near]):
                break


Shape = Literal["linear", "squared", "once"]


@dataclass(frozen=True, eq=False)
class Load:
    """Sessions fill a person's bins. What lies outside `low` to `high` costs, in whole `unit`s rounded up."""

    bins: np.ndarray  # of each session, from 0
    amounts: np.ndarray
    low: np.ndarray  # for each person
    high: np.ndarray
    unit: int = 1
    shape: Shape = "linear"

    @property
    def bin_count(self) -> int:
        return int(self.bins.max(initial=0)) + 1

    def charge(self, duties: Assignment, costs: np.ndarray) -> None:
        cells = duties.person * self.bin_count + self.bins[duties.session]
        held = np.bincount(cells, self.amounts[duties.session], len(costs) * self.bin_count).astype(np.int64)
        held = held.reshape(-1, self.bin_count)
        outside = -(
            -np.maximum(np.maximum(held - self.high[:, None], self.low[:, None] - held), 0) // self.unit
        )
        costs += {"linear": outside, "squared": outside**2, "once": outside > 0}[self.shape].sum(axis=1)


@dataclass(frozen=True, eq=False)
class Vacancy:
    """Each person that these optional sessions lack costs 1."""

    sessions: np.ndarray  # a flag for each

    def charge(self, duties: Assignment, costs: np.ndarray) -> None:
        """To nobody."""


Term = Ban | Presence | Pairs | Load | Vacancy
