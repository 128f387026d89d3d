"""The few shapes of cost to which every rule reduces. The solver knows these, and no rule.

Exams, periods and rooms are indices. An unplaced exam costs nothing.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from problems.timetabling.layout import Layout, expand_ranges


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

    def count(self, layout: Layout) -> int:
        placed = np.flatnonzero(layout.period[self.exam] >= 0)
        periods = layout.period[self.exam[placed]]
        row, bins = expand_ranges(self.first_bin[periods], self.last_bin[periods])
        width = int(self.last_bin.max()) + 1
        filled = np.bincount(self.group[placed[row]] * width + bins, self.amount[placed[row]])
        over = np.flatnonzero(filled > self.limit)
        return int(((filled[over] - self.limit) * self.group_weight[over // width]).sum())


@dataclass(frozen=True, eq=False)
class RoomTable:
    """Each of the exams costs `cost[room]` for each room that it uses."""

    exams: np.ndarray
    cost: np.ndarray

    def count(self, layout: Layout) -> int:
        return int(self.cost[layout.parts.room[np.isin(layout.parts.exam, self.exams)]].sum())


@dataclass(frozen=True, eq=False)
class Overflow:
    """Each student without a seat costs: in a room that is overfull or closed, or in no room at all."""

    def count(self, layout: Layout) -> int:
        season = layout.season
        if not season.rooms:
            return 0
        parts, sitting = layout.held
        seats = np.array([room.seats for room in season.rooms])
        used = np.bincount(sitting, parts.seats)
        overfull = np.maximum(used - seats[np.arange(len(used)) % len(seats)], 0).sum()
        exam, room, taken = layout.parts
        usable = ~season.closed[layout.period[exam], room]
        seated = np.bincount(exam[usable], taken[usable], len(season.exams))
        return int(overfull + np.maximum(season.sizes - seated, 0)[layout.period >= 0].sum())


@dataclass(frozen=True, eq=False)
class Exclusive:
    """Each of the exams costs one for each other exam in a room with it."""

    exams: np.ndarray

    def count(self, layout: Layout) -> int:
        parts, sitting = layout.held
        return int((np.bincount(sitting)[sitting[np.isin(parts.exam, self.exams)]] - 1).sum())


@dataclass(frozen=True, eq=False)
class Splits:
    """Each of the exams costs one for each room after its first."""

    exams: np.ndarray

    def count(self, layout: Layout) -> int:
        rooms = np.bincount(layout.parts.exam, minlength=len(layout.period))[self.exams]
        return int(np.maximum(rooms - 1, 0).sum())


@dataclass(frozen=True, eq=False)
class MixedDurations:
    """In each room and period, the exams cost one for each duration after the first."""

    exams: np.ndarray

    def count(self, layout: Layout) -> int:
        chosen = np.isin(layout.parts.exam, self.exams)
        exam, room = layout.parts.exam[chosen], layout.parts.room[chosen]
        sitting = room * len(layout.season.periods) + layout.period[exam]
        durations = layout.season.durations
        return len(np.unique(sitting * (durations.max(initial=0) + 1) + durations[exam])) - len(
            np.unique(sitting)
        )


Term = PeriodTable | Pairs | Tally | RoomTable | Overflow | Exclusive | Splits | MixedDurations
