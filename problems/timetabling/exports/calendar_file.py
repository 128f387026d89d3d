"""The timetable as .ics events, for everyone or for one student, examiner or room."""

from collections.abc import Container, Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from problems.atomic import replacing
from problems.errors import InputError
from problems.phrases import counted
from problems.project import Project, Scenario
from problems.timetabling.exports.ical import Entry, calendar_bytes, stable_id
from problems.timetabling.exports.publication import Publication, rooms_of
from problems.timetabling.people import Appointment, examiner_diary, room_diary
from problems.timetabling.season import Exam, Season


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
    status = "TENTATIVE" if publication.warning else "CONFIRMED"
    events = _events(publication, whose, season, status)
    if since:
        events = _events(Publication.of(Project((since,))), whose, season, "CANCELLED") | events
    name = f"{publication.title}: {whose.id}" if whose else publication.title
    with replacing(path) as temporary:
        temporary.write_bytes(calendar_bytes(name, season.time_zone, list(events.values())))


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


def _events(publication: Publication, whose: Whose | None, present: Season, status: str) -> dict[str, Entry]:
    """By their ids, which are those of the `present` season."""
    events = {}
    for entry, place in _entries(publication, whose):
        if entry.start:
            exam = publication.season.exam(entry.exam)
            uid = event_id(present, exam)
            extra = f"Includes {counted(entry.extra_minutes, 'minute')} of extra time." * bool(
                entry.extra_minutes
            )
            end, summary = entry.end if entry.minutes else None, f"{exam.id} {exam.title}".strip()
            events[uid] = Entry(uid, status, entry.start, end, summary, place, extra)
    return events


def event_id(season: Season, exam: Exam) -> str:
    """The same wherever the exam moves and whatever it comes to be called, and another in another season."""
    return stable_id(season.calendar_key, exam.first_id or exam.id)
