"""Rules about how much each person does."""

from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import time
from typing import ClassVar

import numpy as np

from problems.errors import InputError
from problems.hierarchy import setting
from problems.phrases import POINTS, Measure, counted
from problems.rota.invigilation import Invigilation
from problems.rota.rules.base import PeopleRule
from problems.rota.rules.facts import chances, own_limits
from problems.rota.terms import NO_LIMIT, Load, Shape, Term
from problems.timetabling.clock import MINUTES_A_DAY

STRETCHES = ("day", "week", "season")
EVENING = time(17)
_SATURDAY = 5


@dataclass(frozen=True, kw_only=True)
class LoadRule(PeopleRule):
    topic = "Loads"

    def at_most(self, problem: Invigilation, most: int, per: str, amounts: np.ndarray, shape: Shape) -> Load:
        stretch = {"day": problem.day, "week": problem.day // 7, "season": 0 * problem.day}[per]
        high = np.where(self.chosen(problem), most, NO_LIMIT)
        return Load(np.unique(stretch, return_inverse=True)[1], amounts, 0 * high, high, shape=shape)


@dataclass(frozen=True, kw_only=True)
class LimitRule(LoadRule):
    per: str = setting("stretch", "In a", "day")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.per not in STRETCHES:
            raise InputError(f"'{self.type}' counts per day, week or season")


@dataclass(frozen=True, kw_only=True)
class MaxDuties(LimitRule):
    type = "max-duties"
    title = "At most N duties"
    unit = "a duty too many"

    count: int = setting("integer", "Most duties", 2)

    def sentence(self, problem: Invigilation) -> str:
        return f"At most {counted(self.count, 'duty', 'duties')} in a {self.per}{self.among(problem)}"

    def terms(self, problem: Invigilation) -> Iterable[Term]:
        return [self.at_most(problem, self.count, self.per, np.ones_like(problem.needed), "linear")]


@dataclass(frozen=True, kw_only=True)
class MaxHours(LimitRule):
    type = "max-hours"
    title = "At most H hours"
    unit = "a minute too many"
    measure = Measure("minute", "minutes")

    hours: float = setting("number", "Most hours", 6)

    def sentence(self, problem: Invigilation) -> str:
        return f"At most {counted(self.hours, 'hour')} in a {self.per}{self.among(problem)}"

    def terms(self, problem: Invigilation) -> Iterable[Term]:
        most = int(min(60 * self.hours, NO_LIMIT))
        return [self.at_most(problem, most, self.per, problem.end - problem.start, "linear")]


@dataclass(frozen=True, kw_only=True)
class FewDays(LoadRule):
    type = "few-days"
    title = "Few days on site"
    unit = "a day on which a person has a duty"
    measure = Measure("day", "days")
    is_wish = True

    def sentence(self, problem: Invigilation) -> str:
        return f"People come in on few days{self.among(problem)}"

    def terms(self, problem: Invigilation) -> Iterable[Term]:
        return [self.at_most(problem, 0, "day", np.ones_like(problem.needed), "once")]


@dataclass(frozen=True, kw_only=True)
class EvenRule(LoadRule):
    """The cost is a square, so that two people a little off are better than one far off."""

    unit = "the square of the duties by which a person is off their share"
    measure = POINTS
    is_wish = True
    step: ClassVar[int] = 1

    @abstractmethod
    def amounts(self, problem: Invigilation) -> np.ndarray: ...

    def terms(self, problem: Invigilation) -> Iterable[Term]:
        amounts, chosen = self.amounts(problem), self.chosen(problem)
        due = fair_loads(problem, amounts)
        typical = amounts @ problem.needed / max(1, problem.needed[amounts > 0].sum())
        slack = (max(typical, 1) - 1) / 2  # nobody can come closer than half a duty
        low, high = np.floor(due - slack + 1e-6), np.ceil(due + slack - 1e-6)
        low, high = (
            np.where(chosen, low, 0).astype(np.int64),
            np.where(chosen, high, NO_LIMIT).astype(np.int64),
        )
        return [Load(0 * amounts, amounts, low, high, self.step, "squared")]


@dataclass(frozen=True, kw_only=True)
class EvenDuties(EvenRule):
    type = "even-duties"
    title = "Even numbers of duties"

    def sentence(self, problem: Invigilation) -> str:
        return f"Duties are even, by each person's share{self.among(problem)}"

    def amounts(self, problem: Invigilation) -> np.ndarray:
        return np.ones_like(problem.needed)


@dataclass(frozen=True, kw_only=True)
class EvenHours(EvenRule):
    type = "even-hours"
    title = "Even hours"
    unit = "the square of the hours by which a person is off their share"
    step = 60

    def sentence(self, problem: Invigilation) -> str:
        return f"Hours are even, by each person's share{self.among(problem)}"

    def amounts(self, problem: Invigilation) -> np.ndarray:
        return problem.end - problem.start


@dataclass(frozen=True, kw_only=True)
class EvenUnsocial(EvenRule):
    type = "even-unsocial"
    title = "Even evenings and weekends"

    evening: time | None = setting("time", "Evenings start at", EVENING)

    def sentence(self, problem: Invigilation) -> str:
        times = "Evenings and weekends" if self.evening else "Weekends"
        return f"{times} are shared evenly{self.among(problem)}"

    def amounts(self, problem: Invigilation) -> np.ndarray:
        return unsocial(problem, self.evening).astype(np.int64)


def unsocial(problem: Invigilation, evening: time | None = EVENING) -> np.ndarray:
    """Flags the sessions that start in an evening or at a weekend."""
    since = evening.hour * 60 + evening.minute if evening else MINUTES_A_DAY
    return ((problem.start % MINUTES_A_DAY >= since) | (problem.day % 7 >= _SATURDAY)) & problem.dated


def fair_loads(problem: Invigilation, amounts: np.ndarray) -> np.ndarray:
    """By people's shares. What somebody's absences or limit keep them from is shared among the rest."""
    counted_in = np.flatnonzero(amounts > 0)
    shares = np.array([person.share for person in problem.invigilators], float)
    if not len(counted_in):
        return 0 * shares
    total, times = float(amounts @ problem.needed), np.unique(problem.start[counted_in], return_index=True)[1]
    able = np.logical_or.reduceat(chances(problem)[:, counted_in], times, axis=1).sum(axis=1)
    most = np.minimum(able, own_limits(problem)) * total / problem.needed[counted_in].sum() * (shares > 0)
    full = most == 0
    while True:
        rate = (total - most[full].sum()) / shares[~full].sum() if not full.all() else 0
        over = ~full & (rate * shares > most)
        if not over.any():
            return np.where(full, most, rate * shares)
        full |= over
