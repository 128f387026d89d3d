"""Reads one sheet by itself, to show the user what a plan makes of it."""

from typing import NamedTuple

from problems.errors import InputError
from problems.phrases import counted, listed
from problems.sheets.ids import natural_order
from problems.sheets.sheet import Pulse
from problems.timetabling.importing.account import Account
from problems.timetabling.importing.enrolments import read_enrolments
from problems.timetabling.importing.exams import read_exam_rows
from problems.timetabling.importing.extra_time import read_allowances
from problems.timetabling.importing.periods import read_period_rows
from problems.timetabling.importing.plan import Plan
from problems.timetabling.importing.rooms import read_room_rows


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


def _extra_time(account: Account) -> tuple[str, str]:
    allowances = read_allowances(account)
    student, (minutes, percent) = max(allowances.items(), key=lambda item: any(item[1]))
    extra = [f"{percent:g}%"] * bool(percent) + [counted(minutes, "minute")] * bool(minutes or not percent)
    return counted(len(allowances), "student"), f"student {student} has {listed(extra)} more"


_READERS = {
    "enrolments": _enrolments,
    "exams": _exams,
    "rooms": _rooms,
    "periods": _periods,
    "extra-time": _extra_time,
}
