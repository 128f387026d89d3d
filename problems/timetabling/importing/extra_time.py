"""Reads a column of extra time or of rest breaks."""

import math
import re
from collections.abc import Callable
from statistics import median_low
from typing import Literal, NamedTuple

from problems.errors import InputError
from problems.sheets.cells import is_nothing, plain
from problems.sheets.numbers import Durations, number_in, unit_named
from problems.sheets.sheet import Row, cell
from problems.timetabling.importing.account import Account
from problems.timetabling.importing.vocabulary import ideas_in

MOST_PERCENT = 400
_MOST_FACTOR = 3
_AN_HOUR = re.compile(r"([\d.,]+) ?(?:m|mins?|minutes?)?\.? ?(?:/|per|an|a|each|p) ?(?:h|hr|hour)\.?")

Scale = Literal["minutes", "percent", "share", "factor"]


class Allowance(NamedTuple):
    minutes: int = 0
    percent: float = 0


def allowance_reader(account: Account, key: str) -> Callable[[Row], Allowance]:
    """Minutes and a percentage may each have a column."""
    table, columns = account.plan.table, account.plan.columns.get(key, ())

    scales = {column: _scale(table.values(column), table.heading(column)) for column in columns}
    for column in (column for column in columns if scales[column] == "factor"):
        account.remark(
            f"{table.column_name(column)} was read as a factor: 1 is no extra time, and 1.5 half more"
        )

    def read(row: Row) -> Allowance:
        parts = [_allowance(cell(row, c), table.heading(c), scales[c]) for c in columns]
        return Allowance(sum(part.minutes for part in parts), sum(part.percent for part in parts))

    bare = [c for c in columns if scales[c] == "minutes" and not unit_named(table.heading(c))]
    if bare:
        what = "extra time" if key == "extra" else "rest"
        account.remarks.append(f"{what} with no unit was read as minutes; write 25% for a percentage")
    return read


def _in_percent(heading: str) -> bool:
    return "percent" in ideas_in(heading)


def _scale(cells: list[str], heading: str) -> Scale | None:
    """What the bare numbers of a column are, all alike. None if it has none."""
    numbers = [number for text in cells if (number := number_in(text))]
    if not numbers:
        return None
    if unit_named(heading):
        return "minutes"
    if _in_percent(heading):  # a cell that shows 25% holds 0.25
        return "share" if max(numbers) <= _MOST_FACTOR else "percent"
    # A few odd cells are then rejected, and do not change what the others mean.
    middle = median_low(numbers)
    if middle > _MOST_FACTOR:
        return "minutes"
    return "share" if min(numbers) < 1 else "factor"


def _allowance(text: str, heading: str, scale: Scale | None) -> Allowance:
    spelled = plain(text).lstrip("+ ")
    if is_nothing(text) or spelled == "no" or number_in(spelled) == 0:
        return Allowance()
    if (percent := _percent(spelled, scale)) is None:
        bare = number_in(spelled)
        if bare and (scale != "minutes" or (bare <= _MOST_FACTOR and not unit_named(heading))):
            raise InputError(f"'{text}' is unlike the rest of its column; write it like 25% or 30 min")
        try:
            return Allowance(minutes=Durations(unit_named(heading) or "minutes", ()).minutes(spelled))
        except InputError:
            raise InputError(f"'{text}' is not extra time; write it like 25% or 30 min") from None
    if percent > MOST_PERCENT:
        raise InputError(f"'{text}' is more than {MOST_PERCENT}% of extra time")
    return Allowance(percent=percent)


def _percent(spelled: str, scale: Scale | None) -> float | None:
    if spelled.endswith("%"):
        return number_in(spelled[:-1].strip())
    if (hourly := _AN_HOUR.fullmatch(spelled)) and (minutes := number_in(hourly[1])) is not None:
        return math.floor(minutes / 60 * 1e6) / 1e4  # rounded down, or 10 an hour would make 21 minutes of 20
    factor = number_in(spelled.strip("x× ")) if spelled != spelled.strip("x×") or scale == "factor" else None
    if factor is not None:
        return round(100 * (factor - 1), 4) if 1 <= factor <= _MOST_FACTOR else None
    if (number := number_in(spelled)) is None:
        return None
    return (
        number if scale == "percent" else round(100 * number, 4) if scale == "share" and number <= 1 else None
    )
