"""What a season is made of."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import NamedTuple

Span = tuple[datetime, datetime]
_HELPERS = ("reader", "scribe", "amanuensis")


@dataclass(frozen=True, slots=True)
class Exam:
    id: str
    title: str = ""
    duration: int = 0  # minutes; 0 means as long as its period
    department: str = ""
    examiners: tuple[str, ...] = ()
    max_rooms: int = 0  # 0 means as many as it needs
    min_seats: int = 0  # seats to book even if fewer students enrol
    paper: str = ""  # exams with equal values are one paper under several codes
    needs: tuple[str, ...] = ()  # features that its rooms must have
    sites: tuple[str, ...] = ()  # with several, or none, each student sits it at their own
    roomless: bool = False  # online or take-home
    delay: int = 0  # minutes from the start of its period to its own
    size: int | None = None  # seats to book, however many students enrol
    sitting_of: str = ""  # the exam of which this is one of several sittings
    first_id: str = field(default="", compare=False)  # if it has been renamed; calendars know it by this

    @property
    def span(self) -> int:
        """Minutes from the start of its period to its end; 0 means the whole period."""
        return self.duration and self.delay + self.duration


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    exams: tuple[str, ...]  # ids, each once
    cohort: str = ""
    extra_minutes: int = 0
    extra_percent: float = 0
    name: str = field(default="", repr=False)
    email: str = field(default="", repr=False)
    site: str = ""
    rest_minutes: int = 0  # of rest breaks, which stop the clock
    rest_percent: float = 0.0
    needs: tuple[str, ...] = ()  # features that their room must have, and any reader or scribe
    most_in_room: int = 0  # people, themselves included; 0 means any number
    away: frozenset[int] = frozenset()  # period indices

    @property
    def allowance(self) -> tuple[int, float]:
        """Extra time and rest breaks together: minutes, and per cent."""
        return self.extra_minutes + self.rest_minutes, self.extra_percent + self.rest_percent

    @property
    def helpers(self) -> tuple[str, ...]:
        """The needs that a person meets."""
        return tuple(need for need in self.needs if need.casefold() in _HELPERS)

    @property
    def room_needs(self) -> tuple[str, ...]:
        return tuple(need for need in self.needs if need.casefold() not in _HELPERS)

    def time_for(self, minutes: int) -> int:
        """How long this student sits an exam of the given length, rest breaks included."""
        more, percent = self.allowance
        return math.ceil(minutes * (100 + percent) / 100) + more

    @property
    def surname(self) -> str:
        """What comes before a comma in the name, or else its last word."""
        return self.name.partition(",")[0] if "," in self.name else self.name.rpartition(" ")[2]


@dataclass(frozen=True, slots=True)
class Period:
    start: datetime | None = None  # None in a season of numbered periods
    length: int = 0  # minutes; 0 means unknown

    @property
    def end(self) -> datetime | None:
        return self.start + timedelta(minutes=self.length) if self.start else None


@dataclass(frozen=True, slots=True)
class Room:
    id: str
    seats: int
    closed: frozenset[int] = frozenset()  # period indices
    site: str = ""
    building: str = ""
    zone: str = ""  # rooms with equal values go together, as one room would
    features: tuple[str, ...] = ()
    rows: int = 0  # of desks; 0 means that there is no plan of them
    columns: int = 0
    part_of: str = ""  # a room that cannot be used at the same time
    virtual: bool = False  # it takes any number of exams at once, each up to its seats


@dataclass(frozen=True, slots=True)
class Invigilator:
    id: str
    name: str = ""
    department: str = ""
    roles: tuple[str, ...] = ()
    site: str = ""  # the only one on which they serve
    away: tuple[Span, ...] = ()  # each from a moment until another
    most_duties: int | None = None
    share: float = 1.0  # of a full load

    @property
    def label(self) -> str:
        return self.name or self.id

    def is_away(self, start: datetime, end: datetime) -> bool:
        return any(since < end and start < until for since, until in self.away)


class Supervision(NamedTuple):
    """The invigilators that a room in use needs. Its chief is one of them."""

    per: int = 30  # candidates for each
    least: int = 1
    chief: bool = True  # if anybody has that role

    def needed(self, candidates: int) -> int:
        return max(self.least, -(-candidates // self.per))


class Journey(NamedTuple):
    """Between sites. It holds both ways, unless the way back is listed too."""

    origin: str
    destination: str
    minutes: int


def travel_table(journeys: Sequence[Journey]) -> dict[tuple[str, str], int]:
    """The minutes from each site to each other."""
    return {(b, a): minutes for a, b, minutes in journeys} | {(a, b): minutes for a, b, minutes in journeys}
