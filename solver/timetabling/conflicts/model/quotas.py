"""Limits on how much a group of exams may put into a span of time."""

import numpy as np

from problems.timetabling.terms import Tally
from solver.timetabling.conflicts.model.bits import Lookup, first_few, from_flags, lowest, union


class Quota:
    def __init__(self, tally: Tally) -> None:
        rows = np.flatnonzero((tally.amount > 0) & (tally.group_weight[tally.group] > 0))
        exam, group = tally.exam[rows], tally.group[rows]
        self.limit, self.unit = tally.limit, tally.unit
        self.counts_exams = bool((tally.amount == 1).all())
        self.groups_of, self.exams_of = Lookup(exam, group), Lookup(group, exam)
        self.totals = np.bincount(group, tally.amount[rows])
        self._amount_rows = Lookup(group, tally.amount[rows])
        self._amounts: dict[int, dict[int, int]] = {}
        self._rows = exam, tally.amount[rows]
        self._period_count = len(tally.first_bin)
        bins = range(int(tally.last_bin.max()) + 1)
        self.spans = [from_flags((tally.first_bin <= b) & (b <= tally.last_bin)) for b in bins]
        self.unlimited = first_few(self._period_count) & ~union(self.spans)
        self._spans_at: dict[int, list[int]] = {}

    def amounts(self, group: int) -> dict[int, int]:
        """What each of the group's exams puts in."""
        if group not in self._amounts:
            found = self._amounts[group] = {}
            exams, amounts = self.exams_of.values(group), self._amount_rows.values(group)
            for exam, amount in zip(exams.tolist(), amounts.tolist(), strict=True):
                found[exam] = found.get(exam, 0) + amount
        return self._amounts[group]

    def spans_at(self, period: int) -> list[int]:
        if period not in self._spans_at:
            self._spans_at[period] = [span for span in self.spans if span >> period & 1]
        return self._spans_at[period]

    def most_of(self, exam: int) -> int:
        exams, amount = self._rows
        return int(amount[exams == exam].max())

    def oversized(self) -> np.ndarray:
        """The exams that pass the limit on their own."""
        exam, amount = self._rows
        return exam[amount > self.limit]

    def spans_to_cover(self, periods: int) -> int:
        """How many spans are enough to hold all of `periods`, none of which may be unlimited."""
        count = 0
        while periods:
            periods &= ~self.spans_at(lowest(periods))[-1]
            count += 1
        return count
