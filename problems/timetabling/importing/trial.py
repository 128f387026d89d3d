"""Reads one sheet by itself, to show the user what a plan makes of it."""

from typing import NamedTuple

from problems.errors import InputError
from problems.phrases import counted, listed
from problems.sheets.ids import natural_order
from problems.sheets.sheet import Pulse
from problems.timetabling.arrangements import arrangements_of
from problems.timetabling.importing.account import Account
from problems.timetabling.importing.enrolments import read_enrolments
from problems.timetabling.importing.exams import read_exam_rows
from problems.timetabling.importing.invigilators import read_invigilator_rows
from problems.timetabling.importing.periods import read_period_rows
from problems.timetabling.importing.plan import Plan
from problems.timetabling.importing.rooms import read_room_rows
from problems.timetabling.importing.students import read_student_rows
from problems.timetabling.importing.travel import read_journeys
from problems.timetabling.records import Student


class Trial(NamedTuple):
    account: Account
    found: str = ""  # such as '9 rooms with 1,289 seats'
    example: str = ""
    error: InputError | None = None


def try_plan(plan: Plan, pulse: Pulse | None = None) -> Trial:
    account = Account(plan, pulse)
    try:
        return Trial(account, *_READERS[plan.kind](account))
    except InputError as error:
        return Trial(account, error=error)


def _enrolments(account: Account) -> tuple[str, str]:
    taken, exams = read_enrolments(account)
    student, own = next(iter(taken.items()))
    found = f"{counted(len(taken), 'student')}, {counted(len(exams), 'exam')}"
    return found, f"student {student} takes {listed(sorted(own, key=natural_order))}"


def _exams(account: Account) -> tuple[str, str]:
    exams = read_exam_rows(account)
    first = exams[0]
    details = (
        first.title,
        first.duration and f"{first.duration} minutes",
        first.department,
        *first.examiners,
    )
    return counted(len(exams), "exam"), ", ".join(str(part) for part in (first.id, *details) if part)


def _rooms(account: Account) -> tuple[str, str]:
    rooms = read_room_rows(account)
    found = f"{counted(len(rooms), 'room')}, {counted(sum(room.seats for room in rooms), 'seat')}"
    return found, f"{rooms[0].id} has {counted(rooms[0].seats, 'seat')}"


def _periods(account: Account) -> tuple[str, str]:
    periods = read_period_rows(account)
    start, length = periods[0].start, periods[0].length
    when = f"starts on {start:%A} {start.day} {start:%B %Y at %H:%M}" if start else "has no date"
    return counted(len(periods), "period"), f"period 1 {when}" + f" and lasts {length} minutes" * bool(length)


def _students(account: Account) -> tuple[str, str]:
    rows = read_student_rows(account)
    name, facts = max(rows.items(), key=lambda item: sum(map(bool, item[1].values())))
    student = Student(name, (), **facts)
    about = [*filter(None, (student.name, student.email, student.site)), *arrangements_of(student)]
    return counted(len(rows), "student"), f"student {name}: {', '.join(about) or 'nothing special'}"


def _travel(account: Account) -> tuple[str, str]:
    journeys = read_journeys(account)
    origin, destination, minutes = journeys[0]
    return counted(len(journeys), "journey"), f"{origin} to {destination} takes {counted(minutes, 'minute')}"


def _invigilators(account: Account) -> tuple[str, str]:
    people = read_invigilator_rows(account)
    about = filter(None, (people[0].id, people[0].name, *people[0].roles, people[0].site))
    return counted(len(people), "invigilator"), ", ".join(about)


_READERS = {
    "enrolments": _enrolments,
    "exams": _exams,
    "rooms": _rooms,
    "periods": _periods,
    "students": _students,
    "extra-time": _students,
    "travel": _travel,
    "invigilators": _invigilators,
}
