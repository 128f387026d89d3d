"""What an enrolment sheet says, in passing, about its exams and students."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from problems.errors import InputError
from problems.phrases import counted
from problems.sheets.ids import spelling_key
from problems.sheets.sheet import Row
from problems.timetabling.importing.account import Account
from problems.timetabling.importing.exams import DETAILS, detail_reader
from problems.timetabling.importing.extra_time import Allowance, allowance_reader
from problems.timetabling.importing.plan import Layout

Details = dict[str, dict[str, Any]]  # by field, and then by the spelling key of an id

_LAYOUTS_WITH = {"exam": ("pairs", "by-exam", "exam-matrix"), "student": ("pairs", "by-student", "matrix")}


def has_no_place(key: str, layout: Layout) -> bool:
    """Whether a layout cannot hold a field: a row for each student has no room for an exam's title."""
    if key in ("student", "exam"):
        return key == "student" and layout == "no-ids"
    return layout not in _LAYOUTS_WITH["exam" if key in DETAILS else "student"]


def read_details(account: Account) -> Details:
    plan = account.plan
    found: Details = {}
    for owner, keys in (("exam", DETAILS), ("student", ("cohort", "extra"))):
        if owner in plan.columns:
            for key in (key for key in keys if key in plan.columns and not has_no_place(key, plan.layout)):
                read = allowance_reader(account) if key == "extra" else detail_reader(account, key)
                found[key] = _values_by_id(account, owner, key, read)
    return found


def _values_by_id(account: Account, owner: str, key: str, read: Callable[[Row], Any]) -> dict[str, Any]:
    """Nothing, if the column is about someone else: 'Title' may hold Mr and Ms."""
    plan = account.plan
    read_id, column = plan.id_reader(owner), plan.table.column_name(plan.columns[key][0])
    distinct = {(plan.text(row, owner), plan.text(row, key)): (n, row) for n, row in plan.table.rows()}
    seen: dict[str, Counter] = {}
    faults = []
    for number, row in distinct.values():
        try:
            if (value := read(row)) and value != Allowance():
                seen.setdefault(spelling_key(read_id(row)), Counter())[value] += 1
        except InputError as error:
            faults.append(f"in row {number}, {error.cause}")
    if faults:
        account.remarks.append(f"{len(faults):,} of the values in {column} could not be used: {faults[0]}")
    if key == "examiners":
        return {name: tuple(dict.fromkeys(sum(values, ()))) for name, values in seen.items()}
    mixed = sum(len({spelling_key(str(value)) for value in values}) > 1 for values in seen.values())
    if mixed > len(seen) / 5:
        account.remarks.append(f"{column} was left out, since it differs between the rows of one {owner}")
        return {}
    if mixed:
        account.remarks.append(
            f"{column} differs between the rows of {counted(mixed, owner)}; took the first"
        )
    return {name: next(iter(values)) for name, values in seen.items()}
