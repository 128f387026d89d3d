"""Takes the reading that the evidence is clear about, or says what to ask."""

from typing import NamedTuple

from problems.timetabling.importing.evidence import CLEAR, Verdict, verdicts
from problems.timetabling.importing.fields import Columns, is_vague
from problems.timetabling.importing.layouts import OTHER, are_code_parts, columns_for
from problems.timetabling.importing.plan import Hints, Reading, Table
from problems.timetabling.importing.profile import Profile

_MOST_CHOICES = 3
_FEW_ENROLMENTS = 50
_NOTHING = -100.0


class Choice(NamedTuple):
    reading: Reading
    points: float = _NOTHING
    doubt: str = ""
    rivals: tuple[Reading, ...] = ()  # with a doubt: this reading and those close to it


def choose(table: Table, named: Columns, told: Columns, hints: Hints) -> Choice:
    """`told` is what the user says, which is among what is `named`."""
    found = [
        verdict
        for verdict in verdicts(Profile(table), named, hints.known)
        if hints.layout in (None, verdict.reading.layout)
        and all(
            not told[key] or told[key][0] in verdict.reading.columns.get(key, ())
            for key in told.keys() & OTHER
        )
        and all(len(told[key]) <= len(verdict.reading.columns.get(key, ())) for key in told.keys() & OTHER)
    ]
    if not found:
        return _as_told(table, named, told, hints)
    best = found[0]
    if hints.layout or told.keys() >= OTHER.keys():
        return Choice(best.reading, best.points)
    close = [verdict.reading for verdict in found if verdict.points > best.points - CLEAR]
    if len(close) > 1:
        return Choice(
            best.reading, best.points, "it can be read in more than one way", (*close[:_MOST_CHOICES],)
        )
    doubt = _senseless(table, best, named)
    return Choice(best.reading, best.points, doubt, tuple(v.reading for v in found[:_MOST_CHOICES] if doubt))


def _as_told(table: Table, named: Columns, told: Columns, hints: Hints) -> Choice:
    layout, exam = hints.layout, told.get("exam", ())
    if not layout and len(told.get("student", ())) > 1:
        layout = "by-exam"
    elif not layout and (len(exam) > 2 or (len(exam) == 2 and not are_code_parts(table, *exam))):
        layout = "by-student"
    reading = Reading(layout or "pairs", columns_for(layout or "pairs", table, named))
    if layout or told.keys() >= OTHER.keys():
        return Choice(reading)
    lone = len(table.used_columns) == 1
    doubt = (
        "there is only one column, so nothing links two exams"
        if lone
        else "nothing in it looks like enrolments"
    )
    return Choice(reading, doubt=doubt)


def _senseless(table: Table, best: Verdict, named: Columns) -> str:
    """Where plain headings name both, an odd season is only noted."""
    columns = best.reading.columns
    if best.reading.layout == "pairs" and _counts_students(table, columns["student"][0], columns["exam"][0]):
        return "this sheet seems to count each exam's students, not to list them"
    sure = [
        key
        for key in OTHER
        if any(c in named.get(key, ()) and not is_vague(table.heading(c)) for c in columns.get(key, ()))
    ]
    if len(sure) == 2 or (sure and "matrix" in best.reading.layout):
        return ""
    if sum(map(bool, table.sheet.rows[: table.first_row - 1])) > 2 + len(table.sample):
        return "as it was read, most of its rows lie above the table"
    if best.points < 0 and best.outcome.enrolments > _FEW_ENROLMENTS:
        return "no reading of it is convincing"
    if best.outcome.repeated > 0.5:
        return "as it was read, most rows only repeat others"
    return f"as it was read, {best.outcome.oddity}" if best.outcome.oddity else ""


def _counts_students(table: Table, student: int, exam: int) -> bool:
    exams = table.values(exam)
    small_numbers = all(text.isdigit() and len(text) < 5 for text in table.values(student))
    plural = "students" in table.heading(student).lower()
    return plural and small_numbers and len(set(exams)) == len(exams) > 1
