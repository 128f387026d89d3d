"""Who sits where, by id. It is what a project keeps of a seating, so that the next one can keep to it."""

from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

Order = Literal["surname", "id"]
_NAMES = ("students", "exams", "rooms")
_ARRAYS = ("student", "exam", "room", "seat", "pinned", "when")


@dataclass(frozen=True, eq=False)
class SeatPlan:
    """The first five arrays have a row for each enrolment with a room, and point into the lists of ids."""

    students: tuple[str, ...]
    exams: tuple[str, ...]
    rooms: tuple[str, ...]
    student: np.ndarray
    exam: np.ndarray
    room: np.ndarray
    seat: np.ndarray  # from 1; 0 for none
    pinned: np.ndarray  # put there by the planner
    when: np.ndarray  # for each exam, a number for its period that outlasts changes to the calendar
    order: Order = "surname"  # by which split exams are divided; a student with no name goes by id

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, SeatPlan)
            and all(np.array_equal(getattr(self, key), getattr(other, key)) for key in _ARRAYS)
            and all(getattr(self, key) == getattr(other, key) for key in (*_NAMES, "order"))
        )

    def renamed(self, kind: str, old: str, new: str) -> "SeatPlan":
        names: dict[str, Any] = {kind: tuple(new if name == old else name for name in getattr(self, kind))}
        return replace(self, **names)


def empty_plan(order: Order) -> SeatPlan:
    return seats_from_data({"order": order, **dict.fromkeys((*_NAMES, *_ARRAYS), ())})


def seats_to_data(plan: SeatPlan) -> dict[str, Any]:
    arrays = {key: getattr(plan, key).astype(np.int64).tolist() for key in _ARRAYS}
    return {"order": plan.order, **{key: list(getattr(plan, key)) for key in _NAMES}, **arrays}


def seats_from_data(data: dict[str, Any]) -> SeatPlan:
    held: dict[str, Any] = {key: tuple(map(str, data[key])) for key in _NAMES}
    held |= {key: np.array(data[key], np.int64).reshape(len(data[key])) for key in _ARRAYS}
    plan = SeatPlan(**held, order="id" if data["order"] == "id" else "surname")
    within = all(((held[key[:-1]] >= 0) & (held[key[:-1]] < len(held[key]))).all() for key in _NAMES)
    if not within or len({len(held[key]) for key in _ARRAYS[:-1]}) > 1 or len(plan.when) != len(plan.exams):
        raise ValueError("the seats do not fit their lists")
    return plan
