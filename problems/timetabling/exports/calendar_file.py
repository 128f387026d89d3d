"""The timetable as .ics events, for everyone or for one student, examiner or room."""

import uuid
from collections.abc import Callable, Container, Iterable
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal, NamedTuple

from icalendar import Calendar, Event

from problems.atomic import replacing
from problems.errors import InputError
from problems.phrases import counted
from problems.timetabling.exports.publication import Publication, rooms_of
from problems.timetabling.people import Appointment, examiner_diary, room_diary, student_diary
from problems.timetabling.season import Season

_NAMESPACE = uuid.UUID("5d1c6f0e-8a57-4b6b-9c39-2f0c7be41a63")
_FIRST_REVISION = datetime(2025, 1, 1, tzinfo=UTC)


class Whose(NamedTuple):
    kind: Literal["student", "examiner", "room"]
    id: str


def write_calendar(path: Path, publication: Publication, whose: Whose | None = None) -> None:
    """Times are those on the wall of the exam room, with no time zone."""
    season = publication.season
    if not season.dated:
        raise InputError("a calendar needs periods with dates", path)
    calendar = Calendar()
    calendar.add("prodid", "-//ICHEA//Exam timetable//EN")
    calendar.add("version", "2.0")
    name = f"{publication.title}: {whose.id}" if whose else publication.title
    calendar.add("x-wr-calname", " ".join(name.split()))
    now = datetime.now(UTC)
    for entry in _entries(publication, whose):
        if entry.start:
            calendar.add_component(_event(season, entry, now))
    with replacing(path) as temporary:
        temporary.write_bytes(calendar.to_ical())


def _entries(publication: Publication, whose: Whose | None) -> Iterable[Appointment]:
    if whose is None:
        return publication.entries
    season = publication.season
    diaries: dict[str, tuple[Container[str], Callable]] = {
        "student": (season.student_index, student_diary),
        "examiner": (season.examiners, examiner_diary),
        "room": (season.room_index, room_diary),
    }
    known, diary_of = diaries[whose.kind]
    if whose.id not in known:
        raise InputError(f"there is no {whose.kind} '{whose.id}'")
    return diary_of(season, publication.timetable, whose.id)


def _event(season: Season, entry: Appointment, now: datetime) -> Event:
    exam = season.exam(entry.exam)
    event = Event()
    event.add("uid", event_id(season, exam.id))
    event.add("dtstamp", now)
    # A calendar takes a moved exam only if its revision is higher than the one that it has.
    event.add("sequence", max(0, int((now - _FIRST_REVISION).total_seconds())))
    event.add("dtstart", entry.start)
    if entry.minutes:
        event.add("dtend", entry.end)
    event.add("summary", f"{exam.id} {exam.title}".strip())
    if entry.rooms:
        event.add("location", rooms_of(entry.rooms, seats=False))
    if entry.extra_minutes:
        event.add("description", f"Includes {counted(entry.extra_minutes, 'minute')} of extra time.")
    return event


def event_id(season: Season, exam: str) -> str:
    """The same wherever the exam moves, and another for its sitting in another quarter of the year."""
    middle = season.periods[len(season.periods) // 2].start or datetime.min
    return str(uuid.uuid5(_NAMESPACE, f"{middle.year}/{(middle.month - 1) // 3}/{exam}"))
