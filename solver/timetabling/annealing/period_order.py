"""Puts a timetable's periods in a new order, each with all its exams, to suit changed rules.

When a period closes, its exams need not be the ones to scatter: a lighter period can take its turn.
"""

from collections import defaultdict

import numpy as np

from problems.timetabling.terms import Pairs
from solver.timetabling.annealing.kernels.period_order import PeriodOrder, reorder
from solver.timetabling.kernels.arrays import UNPLACED, Assignment
from solver.timetabling.model import Instance
from solver.timetabling.model.stakes import stakes
from solver.timetabling.parameters import WalkBackParameters

_MOST_ENTRIES_PRICED = 3e7  # for one order, so that it takes some tens of milliseconds at most
_MOST_BYTES = 50e6


class PeriodOrders:
    """Prices pairs and periods. Tallies and rooms are left to the annealing, which selects among orders."""

    def __init__(
        self, instance: Instance, level: int, timetable: Assignment, tuning: WalkBackParameters
    ) -> None:
        model, period, stake = instance.model, timetable.period, stakes(instance, level)
        count, placed = model.periods, np.flatnonzero(period != UNPLACED)
        self._tuning = tuning
        barred = model.period_barred[model.period_row[placed]] | (model.rooms.supply == 0)
        self._alone, self._evicted = np.zeros((2, count, count))
        np.add.at(self._alone, period[placed], model.period_cost[model.period_row[placed], level] * ~barred)
        np.add.at(self._evicted, period[placed], barred * stake[placed, None])
        is_open = ~barred.all(axis=0)
        shared: dict[bytes, np.ndarray] = defaultdict(lambda: np.zeros((count, count)))
        for term, its_level, weight in instance.ranked:
            if not isinstance(term, Pairs) or its_level > level or _ignores_order(term.table):
                continue
            first, second, pairs = term.graph.where(
                np.minimum(period[term.graph.first], period[term.graph.second]) >= 0
            )
            price = weight * pairs if its_level == level else np.minimum(stake[first], stake[second])
            table = (term.table * is_open * is_open[:, None]).astype(float).tobytes()
            if table in shared or len(shared) * len(table) < _MOST_BYTES:
                np.add.at(shared[table], (period[first], period[second]), price)
        self._tables = np.frombuffer(b"".join(shared), float).reshape(-1, count, count)
        self._shared = np.reshape(list(shared.values()), (-1, count, count))

    def draw(self, stream: np.ndarray, most_steps: float) -> tuple[np.ndarray, int]:
        """For each period the one that its exams go to, and the steps that it took."""
        tuning, count = self._tuning, len(self._alone)
        eviction = tuning.eviction * np.random.default_rng(stream).lognormal(0, tuning.eviction_spread)
        table, first, second = np.nonzero(self._tables)
        problem = PeriodOrder(
            alone=self._alone + eviction * self._evicted,
            shared=self._shared,
            table=table,
            first=first,
            second=second,
            cost=self._tables[table, first, second],
            **{name: np.arange(count) for name in ("order", "trial", "best")},
            stream=stream,
        )
        steps = int(
            min(tuning.order_steps * count**2, most_steps, _MOST_ENTRIES_PRICED / (len(table) + count))
        )
        reorder(problem, steps, tuning.order_heat)
        return np.argsort(problem.best), steps


def _ignores_order(table: np.ndarray) -> bool:
    same = np.eye(len(table), dtype=bool)
    return bool((table == np.where(same, table[0, 0], table[0, -1])).all())
