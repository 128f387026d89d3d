"""What the papers for exam day say. Only registers, slips and students' own timetables have names."""

from collections import Counter
from collections.abc import Collection, Iterator
from datetime import datetime
from itertools import groupby
from math import ceil

import numpy as np

from ichea_app.printing.sections import Line, Section, filled_columns
from problems.phrases import counted, listed
from problems.rota.demand import session_start
from problems.sheets.ids import natural_order
from problems.timetabling.arrangements import arrangements_of
from problems.timetabling.exports.publication import Publication, day_of, hours_of
from problems.timetabling.exports.seat_lists import instruction
from problems.timetabling.people import Appointment
from problems.timetabling.season import Student
from problems.timetabling.seating.desks import columns_in
from problems.timetabling.seating.room_sessions import PAPERS, RoomSession, Scope, room_sessions
from problems.timetabling.seating.seats import Seat
from problems.timetabling.seating.signs import door_signs
from problems.timetabling.staffing import PLAIN

SPARE_SHARE, LEAST_SPARE = 0.05, 2  # of question papers
_SLIPS_ACROSS, _LISTS_ACROSS = 3, 3
_MOST_DESKS_ACROSS = 30


class _Papers:
    def __init__(self, publication: Publication, scope: Scope) -> None:
        self.publication, self.season, self.seats = publication, publication.season, publication.seats
        self.scope, self.sessions = scope, room_sessions(publication.seats, scope)
        self._signs: dict[str, dict[int, str]] = {}
        self._staff: dict[tuple[datetime, str], list[str]] = {}
        if publication.scenario and (rota := publication.scenario.rota) and rota.solution:
            for person, post in rota.solution.duties:
                label = rota.problem.label_of(person) + f" ({post.role})" * (post.role != PLAIN)
                self._staff.setdefault((post.start, post.room), []).append(label)

    def _student(self, seat: Seat) -> Student:
        return self.season.students[self.season.student_index[seat.student]]

    def _sitters(self, session: RoomSession) -> list[Seat]:
        return list(self.seats.rows(session.rows))

    def _exam(self, exam: str) -> str:
        return f"{exam} {self.season.exam(exam).title}".strip()

    def _heading(self, what: str, session: RoomSession) -> str:
        return f"{what}: {session.room.id}, {session.when}"

    def _about(self, session: RoomSession, sitters: list[Seat]) -> tuple[str, ...]:
        exams = listed(dict.fromkeys(seat.exam for seat in sitters), most=12)
        staff = "; ".join(self._staff.get((session_start(self.seats, session.rows), session.room.id), ()))
        return (f"{counted(len(sitters), 'candidate')}: {exams}", *[f"Invigilators: {staff}"] * bool(staff))

    def registers(self) -> Iterator[Section]:
        apart = {(each.student, exam) for each in self.seats.resolutions for exam in (each.exam, each.other)}
        for session in self.sessions:
            lines: list[Line] = []
            for seat in (sitters := sorted(self._sitters(session), key=lambda seat: (seat.exam, seat.seat))):
                student = self._student(seat)
                care = arrangements_of(student) + ["has a clash: supervise"] * (
                    (seat.student, seat.exam) in apart
                )
                cells = {"Seat": str(seat.seat or "none"), "Student": seat.student, "Name": student.name}
                lines.append(
                    (
                        self._exam(seat.exam),
                        cells | {"Time": _hours(seat), "Arrangements": ", ".join(care), "Signature": ""},
                    )
                )
            notes = (*self._about(session, sitters), "For invigilators only.")
            yield Section(
                self._heading("Register", session),
                (*filled_columns(lines), "Signature"),
                lines,
                notes,
                form="register",
            )

    def seat_plans(self) -> Iterator[Section]:
        for session in self.sessions:
            sitters, across = self._sitters(session), columns_in(session.room)
            planned = 0 < across <= _MOST_DESKS_ACROSS
            at, across = {seat.seat: seat for seat in sitters}, across if planned else 10
            last = min(session.room.seats, max(at) + across * (40 if planned else 0))
            desks = [
                f"{n}\n{at[n].exam}\n{at[n].student}" if n in at else f"{n}\n\n" for n in range(1, last + 1)
            ]
            front = "The front of the room is at the top." if planned else "In order of number; not to scale."
            notes = (*self._about(session, sitters), front)
            if desks:
                yield Section(
                    self._heading("Seat plan", session), *_boxes(desks, across), notes, form="desks"
                )

    def door_lists(self) -> Iterator[Section]:
        for session in self.sessions:
            lines: list[Line] = []
            signs = []
            ordered = sorted(
                self._sitters(session), key=lambda seat: (seat.exam, natural_order(seat.student))
            )
            for exam, members in groupby(ordered, lambda seat: seat.exam):
                own = list(members)
                signs.append(
                    ": ".join(filter(None, (exam, "" if own[0].separately else self._sign(exam, session))))
                )
                for first in range(0, len(own), _LISTS_ACROSS):
                    row = [
                        f"{seat.student}, seat {seat.seat or 'none'}"
                        for seat in own[first : first + _LISTS_ACROSS]
                    ]
                    lines.append((self._exam(exam), _boxes(row, _LISTS_ACROSS)[1][0][1]))
            yield Section(self._heading("Door list", session), tuple(lines[0][1]), lines, signs=tuple(signs))

    def _sign(self, exam: str, session: RoomSession) -> str:
        if len(self.publication.timetable[exam].rooms) < 2:
            return ""
        if exam not in self._signs:
            rows = np.flatnonzero(self.seats.sat & (self.seats.exam == self.season.exam_index[exam]))
            self._signs[exam] = door_signs(self.seats, rows)
        return self._signs[exam].get(self.season.room_index[session.room.id], "only those on this list")

    def desk_slips(self) -> Iterator[Section]:
        foot = ", ".join(filter(None, (self.season.name, self.publication.issue)))
        for session in self.sessions:
            slips = [
                f"Seat {seat.seat}, {seat.room}\n{seat.student} {self._student(seat).name}\n"
                f"{self._exam(seat.exam)}\n{_day(seat, short=True)} {_hours(seat)}\n{foot}"
                for seat in self._sitters(session)
                if seat.seat
            ]
            if slips:
                yield Section(
                    self._heading("Desk slips", session), *_boxes(slips, _SLIPS_ACROSS), form="slips"
                )

    def packing_lists(self) -> Iterator[Section]:
        lines: list[Line] = []
        for session in self.sessions:
            for exam, count in sorted(Counter(seat.exam for seat in self._sitters(session)).items()):
                spare = max(LEAST_SPARE, ceil(SPARE_SHARE * count))
                cells = {"Exam": exam, "Title": self.season.exam(exam).title, "Students": str(count)}
                lines.append(
                    (
                        f"{session.when}, {session.room.id}",
                        cells | {"Papers": str(count + spare), "Packed": ""},
                    )
                )
        if lines:
            notes = (f"Papers include {SPARE_SHARE:.0%} spare, and at least {LEAST_SPARE}.",)
            yield Section("Packing list", (*filled_columns(lines), "Packed"), lines, notes)

    def clashes(self) -> Iterator[Section]:
        inside = self._students_in_scope()
        lines: list[Line] = [
            ("Clashes", {"Student": each.student, "What": instruction(self.seats, each)})
            for each in self.seats.resolutions
            if each.student in inside
        ]
        lines += [
            ("Not met", {"Student": fault.student, "What": f"{fault.exam}: {fault.text}"})
            for fault in self.seats.faults
            if fault.student in inside
        ]
        if lines:
            yield Section(
                "Clashes and unmet arrangements", ("Student", "What"), lines, ("For the office only.",)
            )

    def timetables(self) -> Iterator[Section]:
        inside = self._students_in_scope()
        for name, own in groupby(self.seats.rows(self.seats.in_order()), lambda seat: seat.student):
            if name in inside:
                sittings = list(own)
                student = self._student(sittings[0])
                lines: list[Line] = [("", self._appointment(seat)) for seat in sittings]
                notes = [
                    f"Your arrangements: {listed(found, most=9)}."
                    for found in [arrangements_of(student)]
                    if found
                ]
                notes += ["You sit one exam apart from its class, and are supervised between."] * any(
                    s.separately for s in sittings
                )
                yield Section(
                    f"Your exams: {name} {student.name}".strip(), filled_columns(lines), lines, tuple(notes)
                )

    def _appointment(self, seat: Seat) -> dict[str, str]:
        exam = self.season.exam(seat.exam)
        cells = {"When": _day(seat, short=True), "Time": _hours(seat), "Exam": exam.id, "Title": exam.title}
        return cells | {
            "Room": "No room needed" if exam.roomless else seat.room,
            "Seat": str(seat.seat or ""),
        }

    def _students_in_scope(self) -> Collection[str]:
        if self.scope == Scope():
            return self.season.student_index
        return {
            self.season.students[n].id for s in self.sessions for n in self.seats.student[s.rows].tolist()
        }


_MAKERS = (
    *(_Papers.registers, _Papers.seat_plans, _Papers.door_lists, _Papers.desk_slips),
    *(_Papers.packing_lists, _Papers.clashes, _Papers.timetables),
)


def hall_papers(publication: Publication, titles: Collection[str] | None, scope: Scope) -> Iterator[Section]:
    papers = _Papers(publication, scope)
    for title, make in zip(PAPERS, _MAKERS, strict=True):
        yield from make(papers) if titles is None or title in titles else ()


def _boxes(texts: list[str], across: int) -> tuple[tuple[str, ...], list[Line]]:
    """Columns with no headings, and the texts in rows."""
    columns = tuple(" " * number for number in range(across))
    rows = (texts[first : first + across] for first in range(0, len(texts), across))
    return columns, [("", dict.fromkeys(columns, "") | dict(zip(columns, row, strict=False))) for row in rows]


def _day(seat: Seat, short: bool) -> str:
    return day_of(Appointment(seat.exam, seat.period, seat.start), short)


def _hours(seat: Seat) -> str:
    return hours_of(Appointment(seat.exam, seat.period, seat.start, seat.minutes))
