"""Imports files with no one to ask: each doubt becomes a message that names the flag that settles it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from problems.errors import InputError
from problems.sheets.dates import AmbiguousDate
from problems.sheets.reader import read_sheets
from problems.sheets.sheet import Sheet
from problems.timetabling.importing.account import Account, Unsure
from problems.timetabling.importing.assembly import Imported, assemble
from problems.timetabling.importing.exams import read_exam_rows
from problems.timetabling.importing.fields import FIELDS, Kind
from problems.timetabling.importing.guessing import is_named_for, kinds_in, merit, plan_for, plan_sheet
from problems.timetabling.importing.overrides import Overrides
from problems.timetabling.importing.periods import read_period_rows
from problems.timetabling.importing.plan import Hints, Plan
from problems.timetabling.importing.rooms import read_room_rows
from problems.timetabling.season import Exam, Period, Room, Season, numbered_periods

File = Path | str


def import_season(
    enrolments: File | None,
    *,
    periods: int | File | Sequence[Period] | None = None,
    exams: File | None = None,
    rooms: File | None = None,
    extra_time: File | None = None,
    overrides: Overrides | None = None,
    base: Season | None = None,
) -> Imported:
    """Other sheets of the enrolments' workbook serve for the files that are not given.

    With a `base`, whatever no file covers is kept from it, and the enrolments may be left out too.
    """
    files: dict[Kind, File | None] = {
        "enrolments": enrolments,
        "exams": exams,
        "rooms": rooms,
        "periods": periods if isinstance(periods, Path | str) else None,
        "extra-time": extra_time,
    }
    calendar = None if isinstance(periods, Path | str) else periods
    hints = {kind: (overrides or {}).get(kind, Hints()) for kind in files}
    books = {kind: _open(file, hints[kind]) for kind, file in files.items() if file is not None}
    plans = {kind: plan_for(sheets, kind, hints[kind]) for kind, sheets in books.items()}
    wanted = [kind for kind in files if kind not in plans and (kind != "periods" or calendar is None)]
    companions = _companions(books.get("enrolments", []), plans, {kind: hints[kind] for kind in wanted})
    plans |= companions
    with _naming_flags(plans):
        imported = assemble(
            plans, numbered_periods(calendar) if isinstance(calendar, int) else calendar, base
        )
    for account in imported.accounts:
        kind = account.plan.kind
        if kind in companions:
            account.remarks.append(f"taken as the {kind.replace('-', ' ')}")
        elif hints[kind].sheet is None:
            account.remarks += _rival_sheets(account.plan, books[kind])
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
    with _naming_flags({kind: account.plan}):
        yield account
    for file, row, reason in account.rejected:
        raise InputError(reason, file, row)


def _open(path: File, hints: Hints) -> list[Sheet]:
    return read_sheets(path, hints.encoding, hints.delimiter)


def _companions(sheets: list[Sheet], plans: dict[Kind, Plan], wanted: dict[Kind, Hints]) -> dict[Kind, Plan]:
    others = [sheet for sheet in sheets if sheet.name != plans["enrolments"].table.sheet.name]
    found = {kind: plan_for(sheets, kind, hints) for kind, hints in wanted.items() if others and hints.sheet}
    for kind, sheet in kinds_in(others).items() if others else ():
        if kind in wanted and kind not in found and is_named_for(sheet.name, kind):
            found[kind] = plan_sheet(sheet, kind, wanted[kind])
    return found


def _rival_sheets(plan: Plan, sheets: list[Sheet]) -> list[str]:
    """A workbook may hold a sheet for each term or faculty; only one is read."""
    others = (sheet for sheet in sheets if sheet.name != plan.table.sheet.name)
    return [
        f"the sheet '{sheet.name}' looks the same but was not read; choose with --sheet"
        for sheet in others
        if merit(rival := plan_sheet(sheet, plan.kind, Hints()))[0] and rival.columns == plan.columns
    ]


@contextmanager
def _naming_flags(plans: dict[Kind, Plan]) -> Iterator[None]:
    try:
        yield
    except AmbiguousDate as error:
        advice = "say which with --dates day-first or --dates month-first"
        raise AmbiguousDate(f"{error.cause}; {advice}", error.file, error.row) from None
    except Unsure as error:
        plan = next(plan for plan in plans.values() if plan.doubt == error.cause)
        if not plan.table.sample:
            raise
        keys = [field.key for field in FIELDS[plan.kind]]
        key = next((key for key in keys[:2] if key not in plan.columns), keys[1])
        enrolments = plan.kind == "enrolments"
        flags = f"--layout or --column {key}=B" if enrolments else f"--column {plan.kind}:{key}=B"
        raise Unsure(f"{error.cause}; say how to read it, as with {flags}", error.file) from None
