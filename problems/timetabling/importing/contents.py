"""Guesses the columns that no heading names, from what they hold."""

import re
from collections.abc import Callable

from problems.errors import InputError
from problems.sheets.dates import minute_of_day, order_shown_by, read_date, split_moment, split_range
from problems.sheets.numbers import Durations, number_in, whole_number
from problems.timetabling.importing.fields import Columns, Kind
from problems.timetabling.importing.plan import Table


def columns_by_content(kind: Kind, table: Table, named: Columns) -> Columns:
    """Under headings that we know, only what is missing is looked for."""
    found = dict(named)

    def take(key: str, test: Callable[[str], object] = bool, alone: bool = False) -> None:
        spoken_for = {column for columns in found.values() for column in columns}
        fitting = [c for c in table.used_columns if c not in spoken_for and _mostly(test, table.values(c))]
        if key not in found and fitting and (len(fitting) == 1 or not alone):
            found[key] = (fitting[0],)

    if kind == "periods":
        if not any(_mostly(_is_date, table.values(*found.get(key, ()))) for key in ("date", "start")):
            found.pop("date", None)
            take("date", _is_date)
            if "date" in named:
                found.setdefault("date", named["date"])
        if "start" not in found and "period" in found and _mostly(_is_time, table.values(*found["period"])):
            found["start"] = found.pop("period")
        take("start", _is_time)
        if not named:
            take("period", lambda text: _counts_rows(table, text))
            take("end", lambda text: _is_time(text) and not _is_short(text))
            take("length", _is_duration)
    elif kind == "rooms":
        if not named:
            take("room", lambda text: number_in(text) is None)
        take("room")
        take("seats", lambda text: whole_number(text, "") >= 0, alone=True)
    elif kind == "exams" and not named:
        _exam_columns(table, found, take)
    elif kind == "extra-time":
        take("student")
        take("extra", alone=bool(named))
    elif kind == "timetable" and not named:
        for key in ("exam", "period", "room", "seats"):
            take(key)
    return found


def _exam_columns(table: Table, found: Columns, take: Callable[..., None]) -> None:
    first, second = [*table.used_columns, 0, 0][:2]
    if _mostly(str.isalpha, table.values(first)) and _mostly(str.isdigit, table.values(second)):
        codes = table.values(first)
        if len(set(codes)) < len(codes):
            found["exam"] = (first, second)
    take("exam")
    take("duration", _is_duration, alone=True)
    for key in ("title", "department"):
        take(key, lambda text: number_in(text) is None)


def _mostly(test: Callable[[str], object], cells: list[str]) -> bool:
    def passes(text: str) -> bool:
        try:
            return bool(test(text))
        except InputError:
            return False

    sample = cells[:200]
    return sum(map(passes, sample)) > len(sample) / 2


def _is_date(text: str) -> bool:
    day = split_moment(text)[0]
    return bool(read_date(day, order_shown_by([day]) or "day-first"))


def _is_time(text: str) -> bool:
    time = split_moment(text)[1]
    return bool(re.search(r"\D|^0\d{3}$", time)) and minute_of_day(split_range(time)[0]) >= 0


def _is_short(text: str) -> bool:
    """'3:00' beside a start is a length, not an end."""
    return minute_of_day(split_range(split_moment(text)[1])[0]) <= 6 * 60


def _is_duration(text: str) -> bool:
    number = number_in(text)
    return 0 < number <= 600 if number is not None else Durations("", []).minutes(text) > 0


def _counts_rows(table: Table, text: str) -> bool:
    return text.isdigit() and any(row[0] == text == str(n) for n, row in enumerate(table.sample, 1))
