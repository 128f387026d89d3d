"""What an enrolment sheet says, in passing, about its exams and students."""

from collections.abc import Callable

from problems.errors import InputError
from problems.phrases import counted
from problems.sheets.ids import spelling_key
from problems.sheets.sheet import Row
from problems.timetabling.importing.account import Account
from problems.timetabling.importing.exams import DETAILS, detail_reader
from problems.timetabling.importing.plan import Layout
from problems.timetabling.importing.students import Facts, fact_reader

Details = dict[str, dict[str, Facts]]  # by 'exam' or 'student', and then by the spelling key of an id

_ABOUT_STUDENTS = ("cohort", "extra", "rest", "name", "email")
_LAYOUTS_WITH = {
    "exam": ("pairs", "by-exam", "exam-matrix"),
    "student": ("pairs", "by-student", "matrix", "by-sheet"),
}


def has_no_place(key: str, layout: Layout) -> bool:
    """Whether a layout cannot hold a field: a row for each student has no room for an exam's title."""
    if key in ("student", "exam"):
        return layout in (("no-ids",) if key == "student" else ("by-column", "by-sheet"))
    return layout not in _LAYOUTS_WITH["exam" if key in DETAILS else "student"]


def read_details(account: Account) -> Details:
    found: Details = {"exam": {}, "student": {}}
    for part in account.parts:
        plan = part.plan
        for owner, keys in (("exam", DETAILS), ("student", _ABOUT_STUDENTS)):
            for key in keys if owner in plan.columns else ():
                if key in plan.columns and not has_no_place(key, plan.layout):
                    for name, facts in _values_by_id(part, owner, key, _reader(part, key)).items():
                        found[owner].setdefault(name, {}).update(facts)
    return found


def _reader(account: Account, key: str) -> Callable[[Row], Facts]:
    if key not in DETAILS:
        return fact_reader(account, key)
    read = detail_reader(account, key)
    return lambda row: {key: read(row)}


def _values_by_id(account: Account, owner: str, key: str, read: Callable[[Row], Facts]) -> dict[str, Facts]:
    """Nothing, if the column is about someone else: 'Title' may hold Mr and Ms."""
    plan = account.plan
    read_id, column = plan.id_reader(owner), plan.table.column_name(plan.columns[key][0])
    distinct = {(plan.text(row, owner), plan.text(row, key)): (n, row) for n, row in plan.table.rows()}
    seen: dict[str, list[Facts]] = {}
    faults = []
    for number, row in distinct.values():
        try:
            if any((facts := read(row)).values()):
                seen.setdefault(spelling_key(read_id(row)), []).append(facts)
        except InputError as error:
            faults.append(f"in row {number}, {error.cause}")
    if faults:
        account.remarks.append(f"{len(faults):,} of the values in {column} could not be used: {faults[0]}")
    if key == "examiners":
        return {
            name: {key: tuple(dict.fromkeys(n for f in rows for n in f[key]))} for name, rows in seen.items()
        }
    mixed = sum(len({spelling_key(str(facts)) for facts in rows}) > 1 for rows in seen.values() if rows[1:])
    if mixed > len(seen) / 5:
        account.remarks.append(f"{column} was left out, since it differs between the rows of one {owner}")
        return {}
    if mixed:
        account.remarks.append(
            f"{column} differs between the rows of {counted(mixed, owner)}; took the first"
        )
    return {name: rows[0] for name, rows in seen.items()}
