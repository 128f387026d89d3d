"""Rules about rooms. An exam holds its rooms by the clock, for its duration without extra time."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from problems.errors import InputError
from problems.hierarchy import setting
from problems.phrases import Measure, counted, listed
from problems.timetabling.rules.base import ExamRule, SeasonRule, Violation
from problems.timetabling.season import Season
from problems.timetabling.terms import Exclusive, MixedDurations, Overflow, RoomTable, Splits, Term
from problems.timetabling.timetable import Timetable


def occupancy(season: Season, timetable: Timetable) -> dict[tuple[int, str], dict[str, int]]:
    """The exams in each room, with their seats, at the first period of each start time."""
    found: dict[tuple[int, str], dict[str, int]] = defaultdict(dict)
    starts = season.clock.start.tolist()
    openers = [p for p in range(len(starts)) if p == 0 or starts[p] > starts[p - 1]]
    for exam, (period, rooms) in timetable.items():
        end = starts[period] + max(1, season.exam(exam).duration or season.periods[period].length)
        held = (
            [p for p in openers if starts[period] <= starts[p] < end]
            if season.clock.may_overlap
            else [period]
        )
        for room, seats in rooms:
            for moment in held:
                found[moment, room][exam] = seats
    return found


@dataclass(frozen=True, kw_only=True)
class RoomCapacity(SeasonRule):
    type = "room-capacity"
    title = "Everyone has a seat"
    breach = "unseated students"
    topic = "Rooms"
    unit = "a student without a seat"
    measure = Measure("student", "students")

    def sentence(self, problem: Season) -> str:
        return "Every student has a seat in an open room"

    def terms(self, season: Season) -> Iterable[Term]:
        return [Overflow()]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        rooms = {room.id: room for room in season.rooms}
        for (period, room), exams in occupancy(season, timetable).items():
            if (over := sum(exams.values()) - rooms[room].seats) > 0:
                text = f"{room} is {counted(over, 'seat')} short in {season.period_name(period)}"
                yield Violation(text, tuple(exams), over)
        for exam, (period, parts) in timetable.items() if rooms else ():
            seated = sum(seats for room, seats in parts if period not in rooms[room].closed)
            if (short := int(season.sizes[season.exam_index[exam]]) - seated) > 0:
                yield Violation(f"{exam} has no open room for {counted(short, 'student')}", (exam,), short)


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
            if (kinds := len({season.exam(exam).duration for exam in exams})) > 1:
                text = f"{room} has {kinds} durations in {season.period_name(period)}: {listed(exams)}"
                yield Violation(text, tuple(exams), kinds - 1)
