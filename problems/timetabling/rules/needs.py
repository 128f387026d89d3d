"""Rules that hold exams and students to what the sheets say they need."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from problems.phrases import Measure, counted, listed
from problems.timetabling.arrangements import groups, has_sites, requirement_of
from problems.timetabling.room_terms import RoomTable, Unsuited
from problems.timetabling.rules.base import SeasonRule, Violation
from problems.timetabling.rules.occupancy import occupancy
from problems.timetabling.rules.sittings import names
from problems.timetabling.season import Exam, Room, Season
from problems.timetabling.terms import PeriodTable, Term
from problems.timetabling.timetable import Timetable
from problems.timetabling.transport import share_out


@dataclass(frozen=True, kw_only=True)
class ExamNeedsRule(SeasonRule):
    topic = "Rooms"
    unit = "an exam in a room"
    measure = Measure("exam", "exams")

    @abstractmethod
    def fault(self, season: Season, exam: Exam, room: Room) -> str:
        """What is wrong with the room for this exam, if anything."""

    def terms(self, season: Season) -> Iterator[Term]:
        alike = defaultdict(list)
        for index, exam in enumerate(season.exams):
            alike[exam.sites, exam.needs].append(index)
        for exams in alike.values():
            cost = [bool(self.fault(season, season.exams[exams[0]], room)) for room in season.rooms]
            if any(cost):
                yield RoomTable(np.array(exams, np.int32), np.array(cost, np.int64))

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        for exam, (_, parts) in timetable.items():
            for room, _ in parts:
                if fault := self.fault(season, season.exam(exam), season.rooms[season.room_index[room]]):
                    yield Violation(f"{exam} is in {room}, which {fault}", (exam,))


@dataclass(frozen=True, kw_only=True)
class ExamSite(ExamNeedsRule):
    type = "exam-site"
    title = "Each exam on its site"

    def sentence(self, problem: Season) -> str:
        return "Each exam stays on its site"

    def fault(self, season: Season, exam: Exam, room: Room) -> str:
        elsewhere = exam.sites and has_sites(season) and room.site not in exam.sites
        return f"is not on {listed(exam.sites, 'or')}" if elsewhere else ""


@dataclass(frozen=True, kw_only=True)
class ExamNeeds(ExamNeedsRule):
    type = "exam-needs"
    title = "Rooms have what exams need"

    def sentence(self, problem: Season) -> str:
        return "Each exam's rooms have what it needs"

    def fault(self, season: Season, exam: Exam, room: Room) -> str:
        lacking = [need for need in exam.needs if need not in room.features]
        return f"lacks {listed(lacking)}" if lacking else ""


@dataclass(frozen=True, kw_only=True)
class SuitableRooms(SeasonRule):
    type = "suitable-rooms"
    title = "Each student's room suits them"
    topic = "Students"
    unit = "a student's exam"
    measure = Measure("case", "cases")

    def sentence(self, problem: Season) -> str:
        return "Each student's room has their site, their needs and few enough people"

    def terms(self, season: Season) -> Iterable[Term]:
        return [Unsuited()]

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        crowd: dict[tuple[str, str], int] = defaultdict(int)
        for (_, room), exams in occupancy(season, timetable).items():
            for name in exams:
                crowd[name, room] = max(crowd[name, room], sum(exams.values()))
        for index, wanted in groups(season).items() if season.rooms else ():
            exam = season.exams[index]
            if exam.id not in timetable:
                continue
            parts = timetable[exam.id].rooms
            rooms = [season.rooms[season.room_index[part.room]] for part in parts]
            suits = [[need.is_met(room, crowd[exam.id, room.id]) for room in rooms] for need in wanted]
            given = share_out(list(wanted.values()), [part.seats for part in parts], suits)
            for (need, count), row in zip(wanted.items(), given, strict=True):
                if short := count - sum(row):
                    who = [
                        s.id for s in season.students_of(exam.id) if requirement_of(season, s, exam) == need
                    ]
                    text = f"{exam.id} has no seat {need.in_words()} for {counted(short, 'student')}"
                    yield Violation(text, (exam.id,), short, tuple(who))


@dataclass(frozen=True, kw_only=True)
class StudentAway(SeasonRule):
    type = "student-away"
    title = "Not when a student is away"
    topic = "Students"
    unit = "a student's exam"
    measure = Measure("case", "cases")

    def sentence(self, problem: Season) -> str:
        return "No student has an exam when they are away"

    def terms(self, season: Season) -> Iterator[Term]:
        exams: dict[frozenset[int], list[int]] = defaultdict(list)
        for student in season.arranged.values():
            if student.away:
                exams[student.away] += [season.exam_index[exam] for exam in season.exams_sat(student)]
        for away, members in exams.items():
            yield PeriodTable(np.array(members, np.int32), np.isin(season.clock.index, list(away)))

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        for student in season.students:
            for exam in season.exams_sat(student) if student.away else ():
                if exam in timetable and (period := timetable[exam].period) in student.away:
                    text = f"A student is away for {names(season, (exam, period))}"
                    yield Violation(text, (exam,), students=(student.id,))
