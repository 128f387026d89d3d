"""How a sheet is to be read: what the user says, and what is then settled."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Literal, NamedTuple

from problems.errors import InputError
from problems.sheets.dates import DateOrder
from problems.sheets.ids import IdColumn
from problems.sheets.sheet import Row, Sheet, cell, column_letter
from problems.timetabling.importing.fields import Columns, Kind

Layout = Literal["pairs", "by-student", "no-ids", "by-exam", "matrix", "exam-matrix", "by-column", "by-sheet"]
LAYOUTS: dict[Layout, str] = {
    "pairs": "One row for each enrolment",
    "by-student": "One row for each student, with their exams",
    "no-ids": "One student a line, with no ids",
    "by-exam": "One row for each exam, with its students",
    "matrix": "A grid of marks: students down, exams across",
    "exam-matrix": "A grid of marks: exams down, students across",
    "by-column": "One column for each exam, with its students below",
    "by-sheet": "One sheet for each exam, with its students",
}
ACROSS: dict[Layout, str] = {  # what a layout lists in several columns
    "by-student": "exam",
    "no-ids": "exam",
    "matrix": "exam",
    "by-exam": "student",
    "exam-matrix": "student",
    "by-column": "student",
}
PAPER_JOINT = "-"  # between a course and the number of its paper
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
    known: Mapping[str, Collection[str]] = field(default_factory=dict)  # by field, other sheets' ids as keys


class Reading(NamedTuple):
    """Where a table of enrolments has its students and its exams."""

    layout: Layout
    columns: Columns

    @property
    def across(self) -> str:
        return ACROSS.get(self.layout, "")


@dataclass(frozen=True, eq=False)
class Table:
    """A sheet's headings and the rows under them."""

    sheet: Sheet
    header_row: int  # from 1; 0 if there is none
    first_row: int  # of data, from 1
    headings: Row
    passed_over: frozenset[int] = frozenset()  # rows of totals
    remark: str = ""  # how the sheet was reshaped, if it was a report and no plain table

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

    @cached_property
    def filled_columns(self) -> list[int]:
        """As `used_columns`, over all the rows."""
        rest = set(range(self.sheet.width)).difference(self.used_columns)
        late = {column for _, row in self.rows() for column in rest if cell(row, column)} if rest else ()
        return sorted({*self.used_columns, *late})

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
    choices: tuple[Reading, ...] = ()  # with a doubt, the readings to ask about
    points: float = 0  # the evidence for it
    further: tuple["Plan", ...] = ()  # other sheets and files, which add to this one

    def text(self, row: Row, key: str, joint: str = "") -> str:
        """A field's text in a row. Where it has several columns they are joined."""
        columns = self.columns.get(key, ())
        if len(columns) == 1:
            return cell(row, columns[0])
        return joint.join(text for column in columns if (text := cell(row, column)))

    def texts(self, key: str, joint: str = "") -> Iterator[str]:
        if len(columns := self.columns.get(key, ())) == 1:
            return (row[columns[0]] if columns[0] < len(row) else "" for _, row in self.table.rows())
        return (
            (self.text(row, key, joint) for _, row in self.table.rows()) if key in self.columns else iter(())
        )

    def heading(self, key: str) -> str:
        return self.text(self.table.headings, key, " ")

    def id_reader(self, key: str, joint: str = "") -> Callable[[Row], str]:
        """Gives the id in a row, or raises `InputError`."""
        columns = self.columns.get(key, ())
        if (
            key == "exam"
            and len(columns) == 2
            and any(text[-1].isdigit() for text in self.table.values(columns[0]))
        ):
            joint = PAPER_JOINT
        ids = IdColumn(cell(row, column) for column in columns for row in self.table.sheet.rows)

        def read(row: Row) -> str:
            if len(columns) == 1 and columns[0] < len(row) and (found := ids[row[columns[0]]]):
                return found  # the usual case, met once for each enrolment
            parts = [ids[cell(row, column)] for column in columns]
            if joint == PAPER_JOINT and parts[0] and not parts[1]:
                return parts[0]
            if not all(parts):
                raise InputError(f"part of the {key} is missing" if any(parts) else f"there is no {key}")
            return joint.join(parts)

        return read
