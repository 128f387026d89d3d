"""The few shapes of cost to which every rule reduces. The solver knows these, and no rule.

Exams, periods and rooms are indices. An unplaced exam costs nothing.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from problems.timetabling.layout import Layout, expand_ranges
from problems.timetabling.room_terms import RoomTerm


class Graph(NamedTuple):
    """Weighted pairs of exams."""

    first: np.ndarray
    second: np.ndarray
    weight: np.ndarray

    @classmethod
    def of(cls, pairs: list[tuple[int, int]]) -> "Graph":
        first, second = np.array(pairs, np.int32).reshape(-1, 2).T
        return cls(first, second, np.ones(len(first), np.int64))

    def where(self, chosen: np.ndarray) -> "Graph":
        return Graph(self.first[chosen], self.second[chosen], self.weight[chosen])


@dataclass(frozen=True, eq=False)
class PeriodTable:
    """Each of the exams costs `cost[period]`."""

    exams: np.ndarray
    cost: np.ndarray

    def count(self, layout: Layout) -> int:
        periods = layout.period[self.exams]
        return int(self.cost[periods[periods >= 0]].sum())


@dataclass(frozen=True, eq=False)
class Pairs:
    """Each pair costs `weight × table[first's period, second's period]`."""

    graph: Graph
    table: np.ndarray

    def count(self, layout: Layout) -> int:
        first, second = layout.period[self.graph.first], layout.period[self.graph.second]
        return int((self.graph.weight * self.table[first, second] * ((first >= 0) & (second >= 0))).sum())


@dataclass(frozen=True, eq=False)
class Tally:
    """Groups of exams fill bins, such as periods, days or windows of days. Each unit over the limit costs.

    `exam`, `group` and `amount` have a row for each member. A period lies in a run of bins.
    """

    exam: np.ndarray
    group: np.ndarray
    amount: np.ndarray
    group_weight: np.ndarray
    first_bin: np.ndarray
    last_bin: np.ndarray
    limit: int
    unit: str = "seat"  # of the amounts, unless each is 1

    def count(self, layout: Layout) -> int:
        placed = np.flatnonzero(layout.period[self.exam] >= 0)
        periods = layout.period[self.exam[placed]]
        row, bins = expand_ranges(self.first_bin[periods], self.last_bin[periods])
        width = int(self.last_bin.max()) + 1
        filled = np.bincount(self.group[placed[row]] * width + bins, self.amount[placed[row]])
        over = np.flatnonzero(filled > self.limit)
        return int(((filled[over] - self.limit) * self.group_weight[over // width]).sum())


Term = PeriodTable | Pairs | Tally | RoomTerm
