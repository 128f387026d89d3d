"""Imports files with no one to ask: each doubt becomes a message that names the flag that settles it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from problems.errors import InputError
from problems.sheets.dates import AmbiguousDate
from problems.sheets.reader import read_sheets
from problems.sheets.sheet import Sheet
from problems.timetabling.importing.account import Account, Unsure
from problems.timetabling.importing.assembly import Imported, assemble
from problems.timetabling.importing.exams import read_exam_rows
from problems.timetabling.importing.fields import KINDS, Kind
from problems.timetabling.importing.guessing import is_named_for, kinds_in, plan_for, plan_sheet
from problems.timetabling.importing.matching import ids_in, matched
from problems.timetabling.importing.overrides import Overrides
from problems.timetabling.importing.periods import read_period_rows
from problems.timetabling.importing.plan import Hints, Plan
from problems.timetabling.importing.questions import answers
from problems.timetabling.importing.rooms import read_room_rows
from problems.timetabling.importing.workbooks import plan_enrolments, together
from problems.timetabling.season import Exam, Period, Room, Season, numbered_periods

File = Path | str


def import_season(
    enrolments: File | Sequence[File] | None,
    *,
    periods: int | File | Sequence[Period] | None = None,
    overrides: Overrides | None = None,
    base: Season | None = None,
    adding: bool = False,
    **sheets: File | None,
) -> Imported:
    """`sheets` are by kind. Other sheets of the enrolments' workbook serve for the files that are not given.

    With a `base`, whatever no file covers is kept from it, and the enrolments may be left out too.
    With `adding`, they add to its own.
    """
    given = {kind.replace("_", "-"): file for kind, file in sheets.items()}
    given["periods"] = periods if isinstance(periods, Path | str) else None
    calendar = None if isinstance(periods, Path | str) else periods
    hints = {kind: (overrides or {}).get(kind, Hints()) for kind in KINDS}
    books = {kind: _open(file, hints[kind]) for kind in KINDS if (file := given.get(kind)) is not None}
    files = [enrolments] if isinstance(enrolments, Path | str) else list(enrolments or ())
    rolls = [_open(file, hints["enrolments"]) for file in files]
    wanted = [
        kind for kind in KINDS if kind not in (*books, "enrolments") and (kind != "periods" or not calendar)
    ]
    companions = _companions(rolls[0] if rolls else [], {kind: hints[kind] for kind in wanted})
    plans = {kind: plan_for(book, kind, hints[kind]) for kind, book in books.items()} | companions
    if rolls:
        taken = {(plan.table.sheet.file, plan.table.sheet.name) for plan in plans.values()}
        free = [[sheet for sheet in book if (sheet.file, sheet.name) not in taken] or book for book in rolls]
        told = replace(hints["enrolments"], known=ids_in(plans.get("exams"), base))
        plans = {"enrolments": together([plan_enrolments(book, told) for book in free]), **plans}
    known = ids_in(plans.get("enrolments"), base)
    plans |= {kind: matched(plan, hints[kind], known) for kind, plan in plans.items() if kind != "enrolments"}
    with naming_flags(plans, hints):
        calendar = numbered_periods(calendar) if isinstance(calendar, int) else calendar
        imported = assemble(plans, calendar, base, adding=adding)
    for account in imported.accounts:
        if account.plan.kind in companions:
            account.remarks.append(f"taken as the {account.plan.kind.replace('-', ' ')}")
    return imported


def read_periods(path: File, overrides: Overrides | None = None) -> tuple[Period, ...]:
    with _whole_sheet(path, "periods", overrides) as account:
        return read_period_rows(account)


def read_rooms(path: File, overrides: Overrides | None = None) -> tuple[Room, ...]:
    with _whole_sheet(path, "rooms", overrides) as account:
        return read_room_rows(account)


def read_exams(path: File, overrides: Overrides | None = None) -> tuple[Exam, ...]:
    with _whole_sheet(path, "exams", overrides) as account:
        return read_exam_rows(account)


@contextmanager
def _whole_sheet(path: File, kind: Kind, overrides: Overrides | None) -> Iterator[Account]:
    """These readers return no account, so a rejected row is an error."""
    hints = (overrides or {}).get(kind, Hints())
    account = Account(plan_for(_open(path, hints), kind, hints))
    with naming_flags({kind: account.plan}, {kind: hints}):
        yield account
    for file, row, reason in (*account.rejected, *account.bad_cells):
        raise InputError(reason, file, row)


def _open(path: File, hints: Hints) -> list[Sheet]:
    return read_sheets(path, hints.encoding, hints.delimiter)


def _companions(sheets: list[Sheet], wanted: dict[Kind, Hints]) -> dict[Kind, Plan]:
    if len(sheets) < 2:
        return {}
    found = {kind: plan_for(sheets, kind, hints) for kind, hints in wanted.items() if hints.sheet}
    if not any(is_named_for(sheet.name, kind) for sheet in sheets for kind in wanted):
        return found
    for kind, sheet in kinds_in(sheets).items():
        if kind in wanted and kind not in found and is_named_for(sheet.name, kind):
            found[kind] = plan_sheet(sheet, kind, wanted[kind])
    return found


@contextmanager
def naming_flags(plans: dict[Kind, Plan], hints: dict[Kind, Hints]) -> Iterator[None]:
    try:
        yield
    except AmbiguousDate as error:
        advice = "say which with --dates day-first or --dates month-first"
        raise AmbiguousDate(f"{error.cause}; {advice}", error.file, error.row) from None
    except Unsure as error:
        parts = (part for plan in plans.values() for part in (plan, *plan.further))
        plan = next(plan for plan in parts if plan.doubt == error.cause)
        choices = [f"\n  {answer.flags}  ({answer.preview})" for answer in answers(plan, hints[plan.kind])]
        if not choices:
            raise
        raise Unsure(f"{error.cause}. Say how to read it:{''.join(choices)}", error.file) from None
