"""What became of each row of a sheet."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import NamedTuple, TypeVar

from problems.errors import InputError
from problems.phrases import counted, listed
from problems.sheets.cells import is_error
from problems.sheets.dates import AmbiguousDate
from problems.sheets.ids import spelling_key, usual_spellings
from problems.sheets.sheet import Pulse, Row
from problems.timetabling.importing.fields import FIELDS
from problems.timetabling.importing.plan import LAYOUTS, Plan

T = TypeVar("T")
_ROWS_BETWEEN_PULSES = 20_000


class Rejected(NamedTuple):
    file: str
    row: int
    reason: str

    def __str__(self) -> str:
        return f"{self.file}, row {self.row}: {self.reason}"


class Unsure(InputError):
    """The user must say how a sheet is to be read."""


class Fatal(InputError):
    """It ends the reading of a sheet, where any other error rejects just one row."""


@dataclass
class Account:
    """Rows read = accepted + repeated + rejected. Empty rows, titles and totals are not read."""

    plan: Plan
    pulse: Pulse | None = None
    accepted: int = 0
    repeated: int = 0
    rejected: list[Rejected] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    bad_cells: list[Rejected] = field(default_factory=list)  # in rows that were read all the same
    _row: int = 0  # the number of the one being read

    @cached_property
    def parts(self) -> list["Account"]:
        """Itself, and one for each further sheet or file."""
        return [self, *(Account(plan, self.pulse) for plan in self.plan.further)]

    @property
    def place(self) -> str:
        return self.plan.table.sheet.place

    @property
    def read(self) -> int:
        return self.accepted + self.repeated + len(self.rejected)

    def take_rows(self, take: Callable[[int, Row], bool]) -> None:
        """`take` says whether a row brought anything new, or rejects it by raising `InputError`."""
        if self.plan.doubt:
            raise Unsure(self.plan.doubt, self.place)
        table, overlong = self.plan.table, self._overlong_rows()
        for number, row in table.rows():
            if self.pulse and number % _ROWS_BETWEEN_PULSES == 0:
                self.pulse()
            self._row = number
            try:
                if number in overlong:
                    raise InputError("there are more cells than headings; put quotes round any with a comma")
                if take(number, row):
                    self.accepted += 1
                else:
                    self.repeated += 1
            except (Fatal, AmbiguousDate) as error:
                raise type(error)(error.cause, self.place, number) from None
            except InputError as error:
                self.rejected.append(Rejected(self.place, number, error.cause))
        if self.rejected and not self.accepted:
            _, number, reason = self.rejected[0]
            raise InputError(f"{reason}; no row of the sheet could be read", self.place, number)

    def spare(
        self, read: Callable[[Row], T], blank: T, then: str = "the rest of the row was read"
    ) -> Callable[[Row], T]:
        """A reader of a cell that its row can do without: a bad one is listed, and read as `blank`."""

        def tolerant(row: Row) -> T:
            try:
                return read(row)
            except (Fatal, AmbiguousDate):
                raise
            except InputError as error:
                self.bad_cells.append(Rejected(self.place, self._row, f"{error.cause}; {then}"))
                return blank

        return tolerant

    def _overlong_rows(self) -> set[int]:
        """Rows to reject: a separator within a value, as in 1,200, may have shifted their cells."""
        table = self.plan.table
        width = len(table.headings)
        if not width or table.sheet.width <= width or self.plan.layout != "pairs":
            return set()
        overlong = [number for number, row in table.rows() if len(row) > width]
        if overlong and (table.sheet.name or self.plan.kind == "enrolments"):
            self.remark(f"cells under no heading were not read, as in row {overlong[0]}")
            return set()
        return set(overlong)

    def remark(self, text: str) -> None:
        if text not in self.remarks:
            self.remarks.append(text)

    def take_keyed(self, read: Callable[[Row], tuple[str, T]], noun: str, most: int) -> dict[str, T]:
        """One value for each id. A second row for an id is repeated if it agrees, and else rejected."""
        found: dict[str, T] = {}
        first: dict[str, tuple[int, str]] = {}

        def take(number: int, row: Row) -> bool:
            name, value = read(row)
            earlier, spelled = first.setdefault(spelling_key(name), (number, name))
            if found.setdefault(spelled, value) != value:
                raise InputError(f"'{name}' is already in row {earlier}, with other details")
            if len(found) > most:
                raise Fatal(f"there are more {noun} than the limit of {most:,}")
            return earlier == number

        self.take_rows(take)
        return found

    def unify(self, counts: Mapping[str, int], noun: str) -> dict[str, str]:
        """The usual spelling of each name that has two, with a remark."""
        respelled = usual_spellings(counts)
        if respelled:
            examples = listed(f"'{odd}' as '{usual}'" for odd, usual in respelled.items())
            self.remarks.append(f"some {noun} are spelled in two ways; read {examples}")
        return respelled

    def summary(self, whole: bool = False) -> str:
        """Of this sheet, or of the `whole` with the further ones."""
        rows = ((p.read, p.accepted, p.repeated, len(p.rejected)) for p in (self.parts if whole else [self]))
        read, accepted, repeated, rejected = map(sum, zip(*rows, strict=True))
        fates = f"{accepted:,} accepted, {repeated:,} repeated, {rejected:,} rejected"
        return f"{counted(read, 'row')} read: {fates}"

    def notes(self) -> Iterator[str]:
        """All that the user should know of how the sheets were read, each under its file's name."""
        for part in self.parts:
            said = [part.summary()] if part.repeated or part.rejected else []
            yield from (f"{part.place}: {text}" for text in (*said, *part.observations(self)))

    def observations(self, first: "Account | None" = None) -> list[str]:
        """What goes for the `first` sheet too is not said again."""
        table, said, unused = self.plan.table, self._about_columns(), self._unused()
        if first and first is not self and (said, unused) == (first._about_columns(), first._unused()):
            said, unused = [], []
        if self.plan.further:
            names = (plan.table.sheet.name or plan.table.sheet.file.name for plan in self.plan.further)
            said.append(f"more enrolments were read from {listed(map(repr, names), most=12)}")
        if totals := sorted(table.passed_over):
            rows = listed(map(str, totals), most=12)
            said.append(
                f"rows {rows} were passed over as totals"
                if totals[1:]
                else f"row {rows} was passed over as a total"
            )
        said += [f"in row {cell.row}, {cell.reason}" for cell in self.bad_cells]
        return [*said, *self._failed_formulas, *self.remarks, *unused]

    @cached_property
    def _failed_formulas(self) -> list[str]:
        """They read as empty cells, which may not be what was meant."""
        table, said = self.plan.table, []
        read = sorted({column for columns in self.plan.columns.values() for column in columns})
        errors = set(filter(is_error, set(chain.from_iterable(table.sheet.rows))))
        told = {entry.row for entry in self.rejected}
        rows = [(n, row) for n, row in table.rows() if n not in told and errors & set(row)] if errors else []
        for column in read:
            found = {str(n): row[column] for n, row in rows if column < len(row) and row[column] in errors}
            if found:
                where = f"{'rows' if len(found) > 1 else 'row'} {listed(found, most=12)}"
                held = listed(dict.fromkeys(found.values()))
                said.append(f"{table.column_name(column)} has {held} in {where}, which was read as empty")
        return said

    def _about_columns(self) -> list[str]:
        table, said = self.plan.table, []
        if table.sheet.guessed_encoding:
            said.append(
                f"the file does not state its encoding; it was read as {table.sheet.guessed_encoding}"
            )
        if table.remark:
            said.append(table.remark)
        if self.plan.by_content:
            said.append(f"the headings do not name every column; {self._reading()}")
        return said

    def _unused(self) -> list[str]:
        table = self.plan.table
        read = {column for columns in self.plan.columns.values() for column in columns}
        unused = [table.column_name(column) for column in table.filled_columns if column not in read]
        above = table.sheet.rows[: (table.header_row or table.first_row) - 1]
        titles = [str(number) for number, row in enumerate(above, 1) if row]
        unused += [f"{'rows' if titles[1:] else 'row'} {listed(titles)}, above the table"] * bool(titles)
        return [f"not used: {listed(unused, most=40)}"] if unused else []

    def _reading(self) -> str:
        plan = self.plan
        parts = [
            f"{field.label.lower()} from {listed(map(plan.table.column_name, plan.columns[field.key]))}"
            for field in FIELDS[plan.kind]
            if field.key in plan.columns
        ]
        layout = f" ({LAYOUTS[plan.layout].lower()})" if plan.kind == "enrolments" else ""
        return f"took {listed(parts, most=9)}{layout}"
