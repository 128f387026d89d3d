"""Rules about how one of a person's duties follows another."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from problems.hierarchy import setting
from problems.phrases import Measure, counted
from problems.rota.invigilation import Invigilation
from problems.rota.rules.base import PeopleRule
from problems.rota.terms import NO_LIMIT, Pairs, Term
from problems.timetabling.records import travel_table


@dataclass(frozen=True, kw_only=True)
class PairRule(PeopleRule):
    topic = "From one duty to the next"
    unit = "a person's pair of duties"
    measure = Measure("pair", "pairs")

    def need(self, problem: Invigilation, minutes: int, between_sites: bool = False) -> np.ndarray:
        sites = problem.column("site")[0]
        table = [[minutes * bool(not between_sites or (a and b and a != b)) for b in sites] for a in sites]
        return np.array(table, np.int64).reshape(len(sites), len(sites))


@dataclass(frozen=True, kw_only=True)
class OnePlace(PairRule):
    type = "one-place"
    title = "One place at a time"
    excuse = "is on duty elsewhere"

    def sentence(self, problem: Invigilation) -> str:
        return f"Nobody has two duties at once{self.among(problem)}"

    def terms(self, problem: Invigilation) -> Iterable[Term]:
        return [Pairs(self.chosen(problem), -NO_LIMIT, self.need(problem, 0))]


@dataclass(frozen=True, kw_only=True)
class Break(PairRule):
    type = "break"
    title = "A break between duties"
    excuse = "would have too short a break"

    minutes: int = setting("integer", "Minutes", 15, least=1)

    def sentence(self, problem: Invigilation) -> str:
        return f"There is a break of {counted(self.minutes, 'minute')} between duties{self.among(problem)}"

    def terms(self, problem: Invigilation) -> Iterable[Term]:
        return [Pairs(self.chosen(problem), 0, self.need(problem, self.minutes))]


@dataclass(frozen=True, kw_only=True)
class Travel(PairRule):
    type = "travel-time"
    title = "Time to travel between sites"
    excuse = "could not travel in time"

    def sentence(self, problem: Invigilation) -> str:
        return f"People have time to travel between their duties{self.among(problem)}"

    def terms(self, problem: Invigilation) -> Iterable[Term]:
        sites, table = problem.column("site")[0], travel_table(problem.travel)
        need = np.array([table.get((a, b), 0) for a in sites for b in sites], np.int64)
        return [Pairs(self.chosen(problem), 0, need.reshape(len(sites), len(sites)))]


@dataclass(frozen=True, kw_only=True)
class OneSiteADay(PairRule):
    type = "one-site-a-day"
    title = "One site a day"
    excuse = "is on another site that day"

    def sentence(self, problem: Invigilation) -> str:
        return f"Nobody is on two sites in a day{self.among(problem)}"

    def terms(self, problem: Invigilation) -> Iterable[Term]:
        return [
            Pairs(self.chosen(problem), 0, self.need(problem, NO_LIMIT, between_sites=True), same_day=True)
        ]
