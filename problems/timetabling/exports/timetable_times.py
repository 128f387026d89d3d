"""Which period each row of a timetable means: by number, by date and time, or by day and slot."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from typing import NamedTuple

from problems.errors import InputError
from problems.sheets.cells import is_nothing, plain
from problems.sheets.dates import (
    DateOrder,
    minute_of_day,
    order_shown_by,
    read_date,
    split_moment,
    split_range,
)
from problems.sheets.numbers import whole_number
from problems.sheets.sheet import Row
from problems.timetabling.importing.plan import Plan
from problems.timetabling.season import Season

_ORDERS: tuple[DateOrder, DateOrder] = ("day-first", "month-first")
_DAY = re.compile(r"(?:day ?)?([1-9]\d{0,2})")


class _When(NamedTuple):
    number: int | None = None  # of the period, or of the slot within its day, from 0
    day: date | int | None = None  # or its place among the season's days, from 0
    start: datetime | None = None


def periods_by_row(plan: Plan, season: Season) -> dict[int, int]:
    """Rows with no time are left out. A time that the season lacks gets a number after its last period."""
    cells = {split_moment(text)[0] for text in plan.texts("date")}
    order = plan.dates or order_shown_by(cells) or _order_that_fits(cells, season)
    if not season.dated:
        _refuse_slots(plan)
    elif (
        "period" in plan.columns
        and not any(_dates(cells, each) for each in _ORDERS)
        and not any(map(_DAY.fullmatch, map(plain, plan.texts("date"))))
    ):
        plan = replace(plan, columns={"period": plan.columns["period"]})  # such as 'Mon 10 May', with no year
    rows: dict[int, _When] = {}
    for number, row in plan.table.rows():
        try:
            if (when := _read(plan, row, season, order)) != _When():
                rows[number] = when
        except InputError as error:
            raise InputError(error.cause, row=number) from None
    if any(when.start for when in rows.values()):
        return _by_start(rows, season)
    return _by_day(rows, season)


def _dates(cells: set[str], order: DateOrder) -> list[date]:
    found = []
    for text in cells:
        with suppress(InputError):
            found.append(read_date(text, order))
    return found


def _order_that_fits(cells: set[str], season: Season) -> DateOrder | None:
    """10/05 is 10 May if the season is in May."""
    first, second = (len(_days(season).keys() & _dates(cells, order)) for order in _ORDERS)
    return None if first == second else _ORDERS[second > first]


def _refuse_slots(plan: Plan) -> None:
    days: dict[str, str] = {}
    for number, row in plan.table.rows():
        period, day = plan.text(row, "period"), plan.text(row, "date")
        if day and not is_nothing(period) and days.setdefault(period, day) != day:
            cause = f"period {period} is on two days; slots within days need a season with dates"
            raise InputError(cause, row=number)


def _read(plan: Plan, row: Row, season: Season, order: DateOrder | None) -> _When:
    period, day, clock = (plan.text(row, key) for key in ("period", "date", "start"))
    if plain(period) == "unplaced":
        return _When()
    if period == "0":
        raise InputError("periods count from 1")
    number = None
    if not is_nothing(period):
        number = whole_number(re.sub(r"^(period|slot|p) ?", "", plain(period)), "a period", least=1) - 1
    if not season.dated or is_nothing(day) or not any(map(str.isdigit, day)):
        return _When(number)
    if counted := _DAY.fullmatch(plain(day)):
        return _When(number, int(counted[1]) - 1)
    day, with_day = split_moment(day)
    found, clock = read_date(day, order), "" if is_nothing(clock) else split_moment(clock)[1] or clock
    if not (clock := clock or with_day):
        return _When(number, found)
    minutes = timedelta(minutes=minute_of_day(split_range(clock)[0]))
    return _When(number, found, datetime.combine(found, time()) + minutes)


def _by_start(rows: dict[int, _When], season: Season) -> dict[int, int]:
    """A period is its date and time. Its number only says which of two that start together is meant."""
    starts = [period.start for period in season.periods]
    gone = sorted({when.start for when in rows.values() if when.start and when.start not in starts})
    found = {}
    for row, (number, _, start) in rows.items():
        if start is None and number is None:
            raise InputError("there is a date, but neither a start nor a period", row=row)
        if number is not None and (start is None or starts[number : number + 1] == [start]):
            found[row] = number
        else:
            found[row] = [*starts, *gone].index(start)
    if not _are_slots(rows, found, season):
        _check_numbers(rows, found, season)
    return found


def _are_slots(rows: dict[int, _When], found: dict[int, int], season: Season) -> bool:
    slots = {period: slot for periods in _days(season).values() for slot, period in enumerate(periods)}
    return all(when.number in (None, slots.get(found[row])) for row, when in rows.items())


def _check_numbers(rows: dict[int, _When], found: dict[int, int], season: Season) -> None:
    """A new calendar shifts whole runs of numbers and keeps their order. Anything else is a hand's edit."""
    timed = sorted((w.start, w.number, row) for row, w in rows.items() if w.start and w.number is not None)
    agrees = [found[row] == number for _, number, row in timed]
    suspects = {
        place
        for first, (one, other) in enumerate(pairwise(timed))
        if (one[0] < other[0]) != (one[1] < other[1]) or one[1] > other[1]
        for place in (first, first + 1)
    }
    suspects |= {place for place in range(1, len(timed) - 1) if agrees[place - 1] and agrees[place + 1]}
    for start, number, row in (timed[place] for place in sorted(suspects) if not agrees[place]):
        given = f"{start:%a} {start.day} {start:%b %Y %H:%M}"
        meant = f"is {season.period_name(number)}" if number < len(season.periods) else "is not in the season"
        cause = f"the date and the period disagree: period {number + 1} {meant}, and the row says {given}"
        raise InputError(f"{cause}; correct one of them, or clear the period", row=row)


def _by_day(rows: dict[int, _When], season: Season) -> dict[int, int]:
    """Beside a day, a number is the period's if every row agrees with that, and else the slot's."""
    days = _days(season)
    of_day = dict[date | int | None, list[int]](enumerate(days.values()))
    of_day.update(days.items())
    with_day = [when for when in rows.values() if when.day is not None and when.number is not None]
    are_periods = all(when.number in of_day.get(when.day, ()) for when in with_day)
    found = {}
    for row, (number, day, _) in rows.items():
        periods = of_day.get(day, [])
        if number is not None and (day is None or are_periods):
            found[row] = number
        elif number is None and len(periods) != 1:
            raise InputError("the day alone does not say which period; give a start or a slot", row=row)
        elif (number or 0) < len(periods):
            found[row] = periods[number or 0]
        else:
            raise InputError(f"the season has no slot or period {(number or 0) + 1} on that day", row=row)
    return found


def _days(season: Season) -> dict[date, list[int]]:
    days: dict[date, list[int]] = {}
    for index, period in enumerate(season.periods):
        if period.start:
            days.setdefault(period.start.date(), []).append(index)
    return days
