"""The tables of the workbook. Cells are text, numbers, dates or times; None is an empty cell."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from problems.phrases import listed
from problems.timetabling.changes import changes_between
from problems.timetabling.exports.publication import UNPLACED, Publication, rooms_of
from problems.timetabling.people import Appointment, diary
from problems.timetabling.rules import SeasonRule
from problems.timetabling.season import Season
from problems.timetabling.timetable import Placement, Timetable

MOST_VIOLATIONS_OF_A_RULE = 2_000

Cells = tuple[object, ...]


class Listing(NamedTuple):
    name: str
    columns: dict[str, int]  # each heading, with its width in characters
    rows: Iterable[Cells]
    if_empty: str = ""


def listings(publication: Publication) -> Iterator[Listing]:
    for make in (_master, _by_room, _by_department, _by_student, _violations, _changes):
        yield make(publication)


def _time_columns(season: Season) -> dict[str, int]:
    return {"Period": 14, "Date": 18, "Start": 9, "End": 9} if season.dated else {"Period": 14}


def _times(season: Season, entry: Appointment) -> Cells:
    period = UNPLACED if entry.period is None else entry.period + 1
    if not (entry.start and entry.end):
        return (period, None, None, None) if season.dated else (period,)
    return period, entry.start.date(), entry.start.time(), entry.end.time() if entry.minutes else None


def _exam_columns(season: Season) -> dict[str, int]:
    def width(texts: Iterable[str], most: int) -> int:
        return min(most, max(9, *map(len, texts), 0) + 3)

    return {"Exam": width(season.exam_index, 30), "Title": width((e.title for e in season.exams), 50)}


def _rooms_width(season: Season) -> int:
    return min(60, 10 + 2 * max((len(room.id) for room in season.rooms), default=0))


def _master(publication: Publication) -> Listing:
    season = publication.season
    columns = _time_columns(season) | _exam_columns(season)
    columns |= {"Students": 12, "Rooms": _rooms_width(season)}
    columns |= {"Department": 24 if season.departments else 14, "Examiners": 26 if season.examiners else 13}

    def row(entry: Appointment) -> Cells:
        exam = season.exam(entry.exam)
        about = (exam.id, exam.title, publication.size(exam.id), rooms_of(entry.rooms), exam.department)
        return (*_times(season, entry), *about, "; ".join(exam.examiners))

    return Listing("Timetable", columns, map(row, publication.entries))


def _by_room(publication: Publication) -> Listing:
    season = publication.season
    columns = {"Room": _rooms_width(season) // 2 + 4} | _time_columns(season) | _exam_columns(season)
    rows = (
        (room.id, *_times(season, entry), entry.exam, season.exam(entry.exam).title, seats, room.seats)
        for room, entry, seats in publication.bookings
    )
    return Listing("By room", columns | {"Seats": 10, "Capacity": 12}, rows, "No exam has a room.")


def _by_department(publication: Publication) -> Listing:
    season = publication.season
    columns = {"Department": 24} | _time_columns(season) | _exam_columns(season)
    exams = ((season.exam(entry.exam), entry) for entry in publication.entries if season.departments)
    rows = (
        (
            exam.department,
            *_times(season, at),
            exam.id,
            exam.title,
            publication.size(exam.id),
            rooms_of(at.rooms),
        )
        for exam, at in sorted(exams, key=lambda pair: (not pair[0].department, pair[0].department))
    )
    columns |= {"Students": 12, "Rooms": _rooms_width(season)}
    return Listing("By department", columns, rows, "No exam has a department.")


def _by_student(publication: Publication) -> Listing:
    season = publication.season
    columns = {"Student": 16} | _time_columns(season) | _exam_columns(season)
    rooms = {entry.exam: rooms_of(entry.rooms, seats=False) for entry in publication.entries}
    rows = (
        (
            student.id,
            *_times(season, at),
            at.exam,
            season.exam(at.exam).title,
            rooms[at.exam],
            at.extra_minutes,
        )
        for student in season.students
        for at in diary(season, publication.timetable, student.exams, student)
    )
    return Listing("By student", columns | {"Rooms": _rooms_width(season), "Extra minutes": 16}, rows)


def _violations(publication: Publication) -> Listing:
    columns = {"Level": 9, "Kind": 9, "Rule": 44, "What": 70, "Count": 10, "Exams": 30}
    return Listing("Violations", columns, _violation_rows(publication), "Every rule holds.")


def _violation_rows(publication: Publication) -> Iterator[Cells]:
    season = publication.season
    for exam in publication.score.unplaced:
        yield None, "Hard", "Every exam has a period", f"{exam} is not placed", 1, exam
    for (level, position), rule in publication.hierarchy.rules():
        scored = publication.score.levels[level]
        name, left = scored.rules[position].name, scored.rules[position].violations
        if not left or not isinstance(rule, SeasonRule):
            continue
        about = (level + 1, "Hard" if scored.hard else "Soft", name)
        for number, violation in enumerate(rule.violations(season, publication.timetable)):
            if number == MOST_VIOLATIONS_OF_A_RULE:
                yield *about, "All the others, which are not listed", left, None
                break
            left -= violation.count
            yield *about, violation.text, violation.count, listed(violation.exams, most=30)


def _changes(publication: Publication) -> Listing:
    season = publication.season
    columns = _exam_columns(season) | {"Change": 16, "Was": 20, "Now": 20}
    columns |= {"Rooms were": _rooms_width(season), "Rooms now": _rooms_width(season), "Students": 12}
    if publication.published is None:
        return Listing("Changes", columns, (), "This timetable has not been published yet.")
    rows = _change_rows(publication, publication.published)
    return Listing("Changes", columns, rows, "Nothing has changed since publication.")


def _change_rows(publication: Publication, published: Timetable) -> Iterator[Cells]:
    season = publication.season

    def when(placement: Placement | None) -> str:
        return season.period_name(placement.period) if placement else ""

    def where(placement: Placement | None) -> str:
        return rooms_of(placement.rooms) if placement else ""

    changes = changes_between(season, publication.hierarchy, published, publication.timetable)
    for what, moves in (
        ("Moved", changes.moved),
        ("Other rooms", changes.reseated),
        ("Added", changes.placed),
        (UNPLACED, changes.unplaced),
    ):
        for exam, was, now in moves:
            title, size = season.exam(exam).title, publication.size(exam)
            yield exam, title, what, when(was), when(now), where(was), where(now), size
    for exam, was in published.items():
        if exam not in season.exam_index:
            yield exam, "", "Withdrawn", when(was), "", where(was), "", None
