"""Settles how to read a file: the sheet, the header row, the layout and the columns."""

import re
from collections.abc import Sequence

from problems.errors import InputError
from problems.phrases import listed
from problems.sheets.cells import plain
from problems.sheets.sheet import Sheet, column_number
from problems.timetabling.importing.choice import choose
from problems.timetabling.importing.contents import columns_by_content
from problems.timetabling.importing.details import has_no_place
from problems.timetabling.importing.evidence import CLEAR
from problems.timetabling.importing.fields import (
    FIELDS,
    GATHERED,
    KINDS,
    Columns,
    Kind,
    columns_named,
    split_code,
)
from problems.timetabling.importing.header import find_table
from problems.timetabling.importing.layouts import OTHER, are_code_parts
from problems.timetabling.importing.plan import Hints, Layout, Plan, Table
from problems.timetabling.importing.reports import reshaped
from problems.timetabling.importing.vocabulary import ideas_in

_FEW_KINDS = 4
_PAPER = re.compile(r"(?i)(p|paper ?|part ?)?\d|[^\W\d]+")
_PROSE_SHEET = re.compile(r"guide|notes?|read ?me|instructions|about|info|help")
_SHEET_NAMES: dict[Kind, set[str]] = {
    "enrolments": {"count", "matric"},
    "exams": {"exam", "course"},
    "rooms": {"room"},
    "periods": {"period", "date"},
    "students": {"student"},
    "extra-time": {"extra"},
    "travel": {"travel"},
    "invigilators": {"invigilator"},
    "sessions": {"period"},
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
        round(plan.points / 3) if plan.kind == "enrolments" else min(len(plan.columns), 3),
        min(len(plan.table.sample), 6),
    )


def is_named_for(name: str, kind: Kind) -> bool:
    return not ideas_in(name).isdisjoint(_SHEET_NAMES.get(kind, ()))


def is_prose(sheet: Sheet) -> bool:
    return bool(_PROSE_SHEET.fullmatch(plain(sheet.name)))


def kinds_in(sheets: Sequence[Sheet]) -> dict[Kind, Sheet]:
    """What a file holds. A workbook may hold several kinds, one on each sheet."""
    found: dict[Kind, Plan] = {}
    for sheet in sheets:
        if len(sheets) > 1 and is_prose(sheet):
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
        "exams": len(keys) > 1,
        "periods": bool(keys & {"date", "start"}),
        "students": len(keys - {"extra"}) > 1 and _lists_each_once(plan),
        "extra-time": "extra" in keys,
        "invigilators": _is_of_invigilators(plan),
    }.get(plan.kind, True)
    return (
        headed and telling,
        telling and plan.kind == "invigilators",
        not plan.doubt and is_named_for(sheet.name or sheet.file.stem, plan.kind),
        not plan.doubt and plan.kind == "periods" and "date" in keys,
        plan.kind == "enrolments",
    )


def _is_of_invigilators(plan: Plan) -> bool:
    """Their sheet has names and departments, as those of students and exams do."""
    ideas = {idea for heading in plan.table.headings for idea in ideas_in(heading)}
    own = ideas & {"invigilator", "role", "duties"} or is_named_for(plan.table.sheet.name, plan.kind)
    return bool(own) and not ideas & {"exam", "course", "student", "start", "seats"}


def _lists_each_once(plan: Plan) -> bool:
    """And has little else, for a row might hold a student's exams too."""
    ids, read = plan.table.values(*plan.columns.get("student", ())), sum(map(len, plan.columns.values()))
    return len(set(ids)) > 0.95 * len(ids) and len(plan.table.used_columns) <= read + (len(plan.columns) > 3)


def plan_sheet(sheet: Sheet, kind: Kind, hints: Hints) -> Plan:
    table = find_table(sheet, kind, hints.header_row)
    if kind == "enrolments" and table.sample:
        return _plan_enrolments(table, hints)
    told = _told(table, kind, hints)
    named = _named_columns(table, kind, told)
    if not table.sample:
        return Plan(kind, table, named, doubt="there are no rows under the headings")
    columns = columns_by_content(kind, table, named, hints.known)
    columns = {key: chosen for key, chosen in (columns | told).items() if chosen}
    by_content = any(columns[key] != named.get(key) for key in columns)
    return Plan(kind, table, columns, "pairs", hints.dates, _lacking(kind, table, columns), by_content)


def _plan_enrolments(table: Table, hints: Hints) -> Plan:
    """A report is reshaped if that reads better. Hints have no say, so that letters keep their sense."""
    if hints.header_row is None and (others := [other for other in reshaped(table) if other.sample]):
        table = max((table, *others), key=lambda t: plan_table(t, Hints()).points - CLEAR * bool(t.remark))
    return plan_table(table, hints)


def plan_table(table: Table, hints: Hints) -> Plan:
    """For enrolments."""
    told = _told(table, "enrolments", hints)
    named = _named_columns(table, "enrolments", told)
    choice = choose(table, named, told, hints)
    layout, columns = choice.reading
    ids = {column for chosen in columns.values() for column in chosen}
    details = (key for key in named if key not in OTHER and named[key][0] not in ids)
    columns = (
        {
            key: named[key] if key in GATHERED else named[key][:1]
            for key in details
            if not has_no_place(key, layout)
        }
        | columns
        | told
    )
    columns = {key: chosen for key, chosen in columns.items() if chosen}
    headed = all(not set(columns[key]).isdisjoint(named.get(key, ())) for key in OTHER if key in columns)
    by_content = not headed and not ("matrix" in layout and named.keys() & OTHER)
    doubt = choice.doubt or _lacking("enrolments", table, columns, layout)
    return Plan(
        "enrolments", table, columns, layout, hints.dates, doubt, by_content, choice.rivals, choice.points
    )


def _told(table: Table, kind: Kind, hints: Hints) -> Columns:
    return {key: _resolve(table, kind, key, names) for key, names in hints.columns.items()}


def _named_columns(table: Table, kind: Kind, told: Columns) -> Columns:
    taken = frozenset(column for columns in told.values() for column in columns)
    code = split_code(table.headings) if kind in ("enrolments", "exams") and "exam" not in told else None
    if code and not (taken.isdisjoint(code) and are_code_parts(table, *code)):
        code = None
    named = columns_named(kind, table.headings, taken.union(code or ()))
    if kind != "enrolments":
        named = {key: found if key in ("examiners", *GATHERED) else found[:1] for key, found in named.items()}
    if kind in ("enrolments", "exams") and len(named.get("exam", ())) == 1 and "exam" not in told:
        named["exam"] = _exam_or_course(table, kind, named["exam"][0], taken)
        named = {key: found for key, found in named.items() if key == "exam" or found[0] not in named["exam"]}
    if code:
        if "exam" in named and ideas_in(table.heading(named["exam"][0])) & {"title", "name"}:
            named.setdefault("title", named["exam"][:1])
        named["exam"] = code
    return {key: columns for key, columns in (named | told).items() if columns}


def _exam_or_course(table: Table, kind: Kind, column: int, taken: frozenset[int]) -> tuple[int, ...]:
    """Beside 'Course', a column 'Exam' may only say 'Final', or number the course's papers."""
    values = set(table.values(column))
    course = columns_named("enrolments", table.headings, taken | {column}).get("exam", ())[:1]
    is_label = len(values) <= _FEW_KINDS and all(_PAPER.fullmatch(text) for text in values)
    if not course or not is_label or ideas_in(table.heading(course[0])) & {"title", "name"}:
        return (column,)
    courses = table.values(*course)
    return (*course, column) if kind == "exams" and len(set(courses)) < len(courses) else course


def _lacking(kind: Kind, table: Table, columns: Columns, layout: Layout = "pairs") -> str:
    needed = [field.key for field in FIELDS[kind] if field.required]
    if kind == "rooms" and len(table.used_columns) == 1:
        needed = ["seats"]
    elif kind == "extra-time" and len(columns) < 2:
        needed = ["student", "extra"]
    elif kind in ("sessions", "rota"):
        timed = columns.keys() & {"date", "start", "period"}
        needed += ["date"] * (not timed) + ["needed"] * (kind == "sessions" and "role" not in columns)
    elif layout in ("no-ids", "matrix", "by-column", "by-sheet"):
        needed = ["student" if layout.startswith("by-") else "exam"]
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
