"""Short ways to make the small things that every panel has."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt
from PySide6.QtGui import QAction, QFont, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QTableView,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ichea_app.window.shared import plain
from ichea_app.window.shared.keys import Keys, sequences
from ichea_app.window.shared.pickers import Index
from ichea_app.window.shared.theme import icon

Part = QWidget | QLayout | None  # None is empty space that stretches


def action(
    parent: QObject, text: str, act: Callable[[], object], symbol: str = "", keys: Keys = "", tip: str = ""
) -> QAction:
    made = QAction(text, parent)
    made.triggered.connect(lambda: act())
    made.setShortcuts(sequences(keys))
    if symbol:
        made.setIcon(icon(symbol))
    shortcut = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    made.setToolTip(plain.tooltip((tip or made.iconText()) + (f" ({shortcut})" if shortcut else "")))
    return made


def button(text: str, act: Callable[[], object], tip: str = "", *, primary: bool = False) -> QPushButton:
    made = QPushButton(plain.caption(text), autoDefault=False)
    made.setToolTip(plain.tooltip(tip))
    made.setProperty("primary", primary)
    made.clicked.connect(lambda: act())
    return made


def tool_button(does: QAction, *, text: bool = False, primary: bool = False) -> QToolButton:
    made = QToolButton()
    made.setAccessibleName(does.iconText())
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    made.setDefaultAction(does)
    made.setProperty("primary", primary)
    if text:
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    if does.menu():
        made.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return made


def row(*parts: Part, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QHBoxLayout(), parts, margin, spacing)


def column(*parts: Part, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QVBoxLayout(), parts, margin, spacing)


def _filled(layout: QBoxLayout, parts: Iterable[Part], margin: int, spacing: int) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QWidget):
            layout.addWidget(part)
        else:
            layout.addLayout(part)
    return layout


def card(layout: QLayout, kind: str = "") -> QFrame:
    """A widget around a layout. `kind` is 'plain', 'accent', 'bad', or nothing for no frame at all."""
    frame = QFrame()
    frame.setProperty("card", kind)
    frame.setLayout(layout)
    return frame


def scrolling(content: QWidget | None = None) -> QScrollArea:
    """Scrolls up and down, and lets the background through."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setProperty("clear", True)
    if content:
        area.setWidget(content)
    return area


def styled(font: QFont, scale: float = 1, *, bold: bool = False) -> QFont:
    made = QFont(font)
    made.setPointSizeF(font.pointSizeF() * scale)
    made.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    return made


class _Rows(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.headings: Sequence[str] = ()
        self.rows: Sequence[Sequence[str]] = ()

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return len(self.headings)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return self.rows[index.row()][index.column()]
        if role == Qt.ItemDataRole.ToolTipRole:
            return plain.tooltip(self.rows[index.row()][index.column()])
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        wanted = role == Qt.ItemDataRole.DisplayRole and orientation == Qt.Orientation.Horizontal
        return self.headings[section] if wanted else None


class TextTable(QTableView):
    """Rows of text to read, however many. `shares` divides the width among the columns."""

    def __init__(self, name: str, shares: Sequence[int]) -> None:
        super().__init__(showGrid=False, wordWrap=False)
        self.setAccessibleName(name)
        self.setAlternatingRowColors(True)
        self._shares = shares
        self._model = _Rows(self)
        self.setModel(self._model)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.horizontalHeader().setDefaultAlignment(
            Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        )
        self.horizontalHeader().setHighlightSections(False)

    @property
    def rows(self) -> Sequence[Sequence[str]]:
        return self._model.rows

    def show_rows(self, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        if (headings, rows) != (self._model.headings, self._model.rows):
            self._model.beginResetModel()
            self._model.headings, self._model.rows = headings, rows
            self._model.endResetModel()
            self._share_width()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _share_width(self) -> None:
        for index, share in enumerate(self._shares):
            self.setColumnWidth(index, self.viewport().width() * share // sum(self._shares))


class Symbol(QWidget):
    """An icon that is only there to be seen."""

    def __init__(self, name: str, role: str = "text", size: int = 18) -> None:
        super().__init__()
        self.setFixedSize(size, size)
        self.show_icon(name, role)

    def show_icon(self, name: str, role: str) -> None:
        self._icon = icon(name, role)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._icon.paint(painter, self.rect())


class OneLine(QLabel):
    """Plain text that takes the room there is, and ends in '…' if that is too little."""

    def __init__(self, tone: plain.Tone = "") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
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
