"""One sheet's ids as evidence for reading another."""

from dataclasses import replace

from problems.sheets.ids import spelling_key
from problems.timetabling.importing.evidence import Known
from problems.timetabling.importing.guessing import plan_sheet
from problems.timetabling.importing.plan import Hints, Plan
from problems.timetabling.season import Season


def ids_in(plan: Plan | None, season: Season | None = None) -> Known:
    found = {"exam": set(season.exam_index), "student": set(season.student_index)} if season else {}
    for key in ("exam", "student") if plan and plan.layout in ("pairs", "by-student", "by-exam") else ():
        assert plan
        columns = plan.columns.get(key, ())
        if columns and not (plan.doubt and plan.kind == "enrolments"):
            found.setdefault(key, set()).update(
                plan.texts(key) if len(columns) < 3 else plan.table.values(*columns)
            )
    return {key: set(map(spelling_key, ids)) for key, ids in found.items()}


def matched(plan: Plan, hints: Hints, known: Known) -> Plan:
    """A sheet about exams or students, read again now that their ids are known."""
    if plan.kind not in ("exams", "students", "extra-time") or not known:
        return plan
    return plan_sheet(plan.table.sheet, plan.kind, replace(hints, known=known))
