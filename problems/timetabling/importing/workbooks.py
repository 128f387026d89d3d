"""Enrolments that span the sheets of a workbook: one for each faculty, or one for each exam."""

from collections.abc import Sequence
from dataclasses import replace

from problems.phrases import counted, listed
from problems.sheets.sheet import Sheet
from problems.timetabling.importing.evidence import A_HEADING, CLEAR
from problems.timetabling.importing.guessing import is_prose, kinds_in, plan_for, plan_sheet, plan_table
from problems.timetabling.importing.header import find_table
from problems.timetabling.importing.plan import Hints, Plan, Reading, Table


def plan_enrolments(sheets: Sequence[Sheet], hints: Hints) -> Plan:
    """Unless the hints name a sheet, all that are alike are read. The others come as `further`."""
    if hints.sheet is not None or len(sheets) == 1:
        return plan_for(sheets, "enrolments", hints)
    other_kinds = [sheet for kind, sheet in kinds_in(sheets).items() if kind != "enrolments"]
    shown = [sheet for sheet in sheets if not (sheet.hidden or is_prose(sheet))]
    free = [sheet for sheet in shown if sheet not in other_kinds] or shown or sheets
    first = plan_for(free, "enrolments", hints)
    tables = [find_table(sheet, "enrolments", _header_row(sheet, hints)) for sheet in shown or free]
    alike = [table for table in tables if table.sample and _form(table) == _form(first.table)]
    plans = (len(alike) > 1 and not first.table.remark and _pooled(alike, hints)) or [first]
    read = {plan.table.sheet.name for plan in plans}
    rest = [sheet for sheet in free if sheet.name not in read]
    if plans[0].layout != "by-sheet" and not plans[0].doubt and not hints.columns:
        others = (plan_sheet(sheet, "enrolments", hints) for sheet in rest)
        plans += [plan for plan in others if not plan.doubt and plan.points > plans[0].points - 3 * CLEAR]
    return _with_doubt_if_little_is_read(replace(plans[0], further=tuple(plans[1:])), rest, hints)


def _header_row(sheet: Sheet, hints: Hints) -> int | None:
    return hints.header_row if len(sheet.rows) >= (hints.header_row or 0) else None


def _form(table: Table) -> object:
    return tuple(heading.casefold() for heading in table.headings) or min(table.sheet.width, 3)


def _pooled(tables: list[Table], hints: Hints) -> list[Plan]:
    """Guess from all their rows at once. The sheet's name may be what says the exam."""
    first, width = tables[0], max(table.sheet.width for table in tables)
    rows = [(table.sheet.name, row) for table in tables for _, row in table.rows()]

    def planned(body: list[tuple[str, ...]], headings: tuple[str, ...], hints: Hints) -> Plan:
        return plan_table(Table(replace(first.sheet, rows=body), 0, 1, headings), hints)

    by_sheet = hints.layout == "by-sheet"
    plan = planned(
        [row for _, row in rows], first.headings, replace(hints, layout=None) if by_sheet else hints
    )
    if by_sheet or (
        hints.layout is None and "exam" not in hints.columns and plan.layout in ("pairs", "no-ids")
    ):
        body = [(*row, *[""] * (width - len(row)), name) for name, row in rows]
        named = planned(
            body, first.headings, replace(hints, layout=None, columns={**hints.columns, "exam": (width,)})
        )
        # Naming the column earned it a heading's points, which the sheets' names do not have.
        lead = named.points - A_HEADING - plan.points
        student = named.columns.get("student", ())
        once = all(len(set(ids := table.values(*student))) >= 0.95 * len(ids) for table in tables)
        if by_sheet or (named.layout == "pairs" and once and lead > -CLEAR):
            reading = Reading(
                "by-sheet", {key: found for key, found in named.columns.items() if key != "exam"}
            )
            close = not by_sheet and lead < CLEAR
            plan = replace(
                named,
                layout="by-sheet",
                columns=reading.columns,
                by_content=True,
                doubt="it can be read in more than one way" if close else named.doubt,
                choices=(reading, Reading(plan.layout, plan.columns)) if close or named.doubt else (),
            )
    return [replace(plan, table=table) for table in tables]


def _with_doubt_if_little_is_read(plan: Plan, rest: Sequence[Sheet], hints: Hints) -> Plan:
    read = {each.table.sheet.name: len(each.table.sheet.rows) for each in (plan, *plan.further)}
    unread = [sheet for sheet in rest if sheet.name not in read]
    told = hints.layout or hints.columns
    if plan.doubt or told or not plan.by_content or sum(len(s.rows) for s in unread) <= sum(read.values()):
        return plan
    names = listed(f"'{sheet.name}'" for sheet in unread)
    doubt = f"most of the workbook would go unread, in {counted(len(unread), 'other sheet')} ({names})"
    return replace(plan, doubt=doubt, choices=(Reading(plan.layout, plan.columns),))


def together(plans: Sequence[Plan]) -> Plan:
    """Those of several files, as one."""
    first, *rest = (replace(part, further=()) for plan in plans for part in (plan, *plan.further))
    return replace(first, further=tuple(rest))
