"""Reads students' names, sites and arrangements."""

from collections.abc import Callable, Sequence
from typing import Any

from problems.sheets.cells import plain
from problems.sheets.sheet import Row, cell
from problems.timetabling.importing.account import Account
from problems.timetabling.importing.cell_readers import count_reader, list_reader, strict, text_reader
from problems.timetabling.importing.closures import periods_named
from problems.timetabling.importing.extra_time import Allowance, allowance_reader
from problems.timetabling.importing.vocabulary import ideas_in
from problems.timetabling.season import MAX_STUDENTS, Period

Facts = dict[str, Any]  # fields of a `Student`
_ALONE = ("alone", "own room", "separate room", "single")


def read_student_rows(account: Account, periods: Sequence[Period] = ()) -> dict[str, Facts]:
    plan = account.plan
    student = plan.id_reader("student")
    readers = [fact_reader(account, key, periods) for key in plan.columns if key != "student"]
    if len(readers) > 1:
        readers = [account.spare(read, {}) for read in readers]

    def read(row: Row) -> tuple[str, Facts]:
        return student(row), {key: value for read in readers for key, value in read(row).items()}

    return account.take_keyed(read, "students", MAX_STUDENTS)


def fact_reader(account: Account, key: str, periods: Sequence[Period] = ()) -> Callable[[Row], Facts]:
    if key in ("extra", "rest"):
        allowance = allowance_reader(account, key)
        return lambda row: _as_facts(key, allowance(row))
    if key == "most":
        text, number = text_reader(account, key), count_reader(account, key, "the most in a room")
        return lambda row: {"most_in_room": 1 if plain(text(row)) in _ALONE else number(row)}
    special: dict[str, Callable[[], Callable[[Row], Any]]] = {
        "name": lambda: name_reader(account),
        "needs": lambda: list_reader(account, key),
        "away": lambda: strict(periods_named(account, "away", periods)),
    }
    read = special[key]() if key in special else text_reader(account, key)
    return lambda row: {key: read(row)}


def _as_facts(key: str, allowance: Allowance) -> Facts:
    return {f"{key}_minutes": allowance.minutes, f"{key}_percent": allowance.percent}


def name_reader(account: Account) -> Callable[[Row], str]:
    """A surname in a column of its own comes first, before a comma."""
    table, columns = account.plan.table, account.plan.columns["name"]
    last = [column for column in columns if "surname" in ideas_in(table.heading(column))][:1]
    given = [column for column in columns if "given" in ideas_in(table.heading(column))]
    chosen = [*last, *(given or [column for column in columns if column not in last])][: 1 + bool(last)]
    return lambda row: ", ".join(text for column in chosen if (text := cell(row, column)))
