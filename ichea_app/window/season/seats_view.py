"""The Seats tab: every room's sittings, the desks of one, and whatever the office must see to."""

from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QSplitter

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.document import Document
from ichea_app.window.season.desk_map import DeskMap, RoomPlan, Sitter
from ichea_app.window.season.live import Refresher, SeasonView, Work
from ichea_app.window.season.record_table import RecordTable
from ichea_app.window.season.records import Column
from ichea_app.window.shared import plain, widgets
from ichea_app.window.shared.wording import capitalised
from problems import InputError, Scenario, Season, SeatPlan, Seats, Timetable
from problems.phrases import counted, listed
from problems.timetabling.arrangements import arrangements_of
from problems.timetabling.exports.seat_lists import instruction
from problems.timetabling.seating.desks import columns_in
from problems.timetabling.seating.plan import Order, empty_plan
from problems.timetabling.seating.room_sessions import RoomSession, room_sessions
from problems.timetabling.seating.seater import seats_of, with_student_moved

_HINT = "Drag a student to another desk, or press Space on each. + finishes late; * was put there by hand."
_ORDERS: tuple[Order, ...] = ("surname", "id")
_MOST_DESKS, _MOST_NOTES = 5_000, 200


class SeatsView(SeasonView):
    def __init__(self, document: Document, control: SolveControl) -> None:
        super().__init__(document, "seat-outline")
        self._control = control
        self.seats: Seats | None = None
        self._sessions: list[RoomSession] = []
        self._shown: Scenario | None = None
        columns = [
            Column("When", lambda s: (s.period, s.when), 24, lambda value: value[1]),
            Column("Room", lambda s: s.room.id),
            Column("Seats", lambda s: len(s.rows), 4, number=True),
        ]
        self.sittings = RecordTable("Sittings", columns, lambda s: (s.period, s.start, s.room.id))
        self.map, self.summary, self.hint = DeskMap(), widgets.OneLine("heading"), widgets.OneLine("muted")
        self.notes = widgets.TextTable("For the office", (1, 8))
        self.notes.setMaximumHeight(6 * self.fontMetrics().height())
        self.order = QComboBox()
        self.order.setAccessibleName("Split exams")
        self.order.addItems([f"Split by {order}" for order in _ORDERS])
        self.order.activated.connect(self._reseat)
        self.again = widgets.button(
            "Reseat everyone", self._reseat, "Forget the seats given so far, and any put by hand"
        )
        self._lay_out()
        self.refresher = Refresher(self, self.document, self._plan, self._present)
        self.document.changed.connect(self._follow_plan)
        control.state_changed.connect(self.refresher.soon)
        self.sittings.chosen.connect(self._show_rooms)
        self.map.moved.connect(self._move)
        self.map.pointed.connect(self._tell)

    def _lay_out(self) -> None:
        desks = widgets.scrolling(self.map)
        desks.setWidgetResizable(False)
        desks.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self.map.reached.connect(desks.ensureVisible)
        split = QSplitter(childrenCollapsible=False, handleWidth=8)
        split.addWidget(
            widgets.card(widgets.column(self.sittings.search_box("Find a room or day"), self.sittings))
        )
        split.addWidget(widgets.card(widgets.column(desks, self.hint)))
        split.setStretchFactor(1, 1)
        split.setSizes([400, 600])
        layout = widgets.column(
            widgets.row(self.summary, self.order, self.again), split, self.notes, margin=8
        )
        layout.setStretch(1, 1)
        self.content.setLayout(layout)
        self._tell(_HINT)

    def _plan(self) -> Work:
        return partial(_seated, replace(self.document.scenario, solution=self.document.shown_solution))

    def _follow_plan(self) -> None:
        if self._shown and self.document.scenario.seats is not self._shown.seats:
            self._shown = None
            self.refresher.now()

    def _present(self, found: tuple[Scenario, Seats, list[RoomSession], list[tuple[str, str]]]) -> None:
        self._shown, self.seats, self._sessions, notes = found
        seats, now = self.seats, self.document.scenario
        if not seats.season.rooms:
            self.show_notice(
                "No rooms yet", "Add rooms, and each student is given a seat.", "Add rooms…", "rooms"
            )
        elif not self._sessions:
            self.show_notice(
                "Nobody has a seat yet", "Press Solve, and each student is given a room and a seat."
            )
        else:
            self.show_content()
        clashes = counted(len(seats.resolutions), "clash", "clashes") + " resolved"
        unmet = (
            counted(len(seats.faults), "arrangement") + " not met"
            if seats.faults
            else "every arrangement met"
        )
        self.summary.setText(
            f"{counted(int(np.count_nonzero(seats.seat[seats.sat])), 'seat')} given; {unmet}"
            + f"; {clashes}" * bool(seats.resolutions)
        )
        self.notes.show_rows(("Student", "For the office"), notes)
        self.notes.setVisible(bool(notes))
        self.order.setCurrentIndex(_ORDERS.index(seats.order))
        self.sittings.rows.set_records(self._sessions)
        if self._sessions and not self.sittings.selected():
            self.sittings.selectRow(0)
        self._show_rooms()
        # Seats that have been looked at are kept to from now on.
        settled = (
            not self._control.busy and self._shown.solution is now.solution and self._shown.seats is now.seats
        )
        if settled and self._sessions and self._shown.problem is now.problem and now.seats is not seats.plan:
            self._shown = replace(self._shown, seats=seats.plan)
            self.document.keep_seats(seats.plan)

    def _show_rooms(self) -> None:
        """The chosen room, and the others of its exams, between which students can change places."""
        chosen, seats = self.sittings.selected()[:1], self.seats
        if chosen and seats:
            exams = np.unique(seats.exam[chosen[0].rows])
            at_once = (
                s
                for s in self._sessions
                if (s.period, s.start) == chosen[0][1:3] and s.room is not chosen[0].room
            )
            chosen += [session for session in at_once if np.isin(seats.exam[session.rows], exams).any()]
        self.map.show_plans([_room_plan(seats, session) for session in chosen if seats])

    def _move(self, row: int, room: int, number: int) -> None:
        assert self.seats
        try:
            plan = with_student_moved(self.seats, row, room, number)
        except InputError as error:
            self._tell(f"{capitalised(error.cause)}.", "bad")
            return
        self._edit("Move a student", plan)

    def _reseat(self) -> None:
        self._edit("Reseat everyone", empty_plan(_ORDERS[self.order.currentIndex()]))

    def _edit(self, text: str, plan: SeatPlan) -> None:
        self._control.stop()
        self.document.edit(text, self.document.project.with_scenario(seats=plan), resolve=False)
        self._tell(_HINT)

    def _tell(self, text: str, tone: plain.Tone = "muted") -> None:
        self.hint.setText(text)
        plain.set_tone(self.hint, tone)


def _seated(
    scenario: Scenario, _: Season, __: Timetable
) -> tuple[Scenario, Seats, list[RoomSession], list[tuple[str, str]]]:
    seats = seats_of(scenario)
    notes = [(fault.student, f"{fault.exam}: {fault.text}") for fault in seats.faults]
    notes += [(each.student, instruction(seats, each)) for each in seats.resolutions[:_MOST_NOTES]]
    return scenario, seats, room_sessions(seats), notes


def _room_plan(seats: Seats, session: RoomSession) -> RoomPlan:
    season, sitters, papers = seats.season, {}, dict[str, int]()
    for row, at in zip(session.rows.tolist(), seats.rows(session.rows), strict=True):
        student = season.students[seats.student[row]]
        until = f"until {at.end:%H:%M}" if at.end else ""
        about = ", ".join(
            filter(None, (f"{at.student} {student.name}".strip(), at.exam, until, *arrangements_of(student)))
        )
        marks = " +" * bool(seats.runs_late[row]) + " *" * bool(seats.pinned[row])
        sitters[at.seat] = Sitter(row, at.student, about, papers.setdefault(at.exam, len(papers)), marks)
    room = session.room
    heading = f"{room.id}: {listed(papers, most=8)}"
    return RoomPlan(
        season.room_index[room.id], heading, min(room.seats, _MOST_DESKS), columns_in(room), sitters
    )
