"""Rules about which rooms an exam has, and with whom it shares them."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from problems.errors import InputError
from problems.hierarchy import setting
from problems.phrases import Measure, listed
from problems.timetabling.room_terms import Exclusive, MixedDurations, RoomTable, Scatter, Splits
from problems.timetabling.rules.base import ExamRule, Violation
from problems.timetabling.rules.occupancy import occupancy
from problems.timetabling.season import Room, Season
from problems.timetabling.terms import Term
from problems.timetabling.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class RoomChoiceRule(ExamRule):
    topic = "Rooms"
    unit = "an exam in a room"
    measure = Measure("exam", "exams")

    rooms: tuple[str, ...] = setting("rooms", "Rooms", ())

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.rooms:
            raise InputError(f"'{self.type}' needs at least one room")

    @abstractmethod
    def refuses(self, room: str) -> bool: ...

    def terms(self, season: Season) -> Iterable[Term]:
        return [
            RoomTable(self.chosen(season), np.array([self.refuses(r.id) for r in season.rooms], np.int64))
        ]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        for exam in self.placed(season, timetable):
            for room, _ in timetable[exam].rooms:
                if self.refuses(room):
                    yield Violation(f"{exam} is in {room}", (exam,))


@dataclass(frozen=True, kw_only=True)
class OnlyRooms(RoomChoiceRule):
    """On a soft level it is a preference."""

    type = "only-rooms"
    title = "Only in these rooms"
    breach = "unwanted rooms"

    def sentence(self, problem: Season) -> str:
        return f"{self.subject()} {self.verb('is', 'are')} in {listed(self.rooms, 'or')}"

    def refuses(self, room: str) -> bool:
        return room not in self.rooms


@dataclass(frozen=True, kw_only=True)
class NotRooms(RoomChoiceRule):
    type = "not-rooms"
    title = "Not in these rooms"
    breach = "unwanted rooms"

    def sentence(self, problem: Season) -> str:
        return f"{self.subject()} {self.verb('is', 'are')} not in {listed(self.rooms, 'or')}"

    def refuses(self, room: str) -> bool:
        return room in self.rooms


@dataclass(frozen=True, kw_only=True)
class RoomExclusive(ExamRule):
    type = "room-exclusive"
    title = "A room to itself"
    breach = "shared rooms"
    topic = "Rooms"
    unit = "another exam in the room"
    measure = Measure("exam", "exams")

    def sentence(self, problem: Season) -> str:
        return f"{self.subject()} {self.verb('shares', 'share')} no room with another exam"

    def terms(self, season: Season) -> Iterable[Term]:
        return [Exclusive(self.chosen(season))]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        chosen = self.placed(season, timetable)
        for (period, room), exams in occupancy(season, timetable).items():
            if count := sum(exam in chosen for exam in exams) * (len(exams) - 1):
                yield Violation(
                    f"{listed(exams)} share {room} in {season.period_name(period)}", tuple(exams), count
                )


@dataclass(frozen=True, kw_only=True)
class FewestSplits(ExamRule):
    type = "fewest-splits"
    title = "Fewest splits"
    breach = "room splits"
    topic = "Rooms"
    unit = "a room after an exam's first"
    measure = Measure("extra room", "extra rooms")

    def sentence(self, problem: Season) -> str:
        return f"No exam is split over rooms{self.among()}"

    def terms(self, season: Season) -> Iterable[Term]:
        return [Splits(self.chosen(season))]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        for exam in self.placed(season, timetable):
            if len(rooms := timetable[exam].rooms) > 1:
                yield Violation(
                    f"{exam} is split over {listed(part.room for part in rooms)}", (exam,), len(rooms) - 1
                )


@dataclass(frozen=True, kw_only=True)
class NoMixedDurations(ExamRule):
    type = "no-mixed-durations"
    title = "No mixed durations"
    breach = "mixed durations"
    topic = "Rooms"
    unit = "a duration after the first in a room and period"
    measure = Measure("mix", "mixes")

    def sentence(self, problem: Season) -> str:
        return f"Exams that share a room are equally long{self.among()}"

    def terms(self, season: Season) -> Iterable[Term]:
        return [MixedDurations(self.chosen(season))]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        together = defaultdict(list)
        for exam, period in self.placed(season, timetable).items():
            for room, _ in timetable[exam].rooms:
                together[period, room].append(exam)
        for (period, room), exams in together.items():
            if (kinds := len({season.exam(exam).span for exam in exams})) > 1:
                text = f"{room} has {kinds} durations in {season.period_name(period)}: {listed(exams)}"
                yield Violation(text, tuple(exams), kinds - 1)


@dataclass(frozen=True, kw_only=True)
class ScatterRule(ExamRule):
    topic = "Rooms"
    is_wish = True

    @abstractmethod
    def cluster(self, room: Room) -> tuple[str, ...]:
        """Equal for rooms over which an exam may be split at no cost."""

    def terms(self, season: Season) -> Iterable[Term]:
        numbers: dict[tuple[str, ...], int] = {}
        cluster = [numbers.setdefault(self.cluster(room), len(numbers)) for room in season.rooms]
        return [Scatter(self.chosen(season), np.array(cluster, np.int64))]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        for exam in self.placed(season, timetable):
            rooms = [part.room for part in timetable[exam].rooms]
            if (count := len({self.cluster(season.rooms[season.room_index[room]]) for room in rooms})) > 1:
                yield Violation(f"{exam} is split over {listed(rooms)}", (exam,), count - 1)


@dataclass(frozen=True, kw_only=True)
class OneBuilding(ScatterRule):
    type = "one-building"
    title = "A split stays in one building"
    unit = "a building after an exam's first"
    measure = Measure("extra building", "extra buildings")

    def sentence(self, problem: Season) -> str:
        return f"A split exam stays in one building{self.among()}"

    def cluster(self, room: Room) -> tuple[str, ...]:
        return room.site, room.building


@dataclass(frozen=True, kw_only=True)
class RoomsTogether(ScatterRule):
    type = "rooms-together"
    title = "A split stays in rooms that go together"
    unit = "a room, or set of rooms that go together, after an exam's first"
    measure = Measure("split", "splits")

    def sentence(self, problem: Season) -> str:
        return f"A split exam stays in rooms that go together{self.among()}"

    def cluster(self, room: Room) -> tuple[str, ...]:
        return (room.zone,) if room.zone else ("", room.id)
