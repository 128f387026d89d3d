"""Signs that an enrolment sheet, though it reads well, may not mean what was read."""

import re
from collections.abc import Iterator, Mapping, Sized

from problems.timetabling.importing.evidence import Outcome
from problems.timetabling.importing.plan import Plan

_WITHDRAWN = re.compile(r"dropp?e?d?|withdr[ae]wn?|cancell?ed|deregistered|inactive", re.IGNORECASE)


def cautions(plan: Plan) -> Iterator[str]:
    table = plan.table
    read = {column for columns in plan.columns.values() for column in columns}
    unread = [column for column in table.used_columns if column not in read]
    if "matrix" in plan.layout and not table.header_row:
        yield "the grid has no headings, so its columns are named by their numbers"
    for column in unread:
        if word := next(filter(_WITHDRAWN.fullmatch, dict.fromkeys(table.values(column))), None):
            yield f"rows with '{word}' in {table.column_name(column)} count as enrolments; delete them if not"


def oddities(taken: Mapping[str, Sized], exams: Sized) -> Iterator[str]:
    if oddity := Outcome(len(taken), len(exams), sum(map(len, taken.values())), 0, {}).oddity:
        yield f"{oddity}; check which columns hold the student and the exam"
