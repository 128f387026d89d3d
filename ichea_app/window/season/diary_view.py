"""One student's, examiner's or room's timetable."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QComboBox

from ichea_app.window.document import Document
from ichea_app.window.season.live import Refresher, SeasonView, Work
from ichea_app.window.season.parts import SeasonPicker, minutes_text
from ichea_app.window.season.record_table import RecordTable
from ichea_app.window.season.records import Column
from ichea_app.window.shared import widgets
from problems import Hierarchy, Scenario, SeatPlan
from problems.phrases import counted, listed
from problems.timetabling import people
from problems.timetabling.arrangements import arrangements_of
from problems.timetabling.conflict_graph import ORDINARY_TIME
from problems.timetabling.people import Appointment
from problems.timetabling.rules.sittings import collide, days_between
from problems.timetabling.season import Season, Student
from problems.timetabling.seating.seater import seats_of
from problems.timetabling.timetable import Timetable

_DIARIES = {"students": people.student_diary, "examiners": people.examiner_diary, "rooms": people.room_diary}


class Line(NamedTuple):
    order: int
    when: str
    exam: str
    title: str
    rooms: str
    note: str
    tone: str


class Diary(NamedTuple):
    who: str | None  # None if the season has nobody of the kind
    about: str = ""
    lines: tuple[Line, ...] = ()


class DiaryView(SeasonView):
    def __init__(self, document: Document) -> None:
        super().__init__(document, "account-outline")
        self.kind = QComboBox()
        self.kind.setAccessibleName("Whose timetable")
        for kind in _DIARIES:
            self.kind.addItem(kind[:-1].capitalize(), kind)
        self.picker = SeasonPicker(document, "students", empty="Type to search…")
        self.about = widgets.OneLine("muted")
        columns = [
            Column("When", lambda line: line[:2], 22, lambda value: value[1]),
            Column("Exam", lambda line: line.exam, 9),
            Column("Title", lambda line: line.title),
            Column("Rooms", lambda line: line.rooms),
            Column("Since the one before", lambda line: line.note, 22, tone=lambda line: line.tone),
        ]
        self.table = RecordTable("Timetable", columns, lambda line: line.exam)
        top = widgets.row(self.kind, self.picker, self.about)
        self.content.setLayout(widgets.column(top, self.table, margin=8))
        self.refresher = Refresher(self, document, self._plan, self._present)
        self.kind.currentIndexChanged.connect(self._change_kind)
        self.picker.changed.connect(self.refresher.now)
        self.table.clicked.connect(self._select)
        self.table.opened.connect(self._reveal)

    def show_student(self, student: str) -> None:
        self.kind.setCurrentIndex(0)
        self.picker.set_values([student])

    def _change_kind(self) -> None:
        self.picker.kind = self.kind.currentData()
        self.picker.set_values(())
        self.refresher.now()

    def _plan(self) -> Work:
        return partial(_diary, self.picker.kind, self.picker.value(), self.document.scenario.seats)

    def _present(self, diary: Diary) -> None:
        kind = self.picker.kind
        self.picker.blockSignals(True)
        self.picker.set_values([diary.who] if diary.who else ())
        self.picker.blockSignals(False)
        self.picker.setEnabled(diary.who is not None)
        self.about.setText(diary.about)
        where = "exams" if kind == "examiners" else kind
        self.table.empty_text = (
            "No exams."
            if diary.who
            else f"This season has no {kind}. Add them to the {where} in the season's data."
        )
        self.table.rows.set_records(diary.lines)

    def _select(self) -> None:
        self.document.select(line.exam for line in self.table.selected())

    def _reveal(self, line: Line) -> None:
        self.document.select([line.exam], reveal=True)


def _diary(kind: str, who: str | None, plan: SeatPlan | None, season: Season, timetable: Timetable) -> Diary:
    """Of the first of that kind, if the season does not have `who`."""
    known = season.examiners if kind == "examiners" else getattr(season, f"{kind[:-1]}_index")
    who = who if who in known else next(iter(known), None)
    if who is None:
        return Diary(None)
    entries = _DIARIES[kind](season, timetable, who)
    own = (
        {at.exam: at for at in seats_of(Scenario(season, Hierarchy(), timetable, seats=plan)).of_student(who)}
        if kind == "students" and season.rooms
        else {}
    )
    sitter = season.students[season.student_index[who]] if kind == "students" else ORDINARY_TIME
    lines = []
    for number, entry in enumerate(entries):
        note, tone = _note(season, entries[:number], entry, sitter)
        if kind == "rooms":
            note, tone = note.replace("Clashes", "Shares"), ""
        rooms = listed((part.room for part in entry.rooms), most=12)
        if (at := own.get(entry.exam)) and at.room:
            rooms, entry = at.room + f", seat {at.seat}" * bool(at.seat), replace(entry, start=at.start)
            note, tone = ("Sat apart, for a clash", "warning") if at.separately else (note, tone)
        lines.append(Line(number, _when(entry), entry.exam, season.exam(entry.exam).title, rooms, note, tone))
    return Diary(who, _about(sitter, len(entries)), tuple(lines))


def _about(sitter: Student, exams: int) -> str:
    about = (sitter.name, counted(exams, "exam"), sitter.cohort, ", ".join(arrangements_of(sitter)))
    return " · ".join(filter(None, about))


def _when(entry: Appointment) -> str:
    if entry.period is None:
        return "Not placed"
    if not entry.start:
        return f"Period {entry.period + 1}"
    until = f"–{entry.end:%H:%M}" if entry.minutes else ""
    return f"{entry.start:%a} {entry.start.day} {entry.start:%b, %H:%M}{until}"


def _note(season: Season, earlier: list[Appointment], entry: Appointment, sitter: Student) -> tuple[str, str]:
    """How the exam follows on the ones before it, and in what tone to say so."""
    sittings = [(other.exam, other.period) for other in earlier if other.period is not None]
    if entry.period is None or not sittings:
        return "", ""
    if clashes := [s[0] for s in sittings if collide(season, s, (entry.exam, entry.period), sitter)]:
        return f"Clashes with {listed(clashes)}", "bad"
    last, ended = sittings[-1][1], earlier[-1].end
    days = days_between(season, last, entry.period)
    if not (entry.start and ended):
        return (counted(days - 1, "free period"), "muted") if days > 1 else ("Back-to-back", "warning")
    if days:
        return ("Next day" if days == 1 else f"{days} days later"), "muted"
    rest = minutes_text(max(0, int((entry.start - ended).total_seconds()) // 60))
    return f"Same day, {rest or 'no'} rest", "warning"
