"""Dates and times from UniTime's periods, which hold free text: 'Mon 06/10', '07/12/10', '8:30a - 11:30a'."""

import re
from contextlib import suppress
from datetime import date, datetime, time
from itertools import product

from problems.errors import InputError
from problems.sheets.dates import read_date
from problems.timetabling.formats import stand_in_dates
from problems.timetabling.formats.unitime.document import Document, number
from problems.timetabling.importing.day_names import weekday_in
from problems.timetabling.season import Period

_ORDERS = ("month/day/year", "day/month/year", "year/month/day")  # on a tie, the first
_TIME = re.compile(r"(\d\d?)(?:[:.h](\d\d)\s*([ap])?|\s*([ap]))", re.IGNORECASE)


def read_periods(document: Document) -> tuple[Period, ...]:
    elements = list(document.periods.values())
    days = [element.get("day", "").strip() for element in elements]
    lengths = [number(element, "length") for element in elements]
    stated = re.search(r"\d{4}", document.root.get("year", ""))
    year = int(stated[0]) if stated else 0
    calendars = []
    for order, years_on in product(_ORDERS, (0, 1)):  # an autumn term may have its exams in January
        with suppress(ValueError):
            times = (_start(element.get("time", "")) for element in elements)
            starts = list(map(datetime.combine, _dates(days, order, year and year + years_on), times))
            calendars += [(starts, order)] * (starts == sorted(starts))
    if not calendars:
        document.notes.append(f"The periods' days and times do not make a calendar, {stand_in_dates.NOTE}.")
        return stand_in_dates.stand_in_periods(days, lengths)
    starts, order = min(calendars, key=lambda calendar: _oddness(calendar[0], days, year))
    if not re.search(r"\d{4}-\d", days[0]):
        document.notes.append(f"The day '{days[0]}' is read as {starts[0].day} {starts[0]:%B %Y}.")
    return tuple(map(Period, starts, lengths))


def _oddness(starts: list[datetime], days: list[str], year: int) -> tuple[int, ...]:
    """A season is short, falls on the weekdays that it names, and lies in its year."""
    named = (weekday_in(re.sub(r"[\W\d].*", "", text)) for text in days)
    wrong = any(day not in (None, start.weekday()) for day, start in zip(named, starts, strict=True))
    length = (starts[-1] - starts[0]).days
    return length > 120, wrong, abs(starts[0].year - year) if year else 0, length


def _dates(days: list[str], order: str, year: int) -> list[date]:
    found: list[date] = []
    for text in days:
        day = _date(text, order, found[-1].year if found else year)
        if found and (found[-1].month, day.month) == (12, 1):
            day = _date(text, order, found[-1].year + 1)
        found.append(day)
    return found


def _date(text: str, order: str, year: int) -> date:
    """`year` is for a text that gives none."""
    numbers, names = list(map(int, re.findall(r"\d+", text))), order.split("/")
    with suppress(InputError):  # with the month's name, or the whole year first
        if not re.search(r"(?<!\d)\d\d?[-/. ]+\d\d?(?!\d)", text) or re.search(r"\d{4}[-/.]\d", text):
            return read_date(text if len(numbers) > 1 else f"{text} {year}")
    if len(numbers) == 2:
        names.remove("year")
    parts = {"year": year} | dict(zip(names, numbers, strict=True))
    if not 0 < parts["year"] < 3000 or max(numbers) >= 3000:
        raise ValueError(text)
    return date(parts["year"] + 2000 * (parts["year"] < 100), parts["month"], parts["day"])


def _start(text: str) -> time:
    if not (found := _TIME.search(text)):
        raise ValueError(text)
    hour, half = int(found[1]), found[3] or found[4]
    if half and hour <= 12:  # files also have '15:30p'
        hour = hour % 12 + 12 * (half.lower() == "p")
    return time(hour, int(found[2] or 0))
