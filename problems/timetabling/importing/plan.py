"""How a sheet is to be read: what the user says, and what is then settled."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Literal

from problems.errors import InputError
from problems.sheets.dates import DateOrder
from problems.sheets.ids import IdColumn
from problems.sheets.sheet import Row, Sheet, cell, column_letter
from problems.timetabling.importing.fields import Columns, Kind

Layout = Literal["pairs", "by-student", "no-ids", "by-exam", "matrix", "exam-matrix"]
LAYOUTS: dict[Layout, str] = {
    "pairs": "One row for each enrolment",
    "by-student": "One row for each student, with their exams",
    "no-ids": "One student a line, with no ids",
    "by-exam": "One row for each exam, with its students",
    "matrix": "A grid of marks: students down, exams across",
    "exam-matrix": "A grid of marks: exams down, students across",
}
_SAMPLE_ROWS = 20_000


@dataclass(frozen=True)
class Hints:
    """What the user says about one file. Whatever is left out is guessed."""

    sheet: str | None = None
    header_row: int | None = None  # from 1; 0 says that there is none
    layout: Layout | None = None
    columns: Mapping[str, tuple[str | int, ...]] = field(default_factory=dict)  # names, letters or indices
    dates: DateOrder | None = None
    encoding: str | None = None
    delimiter: str | None = None


@dataclass(frozen=True, eq=False)
class Table:
    """A sheet's headings and the rows under them."""

    sheet: Sheet
    header_row: int  # from 1; 0 if there is none
    first_row: int  # of data, from 1
    headings: Row
    passed_over: frozenset[int] = frozenset()  # rows of totals

    def rows(self) -> Iterator[tuple[int, Row]]:
        """Each row of data with its number. Reports repeat their headings on each page; those are no data."""
        header = self.sheet.rows[self.header_row - 1] if self.header_row else ()
        for number, row in enumerate(islice(self.sheet.rows, self.first_row - 1, None), self.first_row):
            if row and row != header and number not in self.passed_over:
                yield number, row

    @cached_property
    def sample(self) -> list[Row]:
        """Enough rows to guess from."""
        rows = min(_SAMPLE_ROWS, 50 + 100 * _SAMPLE_ROWS // self.sheet.width)
        return [row for _, row in islice(self.rows(), rows)]

    @cached_property
    def used_columns(self) -> list[int]:
        return sorted({column for row in self.sample for column, text in enumerate(row) if text})

    def values(self, *columns: int) -> list[str]:
        """The filled cells of these columns, in the sample."""
        return [text for row in self.sample for column in columns if (text := cell(row, column))]

    def heading(self, column: int) -> str:
        return cell(self.headings, column)

    def column_name(self, column: int) -> str:
        heading = " ".join(self.heading(column).split())
        return f"'{heading}'" if heading else f"column {column_letter(column)}"


@dataclass(frozen=True, eq=False)
class Plan:
    """With a `doubt`, it is only a first offer, and reading it raises that doubt."""

    kind: Kind
    table: Table
    columns: Columns
    layout: Layout = "pairs"
    dates: DateOrder | None = None
    doubt: str = ""
    by_content: bool = False  # the headings did not settle it

    def text(self, row: Row, key: str, joint: str = "") -> str:
        """A field's text in a row. Where it has several columns they are joined."""
        columns = self.columns.get(key, ())
        if len(columns) == 1:
            return cell(row, columns[0])
        return joint.join(text for column in columns if (text := cell(row, column)))

    def texts(self, key: str, joint: str = "") -> Iterator[str]:
        return (
            (self.text(row, key, joint) for _, row in self.table.rows()) if key in self.columns else iter(())
        )

    def heading(self, key: str) -> str:
        return self.text(self.table.headings, key, " ")

    def id_reader(self, key: str, joint: str = "") -> Callable[[Row], str]:
        """Gives the id in a row, or raises `InputError`."""
        columns = self.columns.get(key, ())
        ids = IdColumn(cell(row, column) for column in columns for row in self.table.sheet.rows)

        def read(row: Row) -> str:
            if len(columns) == 1 and columns[0] < len(row) and (found := ids[row[columns[0]]]):
                return found  # the usual case, met once for each enrolment
            parts = [ids[cell(row, column)] for column in columns]
            if not all(parts):
                raise InputError(f"part of the {key} is missing" if any(parts) else f"there is no {key}")
            return joint.join(parts)

        return read
