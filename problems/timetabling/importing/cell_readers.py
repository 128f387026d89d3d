"""Readers of the plain kinds of cell. Each takes a row, and gives one field's value."""

import re
from collections.abc import Callable

from problems.sheets.cells import is_nothing, plain
from problems.sheets.numbers import whole_number
from problems.sheets.sheet import Row
from problems.timetabling.importing.account import Account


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
