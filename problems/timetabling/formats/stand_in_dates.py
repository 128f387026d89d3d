"""Dates for a file whose periods have an order and days, but no calendar that can be used."""

from collections.abc import Hashable, Sequence
from datetime import datetime, timedelta
from itertools import groupby, pairwise

from problems.timetabling.clock import MINUTES_A_DAY
from problems.timetabling.season import Period

FIRST_DAY = datetime(2001, 1, 1, 8)  # a Monday
NOTE = "so stand-in dates from 1 January 2001 keep the file's order and its days"


def stand_in_periods(days: Sequence[Hashable], lengths: Sequence[int]) -> tuple[Period, ...]:
    """Neighbouring periods with equal `days` share a date, and spread evenly over its working hours."""
    starts = []
    for day, (_, run) in enumerate(groupby(days)):
        count = len(list(run))
        step = min(240, MINUTES_A_DAY // 2 / count)
        starts += [FIRST_DAY + timedelta(days=day, minutes=int(step * place)) for place in range(count)]
    return tuple(map(Period, starts, lengths))


def overlap(periods: Sequence[Period]) -> bool:
    """Whether any period starts before the one before it ends."""
    return any(
        first.start and second.start and second.start < first.start + timedelta(minutes=max(first.length, 1))
        for first, second in pairwise(periods)
    )
