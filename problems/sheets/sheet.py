"""A table of text, as read."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from problems.errors import InputError
from problems.sheets.cells import CellTexts

MAX_ROWS = 5_000_000
MAX_CELLS = 30_000_000
_ROWS_BETWEEN_PULSES = 20_000

Row = tuple[str, ...]
Pulse = Callable[[], object]  # called now and then in long work, which it may end by raising


@dataclass(frozen=True, eq=False)
class Sheet:
    """Row n of the file is `rows[n - 1]`. A row stops at its last filled cell, so an empty row is ()."""

    file: Path
    name: str  # empty for a text file
    rows: Sequence[Row]
    guessed_encoding: str = ""
    hidden: bool = False
    book: tuple[str, ...] = ()  # the names of all the sheets of its workbook that hold anything

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    @property
    def place(self) -> str:
        """For messages."""
        return f"{self.file}, sheet '{self.name}'" if self.name else str(self.file)


def tidy_rows(raw: Iterable[Iterable[object]], file: Path, pulse: Pulse | None = None) -> list[Row]:
    text_of = CellTexts().__getitem__
    rows: list[Row] = []
    cells = 0
    for values in raw:
        row = tuple(map(text_of, values))
        if row and not row[-1]:
            end = len(row)
            while end and not row[end - 1]:
                end -= 1
            row = row[:end]
        rows.append(row)
        cells += len(row)
        if cells > MAX_CELLS:
            raise too_large(file)
        if pulse and len(rows) % _ROWS_BETWEEN_PULSES == 0:
            pulse()
    while rows and not rows[-1]:
        rows.pop()
    return rows


def too_large(file: Path) -> InputError:
    return InputError(f"the table is larger than the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells", file)


def cell(row: Row, column: int) -> str:
    return row[column] if column < len(row) else ""


def filled(row: Row) -> int:
    return len(row) - row.count("")


def column_letter(column: int) -> str:
    """'A' for 0, 'AA' for 26."""
    rest, last = divmod(column, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)


def column_number(letters: str) -> int:
    """The inverse of `column_letter`."""
    return sum(26**power * (ord(c) - ord("A") + 1) for power, c in enumerate(reversed(letters.upper()))) - 1
