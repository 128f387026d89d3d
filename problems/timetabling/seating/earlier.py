"""What an earlier seat plan says about each row of a new seating."""

from typing import NamedTuple

import numpy as np

from problems.timetabling.seating.plan import SeatPlan
from problems.timetabling.seating.seats import NO_ROOM, Seats


class Earlier(NamedTuple):
    """An exam that has moved is seated afresh: its students hear of it anyway, and its ranges stay whole."""

    room: np.ndarray
    seat: np.ndarray
    pinned: np.ndarray

    @classmethod
    def of(cls, seats: Seats, plan: SeatPlan | None) -> "Earlier":
        count, season = len(seats.exam), seats.season
        found = cls(np.full(count, NO_ROOM, np.int64), np.zeros(count, np.int64), np.zeros(count, bool))
        if plan is None or not len(plan.student) or not count:
            return found
        exams = _indices(plan.exams, season.exam_index)
        student = _indices(plan.students, season.student_index)[plan.student]
        keys = seats.student.astype(np.int64) * len(season.exams) + seats.exam
        order, wanted = np.argsort(keys), student * len(season.exams) + exams[plan.exam]
        row = order[np.minimum(np.searchsorted(keys, wanted, sorter=order), count - 1)]
        stayed = ((plan.when == seats.when[exams]) & (exams >= 0))[plan.exam]
        known = (keys[row] == wanted) & (student >= 0) & stayed
        found.room[row[known]] = _indices(plan.rooms, season.room_index)[plan.room[known]]
        found.seat[row[known]], found.pinned[row[known]] = plan.seat[known], plan.pinned[known]
        return found


def _indices(names: tuple[str, ...], index: dict[str, int]) -> np.ndarray:
    return np.array([index.get(name, -1) for name in names], np.int64)
