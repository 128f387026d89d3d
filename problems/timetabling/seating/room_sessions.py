"""A seating, room by room: those who start together in one."""

from datetime import date, datetime, timedelta
from typing import NamedTuple

import numpy as np

from problems.timetabling.season import Room
from problems.timetabling.seating.seats import NO_ROOM, Seats

PAPERS = (
    "Registers",
    "Seat plans",
    "Door lists",
    "Desk slips",
    "Packing list",
    "Clashes",
    "Student timetables",
)


class Scope(NamedTuple):
    """One room, one day, both, or the whole season. Numbered periods count as one a day."""

    room: str = ""
    day: date | int | None = None  # a period's index, where there are no dates


class RoomSession(NamedTuple):
    room: Room
    period: int
    start: datetime | None
    separate: bool  # it is before or after the period, for a clash
    rows: np.ndarray  # of the seating, by seat

    @property
    def when(self) -> str:
        if self.start:
            return f"{self.start:%a} {self.start.day} {self.start:%b %Y %H:%M}"
        return f"period {self.period + 1}" + ", second sitting" * self.separate


def room_sessions(seats: Seats, scope: Scope = Scope()) -> list[RoomSession]:  # noqa: B008
    """In order of time."""
    season, since = seats.season, seats.spans()[0]
    rows = np.flatnonzero(seats.sat & (seats.room != NO_ROOM) & ~np.append(season.virtual, False)[seats.room])
    rows = rows[np.lexsort((seats.seat[rows], seats.room[rows], since[rows]))]
    edges = 1 + np.flatnonzero((np.diff(since[rows]) != 0) | (np.diff(seats.room[rows]) != 0))
    found = []
    for own in np.split(rows, edges) if len(rows) else ():
        room, period, shift = (
            season.rooms[seats.room[own[0]]],
            int(seats.period[own[0]]),
            int(seats.shift[own[0]]),
        )
        start = season.periods[period].start
        if scope.room in ("", room.id) and scope.day in (None, start.date() if start else period):
            found.append(
                RoomSession(room, period, start and start + timedelta(minutes=shift), bool(shift), own)
            )
    return found
