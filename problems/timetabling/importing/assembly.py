"""Joins the sheets into one season."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace

from problems.errors import InputError
from problems.phrases import counted, listed
from problems.sheets.ids import IdMatcher, natural_order, spelling_key
from problems.sheets.sheet import Pulse
from problems.timetabling import repeat_sittings
from problems.timetabling.importing.account import Account, Rejected
from problems.timetabling.importing.details import read_details
from problems.timetabling.importing.enrolments import Taken, read_enrolments
from problems.timetabling.importing.exams import read_exams_and_sittings, with_usual_names
from problems.timetabling.importing.fields import Kind
from problems.timetabling.importing.invigilators import read_invigilator_rows
from problems.timetabling.importing.periods import read_period_rows
from problems.timetabling.importing.places import with_usual_places
from problems.timetabling.importing.plan import PAPER_JOINT, Plan
from problems.timetabling.importing.rooms import read_room_rows
from problems.timetabling.importing.students import Facts, read_student_rows
from problems.timetabling.importing.travel import read_journeys
from problems.timetabling.season import Exam, Period, Season, Student, numbered_periods

_NOBODY = Student("", ())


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
        return tuple(row for account in self.accounts for part in account.parts for row in part.rejected)


def assemble(
    plans: Mapping[Kind, Plan],
    periods: Sequence[Period] | None = None,
    base: Season | None = None,
    pulse: Pulse | None = None,
    adding: bool = False,
) -> Imported:
    """Exams and students come in order of their ids, so that the order of rows changes nothing.

    Whatever the plans do not cover is kept from `base`. With `adding`, so are its enrolments.
    """
    accounts = {kind: Account(plan, pulse) for kind, plan in plans.items()}
    if not base and "enrolments" not in accounts:
        raise InputError("a season needs a sheet of enrolments")
    old = repeat_sittings.joined(base) if base else Season((), (), numbered_periods(1))
    exams, students = {exam.id: exam for exam in old.exams}, list(old.students)
    stated: set[str] = set()
    if "enrolments" in accounts:
        exams, students, stated = _from_enrolments(accounts["enrolments"], old, adding)
    if "periods" in accounts:
        periods = read_period_rows(accounts["periods"])
    periods = periods or (base.periods if base else None)
    if not periods:
        raise PeriodsNeeded("give the number of periods, or a sheet of them", accounts["enrolments"].place)
    sittings = repeat_sittings.counts_in(base) if base else {}
    if "exams" in accounts:
        sittings |= _add_exam_sheet(exams, accounts["exams"])
    for account in (accounts[kind] for kind in accounts if kind in ("students", "extra-time")):
        students = _with_student_sheet(students, account, periods, stated)
    first = next(iter(accounts.values()))
    rooms = read_room_rows(accounts["rooms"], periods, old.rooms) if "rooms" in accounts else old.rooms
    travel = read_journeys(accounts["travel"]) if "travel" in accounts else old.travel
    if "invigilators" in accounts:
        old = replace(old, invigilators=read_invigilator_rows(accounts["invigilators"], periods))
    ordered = tuple(exams[name] for name in sorted(exams, key=natural_order))
    try:
        season = replace(
            old, exams=ordered, students=tuple(students), periods=tuple(periods), rooms=rooms, travel=travel
        )
        season = repeat_sittings.split(with_usual_places(season, first), sittings, base)
    except InputError as error:
        raise InputError(error.cause, first.place) from None
    name_unread_sheets([part for account in accounts.values() for part in account.parts])
    return Imported(season, tuple(accounts.values()))


def name_unread_sheets(accounts: list[Account]) -> None:
    named = {(account.plan.table.sheet.file, account.plan.table.sheet.name) for account in accounts}
    for account in accounts:
        sheet = account.plan.table.sheet
        if unread := [name for name in sheet.book if (sheet.file, name) not in named]:
            account.remarks.append(f"other sheets were not read: {listed(map(repr, unread), most=40)}")
            named.update((sheet.file, name) for name in unread)


def _from_enrolments(
    account: Account, old: Season, adding: bool
) -> tuple[dict[str, Exam], list[Student], set[str]]:
    """Also returns which facts about students the sheet states."""
    taken, names = _spelled_as_before(*read_enrolments(account), old)
    details = read_details(account)
    for student in old.students if adding else ():
        taken.setdefault(student.id, set()).update(student.exams)
    names |= old.exam_index.keys() - (
        {e for student in old.students for e in student.exams} if not adding else set()
    )
    earlier = {exam.id: exam for exam in old.exams}
    exams = (replace(earlier.get(n) or Exam(n), **details["exam"].get(spelling_key(n), {})) for n in names)
    rank = {name: index for index, name in enumerate(sorted(names, key=natural_order))}
    about = details["student"]
    stated = {key for facts in about.values() for key in facts}
    usual = account.unify(
        Counter(facts["cohort"] for facts in about.values() if "cohort" in facts), "cohorts"
    )
    blank = {key: 0 for key in stated if key.startswith(("extra", "rest")) and not adding}
    students = []
    for name in sorted(taken, key=natural_order):
        own = tuple(sorted(taken[name], key=rank.__getitem__))
        facts: Facts = blank | about.get(spelling_key(name), {}) if about else {}
        if facts.get("cohort") in usual:
            facts["cohort"] = usual[facts["cohort"]]
        index = old.student_index.get(name)
        students.append(
            Student(name, own, **facts) if index is None else replace(old.students[index], exams=own, **facts)
        )
    return {exam.id: exam for exam in with_usual_names(account, exams)}, students, stated


def _spelled_as_before(taken: Taken, names: set[str], old: Season) -> tuple[Taken, set[str]]:
    """Rules and the timetable hold the old ids, so a file that lost its leading zeros must not lose them."""
    if not old.exams:
        return taken, names
    exams = IdMatcher(old.exam_index).pair_off(sorted(names))
    students = IdMatcher(old.student_index).pair_off(taken)
    taken = {students.get(name, name): {exams.get(e, e) for e in own} for name, own in taken.items()}
    return taken, {exams.get(name, name) for name in names}


def _add_exam_sheet(exams: dict[str, Exam], account: Account) -> dict[str, int]:
    """Ids stay as the enrolments spell them. A course's row serves all its papers. Returns the sittings."""
    listed_exams, sittings = read_exams_and_sittings(account)
    known = {name: [own] for name, own in IdMatcher(exams).pair_off(e.id for e in listed_exams).items()}
    listed_ids = {exam.id for exam in listed_exams} - known.keys()
    for name in sorted(exams.keys() - {own[0] for own in known.values()}):
        if (course := name.rpartition(PAPER_JOINT)[0]) in listed_ids:
            known.setdefault(course, []).append(name)
    if not known:
        raise InputError(
            f"none of its exams (such as '{listed_exams[0].id}') is among those that students take "
            f"(such as '{min(exams, default='')}'); check which column holds the code",
            account.place,
        )
    if unlisted := sorted(exams.keys() - {name for own in known.values() for name in own}, key=natural_order):
        account.remarks.append(f"it lacks {counted(len(unlisted), 'exam')} with students: {listed(unlisted)}")
    if empty := [exam.id for exam in listed_exams if exam.id not in known]:
        account.remarks.append(f"no student takes {counted(len(empty), 'exam')} on it: {listed(empty)}")
    # An empty cell keeps a title or duration from elsewhere, but lifts a restriction.
    columns = account.plan.columns.keys()
    lifted = columns & {"paper", "needs", "delay", "max_rooms"} | ({"sites"} if "site" in columns else set())
    lifted |= {"roomless"} if columns & {"mode", "needs", "site"} else set()
    for exam in listed_exams:
        given = {
            f.name: getattr(exam, f.name)
            for f in fields(exam)[1:]
            if getattr(exam, f.name) or f.name in lifted
        }
        for name in known.get(exam.id, [exam.id]):
            exams[name] = replace(exams.get(name) or Exam(name), **given)
    return {
        name: count for listed_id, count in sittings.items() for name in known.get(listed_id, [listed_id])
    }


def _with_student_sheet(
    students: list[Student], account: Account, periods: Sequence[Period], stated: set[str]
) -> list[Student]:
    """The sheet is the whole list of each arrangement that it has, unless another has `stated` that."""
    rows = read_student_rows(account, periods)
    known = IdMatcher(student.id for student in students).pair_off(rows)
    if strangers := [name for name in rows if name not in known]:
        account.remarks.append(
            f"it names {counted(len(strangers), 'student')} with no exam: {listed(strangers)}"
        )
    keys = {key for facts in rows.values() for key in facts}
    kept = stated | {"name", "email", "cohort"}
    blank = {key: getattr(_NOBODY, key) for key in keys - kept}
    given = {known[name]: {k: v for k, v in rows[name].items() if v or k not in kept} for name in known}
    stated |= keys

    def changed(student: Student) -> Student:
        facts = blank | given.get(student.id, {})
        return (
            student
            if all(getattr(student, key) == facts[key] for key in facts)
            else replace(student, **facts)
        )

    return list(map(changed, students))
