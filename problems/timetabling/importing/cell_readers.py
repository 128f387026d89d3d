"""Readers of the plain kinds of cell. Each takes a row, and gives one field's value."""

import re
from collections.abc import Callable
from typing import TypeVar

from problems.errors import InputError
from problems.sheets.cells import is_nothing, plain
from problems.sheets.dates import AmbiguousDate
from problems.sheets.numbers import whole_number
from problems.sheets.sheet import Row
from problems.timetabling.importing.account import Account, Fatal

T = TypeVar("T")


def text_reader(account: Account, key: str) -> Callable[[Row], str]:
    return lambda row: "" if is_nothing(text := account.plan.text(row, key, " ")) else text


def list_reader(account: Account, key: str, joints: str = ";,|") -> Callable[[Row], tuple[str, ...]]:
    def read(row: Row) -> tuple[str, ...]:
        items = re.split(rf" ?[{joints}\n] ?", account.plan.text(row, key, ";"))
        return tuple(dict.fromkeys(item for item in items if not is_nothing(item) and plain(item) != "no"))

    return read


def count_reader(account: Account, key: str, what: str) -> Callable[[Row], int]:
    """0 for an empty cell, and for a bad one, which is listed."""
    text = text_reader(account, key)
    return account.spare(lambda row: whole_number(text(row) or "0", what), 0)


def strict(read: Callable[[Row], T]) -> Callable[[Row], T]:
    """For a cell without which no result could be called right: a bad one stops the import."""

    def strictly(row: Row) -> T:
        try:
            return read(row)
        except AmbiguousDate:
            raise
        except InputError as error:
            raise Fatal(error.cause) from None

    return strictly
