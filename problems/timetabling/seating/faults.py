"""Names each student who has no seat, and each arrangement that a seating does not meet."""

from collections.abc import Iterator

import numpy as np

from problems.phrases import listed
from problems.timetabling.arrangements import has_sites, site_for
from problems.timetabling.seating.seats import NO_ROOM, Fault, Seats


def faults_in(seats: Seats) -> Iterator[Fault]:
    season = seats.season
    in_person = np.array([not exam.roomless for exam in season.exams], bool)[seats.exam] & bool(season.rooms)
    unseated = seats.sat & in_person & (seats.seat == 0) & ~np.append(season.virtual, False)[seats.room]
    choosy = np.array([bool(s.needs or s.site or s.most_in_room or s.away) for s in season.students], bool)
    particular = np.array([bool(exam.needs or exam.sites) for exam in season.exams], bool)
    roomed = np.flatnonzero(seats.sat & (seats.room != NO_ROOM))
    _, first, inverse = np.unique(
        seats.exam[roomed].astype(np.int64) * len(season.rooms) + seats.room[roomed], True, True
    )
    unfit = np.zeros(len(seats.exam), bool)
    unfit[roomed] = np.array(
        [particular[seats.exam[r]] and any(_of_exam(seats, r)) for r in roomed[first]], bool
    )[inverse]
    crowd = _Crowd(seats, roomed)
    for row in np.flatnonzero(unseated | unfit | (seats.sat & choosy[seats.student])).tolist():
        student, exam = season.students[seats.student[row]], season.exams[seats.exam[row]]
        texts = ["has no seat"] * bool(unseated[row]) + ["is away at that time"] * (
            seats.period[row] in student.away
        )
        if seats.room[row] != NO_ROOM:
            room, site = season.rooms[seats.room[row]], site_for(season, student, exam)
            wrong = list(_of_exam(seats, row)) if unfit[row] else []
            if lacking := [need for need in student.room_needs if need not in (*room.features, *exam.needs)]:
                wrong.append(f"lacks {listed(lacking)}")
            if site and len(exam.sites) != 1 and room.site != site and has_sites(season):
                wrong.append(f"is not on {site}")
            if (
                student.most_in_room
                and not room.virtual
                and (people := crowd.around(row)) > student.most_in_room
            ):
                wrong.append(f"has {people} people, where at most {student.most_in_room} are allowed")
            texts += [f"is in {room.id}, which {fault}" for fault in wrong]
        yield from (Fault(student.id, exam.id, text) for text in texts)


def _of_exam(seats: Seats, row: int) -> Iterator[str]:
    season = seats.season
    exam, room = season.exams[seats.exam[row]], season.rooms[seats.room[row]]
    if lacking := [need for need in exam.needs if need not in room.features]:
        yield f"lacks {listed(lacking)}"
    if exam.sites and room.site not in exam.sites and has_sites(season):
        yield f"is not on {listed(exam.sites, 'or')}"


class _Crowd:
    def __init__(self, seats: Seats, rows: np.ndarray) -> None:
        offset = seats.room.astype(np.int64) * 2**40
        self._since, self._until = (times + offset for times in seats.spans())
        self._starts, self._ends = np.sort(self._since[rows]), np.sort(self._until[rows])

    def around(self, row: int) -> int:
        """The most people in a row's room at once while it lasts."""
        moments = self._starts[slice(*np.searchsorted(self._starts, [self._since[row], self._until[row]]))]
        return int(
            (
                np.searchsorted(self._starts, moments, "right")
                - np.searchsorted(self._ends, moments, "right")
            ).max()
        )
