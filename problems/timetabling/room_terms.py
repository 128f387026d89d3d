"""The shapes of cost that concern rooms. Those that concern time are in `terms`."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from problems.timetabling.arrangements import groups, suitable_rooms
from problems.timetabling.layout import Layout
from problems.timetabling.transport import shortfall


@dataclass(frozen=True, eq=False)
class RoomTable:
    """Each of the exams costs `cost[room]` for each room that it uses."""

    exams: np.ndarray
    cost: np.ndarray

    def count(self, layout: Layout) -> int:
        return int(self.cost[layout.parts.room[np.isin(layout.parts.exam, self.exams)]].sum())


@dataclass(frozen=True, eq=False)
class Overflow:
    """Each student without a seat costs.

    Their room is overfull, closed, one more than their exam may have, or in use as a part or a whole;
    or they have no room at all.
    """

    def count(self, layout: Layout) -> int:
        season = layout.season
        if not season.rooms:
            return 0
        seats, used = np.array([room.seats for room in season.rooms]), layout.used
        overfull = np.maximum(used - seats, 0).sum()
        overfull += sum(np.minimum(used[:, a], used[:, b]).sum() for a, b in season.parts_and_wholes)
        exam, room, taken = layout.parts
        taken = np.where(season.virtual[room], np.minimum(taken, seats[room]), taken)
        usable = ~season.closed[layout.period[exam], room] & (layout.part_numbers < season.most_rooms[exam])
        seated = np.bincount(exam[usable], taken[usable], len(season.exams))
        return int(overfull + np.maximum(season.demand - seated, 0)[layout.period >= 0].sum())


@dataclass(frozen=True, eq=False)
class Exclusive:
    """Each of the exams costs one for each other exam in a room with it."""

    exams: np.ndarray

    def count(self, layout: Layout) -> int:
        parts, sitting = layout.held
        return int((np.bincount(sitting)[sitting[np.isin(parts.exam, self.exams)]] - 1).sum())


@dataclass(frozen=True, eq=False)
class Splits:
    """Each of the exams costs one for each room after its first."""

    exams: np.ndarray

    def count(self, layout: Layout) -> int:
        rooms = np.bincount(layout.parts.exam, minlength=len(layout.period))[self.exams]
        return int(np.maximum(rooms - 1, 0).sum())


@dataclass(frozen=True, eq=False)
class Scatter:
    """Each of the exams costs one for each `cluster[room]`, such as a building, after its first."""

    exams: np.ndarray
    cluster: np.ndarray

    def count(self, layout: Layout) -> int:
        chosen = np.isin(layout.parts.exam, self.exams)
        exam, cluster = layout.parts.exam[chosen], self.cluster[layout.parts.room[chosen]]
        return len(np.unique(exam * (len(self.cluster) + 1) + cluster)) - len(np.unique(exam))


@dataclass(frozen=True, eq=False)
class MixedDurations:
    """In each room and period, the exams cost one for each duration after the first."""

    exams: np.ndarray

    def count(self, layout: Layout) -> int:
        chosen = np.isin(layout.parts.exam, self.exams)
        exam, room = layout.parts.exam[chosen], layout.parts.room[chosen]
        sitting = room * len(layout.season.periods) + layout.period[exam]
        durations = layout.season.durations
        return len(np.unique(sitting * (durations.max(initial=0) + 1) + durations[exam])) - len(
            np.unique(sitting)
        )


@dataclass(frozen=True, eq=False)
class Staffing:
    """At each moment, the rooms in use need people, and each one over `limit[moment]` costs.

    A room needs one for every `per` seats taken, and at least `least`. With `per` 0 and `least` 1, it
    counts open rooms.
    """

    rooms: np.ndarray  # a flag for each
    per: int
    least: int
    limit: np.ndarray

    def needed(self, seats: np.ndarray) -> np.ndarray:
        return (seats > 0) * np.maximum(self.least, -(-seats // self.per) if self.per else 0)

    def count(self, layout: Layout) -> int:
        return int(np.maximum(self.needed(layout.used[:, self.rooms]).sum(axis=1) - self.limit, 0).sum())


RoomRelation = Literal["same", "different", "never shared"]


@dataclass(frozen=True, eq=False)
class RoomPairs:
    """Each pair of exams with rooms costs one unless it has this relation.

    "same": one's rooms are all among the other's. "different": they have no room in common.
    "never shared": nor have they, if they are in one period.
    """

    first: np.ndarray
    second: np.ndarray
    relation: RoomRelation

    @property
    def exams(self) -> np.ndarray:
        return np.union1d(self.first, self.second)

    def count(self, layout: Layout) -> int:
        first, second = self.first, self.second
        uses = np.zeros((len(layout.period), len(layout.season.rooms)), bool)
        uses[layout.parts.exam, layout.parts.room] = True
        if self.relation == "never shared":
            together = layout.period[first] == layout.period[second]
            first, second = first[together], second[together]
        common, rooms = (uses[first] & uses[second]).sum(axis=1), uses.sum(axis=1)
        broken = common < np.minimum(rooms[first], rooms[second]) if self.relation == "same" else common > 0
        return int(broken.sum())


@dataclass(frozen=True, eq=False)
class Unsuited:
    """Each student costs whom no way of seating their exam in its rooms would give one that suits them."""

    def count(self, layout: Layout) -> int:
        season = layout.season
        if not season.rooms or not groups(season):
            return 0
        rooms, seats, crowds = layout.parts.room.tolist(), layout.parts.seats.tolist(), layout.crowds.tolist()
        starts = np.searchsorted(layout.parts.exam, np.arange(len(layout.period) + 1)).tolist()
        total = 0
        for exam, wanted in groups(season).items():
            if layout.period[exam] >= 0:
                parts = range(starts[exam], starts[exam + 1])
                suits = [
                    [
                        suitable[rooms[part]] and crowds[part] <= (need.most_in_room or crowds[part])
                        for part in parts
                    ]
                    for need, suitable in ((need, suitable_rooms(season, need)) for need in wanted)
                ]
                total += shortfall(list(wanted.values()), seats[parts.start : parts.stop], suits)
        return total


RoomTerm = (
    RoomTable | Overflow | Exclusive | Splits | Scatter | MixedDurations | Staffing | RoomPairs | Unsuited
)
