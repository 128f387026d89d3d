"""Reads rooms, their seats and when they are closed."""

import re
from collections.abc import Sequence

from problems.errors import InputError
from problems.sheets.cells import is_nothing, plain
from problems.sheets.dates import minute_of_day, read_dates, split_moment, split_range
from problems.sheets.numbers import LONGEST_MINUTES, whole_number
from problems.sheets.sheet import Row
from problems.timetabling.importing.account import Account
from problems.timetabling.season import MAX_PERIODS, MAX_ROOMS, Period, Room


def read_room_rows(account: Account, periods: Sequence[Period] = ()) -> tuple[Room, ...]:
    plan = account.plan
    room_id = plan.id_reader("room", " ")

    def read(row: Row) -> tuple[str, tuple[int, frozenset[int]]]:
        name = room_id(row)
        seats = whole_number(plan.text(row, "seats"), f"the seats of '{name}'")
        return name, (seats, _closed_periods(plan.text(row, "closed", ";"), periods, account))

    return tuple(Room(name, *facts) for name, facts in account.take_keyed(read, "rooms", MAX_ROOMS).items())


def _closed_periods(text: str, periods: Sequence[Period], account: Account) -> frozenset[int]:
    """From period numbers, ranges of them, dates and ranges of those: '1, 4-6, 2027-01-15'."""
    closed: set[int] = set()
    for item in () if is_nothing(text) or plain(text) == "no" else re.split(r" ?[,;\n] ?", plain(text)):
        if re.fullmatch(r"\d{1,4}( \d{1,4})+", item):
            closed |= _closed_periods(item.replace(" ", ","), periods, account)
        elif numbers := re.fullmatch(r"(\d{1,4})(?: ?- ?(\d{1,4}))?", item):
            first, last = int(numbers[1]), int(numbers[2] or numbers[1])
            if not 1 <= first <= last <= MAX_PERIODS:
                raise InputError(f"'{item}' is not a period, or a range of periods, counting from 1")
            closed.update(range(first - 1, last))
        elif item:
            closed.update(_periods_within(item, periods, account))
    return frozenset(closed)


def _periods_within(text: str, periods: Sequence[Period], account: Account) -> list[int]:
    """Of a date or a range of dates, or of one date at a time or between two."""
    days, clock = split_moment(text)
    first, last = read_dates(days, account.plan.dates)
    begins, ends = split_range(clock)
    since = minute_of_day(begins) if clock else 0
    until = minute_of_day(ends) if ends else since + 1 if clock else LONGEST_MINUTES
    found = []
    for number, period in enumerate(periods):
        if period.start and first <= period.start.date() <= last:
            start = 60 * period.start.hour + period.start.minute
            found += [number] * (start < until and since < start + max(1, period.length))
    if periods and not found:
        account.remark(f"a room is closed on '{text}', when there is no period")
    return found
