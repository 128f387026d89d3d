"""Writes tables as .csv or .xlsx. Cells are text, numbers, dates or times; None is an empty cell."""

import csv
import io
from collections.abc import Iterable, Sequence
from datetime import time
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from problems.atomic import replacing
from problems.errors import InputError
from problems.sheets.cells import guarded
from problems.sheets.sheet import Pulse

SUFFIXES = (".csv", ".xlsx")


class Listing(NamedTuple):
    name: str
    columns: dict[str, int]  # each heading, with its width in characters
    rows: Iterable[Sequence[object]]
    if_empty: str = ""


def write_tables(
    path: Path, listings: Iterable[Listing], title: str = "", pulse: Pulse | None = None
) -> None:
    """A CSV file holds only the first."""
    if path.suffix.lower() not in SUFFIXES:
        raise InputError("a list is written as .csv or .xlsx", path)
    if path.suffix.lower() == ".csv":
        first = next(iter(listings))
        write_csv(path, first.columns, first.rows)
        return
    from problems.sheets.writer import new_workbook  # its library would slow every start

    with new_workbook(path, pulse) as book:
        for listing in listings:
            book.add(*listing, page_title=title)


def write_csv(path: Path, headings: Iterable[str], rows: Iterable[Sequence[object]]) -> None:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(headings)
    writer.writerows(map(_as_text, row) for row in rows)
    with replacing(path) as temporary:
        # Excel needs a byte-order mark to see UTF-8; scripts are better off without one.
        temporary.write_bytes(text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig"))


@lru_cache(maxsize=2**16, typed=True)
def _as_text(value: object) -> str:
    if isinstance(value, str):
        return guarded(value)
    return "" if value is None else f"{value:%H:%M}" if isinstance(value, time) else str(value)
