"""Reads what is typed into a cell, in the spellings that imported sheets may use. Raises `InputError`."""

from collections.abc import Sequence
from datetime import time
from itertools import groupby

from problems.errors import InputError
from problems.sheets import numbers
from problems.sheets.dates import minute_of_day
from problems.timetabling.clock import MINUTES_A_DAY


def whole_number(text: str) -> int:
    return numbers.whole_number(text.strip() or "0", "this")


def percent(text: str) -> float:
    number = numbers.number_in(text.replace("%", "").strip() or "0")
    if number is None:
        raise InputError(f"'{text}' is not a percentage; write it like 25")
    return number


def names(text: str) -> tuple[str, ...]:
    """Semicolons part them, since a name may hold a comma."""
    return tuple(dict.fromkeys(name.strip() for name in text.split(";") if name.strip()))


def minutes(text: str) -> int:
    return numbers.Durations("", ()).minutes(text.strip())


def time_of_day(text: str) -> time:
    return time(*divmod(minute_of_day(text.strip()) % MINUTES_A_DAY, 60))


def period_numbers(periods: Sequence[int]) -> str:
    """As they can be typed again: '1-3, 7'."""
    runs = (
        [period + 1 for _, period in run] for _, run in groupby(enumerate(periods), lambda p: p[1] - p[0])
    )
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
