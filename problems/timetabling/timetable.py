"""Where each exam sits."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple


class Seating(NamedTuple):
    room: str
    seats: int


class Placement(NamedTuple):
    period: int  # from 0
    rooms: tuple[Seating, ...] = ()


class Timetable(Mapping[str, Placement]):
    """An unchangeable mapping from exam id to placement. An exam that is absent is unplaced."""

    def __init__(self, placements: Mapping[str, Placement] | Iterable[tuple[str, Placement]] = ()) -> None:
        self._placements = dict(placements)

    def __getitem__(self, exam: str) -> Placement:
        return self._placements[exam]

    def __contains__(self, exam: object) -> bool:
        return exam in self._placements

    def __iter__(self) -> Iterator[str]:
        return iter(self._placements)

    def __len__(self) -> int:
        return len(self._placements)

    def __eq__(self, other: object) -> bool:
        """As any mapping's, without copying both."""
        return (
            self._placements == other._placements if isinstance(other, Timetable) else super().__eq__(other)
        )

    def __repr__(self) -> str:
        return f"Timetable({self._placements!r})"

    def period_of(self, exam: str) -> int | None:
        placement = self._placements.get(exam)
        return placement.period if placement else None

    def only(self, exams: Iterable[str]) -> "Timetable":
        placements = self._placements
        return Timetable({exam: placements[exam] for exam in exams if exam in placements})

    def without(self, exams: Iterable[str]) -> "Timetable":
        rest = Timetable(self._placements)
        for exam in exams:
            rest._placements.pop(exam, None)
        return rest

    def joined(self, other: "Timetable") -> "Timetable":
        return Timetable(self._placements | other._placements)

    def kept_from(self, before: "Timetable") -> int:
        """How many exams are in the same period and rooms in both."""
        both = len(self._placements.keys() & before._placements.keys())
        return both - self.moves_from(before)

    def moves_from(self, before: "Timetable") -> int:
        """What a move budget counts: the exams that changed period or rooms."""
        return len(self.moved_from(before)) + len(self.reseated_from(before))

    def changed_from(self, before: "Timetable") -> frozenset[str]:
        """The exams that changed period or rooms, or had no place before."""
        placed = self._placements.keys() - before._placements.keys()
        return frozenset((*self.moved_from(before), *self.reseated_from(before), *placed))

    def moved_from(self, before: "Timetable") -> tuple[str, ...]:
        """The exams that both timetables place, in different periods."""
        earlier = before._placements
        return tuple(
            exam for exam, now in self._placements.items() if earlier.get(exam, now).period != now.period
        )

    def reseated_from(self, before: "Timetable") -> tuple[str, ...]:
        """The exams that kept their period and changed rooms."""
        return tuple(
            exam
            for exam, now in self._placements.items()
            if (then := before._placements.get(exam, now)).period == now.period
            and then.rooms != now.rooms
            and {part.room for part in then.rooms} != {part.room for part in now.rooms}
        )
