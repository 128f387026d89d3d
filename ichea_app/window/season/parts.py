"""Small pieces that the season's views and editors share."""

from collections.abc import Callable
from datetime import date

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QLabel, QPushButton, QSizePolicy, QTableView

from ichea_app.window.document import Document
from ichea_app.window.shared import plain
from ichea_app.window.shared.choices import choices_for
from ichea_app.window.shared.pickers import Picker
from ichea_app.window.shared.theme import colour, icon, theme
from ichea_app.window.shared.widgets import button
from ichea_app.window.shared.wording import capitalised
from problems.errors import InputError

_TABLE_STYLE = """
QTableView {{ border: 1px solid {border}; gridline-color: {border}; outline: none;
    selection-background-color: {accent_fill}; selection-color: {text}; }}
QTableView::item {{ padding: 0 4px; border: 1px solid transparent; }}
QTableView::item:selected {{ background: {accent_fill}; }}
QTableView::item:focus {{ border-color: {accent}; }}
QHeaderView {{ background: {raised}; }}
QHeaderView::section, QTableCornerButton::section {{ background: {raised}; color: {muted}; padding: 3px 7px;
    border: none; border-right: 1px solid {border}; border-bottom: 1px solid {border}; }}
QHeaderView::section:vertical {{ color: {text}; }}
"""


def icon_button(text: str, picture: str, act: Callable[[], object]) -> QPushButton:
    """`text` is the program's own, and may mark a shortcut with '&'."""
    made = button("", act)
    made.setText(text)
    made.setIcon(icon(picture))
    return made


class FlatTable(QTableView):
    """Roomy cells under flat headers, and an outline on the cell that typing would change."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        theme().changed.connect(self._restyle)

    def showEvent(self, event: QShowEvent) -> None:
        """A style sheet set earlier would be worked out anew for each parent that the table is put in."""
        if not self.styleSheet():
            self._restyle()
        super().showEvent(event)

    def _restyle(self) -> None:
        roles = ("border", "raised", "text", "muted", "accent", "accent_fill")
        self.setStyleSheet(_TABLE_STYLE.format(**{role: colour(role).name() for role in roles}))


class OneLine(QLabel):
    """Plain text that takes the room there is, and ends in '…' if that is too little."""

    def __init__(self, tone: plain.Tone = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("tone", tone)
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy.setHorizontalStretch(1)
        self.setSizePolicy(policy)

    def setText(self, text: str) -> None:
        super().setText(text.replace("\n", " "))
        self.setToolTip(plain.tooltip(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, text)


def sentence(error: InputError) -> str:
    return f"{capitalised(error.cause).rstrip('.')}."


def day_text(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b %Y}"


def minutes_text(minutes: int) -> str:
    """'1 h 30 min'; nothing for none."""
    return " ".join(f"{n} {unit}" for n, unit in zip(divmod(minutes, 60), ("h", "min"), strict=True) if n)


class SeasonPicker(Picker):
    """Lists the season's exams, students or the like only when it is opened, since they can be very many."""

    def __init__(self, document: Document, kind: str, *, many: bool = False, empty: str = "") -> None:
        super().__init__(many=many, empty=empty)
        self.setAccessibleName(empty)
        self.document, self.kind = document, kind

    def showPopup(self) -> None:
        self.set_choices(choices_for(self.document.scenario.problem, self.kind))
        super().showPopup()
