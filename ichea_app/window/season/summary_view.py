"""The timetable in people: how many students meet each hardship, and who is worst off."""

from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractButton

from ichea_app.window.document import Document
from ichea_app.window.season.live import Refresher, SeasonView, Work
from ichea_app.window.season.parts import icon_button
from ichea_app.window.season.record_table import RecordTable
from ichea_app.window.season.records import Column
from ichea_app.window.shared import plain, widgets
from ichea_app.window.shared.theme import colour
from problems.phrases import counted
from problems.timetabling.people import Hardships, hardships
from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable

_MOST_LISTED = 1_000
_WORDS = {  # a column's title, and what follows 'students with'
    "clash": ("Clashes", "a clash"),
    "three_in_two_days": ("3 in 2 days", "three in two days"),
    "back_to_back": ("Back-to-back", "a back-to-back"),
    "two_in_a_day": ("2 in a day", "two in a day"),
}
_NEED_DATES = ("three_in_two_days", "two_in_a_day")


class Sufferer(NamedTuple):
    student: str
    cohort: str
    counts: list[int]  # in the order of `Hardships`


class Summary(NamedTuple):
    season: Season
    placed: int
    students_with: dict[str, int]
    affected: int
    worst_off: list[Sufferer]


def _summary(only: str | None, season: Season, timetable: Timetable) -> Summary:
    found = hardships(season, timetable)
    ranked = found.worst_off()
    if only:
        counts = getattr(found, only)[ranked]
        ranked = ranked[np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]]
    worst = ranked[:_MOST_LISTED]
    rows = zip((season.students[index] for index in worst), np.array(found).T[worst].tolist(), strict=True)
    sufferers = [Sufferer(student.id, student.cohort, counts) for student, counts in rows]
    totals = {hardship: found.students_with(hardship) for hardship in Hardships._fields}
    return Summary(season, len(timetable), totals, len(ranked), sufferers)


class Card(QAbstractButton):
    """One large figure. Pressed, it narrows the list to the students that it counts."""

    def __init__(self, hardship: str) -> None:
        super().__init__(checkable=True)
        self.hardship = hardship
        self.figure, self._share, self._tone = "", "", "text"
        self.setToolTip(f"List only the students with {_WORDS[hardship][1]}")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def show_count(self, count: int | None, students: int) -> None:
        """None where it cannot be counted."""
        share = (count or 0) / max(1, students)
        self.figure = "–" if count is None else f"{count:,}"
        self._share = (
            "needs dates" if count is None else "under 0.1%" if 0 < share < 0.001 else f"{share:.1%}"
        )
        grave = "bad" if self.hardship == "clash" else "text"
        self._tone = "muted" if count is None else grave if count else "good"
        self.setEnabled(count is not None)
        self.setAccessibleName(f"{self.figure} students with {_WORDS[self.hardship][1]}")
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(100, 3 * self.fontMetrics().height() + 18)

    def paintEvent(self, event: QPaintEvent) -> None:
        inside = self.rect().adjusted(11, 6, -8, -7)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            line = Qt.PenStyle.DashLine if self.hasFocus() else Qt.PenStyle.SolidLine
            painter.setPen(
                QPen(colour("accent" if self.isChecked() or self.hasFocus() else "border"), 1, line)
            )
            painter.setBrush(colour("accent_fill" if self.isChecked() else "surface"))
            painter.drawRoundedRect(self.rect().toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 5, 5)
            painter.setPen(colour("text"))
            painter.drawText(inside, Qt.AlignmentFlag.AlignBottom, f"with {_WORDS[self.hardship][1]}")
            painter.setPen(colour("muted"))
            painter.drawText(inside.adjusted(0, 6, 0, 0), Qt.AlignmentFlag.AlignRight, self._share)
            painter.setFont(widgets.styled(self.font(), 1.7, bold=True))
            painter.setPen(colour(self._tone))
            painter.drawText(inside, Qt.AlignmentFlag.AlignTop, self.figure)


class SummaryView(SeasonView):
    student_opened = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(document, "account-group-outline")
        self.cards = {hardship: Card(hardship) for hardship in Hardships._fields}
        columns = [Column("Student", lambda s: s.student, 13), Column("Cohort", lambda s: s.cohort)]
        for number, hardship in enumerate(Hardships._fields):
            columns.append(Column(_WORDS[hardship][0], partial(_count, number), 10, number=True))
        self.table = RecordTable("Worst off", columns, lambda sufferer: sufferer.student)
        self.caption = widgets.OneLine("muted")
        self.open_button = icon_button("Show timetable", "calendar-account-outline", self._open_selected)
        between = widgets.row(plain.label("Worst off", "heading"), self.caption, self.open_button)
        self.content.setLayout(
            widgets.column(widgets.row(*self.cards.values()), between, self.table, margin=8)
        )
        self.refresher = Refresher(self, document, self._plan, self._present)
        for card in self.cards.values():
            card.clicked.connect(self._narrow)
        self.table.opened.connect(self._open_selected)

    def _only(self) -> str | None:
        return next(
            (name for name, card in self.cards.items() if card.isChecked() and card.isEnabled()), None
        )

    def _plan(self) -> Work:
        return partial(_summary, self._only())

    def _narrow(self) -> None:
        for card in self.cards.values():
            card.setChecked(card.isChecked() and card is self.sender())
        self.refresher.now()

    def _present(self, summary: Summary) -> None:
        if not summary.placed:
            self.show_notice("No timetable yet", "Solve, and see here how the timetable treats the students.")
            return
        season, only = summary.season, self._only()
        for column, (hardship, card) in enumerate(self.cards.items(), 2):
            countable = season.dated or hardship not in _NEED_DATES
            card.show_count(summary.students_with[hardship] if countable else None, len(season.students))
            self.table.setColumnHidden(column, not countable)
        text = f"{summary.affected:,} of {counted(len(season.students), 'student')} have "
        text += _WORDS[only][1] if only else "any of these"
        self.caption.setText(
            text + f"; the worst {_MOST_LISTED:,} are listed" * (summary.affected > _MOST_LISTED)
        )
        self.table.empty_text = "No student is affected."
        self.table.rows.set_records(summary.worst_off)
        self.open_button.setEnabled(bool(summary.worst_off))
        self.show_content()

    def _open_selected(self) -> None:
        for sufferer in (self.table.selected() or self.table.rows.shown)[:1]:
            self.student_opened.emit(sufferer.student)


def _count(number: int, sufferer: Sufferer) -> int:
    return sufferer.counts[number]
