"""The rooms that each exam may have."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from problems.timetabling.season import Season
from solver.timetabling.conflicts.model.bits import first_few, from_flags, members, union
from solver.timetabling.conflicts.model.demands import Demand


class Estate:
    """The season's rooms, whatever the rules."""

    def __init__(self, season: Season) -> None:
        self.seats = [room.seats for room in season.rooms]
        self.virtual = from_flags(season.virtual)
        self.open = [from_flags(row) for row in ~season.closed]
        self.periods_by_open_rooms: dict[int, int] = defaultdict(int)
        for period, rooms in enumerate(self.open):
            self.periods_by_open_rooms[rooms] |= 1 << period
        self.capacity = cache(self._capacity)
        self.moments = cache(lambda duration: _moments(season, duration))

    def _capacity(self, rooms: int, most: int = 0) -> int:
        """The seats of the `most` largest of the rooms, or of all."""
        return sum(sorted((self.seats[room] for room in members(rooms)), reverse=True)[: most or None])


def _moments(season: Season, duration: int) -> list[range]:
    return [range(first, last + 1) for first, last in zip(*season.clock.moments(duration), strict=True)]


class Seating:
    """Room rules bind only where a hard rule wants everyone seated: else an exam could go without a room."""

    def __init__(self, season: Season, estate: Estate, demands: Sequence[Demand]) -> None:
        self.season, self.estate = season, estate
        self.alone = union(demand.alone for demand in demands)
        self.equally_long = [exams for demand in demands for exams in demand.equally_long]
        self._unsplit = union(demand.unsplit for demand in demands)
        self._bans = [ban for demand in demands for ban in demand.room_bans]
        self.allowed = cache(self._allowed)

    def _allowed(self, exam: int) -> int:
        banned = union(rooms for exams, rooms in self._bans if exams >> exam & 1)
        return first_few(len(self.season.rooms)) & ~banned

    def size(self, exam: int) -> int:
        """An exam that could go to a virtual room takes no seats from others."""
        return 0 if self.allowed(exam) & self.estate.virtual else int(self.season.demand[exam])

    def most_rooms(self, exam: int) -> int:
        """0 means any number."""
        return 1 if self._unsplit >> exam & 1 else self.season.exams[exam].max_rooms

    def usable(self, exam: int, period: int) -> int:
        return self.allowed(exam) & self.estate.open[period]

    def moments(self, exam: int, period: int) -> range:
        return self.estate.moments(self.season.exams[exam].span)[period]

    def periods_that_seat(self, exam: int) -> int:
        allowed, most, size = self.allowed(exam), self.most_rooms(exam), self.size(exam)
        return union(
            periods
            for rooms, periods in self.estate.periods_by_open_rooms.items()
            if self.estate.capacity(rooms & allowed, most) >= size
        )

    def may_mix(self, first: int, second: int) -> bool:
        """Whether the exams' lengths let them start together in one room."""
        both, exams = 1 << first | 1 << second, self.season.exams
        return exams[first].span == exams[second].span or not any(
            group & both == both for group in self.equally_long
        )

    def keeps_out(self, exam: int) -> int:
        """The exams whose room this one cannot join."""
        if self.alone >> exam & 1:
            return first_few(len(self.season.exams))
        unequal = from_flags(self.season.durations != self.season.durations[exam])
        return self.alone | union(group & unequal for group in self.equally_long if group >> exam & 1)
