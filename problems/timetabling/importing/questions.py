"""When a sheet is in doubt: the readings that would really work, each with a preview."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from problems.sheets.sheet import Pulse, column_letter
from problems.timetabling.importing.fields import FIELDS, KINDS
from problems.timetabling.importing.plan import Hints, Plan, Reading
from problems.timetabling.importing.trial import try_plan

_MOST_ANSWERS = 3


class Answer(NamedTuple):
    hints: Hints  # that settle it this way
    flags: str  # that do so on the command line
    preview: str


def answers(plan: Plan, hints: Hints, pulse: Pulse | None = None) -> list[Answer]:
    found: list[Answer] = []
    for reading in _readings(plan) if plan.doubt and plan.table.sample and plan.kind in KINDS else ():
        ids = {column for columns in reading.columns.values() for column in columns}
        kept = {k: c for k, c in plan.columns.items() if ids.isdisjoint(c) and k not in ("student", "exam")}
        columns = (kept if plan.kind == "enrolments" else plan.columns) | reading.columns
        settled = [
            replace(
                each,
                layout=reading.layout,
                columns={k: c for k, c in columns.items() if c},
                doubt="",
                further=(),
            )
            for each in (plan, *plan.further)
        ]
        trial = try_plan(replace(settled[0], further=tuple(settled[1:])), pulse)
        if not trial.error and len(trial.account.rejected) <= trial.account.accepted:
            layout = reading.layout if plan.kind == "enrolments" else None
            told = replace(hints, layout=layout, columns={**hints.columns, **reading.columns})
            found.append(Answer(told, _flags(plan, reading), f"{trial.found}; {trial.example}"))
        if len(found) == _MOST_ANSWERS:
            break
    return found


def _readings(plan: Plan) -> Iterator[Reading]:
    if plan.kind == "enrolments":
        yield from plan.choices
        return
    fields = FIELDS[plan.kind]
    lacking = next((field.key for field in fields if field.required and field.key not in plan.columns), None)
    taken = {column for columns in plan.columns.values() for column in columns}
    for column in (column for column in plan.table.used_columns[:40] if column not in taken):
        yield Reading("pairs", {lacking or fields[plan.kind != "periods"].key: (column,)})


def _flags(plan: Plan, reading: Reading) -> str:
    of_enrolments = plan.kind == "enrolments"
    prefix = "" if of_enrolments else f"{plan.kind}:"
    columns = (
        f"--column {prefix}{key}={_letters(plan, found)}"
        for key, found in reading.columns.items()
        if key in ("student", "exam") or not of_enrolments
    )
    return " ".join([*[f"--layout {reading.layout}"] * of_enrolments, *columns])


def _letters(plan: Plan, columns: tuple[int, ...]) -> str:
    if len(columns) > 2 and columns == tuple(range(columns[0], columns[-1] + 1)):
        return f"{column_letter(columns[0])}:{column_letter(columns[-1])}"
    headings = {heading.upper() for heading in plan.table.headings}  # which would be looked for first
    return "+".join(f"{name}:{name}" if name in headings else name for name in map(column_letter, columns))
