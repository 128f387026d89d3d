"""The facts of an exam season: exams, students, periods and rooms."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from hashlib import blake2b
from itertools import chain, pairwise
from typing import Any, Literal, TypeVar

import numpy as np

from problems.errors import InputError
from problems.timetabling.clock import Clock
from problems.timetabling.records import Exam, Invigilator, Journey, Period, Room, Student, Supervision

T = TypeVar("T")

MAX_EXAMS = 20_000
MAX_STUDENTS = 500_000
MAX_PERIODS = 1_000
MAX_ROOMS = 2_000
MAX_INVIGILATORS = 5_000
MAX_EXAMS_PER_STUDENT = 200
_REMEMBERED = 100_000  # above any number of rules, even with every exam pinned


@dataclass(frozen=True)
class Season:
    """Periods are in order of their start, and Python code counts them from 0."""

    exams: tuple[Exam, ...]
    students: tuple[Student, ...]
    periods: tuple[Period, ...]
    rooms: tuple[Room, ...] = ()
    name: str = ""
    by_clock: bool = True  # False where a format holds that different periods never overlap
    benchmark: Literal["", "toronto"] = ""  # whose figure the headline cost is
    travel: tuple[Journey, ...] = ()
    time_zone: str = ""  # such as Europe/London; empty for that of the computer
    calendar_key: str = field(default="", compare=False)  # set with its first dates; events' ids come from it
    invigilators: tuple[Invigilator, ...] = ()
    supervision: Supervision = Supervision()  # noqa: RUF009 (a tuple)

    def __post_init__(self) -> None:
        for key, most in (
            ("exams", MAX_EXAMS),
            ("students", MAX_STUDENTS),
            ("periods", MAX_PERIODS),
            ("rooms", MAX_ROOMS),
            ("invigilators", MAX_INVIGILATORS),
        ):
            items = tuple(getattr(self, key))
            object.__setattr__(self, key, items)
            if len(items) > most:
                raise InputError(f"there are {len(items):,} {key}; the limit is {most:,}")
        self._check_ids()
        self._check_periods()
        if min(self.supervision[:2]) < 1:
            raise InputError("a room needs at least 1 invigilator, and each takes at least 1 candidate")
        object.__setattr__(self, "travel", tuple(self.travel))
        if not self.calendar_key and (start := self.periods[0].start):
            object.__setattr__(self, "calendar_key", quarter_of(start))

    def _check_ids(self) -> None:
        for noun in ("exam", "student", "room", "invigilator"):
            ids = [item.id for item in getattr(self, f"{noun}s")]
            if len(set(ids)) < len(ids):
                raise InputError(f"{noun} '{Counter(ids).most_common(1)[0][0]}' is listed twice")
        known = frozenset(self.exam_index)
        for student in self.students:
            if len(known.intersection(student.exams)) == len(student.exams) <= MAX_EXAMS_PER_STUDENT:
                continue
            if not known.issuperset(student.exams):
                unknown = next(exam for exam in student.exams if exam not in known)
                raise InputError(f"student '{student.id}' takes '{unknown}', which is not an exam")
            if len(set(student.exams)) < len(student.exams):
                raise InputError(f"student '{student.id}' is enrolled twice for one exam")
            raise InputError(
                f"student '{student.id}' takes {len(student.exams):,} exams; "
                f"the limit is {MAX_EXAMS_PER_STUDENT}"
            )

    def _check_periods(self) -> None:
        if not self.periods:
            raise InputError("a season needs at least one period")
        starts = [period.start for period in self.periods if period.start]
        if 0 < len(starts) < len(self.periods):
            raise InputError("either every period has a date or none has")
        if any(later < earlier for earlier, later in pairwise(starts)):
            raise InputError("periods must be in order of their start")

    @property
    def dated(self) -> bool:
        return self.periods[0].start is not None

    def period_name(self, period: int) -> str:
        """'Mon 11 Jan 09:00', or 'period 3' where there are no dates."""
        start = self.periods[period].start if 0 <= period < len(self.periods) else None
        return f"{start:%a} {start.day} {start:%b %H:%M}" if start else f"period {period + 1}"

    @cached_property
    def exam_index(self) -> dict[str, int]:
        return {exam.id: index for index, exam in enumerate(self.exams)}

    @cached_property
    def room_index(self) -> dict[str, int]:
        return {room.id: index for index, room in enumerate(self.rooms)}

    @cached_property
    def student_index(self) -> dict[str, int]:
        return {student.id: index for index, student in enumerate(self.students)}

    @cached_property
    def invigilator_index(self) -> dict[str, int]:
        return {person.id: index for index, person in enumerate(self.invigilators)}

    @cached_property
    def sittings(self) -> dict[str, tuple[str, ...]]:
        """Of each exam that is sat several times."""
        return _grouped((exam.sitting_of, exam.id) for exam in self.exams)

    @cached_property
    def papers(self) -> dict[str, tuple[str, ...]]:
        """The codes of each paper that has several."""
        found = _grouped((exam.paper, exam.id) for exam in self.exams)
        return {paper: codes for paper, codes in found.items() if len(codes) > 1}

    def exam(self, exam_id: str) -> Exam:
        return self.exams[self.exam_index[exam_id]]

    @cached_property
    def enrolments(self) -> tuple[np.ndarray, np.ndarray]:
        """The student's and the exam's index for each enrolment, in order of students."""
        taken = [student.exams for student in self.students]
        exams = np.fromiter(map(self.exam_index.__getitem__, chain.from_iterable(taken)), np.int32)
        return np.repeat(np.arange(len(taken), dtype=np.int32), list(map(len, taken))), exams

    @cached_property
    def sat_as(self) -> np.ndarray:
        """For each enrolment, the one that is really sat: of a student's codes of one paper, the longest."""
        students, exams = self.enrolments
        sat = np.arange(len(exams))
        if self.papers:
            paper = np.arange(len(self.exams))
            for codes in self.papers.values():
                paper[[self.exam_index[code] for code in codes]] = self.exam_index[codes[0]]
            order = np.lexsort((exams, -self.durations[exams], paper[exams], students))
            key = (students.astype(np.int64) * len(paper) + paper[exams])[order]
            sat[order] = order[np.searchsorted(key, key)]
        return sat

    @cached_property
    def attendance(self) -> tuple[np.ndarray, np.ndarray]:
        """`enrolments`, with a student counted once for each paper."""
        if not self.papers:
            return self.enrolments
        sat = self.sat_as == np.arange(len(self.sat_as))
        return self.enrolments[0][sat], self.enrolments[1][sat]

    @cached_property
    def rolls(self) -> list[np.ndarray]:
        """For each exam, the indices of the students in its `attendance`."""
        students, exams = self.attendance
        ends = np.bincount(exams, minlength=len(self.exams)).cumsum()
        return np.split(students[np.argsort(exams, kind="stable")], ends[:-1])

    def exams_sat(self, student: Student) -> tuple[str, ...]:
        """The student's exams, with one code for each paper."""
        if not self.papers or sum(bool(self.exam(exam).paper) for exam in student.exams) < 2:
            return student.exams
        chosen: dict[object, str] = {}
        for exam in sorted(map(self.exam, student.exams), key=lambda e: (-e.span, self.exam_index[e.id])):
            chosen.setdefault(exam.paper or (exam.id,), exam.id)
        return tuple(exam for exam in student.exams if exam in chosen.values())

    @cached_property
    def sizes(self) -> np.ndarray:
        """How many sit each exam, or are booked for."""
        enrolled = np.bincount(self.attendance[1], minlength=len(self.exams)).tolist()
        sizes = (
            max(n if e.size is None else e.size, e.min_seats)
            for e, n in zip(self.exams, enrolled, strict=True)
        )
        return np.fromiter(sizes, np.int64)

    @cached_property
    def demand(self) -> np.ndarray:
        """The seats that each exam needs."""
        return self.sizes * np.array([not exam.roomless for exam in self.exams], bool)

    @cached_property
    def durations(self) -> np.ndarray:
        """Each exam's span."""
        return np.array([exam.span for exam in self.exams], np.int64)

    @cached_property
    def most_rooms(self) -> np.ndarray:
        return np.array([exam.max_rooms or MAX_ROOMS for exam in self.exams], np.int64)

    @cached_property
    def virtual(self) -> np.ndarray:
        return np.array([room.virtual for room in self.rooms], bool)

    @cached_property
    def parts_and_wholes(self) -> tuple[tuple[int, int], ...]:
        """Each room that is a part of another, at any depth, with that other."""
        found = []
        for index, room in enumerate(self.rooms):
            seen = {index}
            while (whole := self.room_index.get(room.part_of)) is not None and whole not in seen:
                seen.add(whole)
                room = self.rooms[whole]
                found += [(index, whole)] * (not room.virtual and not self.rooms[index].virtual)
        return tuple(found)

    @cached_property
    def sites(self) -> tuple[str, ...]:
        """Those that have rooms, or else those that exams name."""
        named = {room.site for room in self.rooms} - {""}
        return tuple(sorted(named or {site for exam in self.exams for site in exam.sites}))

    @cached_property
    def closed(self) -> np.ndarray:
        """Whether a room is closed, by [period, room]. A closure also closes its parts and its whole."""
        table = np.zeros((len(self.periods), len(self.rooms)), bool)
        for index, room in enumerate(self.rooms):
            table[[period for period in room.closed if period < len(self.periods)], index] = True
        own = table.copy()
        for part, whole in self.parts_and_wholes:
            table[:, part] |= own[:, whole]
            table[:, whole] |= own[:, part]
        return table

    def students_of(self, exam_id: str) -> list[Student]:
        students, exams = self.enrolments
        return [self.students[index] for index in students[exams == self.exam_index[exam_id]]]

    @cached_property
    def examiners(self) -> dict[str, tuple[str, ...]]:
        """Each examiner's exams."""
        return _grouped((name, exam.id) for exam in self.exams for name in dict.fromkeys(exam.examiners))

    @cached_property
    def departments(self) -> tuple[str, ...]:
        return tuple(sorted({exam.department for exam in self.exams} - {""}))

    @cached_property
    def cohorts(self) -> tuple[str, ...]:
        return tuple(sorted({student.cohort for student in self.students} - {""}))

    @cached_property
    def clock(self) -> Clock:
        return Clock([p.start for p in self.periods], [p.length for p in self.periods], self.by_clock)

    @cached_property
    def arranged(self) -> dict[int, Student]:
        """The students with any arrangement, by index. They are few, so this saves passes over everybody."""
        return {
            index: s
            for index, s in enumerate(self.students)
            if (s.extra_minutes or s.extra_percent or s.rest_minutes or s.rest_percent)
            or (s.needs or s.most_in_room or s.away)
        }

    @cached_property
    def allowances(self) -> np.ndarray:
        """Each student's `allowance`, as a row."""
        rows = np.zeros((len(self.students), 2))
        for index, student in self.arranged.items():
            rows[index] = student.allowance
        return rows

    @cached_property
    def fingerprint(self) -> str:
        """Equal for seasons with the same facts, also after saving."""
        rooms = [(replace(room, closed=frozenset()), sorted(room.closed)) for room in self.rooms]
        special = [
            (
                index,
                s.cohort,
                s.site,
                s.allowance[0],
                float(s.allowance[1]),
                s.needs,
                s.most_in_room,
                sorted(s.away),
            )
            for index, s in enumerate(self.students)
            if s.cohort or s.site or index in self.arranged
        ]
        staff = self.invigilators, self.supervision
        facts = repr((self.exams, self.periods, rooms, special, self.by_clock, self.travel, staff)).encode()
        return blake2b(b"".join((facts, *(a.tobytes() for a in self.enrolments))), digest_size=8).hexdigest()

    def remember(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Compute something about this season once. It is what lets an edit skip all unchanged rules."""
        memory: dict[Hashable, Any] = self.__dict__.setdefault("_memory", {})
        found = memory.get(key)
        if found is None:
            if len(memory) >= _REMEMBERED:
                memory.clear()
            found = memory[key] = compute()
        return found

    def remember_latest(self, subject: str, key: Hashable, compute: Callable[[], T]) -> T:
        """Like `remember`, for things too large to keep for more than the latest key."""
        slot: list[tuple[Hashable, T]] = self.remember(subject, list)
        found = next((entry for entry in slot if entry[0] == key), None) or (key, compute())
        slot[:] = [found]
        return found[1]


def quarter_of(moment: date) -> str:
    return f"{moment.year}/{(moment.month - 1) // 3}"


def _grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, tuple[str, ...]]:
    found: dict[str, list[str]] = {}
    for key, value in pairs:
        found.setdefault(key, []).append(value)
    return {key: tuple(found[key]) for key in sorted(found) if key}


def numbered_periods(count: int) -> tuple[Period, ...]:
    if not 1 <= count <= MAX_PERIODS:
        raise InputError(f"the number of periods must be between 1 and {MAX_PERIODS:,}, not {count}")
    return (Period(),) * count
