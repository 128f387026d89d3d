"""The page on which the window opens."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction, QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QLabel, QPushButton, QWidget

from ichea_app.window.control.autosave import Backup
from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import application_icon, colour, icon
from ichea_app.window.shared.widgets import OneLine, button, card, column, row, styled, tool_button

_WIDTH = 880
_MOST_BACKUPS = 2
_MOST_RECENT = 5


class Tile(QPushButton):
    """A large button with a line of explanation."""

    def __init__(
        self, title: str, detail: str, symbol: str, act: Callable[[], object], compact: bool = False
    ) -> None:
        super().__init__()
        self.setAccessibleName(title)
        self.setAccessibleDescription(detail)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._title, self._detail, self._symbol, self._compact = title, detail, symbol, compact
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setAutoDefault(True)
        self.setFixedHeight(2 * self.fontMetrics().height() + (12 if compact else 32))
        self.clicked.connect(lambda: act())

    def paintEvent(self, event: QPaintEvent) -> None:
        lit, size = self.underMouse() or self.hasFocus(), 20 if self._compact else 30
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if lit or not self._compact:
                painter.setPen(colour("accent" if lit else "border"))
                painter.setBrush(colour("accent_fill" if self.underMouse() else "surface"))
                painter.drawRoundedRect(self.rect().toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
            icon(self._symbol, "muted" if self._compact else "accent").paint(
                painter, size // 2, (self.height() - size) // 2, size, size
            )
            left, middle = 2 * size, self.height() // 2
            painter.setPen(colour("muted"))
            detail = self.fontMetrics().elidedText(
                self._detail, Qt.TextElideMode.ElideMiddle, self.width() - left - 8
            )
            painter.drawText(left, middle + self.fontMetrics().ascent() + 1, detail)
            painter.setPen(colour("text"))
            painter.setFont(styled(self.font(), 1 if self._compact else 1.15, bold=True))
            title = painter.fontMetrics().elidedText(
                self._title, Qt.TextElideMode.ElideRight, self.width() - left - 8
            )
            painter.drawText(left, middle - 4, title)


class Welcome(QWidget):
    opening = Signal(str)  # a file or a built-in name
    browsing = Signal()
    touring = Signal()
    recovering = Signal(object)
    discarding = Signal(object)

    def __init__(
        self, recent: Sequence[Path], backups: Sequence[Backup], template: QAction, others: Sequence[QAction]
    ) -> None:
        super().__init__()
        self.open = Tile(
            "Open a file",
            "The registrar's spreadsheet, or a saved project",
            "folder-open-outline",
            self.browsing.emit,
        )
        self.sample = Tile(
            "Open the sample",
            "A generated university, ready to solve",
            "school-outline",
            partial(self.opening.emit, "sample"),
        )
        self.tour = Tile(
            "Take the two-minute tour",
            "Change a rule and watch the timetable mend itself",
            "compass-outline",
            self.touring.emit,
        )
        self.recent = [
            Tile(
                path.name,
                str(path.parent),
                "file-document-outline",
                partial(self.opening.emit, str(path)),
                True,
            )
            for path in recent[:_MOST_RECENT]
        ]
        hint = row(
            plain.label("You can also drop files on this window.", "muted"),
            None,
            tool_button(template, text=True),
        )
        start = column(
            plain.label("Start", "heading"), self.open, self.sample, self.tour, hint, None, spacing=8
        )
        nothing = [] if recent else [plain.label("Files that you open or save will be listed here.", "muted")]
        halves = row(
            start,
            column(plain.label("Recent", "heading"), *self.recent, *nothing, None, spacing=6),
            spacing=40,
        )
        halves.setStretch(0, 6)
        halves.setStretch(1, 5)
        also = row(
            plain.label("The same engine also solves", "muted"),
            *(tool_button(each, text=True) for each in others),
            None,
        )
        page = card(
            column(_masthead(), *map(self._recovery, backups[:_MOST_BACKUPS]), halves, also, spacing=22)
        )
        page.setMaximumWidth(_WIDTH)
        centred = row(None, page, None)
        centred.setStretch(1, 100)
        self.setLayout(column(None, centred, None, margin=20))

    def _recovery(self, backup: Backup) -> QFrame:
        text = OneLine()
        text.setText(
            f"“{backup.title}” was not saved when ICHEA closed. Last copy: {backup.written:%d %b, %H:%M}."
        )
        recover = button("Recover", partial(self.recovering.emit, backup), primary=True)
        return card(
            row(text, recover, button("Discard", partial(self.discarding.emit, backup)), margin=8), "accent"
        )


def _masthead() -> QBoxLayout:
    logo = QLabel()
    logo.setAccessibleName("ICHEA")
    logo.setPixmap(application_icon().pixmap(QSize(64, 64)))
    name, motto = (
        plain.label("ICHEA"),
        plain.label("Rank your rules, and watch the exam timetable form.", "muted"),
    )
    name.setFont(styled(name.font(), 2.4, bold=True))
    motto.setFont(styled(motto.font(), 1.2))
    return row(logo, column(name, motto, spacing=0), None, spacing=16)
