"""Gives each student with a room a seat in it. No seat is given twice at once, and few change."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from problems.timetabling.season import Room
from problems.timetabling.seating.desks import Party, choose_desks
from problems.timetabling.seating.earlier import Earlier
from problems.timetabling.seating.seats import NO_ROOM, Seats

_MOST_DESKS = 5_000  # to spread over, in a room that claims to have millions


def number_seats(seats: Seats, earlier: Earlier) -> None:
    season = seats.season
    rows = np.flatnonzero(seats.room != NO_ROOM)
    rows = rows[~season.virtual[seats.room[rows]]]
    book = _Book(seats, earlier)
    rows = rows[
        np.lexsort((seats.rank[seats.student[rows]], book.paper[rows], book.since[rows], seats.room[rows]))
    ]
    for crowd in _crowds(rows, seats.room[rows], book.since[rows], book.until[rows]):
        room = season.rooms[seats.room[crowd[0]]]
        chosen = book.choose(room, crowd, keep=True)
        # Kept seats can leave no one seat free for all of somebody's time, though there are enough.
        if len(chosen) < len(crowd) and len(anew := book.choose(room, crowd, keep=False)) > len(chosen):
            chosen = anew
        seats.seat[list(chosen)] = list(chosen.values())
    seats.pinned[:] = earlier.pinned & (seats.room == earlier.room) & (seats.seat == earlier.seat)


def _crowds(rows: np.ndarray, room: np.ndarray, since: np.ndarray, until: np.ndarray) -> Iterator[np.ndarray]:
    """Each run of rows that have one room without a break."""
    if len(rows):
        offset = room.astype(np.int64) * 2**40
        yield from np.split(
            rows, 1 + np.flatnonzero((since + offset)[1:] >= np.maximum.accumulate(until + offset)[:-1])
        )


class _Book:
    def __init__(self, seats: Seats, earlier: Earlier) -> None:
        season, self._seats, self._pinned = seats.season, seats, earlier.pinned
        self.since, self.until = seats.spans()
        papers = [season.exam_index[season.papers.get(e.paper, (e.id,))[0]] for e in season.exams]
        self.paper = np.array(papers, np.int64)[seats.exam]
        self._had = np.where(earlier.room == seats.room, earlier.seat, 0)

    def choose(self, room: Room, crowd: np.ndarray, keep: bool) -> dict[int, int]:
        chosen: dict[int, int] = {}
        held: dict[
            int, list[tuple[int, int, int]]
        ] = {}  # for each seat: from when, until when, and the paper
        kept = crowd[(self._had[crowd] > 0) & (self._had[crowd] <= room.seats) & keep]
        kept = kept[np.argsort(~self._pinned[kept], kind="stable")]
        for row, seat, since, until, paper in self._columns(
            kept, self._had, self.since, self.until, self.paper
        ):
            if seat not in held or all(end <= since or until <= start for start, end, _ in held[seat]):
                chosen[row] = seat
                held.setdefault(seat, []).append((since, until, paper))
        new = crowd[~np.isin(crowd, list(chosen))] if chosen else crowd
        for since in np.unique(self.since[new]).tolist():
            self._seat_newcomers(
                room, new[self.since[new] == since], since, held, chosen, since < self.since[crowd[-1]]
            )
        return chosen

    def _seat_newcomers(
        self,
        room: Room,
        rows: np.ndarray,
        since: int,
        held: dict[int, list[tuple[int, int, int]]],
        chosen: dict[int, int],
        more: bool,
    ) -> None:
        """With `more`, others come later, and those who are still there then must keep out of their way."""
        batches = (
            [rows[self.until[rows] == until] for until in np.unique(self.until[rows])[::-1]]
            if more and held
            else [rows]
        )
        for batch in batches:
            until = int(self.until[batch].max())
            taken = {
                seat: paper
                for seat, holds in held.items()
                for start, end, paper in holds
                if start < until and since < end
            }
            free = [
                seat for seat in range(1, min(room.seats, _MOST_DESKS + len(batch)) + 1) if seat not in taken
            ]
            found = choose_desks(room, free, list(self._parties(batch)), taken)
            chosen.update(found)
            for row, seat in found.items() if more else ():
                held.setdefault(seat, []).append((since, int(self.until[row]), int(self.paper[row])))

    def _parties(self, rows: np.ndarray) -> Iterator[Party]:
        for paper, members in groupby(
            self._columns(rows, self.paper, self._seats.runs_late), lambda entry: entry[1]
        ):
            party = Party(paper, [], [])
            for row, _, late in members:
                (party.late if late else party.on_time).append(row)
            yield party

    @staticmethod
    def _columns(rows: np.ndarray, *arrays: np.ndarray) -> Iterator[tuple[int, ...]]:
        return zip(rows.tolist(), *(array[rows].tolist() for array in arrays), strict=True)
