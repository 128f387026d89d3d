"""What a printed timetable says, before it is laid out."""

from collections.abc import Callable, Collection, Iterable
from typing import Literal, NamedTuple

from problems.phrases import counted
from problems.sheets.ids import natural_order
from problems.timetabling.exports.publication import Publication, day_of, hours_of, rooms_of
from problems.timetabling.people import Appointment
from problems.timetabling.season import Season

Line = tuple[str, dict[str, str]]  # the heading of its group, and its cells by their columns' headings


class Section(NamedTuple):
    title: str
    columns: tuple[str, ...]
    lines: list[Line]
    notes: tuple[str, ...] = ()  # under the title
    signs: tuple[str, ...] = ()  # in letters to be read from across a corridor
    form: Literal["table", "register", "desks", "slips"] = "table"  # desks and slips are boxes, a line a row


def available_sections(season: Season) -> list[str]:
    lacking = {"By room": not season.rooms, "By department": not season.departments}
    return [title for title in _MAKERS if not lacking.get(title)]


def sections(publication: Publication, titles: Collection[str] | None = None) -> list[Section]:
    """Columns with nothing in them are left out."""
    found = []
    for title in available_sections(publication.season):
        if (titles is None or title in titles) and (lines := list(_MAKERS[title](publication))):
            found.append(Section(title, filled_columns(lines), lines))
    return found


def filled_columns(lines: list[Line]) -> tuple[str, ...]:
    return tuple(column for column in lines[0][1] if any(cells[column] for _, cells in lines))


def _cells(publication: Publication, entry: Appointment, *columns: str) -> dict[str, str]:
    cells = {
        "When": day_of(entry, short=True),
        "Time": hours_of(entry),
        "Exam": entry.exam,
        "Title": publication.season.exam(entry.exam).title,
        "Rooms": rooms_of(entry.rooms, "\n"),
        "Students": f"{publication.size(entry.exam):,}",
    }
    return {column: cells[column] for column in columns}


def _by_day(publication: Publication) -> Iterable[Line]:
    for entry in publication.entries:
        yield day_of(entry), _cells(publication, entry, "Time", "Exam", "Title", "Rooms", "Students")


def _by_exam(publication: Publication) -> Iterable[Line]:
    for entry in sorted(publication.entries, key=lambda entry: natural_order(entry.exam)):
        yield "", _cells(publication, entry, "Exam", "Title", "When", "Time", "Rooms")


def _by_room(publication: Publication) -> Iterable[Line]:
    for room, entry, seats in publication.bookings:
        cells = _cells(publication, entry, "When", "Time", "Exam", "Title") | {"Seats": f"{seats:,}"}
        yield f"{room.id} ({counted(room.seats, 'seat')})", cells


def _by_department(publication: Publication) -> Iterable[Line]:
    def department(entry: Appointment) -> str:
        return publication.season.exam(entry.exam).department

    for entry in sorted(publication.entries, key=lambda entry: (not department(entry), department(entry))):
        cells = _cells(publication, entry, "When", "Time", "Exam", "Title", "Rooms")
        yield department(entry) or "No department", cells


_MAKERS: dict[str, Callable[[Publication], Iterable[Line]]] = {
    "In order of time": _by_day,
    "By exam": _by_exam,
    "By room": _by_room,
    "By department": _by_department,
}
