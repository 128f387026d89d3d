"""Rules about how many people the rooms can take."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from problems.hierarchy import setting
from problems.phrases import Measure, counted, listed
from problems.timetabling.room_terms import Overflow, Staffing
from problems.timetabling.rules.base import SeasonRule, Violation
from problems.timetabling.rules.occupancy import Occupancy, occupancy, still_writing
from problems.timetabling.season import Season
from problems.timetabling.terms import Term
from problems.timetabling.timetable import Timetable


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
        held = occupancy(season, timetable)
        yield from _overfull(season, timetable, held)
        yield from _used_with_their_parts(season, held)
        yield from _without_rooms(season, timetable) if season.rooms else ()


def _overfull(season: Season, timetable: Timetable, held: Occupancy) -> Iterator[Violation]:
    for (period, room), exams in held.items():
        if (over := sum(exams.values()) - season.rooms[season.room_index[room]].seats) > 0:
            late = [
                s.id for exam in exams for s in still_writing(season, exam, timetable[exam].period, period)
            ]
            text = f"{room} is {counted(over, 'seat')} short in {season.period_name(period)}"
            text += f", while extra time runs on for {listed(late)}" if late else ""
            yield Violation(text, tuple(exams), over, tuple(late))


def _used_with_their_parts(season: Season, held: Occupancy) -> Iterator[Violation]:
    for pair in season.parts_and_wholes:
        part, whole = (season.rooms[index].id for index in pair)
        for period in range(len(season.periods)):
            inner, outer = held.get((period, part), {}), held.get((period, whole), {})
            if count := min(sum(inner.values()), sum(outer.values())):
                text = f"{whole} and its part {part} are both in use in {season.period_name(period)}"
                yield Violation(text, tuple(inner | outer), count)


def _without_rooms(season: Season, timetable: Timetable) -> Iterator[Violation]:
    for exam, (period, parts) in timetable.items():
        most, seated = season.exam(exam).max_rooms or len(parts), 0
        for name, seats in parts[:most]:
            room = season.rooms[index := season.room_index[name]]
            seated += 0 if season.closed[period, index] else min(seats, room.seats) if room.virtual else seats
        if (short := int(season.demand[season.exam_index[exam]]) - seated) > 0:
            too_many = f"is in {len(parts)} rooms, but may have only {most}"
            fault = too_many if len(parts) > most else f"has no open room for {counted(short, 'student')}"
            yield Violation(f"{exam} {fault}", (exam,), short)


@dataclass(frozen=True, kw_only=True)
class OpenRooms(SeasonRule):
    type = "open-rooms"
    title = "At most N rooms open"
    topic = "Rooms"
    unit = "a room too many, at one start time"
    measure = Measure("room", "rooms")

    count: int = setting("integer", "Most rooms in use at once", 10)
    site: str = setting("site", "On this site", "")

    def sentence(self, problem: Season) -> str:
        return (
            f"At most {counted(self.count, 'room is', 'rooms are')} open at once"
            + f" on {self.site}" * bool(self.site)
        )

    def terms(self, season: Season) -> Iterable[Term]:
        rooms = np.array([self.site in ("", room.site) for room in season.rooms], bool)
        return [Staffing(rooms, 0, 1, np.full(len(season.periods), self.count))]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        in_use: dict[int, list[dict[str, int]]] = defaultdict(list)
        for (period, room), exams in occupancy(season, timetable).items():
            if any(exams.values()) and self.site in ("", season.rooms[season.room_index[room]].site):
                in_use[period].append(exams)
        for period, rooms in sorted(in_use.items()):
            if len(rooms) > self.count:
                text = f"{counted(len(rooms), 'room is', 'rooms are')} open in {season.period_name(period)}"
                yield Violation(
                    text, tuple(dict.fromkeys(e for exams in rooms for e in exams)), len(rooms) - self.count
                )
