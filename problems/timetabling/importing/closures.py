"""Reads a cell that says when a room is closed or a person is away."""

import re
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime, time, timedelta
from typing import NamedTuple

from problems.errors import InputError
from problems.sheets.cells import is_nothing, plain
from problems.sheets.dates import (
    DateOrder,
    minute_of_day,
    order_shown_by,
    read_dates,
    split_moment,
    split_range,
)
from problems.sheets.numbers import LONGEST_MINUTES
from problems.sheets.sheet import Row
from problems.timetabling.importing.account import Account
from problems.timetabling.records import Span
from problems.timetabling.season import MAX_PERIODS, Period

_MOST_DAYS = 1_000


class Times(NamedTuple):
    numbers: set[int]  # of periods, from 0
    spans: list[Span]

    def among(self, periods: Sequence[Period]) -> frozenset[int]:
        if self.spans and periods and not periods[0].start:
            raise InputError("it has dates, but the periods have none")
        dated = (
            number
            for number, (start, length) in enumerate((period.start, period.length) for period in periods)
            for since, until in self.spans
            if start and start < until and since < start + timedelta(minutes=length or 1)
        )
        return frozenset(self.numbers.union(dated))


def read_times(text: str, order: DateOrder | None = None) -> Times:
    """Period numbers, dates, and ranges of either: '1, 4-6, 2027-01-15 to 2027-01-18'."""
    times = Times(set(), [])
    for item in _items(text):
        if found := re.fullmatch(r"(\d{1,4})(?: ?- ?(\d{1,4}))?", item):
            first, last = int(found[1]), int(found[2] or found[1])
            if not 1 <= first <= last <= MAX_PERIODS:
                raise InputError(f"'{item}' is not a period, or a range of periods, counting from 1")
            times.numbers.update(range(first - 1, last))
        else:
            times.spans.extend(_spans(item, order))
    return times


def times_reader(account: Account, key: str) -> Callable[[Row], Times]:
    plan = account.plan
    order = plan.dates or order_shown_by(item for text in plan.texts(key, ";") for item in _items(text))
    return lambda row: read_times(plan.text(row, key, ";"), order)


def periods_named(account: Account, key: str, periods: Sequence[Period]) -> Callable[[Row], frozenset[int]]:
    read, plan = times_reader(account, key), account.plan

    def covered(row: Row) -> frozenset[int]:
        times = read(row)
        found = times.among(periods)
        if periods and (times.spans or times.numbers) and not any(number < len(periods) for number in found):
            account.remark(f"'{plan.text(row, key)}' under '{plan.heading(key)}' matches no period")
        return found

    return covered


def _items(text: str) -> Iterator[str]:
    for item in () if is_nothing(text) or plain(text) == "no" else re.split(r" ?[,;\n] ?", plain(text)):
        yield from item.split() if re.fullmatch(r"\d{1,4}( \d{1,4})+", item) else [item] * bool(item)


def _spans(text: str, order: DateOrder | None) -> list[Span]:
    """Of a date or a range of dates, whole or at a time or between two."""
    days, clock = split_moment(text)
    first, last = (datetime.combine(day, time()) for day in read_dates(days, order))
    if not clock:
        return [(first, last + timedelta(minutes=LONGEST_MINUTES))]
    begins, ends = split_range(clock)
    since = timedelta(minutes=minute_of_day(begins))
    until = timedelta(minutes=minute_of_day(ends)) if ends else since + timedelta(minutes=1)
    each = (first + timedelta(day) for day in range(min((last - first).days + 1, _MOST_DAYS)))
    return [(day + since, day + until) for day in each]
