"""The office's lists of students: every seat, and every change, as .csv or .xlsx."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from problems.sheets.sheet import Pulse
from problems.sheets.tables import Listing, write_tables
from problems.timetabling.arrangements import arrangements_of
from problems.timetabling.exports.publication import Publication
from problems.timetabling.revisions import Notice, described
from problems.timetabling.season import Season
from problems.timetabling.seating.clashes import BREAK_MINUTES
from problems.timetabling.seating.seats import Resolution, Seats


def write_seat_list(path: Path, publication: Publication, pulse: Pulse | None = None) -> None:
    season, seats = publication.season, publication.seats
    columns = {
        "student": 14,
        "exam": 14,
        "period": 9,
        "room": 24,
        "seat": 8,
        "date": 18,
        "start": 9,
        "end": 9,
    }
    columns |= {"name": 26, "email": 28, "arrangements": 40}
    about = {s.id: (s.name, s.email, "; ".join(arrangements_of(s))) for s in season.students}

    def rows() -> Iterator[tuple[object, ...]]:
        for student, exam, period, room, seat, start, end, *_ in seats.rows(seats.in_order()):
            times = (start.date(), start.time(), end and end.time()) if start else (None, None, None)
            yield (
                student,
                exam,
                None if period is None else period + 1,
                room,
                seat or None,
                *times,
                *about[student],
            )

    faults = Listing(
        "Not met", {"student": 14, "exam": 14, "what": 70}, seats.faults, "Every arrangement is met."
    )
    resolved = ((r.student, r.exam, instruction(seats, r)) for r in seats.resolutions)
    clashes = Listing(
        "Clashes", {"student": 14, "exam": 14, "what to do": 100}, resolved, "Nobody has a clash."
    )
    write_tables(path, [Listing("Seats", columns, rows()), clashes, faults], publication.title, pulse)


def instruction(seats: Seats, resolution: Resolution) -> str:
    """Such as 'Sits BIO1 after ALG1: Mon 10 May 2027 11:15-13:15, Hall, seat 1. ...'."""
    student, exam, other, before = resolution
    (own,) = (at for at in seats.of_student(student) if at.exam == exam)
    watch = f"until the class has begun {exam}" if before else "from the start of both"
    return (
        f"Sits {exam} {'before' if before else 'after'} {other}: {described(own)}. "
        f"Supervise {watch}, with a break of {BREAK_MINUTES} minutes between."
    )


def write_notices(path: Path, season: Season, notices: list[Notice], old: Season | None = None) -> None:
    """A workbook also has one row for each student, for a mail merge. `old` has any student who has left."""

    def contact(student: str) -> tuple[str, str]:
        known = next((s for s in (season, old) if s and student in s.student_index), season)
        found = known.students[known.student_index[student]]
        return found.name, found.email

    def letter(own: list[Notice]) -> str:
        return "\n".join(f"{notice.exam}: was {notice.was}; now {notice.now}" for notice in own)

    columns = {"student": 14, "exam": 14, "was": 50, "now": 50, "name": 26, "email": 28}
    each = Listing(
        "Changes", columns, ((*notice, *contact(notice.student)) for notice in notices), "Nothing changed."
    )
    letters = ((who, *contact(who), letter(list(own))) for who, own in groupby(notices, lambda n: n.student))
    merge = Listing(
        "Mail merge", {"student": 14, "name": 26, "email": 28, "changes": 120}, letters, "Nothing changed."
    )
    write_tables(path, [merge, each] if path.suffix.lower() == ".xlsx" else [each], "Changes to exams")
