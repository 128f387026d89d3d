"""Dates and times from UniTime's periods, which hold free text: 'Mon 06/10' and '8:30a - 11:30a'."""

import re
from datetime import date, datetime, time

from problems.timetabling.formats import stand_in_dates
from problems.timetabling.formats.unitime.document import Document, number
from problems.timetabling.season import Period

_ISO_DAY = re.compile(r"(\d{4})-(\d\d?)-(\d\d?)")
_AMERICAN_DAY = re.compile(r"(?<![\d/])(\d\d?)/(\d\d?)(?:/(\d{4}))?(?![\d/])")
_TIME = re.compile(r"(\d\d?)[:.](\d\d)\s*([ap])?", re.IGNORECASE)


def read_periods(document: Document) -> tuple[Period, ...]:
    elements = list(document.periods.values())
    days = [element.get("day", "").strip() for element in elements]
    lengths = [number(element, "length") for element in elements]
    year = document.root.get("year", "").strip()
    try:
        times = [_start(element.get("time", "")) for element in elements]
        starts = list(map(datetime.combine, _dates(days, year), times))
    except ValueError:
        starts = []
    if not starts or starts != sorted(starts):
        document.notes.append(f"The periods' days and times do not make a calendar, {stand_in_dates.NOTE}.")
        return stand_in_dates.stand_in_periods(days, lengths)
    if not _ISO_DAY.search(days[0]):
        document.notes.append(
            f"Days are read as month/day: '{days[0]}' is {starts[0].day} {starts[0]:%B %Y}."
        )
    return tuple(map(Period, starts, lengths))


def _dates(days: list[str], year: str) -> list[date]:
    found: list[date] = []
    for text in days:
        if iso := _ISO_DAY.search(text):
            found.append(date(*map(int, iso.groups())))
        elif american := _AMERICAN_DAY.search(text):
            month, day = int(american[1]), int(american[2])
            running = found[-1].year + ((found[-1].month, month) == (12, 1)) if found else year
            found.append(date(int(american[3] or running), month, day))
        else:
            raise ValueError(text)
    return found


def _start(text: str) -> time:
    if not (found := _TIME.search(text)):
        raise ValueError(text)
    hour = int(found[1])
    if found[3] and hour <= 12:  # files also have '15:30p'
        hour = hour % 12 + 12 * (found[3].lower() == "p")
    return time(hour, int(found[2]))
