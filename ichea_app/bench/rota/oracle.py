"""A rota's terms as a model for CP-SAT, which developers install. It shares nothing with the search."""

from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from problems import Hierarchy, Invigilation, Rota
from problems.rota.rota import Assignment
from problems.rota.terms import NO_LIMIT, Ban, Load, Pairs, Presence, Term


class Verdict(NamedTuple):
    best: float | None  # None if it found no rota
    proved: bool


class Oracle:
    def __init__(self, problem: Invigilation, hierarchy: Hierarchy, seconds: float) -> None:
        """For rules with whole weights, and no reserves."""
        from ortools.sat.python import cp_model

        self._cp, self._problem, self._hierarchy, self._seconds = cp_model, problem, hierarchy, seconds
        self._model = model = cp_model.CpModel()
        self._on = [[model.new_bool_var("") for _ in problem.sessions] for _ in problem.invigilators]
        for number, session in enumerate(problem.sessions):
            model.add(sum(row[number] for row in self._on) == session.needed)
        for level in range(hierarchy.hard_count):
            model.add(self._cost(level) == 0)

    def top_soft_cost(self) -> Verdict:
        return self._least(self._cost(self._hierarchy.hard_count))

    def changes(self, start: Rota) -> Verdict:
        had = Assignment.of(self._problem, start)
        kept = sum(self._on[person][session] for person, session in zip(had.person, had.session, strict=True))
        return self._least(int(self._problem.needed.sum()) - kept)

    def _least(self, cost: Any) -> Verdict:
        self._model.minimize(cost)
        search = self._cp.CpSolver()
        search.parameters.max_time_in_seconds, search.parameters.num_workers = self._seconds, 8
        status = search.solve(self._model)
        found = status in (self._cp.OPTIMAL, self._cp.FEASIBLE)
        return Verdict(
            round(search.objective_value) if found else None,
            status in (self._cp.OPTIMAL, self._cp.INFEASIBLE),
        )

    def _cost(self, level: int) -> Any:
        rules: Any = self._hierarchy.levels[level].rules
        return sum(
            int(rule.weight) * self._term(term) for rule in rules for term in rule.terms(self._problem)
        )

    def _term(self, term: Term) -> Any:
        if isinstance(term, Ban):
            return sum(self._on[person][s] for person in term.people for s in np.flatnonzero(term.sessions))
        if isinstance(term, Presence):
            return self._at_least(1 - sum(self._on[term.person][s] for s in term.sessions))
        if isinstance(term, Pairs):
            return self._pairs(term)
        assert isinstance(term, Load)
        return sum(
            self._load(term, person, bin_) for person in range(len(self._on)) for bin_ in set(term.bins)
        )

    def _at_least(self, *values: Any) -> Any:
        bound = self._model.new_int_var(0, 10**6, "")
        for value in values:
            self._model.add(bound >= value)
        return bound

    def _pairs(self, term: Pairs) -> Any:
        problem, site = self._problem, self._problem.column("site")[1]
        close = [
            (a, b)
            for a, b in combinations(range(len(site)), 2)
            if term.least <= problem.start[b] - problem.end[a] < term.need[site[a], site[b]]
            and (not term.same_day or problem.day[a] == problem.day[b])
        ]
        rows = (self._on[person] for person in np.flatnonzero(term.people))
        return sum(self._at_least(row[a] + row[b] - 1) for row in rows for a, b in close)

    def _load(self, term: Load, person: int, bin_: int) -> Any:
        if term.high[person] == NO_LIMIT:
            return 0
        inside = np.flatnonzero(term.bins == bin_)
        load = sum(int(term.amounts[s]) * self._on[person][s] for s in inside)
        low, high, most = int(term.low[person]), int(term.high[person]), int(term.amounts[inside].sum())
        if term.shape == "once":
            over = self._model.new_bool_var("")
            self._model.add(load <= high).only_enforce_if(~over)
            for session in inside if high == 0 else ():  # implied, and a much tighter bound
                self._model.add(over >= self._on[person][session])
            return over
        outside = self._at_least()
        self._model.add(term.unit * outside >= load - high)
        self._model.add(term.unit * outside >= low - load)
        tangents = ((2 * k + 1) * outside - k * (k + 1) for k in range(max(most, low) // term.unit + 1))
        return self._at_least(*tangents) if term.shape == "squared" else outside
