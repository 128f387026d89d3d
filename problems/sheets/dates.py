"""Dates and times of day in their usual spellings. What cannot be read raises `InputError`."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from typing import Literal

from problems.errors import InputError
from problems.sheets.cells import plain, unaccented
from problems.sheets.numbers import number_in

DateOrder = Literal["day-first", "month-first"]

_MONTH_NAMES = (
    "january janvier januar janner enero gennaio janeiro januari",
    "february fevrier februar febrero febbraio fevereiro februari",
    "march mars marz mrz marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juin juni junio giugno junho",
    "july juillet juli julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october octobre oktober octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december decembre dezember diciembre dicembre dezembro",
)
SPREADSHEET_EPOCH = date(1899, 12, 30)
_SERIAL_DAYS = range(20_000, 80_000)
_YEARS = range(1950, 2200)
_NUMERIC = re.compile(r"(?<!\d)(\d{1,2})([-/. ]) ?(\d{1,2})\2 ?(\d{4}|\d\d)(?!\d)")
_YEAR_FIRST = re.compile(r"(?<!\d)(\d{4})(?:[-/. 年년] ?(\d\d?)[-/. 月월] ?(\d\d?)|(\d\d)(\d\d))(?!\d)")
_TIME_AFTER_DATE = re.compile(r"(?:(?<=\d)t|[ ,]+(?:at )?)(\d\d?(?::\d\d|h\d\d| ?[ap]\.?m\b).*)")
_TIME = re.compile(
    r"(\d\d?)(?:(?:[:.]| ?h ?)?([0-5]\d)(?::[0-5]\d(?:\.\d+)?)?)? ?(?:h|hrs|uhr|([ap])\.? ?m?\.?)?z?"
)
_RANGE_JOINT = re.compile(r" ?(?:-|\.\.+|/) ?| (?:to|until|till|through|bis|au|al|a) ")
_OFFSET = re.compile(r"(?<=:\d\d:\d\d)[+-]\d\d:?\d\d$")


class AmbiguousDate(InputError):
    """The user must say which comes first, day or month."""


def split_moment(text: str) -> tuple[str, str]:
    """The date and the time of day in a cell. Either may be empty."""
    spelled = _OFFSET.sub("", plain(text))
    if (serial := number_in(spelled)) and int(serial) in _SERIAL_DAYS:
        return str(int(serial)), f"{serial % 1:.6f}" if serial % 1 else ""
    if is_time_range(spelled) or _TIME.fullmatch(spelled) or (serial is not None and serial < 1):
        return "", spelled
    if found := _TIME_AFTER_DATE.search(spelled):
        return spelled[: found.start()], found[1]
    return spelled, ""


def split_range(text: str) -> tuple[str, str]:
    """'09:00-12:00' as its two ends. The second is empty if there is only one."""
    first, *rest = re.split(r" ?- ?| (?:to|bis|à|a) ", plain(text), maxsplit=1)
    return first, "".join(rest)


def is_time_range(text: str) -> bool:
    return all(map(_TIME.fullmatch, split_range(text)))


def minute_of_day(text: str) -> int:
    spelled = {"noon": "12:00", "12 noon": "12:00"}.get(plain(text), plain(text))
    if (fraction := number_in(spelled)) and fraction < 1:
        return round(fraction * 24 * 60)
    if found := _TIME.fullmatch(spelled):
        hour, minute = int(found[1]), int(found[2] or 0)
        if found[3] and hour <= 12:
            hour = hour % 12 + 12 * (found[3] == "p")
        if hour * 60 + minute <= 24 * 60:
            return hour * 60 + minute
    raise InputError(f"'{text}' is not a time of day; write it like 09:00 or 2:30 pm")


def order_shown_by(cells: Iterable[str]) -> DateOrder | None:
    """One date such as 31/01/2027 settles its whole column."""
    for text in cells:
        if not _YEAR_FIRST.search(text) and (found := _NUMERIC.search(plain(text))):
            if int(found[1]) > 12:
                return "day-first"
            if int(found[3]) > 12:
                return "month-first"
    return None


def read_date(text: str, order: DateOrder | None = None) -> date:
    spelled = unaccented(text)
    if (serial := number_in(spelled)) and int(serial) in _SERIAL_DAYS:
        return SPREADSHEET_EPOCH + timedelta(int(serial))
    if len(_YEAR_FIRST.findall(spelled) or _NUMERIC.findall(spelled)) > 1:
        raise InputError(f"'{text}' holds more than one date")
    parts = _year_first(spelled) or _with_month_name(spelled) or _all_numbers(spelled, order)
    if parts:
        year, month, day = parts
        try:
            if (year := year + 2000 * (year < 100)) in _YEARS:
                return date(year, month, day)
        except ValueError:
            pass
    raise InputError(f"'{text}' is not a date; write it like 2027-01-31")


def read_dates(text: str, order: DateOrder | None = None) -> tuple[date, date]:
    """The first and last day of a range, or one date twice."""
    spelled = plain(text)
    for joint in _RANGE_JOINT.finditer(spelled):
        ends = spelled[: joint.start()], spelled[joint.end() :]
        try:
            first, last = (read_date(end, order or order_shown_by(ends)) for end in ends)
        except AmbiguousDate:
            raise
        except InputError:
            continue
        if last < first:
            raise InputError(f"'{text}' ends before it begins")
        return first, last
    if re.search(r"\d ?(-|\.\.| to ) ?\d\d? [a-z]{3}|^\d\d?-\d\d?[/.]", spelled):
        raise InputError(f"'{text}' is not a range of whole dates; write it like 2027-01-11 to 2027-01-15")
    return (day := read_date(text, order)), day


def _year_first(text: str) -> tuple[int, int, int] | None:
    found = _YEAR_FIRST.search(text)
    return (int(found[1]), int(found[2] or found[4]), int(found[3] or found[5])) if found else None


def _with_month_name(text: str) -> tuple[int, int, int] | None:
    numbers = re.findall(r"\d+", text)
    # From the right, since a weekday comes first and 'mar' is also a Tuesday.
    for word in reversed(re.findall(r"[a-z]{3,}", text) if len(numbers) == 2 else []):
        months = [n for n, names in enumerate(_MONTH_NAMES, 1) if f" {word}" in f" {names}"]
        if len(months) == 1:
            day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
            return int(year[:5]), months[0], int(day[:3])
    return None


def _all_numbers(text: str, order: DateOrder | None) -> tuple[int, int, int] | None:
    if not (found := _NUMERIC.search(text)):
        return None
    first, second, year = int(found[1]), int(found[3]), int(found[4])
    order = order or order_shown_by([text])
    if order is None and first != second:
        if not first or not second:
            return None
        one, other = (f"{day} {date(2000, month, 1):%B}" for day, month in ((first, second), (second, first)))
        raise AmbiguousDate(f"the date '{found[0]}' could be {one} or {other}")
    return (year, first, second) if order == "month-first" else (year, second, first)
