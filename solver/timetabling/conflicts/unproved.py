"""With no proof: the rules that keep the unplaced exams out of a partial timetable."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from problems.assessment import Conflict
from problems.hierarchy import Rule
from problems.timetabling.layout import Layout
from problems.timetabling.season import Season
from problems.timetabling.terms import Pairs
from problems.timetabling.timetable import Timetable
from solver.timetabling.conflicts.model.bits import from_flags, members, set_of, to_flags, union
from solver.timetabling.conflicts.model.demands import Demand
from solver.timetabling.conflicts.model.network import Inquiry
from solver.timetabling.conflicts.model.quotas import Quota
from solver.timetabling.conflicts.model.seating import Seating
from solver.timetabling.conflicts.phrases import exam_ids, exam_names

_MOST_EXAMS = 20  # a sample of the unplaced exams is enough to tell which rules matter


def unproved_conflict(season: Season, rules: Sequence[Rule], timetable: Timetable) -> Conflict:
    """The rules come in order of how often they are in the way."""
    layout = Layout.of(season, timetable)
    unplaced = from_flags(layout.period < 0)
    obstacles = _Obstacles(layout, [Demand.of(season, rule) for rule in rules])
    blame: Counter[Demand] = Counter()
    for exam in list(members(unplaced))[:_MOST_EXAMS]:
        blame.update(obstacles.in_the_way_of(exam))
    reason = "No timetable that keeps every hard rule was found in the time given, though one may exist."
    if unplaced:
        reason += f" No place was found for {exam_names(season, unplaced)}."
    remedies = "more rooms or periods" if any(demand.about_rooms for demand in blame) else "more periods"
    softening = f", or softening {'this rule' if len(blame) == 1 else 'one of these rules'}" if blame else ""
    reason += f" A longer search might help; so might {remedies}{softening}."
    named = tuple(demand.rule for demand, _ in blame.most_common())
    return Conflict(named, False, reason, exam_ids(season, unplaced))


class _Obstacles:
    def __init__(self, layout: Layout, demands: list[Demand]) -> None:
        self._layout, self._season, self._demands = layout, layout.season, demands
        self._inquiry = Inquiry(layout.season)
        self._seats = next((demand for demand in demands if demand.seats_everyone), None)

    def in_the_way_of(self, exam: int) -> dict[Demand, int]:
        """A few rules that between them close all of the exam's closed periods, each with its share."""
        closes = {
            demand: self._closed_by(demand, exam) for demand in self._demands if demand.reach >> exam & 1
        }
        if self._seats:
            closes[self._seats] |= (full := self._short_of_seats([], exam))
            for demand in self._demands:
                if demand.about_rooms and demand is not self._seats:
                    closes[demand] = closes.get(demand, 0) | self._short_of_seats([demand], exam) & ~full
        shares, left = {}, union(closes.values())
        while left:
            demand, periods = max(closes.items(), key=lambda item: (item[1] & left).bit_count())
            shares[demand] = (periods & left).bit_count()
            left &= ~periods
        return shares

    def _closed_by(self, demand: Demand, exam: int) -> int:
        return (
            union(periods for exams, periods in demand.period_bans if exams >> exam & 1)
            | union(self._closed_by_partners(term, exam) for term in demand.pairs)
            | union(self._closed_by_quota(quota, exam) for quota in demand.quotas)
        )

    def _closed_by_partners(self, term: Pairs, exam: int) -> int:
        closed = 0
        for relation, partners in self._inquiry.link_maker.links([term]):
            periods = self._layout.period[partners.values(exam)]
            closed |= from_flags(relation.forbidden[:, periods[periods >= 0]].sum(axis=1) > 0)
        return closed

    def _closed_by_quota(self, quota: Quota, exam: int) -> int:
        closed = 0
        for group in quota.groups_of.values(exam).tolist():
            amounts = quota.amounts(group)
            placed = [(int(self._layout.period[other]), amount) for other, amount in amounts.items()]
            for span in quota.spans:
                used = sum(amount for period, amount in placed if period >= 0 and span >> period & 1)
                if used + amounts[exam] > quota.limit:
                    closed |= span
        return closed

    def _short_of_seats(self, demands: list[Demand], exam: int) -> int:
        """The periods in which the seats that are still free do not hold the exam."""
        season = self._season
        seating = Seating(season, self._inquiry.estate, demands)
        parts, sitting = self._layout.held
        seats = np.array(seating.estate.seats)
        keep_out = to_flags(seating.keeps_out(exam), len(season.exams))[parts.exam]
        taken = np.where(keep_out, seats[parts.room], parts.seats)
        used = np.bincount(sitting, taken, season.closed.size).reshape(season.closed.shape)
        short = []
        for period in range(len(season.periods)):
            free = np.maximum(seats - used[seating.moments(exam, period)].max(axis=0), 0)
            largest = np.sort(free[to_flags(seating.usable(exam, period), len(seats))])[::-1]
            if largest[: seating.most_rooms(exam) or None].sum() < seating.size(exam):
                short.append(period)
        return set_of(short)
