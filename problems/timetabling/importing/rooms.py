"""Reads rooms, their seats and when they are closed."""

import re
from collections.abc import Sequence

from problems.errors import InputError
from problems.sheets.cells import is_nothing, plain
from problems.sheets.dates import read_date
from problems.sheets.numbers import whole_number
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
    """From period numbers, ranges of them, and dates: '1, 4-6, 2027-01-15'."""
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
            day = read_date(item, account.plan.dates)
            closed.update(
                n for n, period in enumerate(periods) if period.start and period.start.date() == day
            )
    return frozenset(closed)
