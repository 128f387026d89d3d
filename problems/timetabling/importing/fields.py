"""What each kind of sheet can hold, and the headings by which each column is known."""

from collections.abc import Sequence
from itertools import product
from typing import Literal, NamedTuple

from problems.timetabling.importing.vocabulary import UNKNOWN, ideas_in

Kind = Literal["enrolments", "exams", "rooms", "periods", "extra-time", "timetable"]
Columns = dict[str, tuple[int, ...]]

KINDS: dict[Kind, str] = {
    "enrolments": "Enrolments",
    "exams": "Exams",
    "rooms": "Rooms",
    "periods": "Periods",
    "extra-time": "Extra time",
}
_TOO_VAGUE = {"id", "number", "name", "title", "time", "class", "day", "minutes", "hours", "percent", "count"}
_LOOSE = 1000  # added to the rank of a heading that also has words we do not know


class Field(NamedTuple):
    key: str
    label: str
    headings: tuple[frozenset[str], ...]  # as sets of ideas, the likeliest first
    required: bool = False

    def rank(self, heading: str) -> int | None:
        """Lower is likelier; None if the heading does not mean this."""
        ideas = ideas_in(heading)
        known = ideas - {UNKNOWN}
        if known not in self.headings or (ideas != known and known <= _TOO_VAGUE):
            return None
        return self.headings.index(known) + _LOOSE * (ideas != known)


def _field(key: str, label: str, patterns: str, required: bool = False) -> Field:
    """'a|b c, d' stands for the headings {a, c}, {b, c} and {d}."""
    choices = (product(*(word.split("|") for word in pattern.split())) for pattern in patterns.split(","))
    return Field(key, label, tuple(frozenset(ideas) for choice in choices for ideas in choice), required)


_STUDENT = _field(
    "student",
    "Student",
    """student id|number|matric, student id|matric number, matric, matric id|number, student, id,
    student email, email, student name, name""",
    required=True,
)
_EXAM_HEADINGS = """exam|course id, exam course id, exam, course, exam course, exam|course number, subject id,
    subject, class id|number, class"""
_NAME_HEADINGS = "exam|course|subject title|name"
_TITLE = _field("title", "Title", f"{_NAME_HEADINGS}, title")
_DURATION = _field(
    "duration",
    "Duration",
    """duration, exam duration, duration minutes|hours, exam duration minutes|hours, minutes,
    exam minutes|hours, time minutes|hours, duration time""",
)
_DEPARTMENT = _field(
    "department",
    "Department",
    "department, department name|id, course|exam department, faculty, faculty name",
)
_EXAMINERS = _field("examiners", "Examiners", "examiner, examiner name|id, course|exam examiner")
_COHORT = _field("cohort", "Cohort", "cohort, student cohort, cohort id|name")
_EXTRA_HEADINGS = "extra time, extra, extra time minutes|percent|hours, extra minutes|percent|hours"
_ROOM = "room, room id|number, room name, exam room"

FIELDS: dict[Kind, tuple[Field, ...]] = {
    "enrolments": (
        _STUDENT,
        _field("exam", "Exam", f"{_EXAM_HEADINGS}, {_NAME_HEADINGS}", required=True),
        *(_TITLE, _DURATION, _DEPARTMENT, _EXAMINERS, _COHORT),
        _field("extra", "Extra time", _EXTRA_HEADINGS),
    ),
    "exams": (
        _field("exam", "Exam", f"{_EXAM_HEADINGS}, id, number, {_NAME_HEADINGS}, name", required=True),
        _field("title", "Title", f"{_NAME_HEADINGS}, title, name, course, subject, exam"),
        _DURATION._replace(headings=(*_DURATION.headings, frozenset({"hours"}))),
        *(_DEPARTMENT, _EXAMINERS),
    ),
    "rooms": (
        _field("room", "Room", f"{_ROOM}, name, id, number, building", required=True),
        _field(
            "seats",
            "Seats",
            "exam seats, exam room seats, seats, room seats, seats number|count, student seats, student",
            required=True,
        ),
        _field("closed", "Closed", "closed, closed period|date|time|day"),
    ),
    "periods": (
        _field("date", "Date", "date, exam|period|start date, date time, day date, day"),
        _field(
            "start", "Start", "start time, start, start date time, period|exam start, time, exam|period time"
        ),
        _field("end", "End", "end time, end, end date time, period|exam end"),
        _field(
            "length",
            "Length",
            "duration, duration minutes|hours, period|exam duration, minutes, hours, time minutes|hours",
        ),
        _field("period", "Period number", "period, period id|number, id, number"),
    ),
    "extra-time": (
        _STUDENT,
        _field(
            "extra", "Extra time", f"{_EXTRA_HEADINGS}, minutes, percent, time, time minutes|percent", True
        ),
    ),
    "timetable": (
        _field("exam", "Exam", f"{_EXAM_HEADINGS}, id", required=True),
        _field("period", "Period", "period, period number|id"),
        _field("date", "Date", "date, exam date, date time, day date, day, day number"),
        _field("start", "Start", "start time, start, time, exam time"),
        _field("room", "Room", _ROOM),
        _field("seats", "Seats", "seats, seats number"),
    ),
}


def columns_named(kind: Kind, headings: Sequence[str], taken: frozenset[int] = frozenset()) -> Columns:
    """For each field, the columns with its likeliest heading. No column serves two fields."""
    found: Columns = {}
    for field in FIELDS[kind]:
        ranks = {
            column: rank
            for column, heading in enumerate(headings)
            if heading and column not in taken and (rank := field.rank(heading)) is not None
        }
        if ranks:
            best = min(ranks.values())
            found[field.key] = tuple(column for column, rank in ranks.items() if rank == best)
            taken |= set(found[field.key])
    return found


def split_code(headings: Sequence[str]) -> tuple[int, int] | None:
    """The two columns of a course code such as ACCT | 1002, unless another column holds it whole."""
    ideas = [ideas_in(heading) for heading in headings]

    def first(*wanted: set[str]) -> int | None:
        return next((ideas.index(frozenset(option)) for option in wanted if option in ideas), None)

    if first({"exam", "id"}, {"course", "id"}, {"exam"}) is not None:
        return None
    subject = first(
        {"subject", "id"}, {"subject"}, {"course", "subject"}, {"department", "id"}, {"department"}
    )
    number = first({"course", "number"}, {"number"}, {"subject", "number"}, {"course"})
    return None if subject is None or number is None else (subject, number)
