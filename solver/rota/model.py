"""A rota's hierarchy as the kernels' arrays."""

from typing import Any, get_args

import numpy as np

from problems.hierarchy import Hierarchy
from problems.rota.invigilation import Invigilation
from problems.rota.rota import Assignment
from problems.rota.terms import Ban, Load, Pairs, Presence, Shape, Vacancy
from solver.ranking import Ranked, joined, of_kind, ranked_terms, rows_by
from solver.rota.kernels.annealing import MOST_LIFTED
from solver.rota.kernels.arrays import (
    BAN,
    CHANGES,
    FIRST_LEVEL,
    NOBODY,
    PIN,
    PINS,
    UNFILLED,
    VACANT,
    WISH,
    RuleArrays,
    StateArrays,
)


class Model:
    def __init__(self, problem: Invigilation, hierarchy: Hierarchy) -> None:
        """The problem must have the sessions that the rules ask for."""
        self.problem, self.hard_count = problem, hierarchy.hard_count
        self.ranked, self.units = ranked_terms(problem, hierarchy)
        self.slots = FIRST_LEVEL + len(hierarchy.levels)
        self.people, self.sessions = len(problem.invigilators), len(problem.sessions)
        self.hard_slots = [PINS, UNFILLED, *range(FIRST_LEVEL, FIRST_LEVEL + self.hard_count)]
        self.soft_slots = list(range(FIRST_LEVEL + self.hard_count, self.slots))
        self.allowed = np.ones((self.people, self.sessions), bool)
        for ban, _, _ in filter(self.is_hard, of_kind(self.ranked, Ban)):
            self.allowed[ban.people] &= ~ban.sessions
        self.pins = [entry.term for entry in filter(self.is_hard, of_kind(self.ranked, Presence))]
        self._arrays = self._duties() | self._marks() | self._pairs() | self._loads()

    def is_hard(self, entry: Ranked) -> bool:
        return entry.level < self.hard_count

    def rules(self, baseline: Assignment | None) -> RuleArrays:
        """Changes count from the `baseline`, and without one nothing is a change."""
        had = np.full((self.people, self.sessions), baseline is None)
        person, session = (baseline.person, baseline.session) if baseline else (joined([]), joined([]))
        had[person, session] = True
        first, order = rows_by(session, self.sessions)
        return RuleArrays(**self._arrays, had=_bits(had), first_former=first, former=person[order])

    def empty_state(self, rules: RuleArrays, stream: np.ndarray, changes_first: bool) -> StateArrays:
        """Changes rank straight after the hard rules in a repair, and else last."""
        duties, burden = len(rules.session), np.zeros((self.people, self.slots))
        nothing = Assignment(self.problem, joined([]), joined([]))
        for entry in self.ranked:
            if isinstance(entry.term, Presence):
                burden[entry.term.person, FIRST_LEVEL + entry.level] += entry.weight
                burden[entry.term.person, PINS] += self.is_hard(entry)
            elif isinstance(entry.term, Load):
                entry.term.charge(nothing, costs := np.zeros(self.people, np.int64))
                burden[:, FIRST_LEVEL + entry.level] += entry.weight * costs
        cost = burden.sum(axis=0) + self.problem.needed @ rules.vacancy
        lower = [CHANGES, *self.soft_slots] if changes_first else [*self.soft_slots, CHANGES]
        place = np.full((3, duties), -1)
        place[VACANT] = np.arange(duties)
        return StateArrays(
            **{
                key: np.full(duties, NOBODY)
                for key in ("holder", "best_holder", "following", "preceding", "parent")
            },
            **{key: cost.copy() for key in ("cost", "best_cost", "price", "spare")},
            head=np.full(self.people, NOBODY),
            held=np.zeros(self.people),
            load=np.zeros((self.people, rules.load_bin.max(initial=0) + 1), np.int64),
            met=np.zeros(len(rules.mark_set)),
            burden=burden,
            order=[*self.hard_slots, *lower],
            members=place,
            place=place,
            size=[duties, 0, 0],
            stream=stream,
            change_price=[2.0],
            journal=np.zeros((MOST_LIFTED + 1, 2)),
            queue=np.zeros(self.sessions),
            seen=np.zeros(self.sessions),
        )

    def stakes(self, slot: int) -> tuple[float, float]:
        """The least and the greatest that one duty usually changes a slot's cost by."""
        found = [
            weight
            * (
                max(1, term.amounts.mean() / term.unit)
                if isinstance(term, Load) and term.shape != "once"
                else 1
            )
            for term, level, weight in self.ranked
            if FIRST_LEVEL + level == slot
        ]
        return min(found, default=1), max(found, default=1)

    def _duties(self) -> dict[str, Any]:
        problem, vacancy = self.problem, np.zeros((self.sessions, self.slots))
        vacancy[:, UNFILLED] = ~problem.optional
        for term, level, weight in of_kind(self.ranked, Vacancy):
            vacancy[:, FIRST_LEVEL + level] += weight * term.sessions
        return {
            "session": np.repeat(np.arange(self.sessions), problem.needed),
            "first_duty": np.append(0, np.cumsum(problem.needed)),
            **{key: getattr(problem, key) for key in ("optional", "start", "end", "day")},
            "site": problem.column("site")[1],
            "vacancy": vacancy,
            "allowed": _bits(self.allowed),
        }

    def _marks(self) -> dict[str, Any]:
        bans = [entry for entry in of_kind(self.ranked, Ban) if not self.is_hard(entry)]
        wishes = of_kind(self.ranked, Presence)
        sets = np.zeros((len(bans) + len(wishes), -(-self.sessions // 8)), np.uint8)
        for number, (term, _, _) in enumerate((*bans, *wishes)):
            flags = (
                term.sessions
                if number < len(bans)
                else np.bincount(term.sessions, minlength=self.sessions) > 0
            )
            sets[number] = _bits(flags)
        people = [*(entry.term.people for entry in bans), *([entry.term.person] for entry in wishes)]
        first, order = rows_by(joined(people), self.people)
        entry_of = np.repeat(np.arange(len(people)), [len(each) for each in people]).astype(np.int64)[order]
        kinds = [*[BAN] * len(bans), *(PIN if self.is_hard(entry) else WISH for entry in wishes)]
        return {
            "sets": sets,
            "first_mark": first,
            "mark_set": entry_of,
            "mark_kind": np.array(kinds)[entry_of],
            **{key: np.array(values)[entry_of] for key, values in _priced("mark", [*bans, *wishes]).items()},
            "mark_person": joined(people)[order],
            "wishes": np.argsort(order)[len(order) - len(wishes) :],
            "first_wished": np.cumsum([0, *(len(entry.term.sessions) for entry in wishes)]),
            "wished": joined([entry.term.sessions for entry in wishes]),
        }

    def _pairs(self) -> dict[str, Any]:
        pairs, sites = of_kind(self.ranked, Pairs), len(self.problem.column("site")[0])
        return {
            "pair_walls": sum(map(self.is_hard, pairs)),
            "pair_people": np.reshape([entry.term.people for entry in pairs], (len(pairs), self.people)),
            "pair_least": [entry.term.least for entry in pairs],
            "pair_need": np.reshape([entry.term.need for entry in pairs], (len(pairs), sites, sites)),
            "pair_same_day": [entry.term.same_day for entry in pairs],
            **_priced("pair", pairs),
        }

    def _loads(self) -> dict[str, Any]:
        loads = of_kind(self.ranked, Load)
        terms, by_session, by_person = (
            [e.term for e in loads],
            (len(loads), self.sessions),
            (len(loads), self.people),
        )
        offsets = np.cumsum([0, *(term.bin_count for term in terms)])
        return {
            "load_walls": sum(map(self.is_hard, loads)),
            "load_bin": np.reshape([term.bins + offsets[n] for n, term in enumerate(terms)], by_session),
            "load_amount": np.reshape([term.amounts for term in terms], by_session),
            "load_low": np.reshape([term.low for term in terms], by_person),
            "load_high": np.reshape([term.high for term in terms], by_person),
            "load_unit": [term.unit for term in terms],
            "load_shape": [get_args(Shape).index(term.shape) for term in terms],
            **_priced("load", loads),
        }


def _priced(prefix: str, entries: list[Ranked]) -> dict[str, list[float]]:
    return {
        f"{prefix}_slot": [FIRST_LEVEL + entry.level for entry in entries],
        f"{prefix}_weight": [entry.weight for entry in entries],
    }


def _bits(flags: np.ndarray) -> np.ndarray:
    return np.packbits(flags, axis=-1, bitorder="little")
