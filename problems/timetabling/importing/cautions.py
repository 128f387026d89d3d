"""Signs that an enrolment sheet, though it reads well, may not mean what was read."""

import re
from collections.abc import Iterator, Mapping, Sized

from problems.phrases import counted, listed
from problems.timetabling.importing.plan import Plan

_WITHDRAWN = re.compile(r"dropp?e?d?|withdr[ae]wn?|cancell?ed|deregistered|inactive", re.IGNORECASE)
_ENOUGH_TO_TELL = 30


def cautions(plan: Plan, taken: Mapping[str, Sized]) -> Iterator[str]:
    table = plan.table
    read = {column for columns in plan.columns.values() for column in columns}
    unread = [column for column in table.used_columns if column not in read]
    if "matrix" in plan.layout and unread:
        # At the edge of a grid, a column of other signs is taken for a comment, and may be an exam.
        yield f"left out of the grid: {listed(map(table.column_name, unread))}"
    for column in unread:
        if word := next(filter(_WITHDRAWN.fullmatch, dict.fromkeys(table.values(column))), None):
            yield f"rows with '{word}' in {table.column_name(column)} count as enrolments; delete them if not"
    if len(taken) >= _ENOUGH_TO_TELL and all(len(own) == 1 for own in taken.values()):
        yield f"none of the {counted(len(taken), 'student')} takes two exams; check the student's column"
