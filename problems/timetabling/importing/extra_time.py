"""Reads students' extra time."""

from collections.abc import Callable
from typing import NamedTuple

from problems.errors import InputError
from problems.sheets.cells import is_nothing, plain
from problems.sheets.numbers import Durations, number_in, unit_named
from problems.sheets.sheet import Row, cell
from problems.timetabling.importing.account import Account
from problems.timetabling.importing.vocabulary import ideas_in
from problems.timetabling.season import MAX_STUDENTS

MOST_PERCENT = 400


class Allowance(NamedTuple):
    minutes: int = 0
    percent: float = 0


def read_allowances(account: Account) -> dict[str, Allowance]:
    student, allowance = account.plan.id_reader("student"), allowance_reader(account)
    return account.take_keyed(lambda row: (student(row), allowance(row)), "students", MAX_STUDENTS)


def allowance_reader(account: Account) -> Callable[[Row], Allowance]:
    """Minutes and a percentage may each have a column."""
    table, columns = account.plan.table, account.plan.columns.get("extra", ())

    def read(row: Row) -> Allowance:
        parts = [_allowance(cell(row, column), table.heading(column)) for column in columns]
        return Allowance(sum(part.minutes for part in parts), sum(part.percent for part in parts))

    bare = [
        column
        for column in columns
        if not _in_percent(table.heading(column))
        and not unit_named(table.heading(column))
        and any((number_in(text) or 0) > 2 for text in table.values(column))
    ]
    if bare:
        account.remarks.append("extra time with no unit was read as minutes; write 25% for a percentage")
    return read


def _in_percent(heading: str) -> bool:
    return "percent" in ideas_in(heading)


def _allowance(text: str, heading: str) -> Allowance:
    spelled = plain(text).lstrip("+ ")
    if is_nothing(text) or spelled == "no":
        return Allowance()
    percent, number = number_in(spelled.removesuffix("%").strip()), number_in(spelled)
    unit = unit_named(heading)
    if number is not None and 0 < number <= 2 and not unit:
        # A cell that shows 25% holds 0.25. Time and a half is written 1.5.
        percent = 100 * (number if number <= 1 or _in_percent(heading) else number - 1)
    elif percent is None or not (spelled.endswith("%") or _in_percent(heading)):
        try:
            return Allowance(minutes=Durations(unit or "minutes", ()).minutes(spelled))
        except InputError:
            raise InputError(f"'{text}' is not extra time; write it like 25% or 30 min") from None
    if percent > MOST_PERCENT:
        raise InputError(f"'{text}' is more than {MOST_PERCENT}% of extra time")
    return Allowance(percent=round(percent, 4))
