"""Whether exams that run at one moment might share the rooms. In doubt, the answer is that they might."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.timetabling.conflicts.model.bits import members, set_of, union
from solver.timetabling.conflicts.model.seating import Seating

_MOST_TRIES = 150


class Sitter(NamedTuple):
    size: int
    exam: int
    period: int
    rooms: int
    alone: bool


class Packing:
    """Tries the rooms for each exam that has only one or shares none, and counts seats for the rest."""

    def __init__(self, seating: Seating, sittings: Sequence[tuple[int, int]]) -> None:
        self._seating = seating
        sitters = [
            Sitter(seating.size(e), e, p, seating.usable(e, p), bool(seating.alone >> e & 1))
            for e, p in sittings
        ]
        sitters.sort(reverse=True)
        self._whole = [s for s in sitters if s.alone or seating.most_rooms(s.exam) == 1]
        self._split = [s for s in sitters if s not in self._whole]
        self._free = list(seating.estate.seats)
        self._inside: dict[int, list[Sitter]] = {}
        self._tries = 0
        self.work = 5 * len(sitters)

    def possible(self) -> bool:
        return self._enough_for(self._whole + self._split) and (not self._whole or self._seat_from(0))

    def _seat_from(self, index: int) -> bool:
        if index == len(self._whole):
            return self._enough_for(self._split)
        sitter = self._whole[index]
        self.work += 3 + sitter.rooms.bit_count()
        rooms = [room for room in members(sitter.rooms) if self._admits(room, sitter)]
        return self._take(index, rooms, sitter.size, self._seating.most_rooms(sitter.exam) or len(rooms))

    def _take(self, index: int, rooms: list[int], need: int, most: int) -> bool:
        """Seat `need` more of a sitter's students in `most` of the rooms, and then the sitters after it."""
        self._tries += 1
        if self._tries > _MOST_TRIES:
            return True
        if not need:
            return self._seat_from(index + 1)
        for position, room in enumerate(rooms):
            seats = min(need, self._free[room])
            if seats == need or (seats and most > 1):
                self.work += 3
                self._free[room] -= seats
                self._inside.setdefault(room, []).append(self._whole[index])
                if self._take(index, rooms[position + 1 :], need - seats, most - 1):
                    return True
                self._inside[room].pop()
                self._free[room] += seats
        return False

    def _admits(self, room: int, sitter: Sitter) -> bool:
        return not any(
            sitter.alone
            or other.alone
            or (sitter.period == other.period and not self._seating.may_mix(sitter.exam, other.exam))
            for other in self._inside.get(room, ())
        )

    def _enough_for(self, sitters: list[Sitter]) -> bool:
        """Whether each set of rooms has the seats, and the doors, for the exams confined to it."""
        choices = [self._still_open(sitter) for sitter in sitters]
        for rooms in {*choices, union(choices)}:
            confined = [s for s, choice in zip(sitters, choices, strict=True) if not choice & ~rooms]
            self.work += len(sitters) + rooms.bit_count()
            if sum(sitter.size for sitter in confined) > sum(self._free[room] for room in members(rooms)):
                return False
            alone = sum(sitter.alone for sitter in confined)
            if alone + (alone < len(confined)) > rooms.bit_count():
                return False
        return True

    def _still_open(self, sitter: Sitter) -> int:
        self.work += 2 * len(self._inside)
        return sitter.rooms & ~set_of(room for room in self._inside if not self._admits(room, sitter))
