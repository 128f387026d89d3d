"""Joins the sheets into one season."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from problems.errors import InputError
from problems.phrases import counted, listed
from problems.sheets.ids import IdMatcher, natural_order, spelling_key
from problems.sheets.sheet import Pulse
from problems.timetabling.importing.account import Account, Rejected
from problems.timetabling.importing.details import Details, read_details
from problems.timetabling.importing.enrolments import Taken, read_enrolments
from problems.timetabling.importing.exams import DETAILS, read_exam_rows, with_usual_names
from problems.timetabling.importing.extra_time import Allowance, read_allowances
from problems.timetabling.importing.fields import Kind
from problems.timetabling.importing.periods import read_period_rows
from problems.timetabling.importing.plan import Plan
from problems.timetabling.importing.rooms import read_room_rows
from problems.timetabling.season import Exam, Period, Season, Student


class PeriodsNeeded(InputError):
    """The input says nothing of periods, so the caller must."""


@dataclass(frozen=True)
class Imported:
    season: Season
    accounts: tuple[Account, ...]

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(note for account in self.accounts for note in account.notes())

    @property
    def rejected(self) -> tuple[Rejected, ...]:
        return tuple(row for account in self.accounts for row in account.rejected)


def assemble(
    plans: Mapping[Kind, Plan],
    periods: Sequence[Period] | None = None,
    base: Season | None = None,
    pulse: Pulse | None = None,
) -> Imported:
    """Exams and students come in order of their ids, so that the order of rows changes nothing.

    Whatever the plans do not cover is kept from `base`.
    """
    accounts = {kind: Account(plan, pulse) for kind, plan in plans.items()}
    if "enrolments" in accounts:
        exams, students = _from_enrolments(accounts["enrolments"], base)
    elif base:
        exams, students = {exam.id: exam for exam in base.exams}, list(base.students)
    else:
        raise InputError("a season needs a sheet of enrolments")
    if "periods" in accounts:
        periods = read_period_rows(accounts["periods"])
    periods = periods or (base.periods if base else None)
    if not periods:
        raise PeriodsNeeded("give the number of periods, or a sheet of them", accounts["enrolments"].place)
    if "exams" in accounts:
        _add_exam_sheet(exams, accounts["exams"])
    if "extra-time" in accounts:
        adds = "enrolments" in plans and "extra" in plans["enrolments"].columns
        students = _with_extra_time(students, accounts["extra-time"], adds)
    rooms = base.rooms if base else ()
    if "rooms" in accounts:
        closed = {room.id: room.closed for room in rooms if "closed" not in plans["rooms"].columns}
        rooms = read_room_rows(accounts["rooms"], periods)
        rooms = tuple(replace(room, closed=closed.get(room.id, room.closed)) for room in rooms)
    parts = tuple(exams[name] for name in sorted(exams, key=natural_order)), tuple(students), tuple(periods)
    try:
        season = Season(*parts, rooms, *((base.name, base.by_clock, base.benchmark) if base else ()))
    except InputError as error:
        raise InputError(error.cause, next(iter(accounts.values())).place) from None
    return Imported(season, tuple(accounts.values()))


def _from_enrolments(account: Account, base: Season | None) -> tuple[dict[str, Exam], list[Student]]:
    taken, names = read_enrolments(account)
    details = read_details(account)
    earlier = {exam.id: exam for exam in base.exams} if base else {}
    if base:
        taken, names = _spelled_as_before(taken, names, base)
        names |= earlier.keys() - {exam for student in base.students for exam in student.exams}
    exams = (_with_details(earlier.get(name) or Exam(name), details) for name in names)
    return {exam.id: exam for exam in with_usual_names(account, exams)}, _students(
        taken, names, details, account, base
    )


def _spelled_as_before(taken: Taken, names: set[str], base: Season) -> tuple[Taken, set[str]]:
    """Rules and the timetable hold the old ids, so a file that lost its leading zeros must not lose them."""
    exams = IdMatcher(base.exam_index).pair_off(sorted(names))
    students = IdMatcher(base.student_index).pair_off(taken)
    taken = {students.get(name, name): {exams.get(e, e) for e in own} for name, own in taken.items()}
    return taken, {exams.get(name, name) for name in names}


def _with_details(exam: Exam, details: Details) -> Exam:
    key = spelling_key(exam.id)
    return replace(exam, **{field: details[field][key] for field in DETAILS if key in details.get(field, ())})


def _students(
    taken: Taken, exams: set[str], details: Details, account: Account, base: Season | None
) -> list[Student]:
    rank = {name: index for index, name in enumerate(sorted(exams, key=natural_order))}
    earlier = {student.id: student for student in base.students} if base else {}
    cohorts, allowances = details.get("cohort", {}), details.get("extra")
    usual = account.unify(Counter(cohorts.values()), "cohorts")
    students = []
    for name in sorted(taken, key=natural_order):
        before, key = earlier.get(name) or Student(name, ()), spelling_key(name)
        cohort: str = cohorts.get(key, before.cohort)
        extra = (
            allowances.get(key, Allowance()) if allowances else (before.extra_minutes, before.extra_percent)
        )
        own = tuple(sorted(taken[name], key=rank.__getitem__))
        students.append(Student(name, own, usual.get(cohort, cohort), *extra))
    return students


def _add_exam_sheet(exams: dict[str, Exam], account: Account) -> None:
    """Ids stay as the enrolments spell them."""
    listed_exams = read_exam_rows(account)
    known = IdMatcher(exams).pair_off(exam.id for exam in listed_exams)
    if not known:
        raise InputError(
            f"none of its exams (such as '{listed_exams[0].id}') is among those that students take "
            f"(such as '{min(exams, default='')}'); check which column holds the code",
            account.place,
        )
    if unlisted := sorted(exams.keys() - known.values(), key=natural_order):
        account.remarks.append(f"it lacks {counted(len(unlisted), 'exam')} with students: {listed(unlisted)}")
    if empty := [exam.id for exam in listed_exams if exam.id not in known]:
        account.remarks.append(f"no student takes {counted(len(empty), 'exam')} on it: {listed(empty)}")
    for exam in listed_exams:
        name = known.get(exam.id, exam.id)
        given = {key: getattr(exam, key) for key in DETAILS if getattr(exam, key)}
        exams[name] = replace(exams.get(name) or Exam(name), **given)


def _with_extra_time(students: list[Student], account: Account, adds: bool) -> list[Student]:
    """Unless it `adds` to what the enrolments say, the sheet is the whole list."""
    allowances = read_allowances(account)
    known = IdMatcher(student.id for student in students).pair_off(allowances)
    if strangers := [name for name in allowances if name not in known]:
        account.remarks.append(
            f"it names {counted(len(strangers), 'student')} with no exam: {listed(strangers)}"
        )
    extra = {known[name]: allowances[name] for name in known}
    changed = []
    for student in students:
        own = Allowance(student.extra_minutes, student.extra_percent)
        minutes, percent = extra.get(student.id, own if adds else Allowance())
        changed.append(Student(student.id, student.exams, student.cohort, minutes, percent))
    return changed
