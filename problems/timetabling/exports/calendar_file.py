"""The timetable as .ics events, for everyone or for one student, examiner or room."""

import uuid
from collections.abc import Container, Iterator
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from icalendar import Calendar, Event
from tzlocal import get_localzone_name

from problems.atomic import replacing
from problems.errors import InputError
from problems.phrases import counted
from problems.project import Project, Scenario
from problems.timetabling.exports.publication import Publication, rooms_of
from problems.timetabling.people import Appointment, examiner_diary, room_diary
from problems.timetabling.season import Exam, Season

_NAMESPACE = uuid.UUID("5d1c6f0e-8a57-4b6b-9c39-2f0c7be41a63")
_FIRST_REVISION = datetime(2025, 1, 1, tzinfo=UTC)


class Whose(NamedTuple):
    kind: Literal["student", "examiner", "room"]
    id: str


def write_calendar(
    path: Path, publication: Publication, whose: Whose | None = None, since: Scenario | None = None
) -> None:
    """An event that has gone `since` then, or since publication, is there as cancelled."""
    season, since = publication.season, publication.told.scenario if publication.told else since
    if not season.dated:
        raise InputError("a calendar needs periods with dates", path)
    if whose and whose.id not in _known(season, whose):
        raise InputError(f"there is no {whose.kind} '{whose.id}'")
    zone = time_zone(season.time_zone)
    calendar = Calendar()
    calendar.add("prodid", "-//ICHEA//Exam timetable//EN")
    calendar.add("version", "2.0")
    name = f"{publication.title}: {whose.id}" if whose else publication.title
    calendar.add("x-wr-calname", " ".join(name.split()))
    calendar.add("x-wr-timezone", zone.key)
    status = "TENTATIVE" if publication.warning else "CONFIRMED"
    events = _events(publication, whose, season, zone, status)
    if since:
        events = _events(Publication.of(Project((since,))), whose, season, zone, "CANCELLED") | events
    for event in events.values():
        calendar.add_component(event)
    days = [date(event.start.year, event.start.month, 1) for event in events.values()] or [date.today()]
    calendar.add_missing_timezones(min(days) - timedelta(366), max(days) + timedelta(366))
    with replacing(path) as temporary:
        temporary.write_bytes(calendar.to_ical())


def time_zone(name: str) -> ZoneInfo:
    """That of the computer, if the name is empty."""
    try:
        return ZoneInfo(name or get_localzone_name() or "UTC")
    except (ZoneInfoNotFoundError, ValueError, OSError):
        if not name:
            return ZoneInfo("UTC")
        raise InputError(f"'{name}' is not a time zone; write it like Europe/London") from None


def _known(season: Season, whose: Whose) -> Container[str]:
    known: dict[str, Container[str]] = {
        "student": season.student_index,
        "examiner": season.examiners,
        "room": season.room_index,
    }
    return known[whose.kind]


def _entries(publication: Publication, whose: Whose | None) -> Iterator[tuple[Appointment, str]]:
    """Each with its place."""
    season = publication.season
    if whose and whose.id not in _known(season, whose):
        return
    if whose and whose.kind == "student":
        ordinary = {entry.exam: entry.minutes for entry in publication.entries}
        for at in publication.seats.of_student(whose.id):
            entry = Appointment(at.exam, at.period, at.start, at.minutes, at.minutes - ordinary[at.exam])
            yield entry, at.room + f", seat {at.seat}" * bool(at.seat)
        return
    diary_of = examiner_diary if whose and whose.kind == "examiner" else room_diary
    for entry in diary_of(season, publication.timetable, whose.id) if whose else publication.entries:
        yield entry, rooms_of(entry.rooms, seats=False)


def _events(
    publication: Publication, whose: Whose | None, present: Season, zone: ZoneInfo, status: str
) -> dict[str, Event]:
    """By their ids, which are those of the `present` season."""
    events, now = {}, datetime.now(UTC)
    for entry, place in _entries(publication, whose):
        if not (entry.start and entry.end):
            continue
        exam = publication.season.exam(entry.exam)
        uid = event_id(present, exam)
        event = events[uid] = Event()
        event.add("uid", uid)
        event.add("dtstamp", now)
        # A calendar takes a moved exam only if its revision is higher than the one that it has.
        event.add("sequence", max(0, int((now - _FIRST_REVISION).total_seconds())))
        event.add("status", status)
        event.add("dtstart", entry.start.replace(tzinfo=zone))
        if entry.minutes:
            event.add("dtend", entry.end.replace(tzinfo=zone))
        event.add("summary", f"{exam.id} {exam.title}".strip())
        if place:
            event.add("location", place)
        if entry.extra_minutes:
            event.add("description", f"Includes {counted(entry.extra_minutes, 'minute')} of extra time.")
    return events


def event_id(season: Season, exam: Exam) -> str:
    """The same wherever the exam moves and whatever it comes to be called, and another in another season."""
    return str(uuid.uuid5(_NAMESPACE, f"{season.calendar_key}/{exam.first_id or exam.id}"))
