"""Settles how to read a file: the sheet, the header row, the layout and the columns."""

import re
from collections.abc import Sequence

from problems.errors import InputError
from problems.phrases import listed
from problems.sheets.cells import plain
from problems.sheets.sheet import Sheet, column_number
from problems.timetabling.importing.contents import columns_by_content
from problems.timetabling.importing.details import has_no_place
from problems.timetabling.importing.fields import FIELDS, KINDS, Columns, Kind, columns_named, split_code
from problems.timetabling.importing.header import find_table
from problems.timetabling.importing.layouts import Guess, columns_for, guess_layout
from problems.timetabling.importing.plan import Hints, Plan, Table
from problems.timetabling.importing.vocabulary import ideas_in

_FEW_KINDS = 4
_PROSE_SHEET = re.compile(r"guide|notes?|read ?me|instructions|about|info|help")
_SHEET_NAMES: dict[Kind, set[str]] = {
    "enrolments": {"count", "matric"},
    "exams": {"exam", "course"},
    "rooms": {"room"},
    "periods": {"period", "date"},
    "extra-time": {"extra"},
}


def plan_for(sheets: Sequence[Sheet], kind: Kind, hints: Hints) -> Plan:
    """For the sheet that the hints name, or else the one that best fits the kind."""
    if hints.sheet is not None:
        return plan_sheet(_sheet_named(sheets, hints.sheet), kind, hints)
    tall = [sheet for sheet in sheets if len(sheet.rows) >= (hints.header_row or 0)] or sheets
    plans, errors = [], []
    for sheet in tall:
        try:
            plans.append(plan_sheet(sheet, kind, hints))
        except InputError as error:  # the hints may fit another sheet
            errors.append(error)
    if not plans:
        raise errors[0]
    return max(plans, key=merit)


def merit(plan: Plan) -> tuple[int, ...]:
    """Sorts the likelier reading higher."""
    return (
        bool(plan.table.sample) and not plan.doubt and not plan.by_content,
        is_named_for(plan.table.sheet.name, plan.kind),
        not plan.doubt,
        min(len(plan.columns), 3),
        min(len(plan.table.sample), 6),
    )


def is_named_for(name: str, kind: Kind) -> bool:
    return not ideas_in(name).isdisjoint(_SHEET_NAMES.get(kind, ()))


def kinds_in(sheets: Sequence[Sheet]) -> dict[Kind, Sheet]:
    """What a file holds. A workbook may hold several kinds, one on each sheet."""
    found: dict[Kind, Plan] = {}
    for sheet in sheets:
        if len(sheets) > 1 and _PROSE_SHEET.fullmatch(plain(sheet.name)):
            continue
        plans = [plan_sheet(sheet, kind, Hints()) for kind in KINDS]
        best = max(plans, key=_likelihood)
        if best.table.sample and (len(sheets) == 1 or not (best.doubt or best.by_content)):
            found[best.kind] = max(found.get(best.kind, best), best, key=merit)
    found = found or {"enrolments": plan_for(sheets, "enrolments", Hints())}
    return {kind: plan.table.sheet for kind, plan in found.items()}


def _likelihood(plan: Plan) -> tuple[bool, ...]:
    sheet, keys = plan.table.sheet, plan.columns.keys()
    headed = not plan.doubt and not plan.by_content
    telling = {
        "enrolments": True,
        "exams": len(keys) > 1,
        "periods": bool(keys & {"date", "start"}),
    }.get(plan.kind, True)
    return (
        headed and telling,
        not plan.doubt and is_named_for(sheet.name or sheet.file.stem, plan.kind),
        not plan.doubt and plan.kind == "periods" and "date" in keys,
        plan.kind == "enrolments",
    )


def plan_sheet(sheet: Sheet, kind: Kind, hints: Hints) -> Plan:
    table = find_table(sheet, kind, hints.header_row)
    told = {key: _resolve(table, kind, key, names) for key, names in hints.columns.items()}
    named = _named_columns(table, kind, told)
    if not table.sample:
        return Plan(kind, table, named, doubt="there are no rows under the headings")
    if kind == "enrolments":
        guess = _enrolment_layout(table, named, told, hints)
        ids = {column for columns in guess.columns.values() for column in columns}
        details = (key for key in named if key not in ("student", "exam") and named[key][0] not in ids)
        columns = {key: named[key][:1] for key in details if not has_no_place(key, guess.layout)}
        columns |= guess.columns
    else:
        guess = Guess("pairs", {})
        columns = columns_by_content(kind, table, named)
    columns = {key: chosen for key, chosen in (columns | told).items() if chosen}
    by_content = any(key not in named for key in columns) and not (named and "matrix" in guess.layout)
    doubt = guess.doubt or _lacking(kind, table, columns, guess)
    return Plan(kind, table, columns, guess.layout, hints.dates, doubt, by_content)


def _named_columns(table: Table, kind: Kind, told: Columns) -> Columns:
    taken = frozenset(column for columns in told.values() for column in columns)
    code = split_code(table.headings) if kind in ("enrolments", "exams") and "exam" not in told else None
    if code and not (taken.isdisjoint(code) and _are_code_parts(table, *code)):
        code = None
    named = columns_named(kind, table.headings, taken.union(code or ()))
    if kind != "enrolments":
        named = {key: found if key in ("examiners", "extra") else found[:1] for key, found in named.items()}
    if kind == "enrolments" and len(named.get("exam", ())) == 1 and "exam" not in told:
        named["exam"] = _exam_or_course(table, named["exam"][0], taken)
    if code:
        if "exam" in named and ideas_in(table.heading(named["exam"][0])) & {"title", "name"}:
            named.setdefault("title", named["exam"][:1])
        named["exam"] = code
    if kind == "rooms" and "room" in named:
        named["room"] = _with_building(table, named["room"][0])
    if kind == "extra-time" and "extra" in named:
        named["extra"] = tuple(c for c, h in enumerate(table.headings) if FIELDS[kind][1].rank(h) is not None)
    return {key: columns for key, columns in (named | told).items() if columns}


def _are_code_parts(table: Table, subject: int, number: int) -> bool:
    """ACCT | 1002, and not Accounting | ACCT1002."""
    subjects, numbers = set(table.values(subject)), set(table.values(number))
    short = sum(len(text) <= 8 for text in subjects) >= 0.9 * len(subjects)
    return short and sum(text[0].isdigit() for text in numbers) >= 0.8 * len(numbers)


def _exam_or_course(table: Table, column: int, taken: frozenset[int]) -> tuple[int, ...]:
    """Beside 'Course', a column 'Exam' may only say 'Final' or 'Yes'."""
    values = set(table.values(column))
    rival = columns_named("enrolments", table.headings, taken | {column}).get("exam", ())[:1]
    if (
        len(values) <= _FEW_KINDS
        and all(map(str.isalpha, values))
        and len(set(table.values(*rival))) > len(values)
    ):
        return rival
    return (column,)


def _with_building(table: Table, room: int) -> tuple[int, ...]:
    """Two buildings may each have a room 101."""
    names = table.values(room)
    buildings = [
        c for c, heading in enumerate(table.headings) if "building" in ideas_in(heading) and c != room
    ]
    return (buildings[0], room) if buildings and len(set(names)) < len(names) else (room,)


def _enrolment_layout(table: Table, named: Columns, told: Columns, hints: Hints) -> Guess:
    exam = named.get("exam", ())
    joined = len(exam) == 2 and (exam == split_code(table.headings) or "exam" in told)
    joined = joined and _are_code_parts(table, *exam)
    if hints.layout:
        return Guess(hints.layout, columns_for(hints.layout, table, named, joined))
    guess = guess_layout(table, named, joined)
    return guess._replace(doubt="") if {"student", "exam"} <= told.keys() else guess


def _lacking(kind: Kind, table: Table, columns: Columns, guess: Guess) -> str:
    needed = [field.key for field in FIELDS[kind] if field.required]
    if guess.layout in ("no-ids", "matrix"):
        needed = ["exam"]
    if "matrix" in guess.layout and not table.header_row:
        return "a grid of marks needs a header row"
    missing = [key for key in needed if key not in columns] if columns or needed else ["date"]
    if not missing:
        return ""
    seen = f" (the headings are {listed(map(repr, filter(None, table.headings)), most=8)})"
    return f"no column for the {listed(missing)} was found{seen if table.header_row else ''}"


def _sheet_named(sheets: Sequence[Sheet], name: str) -> Sheet:
    for sheet in sheets:
        if plain(sheet.name) == plain(name) or not sheet.name:
            return sheet
    if name.isdecimal() and 1 <= int(name) <= len(sheets):
        return sheets[int(name) - 1]
    names = listed((f"'{sheet.name}'" for sheet in sheets), most=8)
    raise InputError(f"there is no sheet '{name}' with anything in it; there is {names}", sheets[0].file)


def _resolve(table: Table, kind: Kind, key: str, names: Sequence[str | int]) -> tuple[int, ...]:
    keys = [field.key for field in FIELDS[kind]]
    if key not in keys:
        raise InputError(f"'{key}' is not a column of {kind}; choose from {listed(keys, 'or', most=9)}")
    return tuple(column for name in names for column in _columns_called(table, name))


def _columns_called(table: Table, name: str | int) -> Sequence[int]:
    """By heading, by number from 1, by letter, or as a range of letters such as C:H."""
    if isinstance(name, int):
        return [name]
    headings = [plain(heading) for heading in table.headings]
    if plain(name) in headings:
        return [headings.index(plain(name))]
    if name.isdecimal() and 1 <= int(name) <= table.sheet.width:
        return [int(name) - 1]
    if letters := re.fullmatch(r"([A-Za-z]{1,3})(?::([A-Za-z]{1,3}))?", name):
        first, last = column_number(letters[1]), column_number(letters[2] or letters[1])
        if first < table.sheet.width:
            return range(first, min(last + 1, table.sheet.width))
    raise InputError(f"there is no column '{name}'", table.sheet.place)
