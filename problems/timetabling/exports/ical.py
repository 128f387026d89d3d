"""Events as an .ics file, in a time zone."""

import uuid
from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from icalendar import Calendar, Event, Timezone
from tzlocal import get_localzone_name

from problems.errors import InputError

_NAMESPACE = uuid.UUID("5d1c6f0e-8a57-4b6b-9c39-2f0c7be41a63")
_FIRST_REVISION = datetime(2025, 1, 1, tzinfo=UTC)


class Entry(NamedTuple):
    uid: str
    status: str
    start: datetime
    end: datetime | None
    summary: str
    place: str = ""
    description: str = ""


def calendar_bytes(name: str, zone_name: str, entries: Sequence[Entry]) -> bytes:
    zone, now, calendar = time_zone(zone_name), datetime.now(UTC), Calendar()
    calendar.add("prodid", "-//ICHEA//Exam timetable//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", " ".join(name.split()))
    calendar.add("x-wr-timezone", zone.key)
    for entry in entries:
        event = Event()
        event.add("uid", entry.uid)
        event.add("dtstamp", now)
        # A calendar takes a moved event only if its revision is higher than the one that it has.
        event.add("sequence", max(0, int((now - _FIRST_REVISION).total_seconds())))
        event.add("status", entry.status)
        event.add("dtstart", entry.start.replace(tzinfo=zone))
        if entry.end:
            event.add("dtend", entry.end.replace(tzinfo=zone))
        for key, text in zip(("summary", "location", "description"), entry[4:], strict=True):
            if text:
                event.add(key, text)
        calendar.add_component(event)
    years = [entry.start.year for entry in entries]
    for key in calendar.get_missing_tzids():
        calendar.subcomponents.insert(0, _zone_rules(key, min(years), max(years)))
    return calendar.to_ical()


@lru_cache(maxsize=8)
def _zone_rules(key: str, first_year: int, last_year: int) -> Timezone:
    since, until = date(first_year, 1, 1) - timedelta(366), date(last_year, 12, 31) + timedelta(366)
    return Timezone.from_tzid(key, first_date=since, last_date=until)


def time_zone(name: str) -> ZoneInfo:
    """That of the computer, if the name is empty."""
    try:
        return ZoneInfo(name or get_localzone_name() or "UTC")
    except (ZoneInfoNotFoundError, ValueError, OSError):
        if not name:
            return ZoneInfo("UTC")
        raise InputError(f"'{name}' is not a time zone; write it like Europe/London") from None


def stable_id(calendar_key: str, name: str) -> str:
    return str(uuid.uuid5(_NAMESPACE, f"{calendar_key}/{name}"))
