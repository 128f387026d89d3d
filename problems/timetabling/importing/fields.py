"""What each kind of sheet can hold, and the headings by which each column is known."""

from collections.abc import Sequence
from itertools import product
from typing import Literal, NamedTuple

from problems.timetabling.importing.vocabulary import UNKNOWN, ideas_in

Kind = Literal[
    "enrolments", "exams", "rooms", "periods", "students", "extra-time", "travel", "invigilators",
    "timetable", "sessions", "rota",  # which are no part of a season
]  # fmt: skip
Columns = dict[str, tuple[int, ...]]

KINDS: dict[Kind, str] = {
    "enrolments": "Enrolments",
    "exams": "Exams",
    "rooms": "Rooms",
    "periods": "Periods",
    "students": "Students",
    "extra-time": "Extra time",
    "travel": "Travel",
    "invigilators": "Invigilators",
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
        if ideas - {UNKNOWN} not in self.headings:
            ideas -= {"most"}  # as in 'Max capacity'
        known = ideas - {UNKNOWN}
        if known not in self.headings or (ideas != known and known <= _TOO_VAGUE):
            return None
        return self.headings.index(known) + _LOOSE * (ideas != known)


def is_vague(heading: str) -> bool:
    known = ideas_in(heading) - {UNKNOWN}
    return bool(known) and known <= _TOO_VAGUE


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
_EXAMINERS = _field("examiners", "Examiners", "examiner, examiner name|id, course|exam examiner, invigilator")
_COHORT = _field("cohort", "Cohort", "cohort, student cohort, cohort id|name")
_EXTRA_HEADINGS = "extra time, extra, extra time minutes|percent|hours, extra minutes|percent|hours"
_EXTRA = _field("extra", "Extra time", _EXTRA_HEADINGS)
_REST = _field("rest", "Rest breaks", "rest, rest time|minutes|percent")
_NAME = _field("name", "Name", "student name, name, surname|given, surname|given name, student surname|given")
_EMAIL = _field("email", "Email", "email, student email")
_SITE = _field("site", "Site", "site, site name|id, exam|student|room site")
_NEEDS = _field("needs", "Needs", "needs, room|student|exam needs, features, features needed")
_AWAY = _field("away", "Away", "away, away|closed date|day|period, closed")
_ABOUT_A_STUDENT = (
    *(_NAME, _EMAIL, _COHORT, _SITE, _REST, _NEEDS),
    _field("most", "Most in room", "most room, most room student|seats, most student"),
    _AWAY,
)
_ROOM = "room, room id|number, room name, exam room"
_INVIGILATOR = _field(
    "invigilator",
    "Invigilator",
    """invigilator id|number, invigilator, examiner id|number, id, examiner, student, student id|number,
    invigilator|examiner name, name, number, email""",
    required=True,
)
_WHEN = (
    _field("date", "Date", "date, exam|period|start date, date time, day date, day"),
    _field("start", "Start", "start time, start, start date time, period|exam start, time, exam|period time"),
    _field("end", "End", "end time, end, end date time, period|exam end"),
    _field(
        "length",
        "Length",
        "duration, duration minutes|hours, period|exam duration, minutes, hours, time minutes|hours",
    ),
)
_POST = (
    *_WHEN,
    _SITE,
    _field("room", "Room", _ROOM),
    _field("role", "Role", "role, invigilator role, duties"),
)

FIELDS: dict[Kind, tuple[Field, ...]] = {
    "enrolments": (
        _STUDENT,
        _field("exam", "Exam", f"{_EXAM_HEADINGS}, {_NAME_HEADINGS}", required=True),
        *(_TITLE, _DURATION, _DEPARTMENT, _EXAMINERS, _COHORT),
        *(_EXTRA, _REST, _NAME, _EMAIL),
    ),
    "exams": (
        _field("exam", "Exam", f"{_EXAM_HEADINGS}, id, number, {_NAME_HEADINGS}, name", required=True),
        _field("title", "Title", f"{_NAME_HEADINGS}, title, name, course, subject, exam"),
        _DURATION._replace(headings=(*_DURATION.headings, frozenset({"hours"}))),
        *(_DEPARTMENT, _EXAMINERS),
        _field("paper", "Same paper", "same exam, same, same exam id"),
        *(_NEEDS, _SITE),
        _field("mode", "Mode", "mode, exam mode"),
        _field("sittings", "Sittings", "sittings, sittings number"),
        _field("delay", "Delay", "delay, delay minutes, start delay"),
        _field("max_rooms", "Most rooms", "most room"),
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
        _SITE,
        _field("building", "Building", "building, building name|id"),
        _field("zone", "Together", "zone, room zone"),
        _field("features", "Features", "features, room features"),
        _field("rows", "Rows", "rows, rows number|seats"),
        _field("columns", "Columns", "columns, columns number|seats"),
        _field("part_of", "Part of", "part, parent, parent|part room"),
    ),
    "periods": (*_WHEN, _field("period", "Period number", "period, period id|number, id, number")),
    "students": (_STUDENT, _EXTRA, *_ABOUT_A_STUDENT),
    "extra-time": (
        _STUDENT,
        _field("extra", "Extra time", f"{_EXTRA_HEADINGS}, minutes, percent, time, time minutes|percent"),
        *_ABOUT_A_STUDENT,
    ),
    "travel": (
        _field("from", "From", "start, start site", required=True),
        _field("to", "To", "end, end site", required=True),
        _field("minutes", "Minutes", "minutes, time, duration, time|duration minutes|hours", required=True),
    ),
    "invigilators": (
        _INVIGILATOR,
        _field("name", "Name", "invigilator|examiner name, name, surname|given, surname|given name"),
        _DEPARTMENT,
        _field("roles", "Roles", "role, invigilator role"),
        *(_SITE, _AWAY),
        _field("most_duties", "Most duties", "most duties, most period, duties, most"),
        _field("share", "Share", "share, duties share, share percent"),
    ),
    "sessions": (
        *_POST,
        _field(
            "needed",
            "Needed",
            "needed, invigilator|examiner|number needed, needs, invigilator, count, number",
        ),
        _field("exams", "Exams", _EXAM_HEADINGS),
        _EXAMINERS,
    ),
    "rota": (_INVIGILATOR, *_POST, _field("period", "Period", "period")),
    "timetable": (
        _field("exam", "Exam", f"{_EXAM_HEADINGS}, id", required=True),
        _field("period", "Period", "period, period number|id"),
        _field("date", "Date", "date, exam date, date time, day date, day, day number"),
        _field("start", "Start", "start time, start, time, exam time"),
        _field("room", "Room", _ROOM),
        _field("seats", "Seats", "seats, seats number"),
    ),
}


# Fields that take every column whose heading fits, not just the likeliest.
GATHERED = ("extra", "rest", "name")


def columns_named(kind: Kind, headings: Sequence[str], taken: frozenset[int] = frozenset()) -> Columns:
    """For each field, the columns with its likeliest heading. No column serves two fields."""
    found: Columns = {}
    worded = [(column, heading) for column, heading in enumerate(headings) if ideas_in(heading) - {UNKNOWN}]
    for field in FIELDS[kind]:
        ranks = {
            column: rank
            for column, heading in worded
            if column not in taken and (rank := field.rank(heading)) is not None
        }
        if ranks:
            best = min(ranks.values())
            found[field.key] = tuple(
                column for column, rank in ranks.items() if rank == best or field.key in GATHERED
            )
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
