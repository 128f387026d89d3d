"""People against start times. A duty can be dragged to another person."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor, QFont, QMouseEvent, QPainter
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from ichea_app.window.rota.chart import UNFILLED, Cell, Chart
from ichea_app.window.season.parts import FlatTable
from ichea_app.window.shared import plain
from ichea_app.window.shared.pickers import Index
from ichea_app.window.shared.theme import colour
from ichea_app.window.shared.widgets import styled

Role = Qt.ItemDataRole


def _cell(index: Index) -> Cell:
    return Cell(index.row() + UNFILLED, index.column())


class _Cells(QAbstractTableModel):
    chart: Chart | None = None

    def show(self, chart: Chart) -> None:
        old = self.chart
        if old and (old.starts, old.problem.index) == (chart.starts, chart.problem.index):
            self.chart = chart
            self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, self.columnCount() - 1))
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self.rowCount() - 1)
            return
        self.beginResetModel()
        self.chart = chart
        self.endResetModel()

    def rowCount(self, parent: Index | None = None) -> int:
        return 1 + len(self.chart.problem.invigilators) if self.chart else 0

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.chart.starts) if self.chart else 0

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if not (chart := self.chart):
            return None
        if orientation == Qt.Orientation.Horizontal:
            day = chart.problem.day_name(start := chart.starts[section])
            rest = chart.problem.time_name(start).removeprefix(day).strip(", ")
            return f"{day}\n{rest}" if role == Role.DisplayRole else None
        if role == Role.ToolTipRole and section:
            return plain.tooltip(chart.about(section + UNFILLED))
        if role == Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return chart.row_title(section + UNFILLED) if role == Role.DisplayRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        answer = _ANSWERS.get(role)
        return answer(self.chart, _cell(index)) if answer and self.chart else None


def _shade(chart: Chart, cell: Cell) -> QColor | None:
    if not chart.at(cell):
        return None if cell.person == UNFILLED or chart.able[cell] else colour("border")
    is_new = any(chart.duty(cell.person, session) in chart.new for session in chart.at(cell))
    return colour("bad_fill" if cell.person == UNFILLED else "warning_fill" if is_new else "good_fill")


_ANSWERS: dict[int, Callable[[Chart, Cell], Any]] = {
    Role.DisplayRole: Chart.text,
    Role.AccessibleTextRole: Chart.describe,
    Role.ToolTipRole: lambda chart, cell: plain.tooltip(chart.describe(cell)),
    Role.BackgroundRole: _shade,
    Role.FontRole: lambda chart, cell: styled(QFont(), bold=True) if chart.has_special_role(cell) else None,
}


class _Shading(QStyledItemDelegate):
    """Under a style sheet, Qt paints no cell's own background."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if shade := index.data(Role.BackgroundRole):
            painter.fillRect(option.rect, shade)
        super().paint(painter, option, index)


class RotaGrid(FlatTable):
    chosen = Signal()
    dropped = Signal(object, object)  # the cells from which and on which

    def __init__(self) -> None:
        super().__init__("Invigilators against start times")
        self._cells = _Cells(self)
        self.setModel(self._cells)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setWordWrap(False)
        self.setItemDelegate(_Shading(self))
        metrics = self.fontMetrics()
        self.horizontalHeader().setDefaultSectionSize(metrics.horizontalAdvance("Wed 30 May") + 16)
        self.horizontalHeader().setHighlightSections(False)  # in bold, a heading would not fit
        self.verticalHeader().setDefaultSectionSize(metrics.height() + 5)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self._dragged: Cell | None = None
        self.selectionModel().currentChanged.connect(self.chosen)

    @property
    def current(self) -> Cell | None:
        return _cell(self.currentIndex()) if self.currentIndex().isValid() else None

    def show_chart(self, chart: Chart) -> None:
        self._cells.show(chart)

    def index_of(self, cell: Cell) -> Index:
        return self._cells.index(cell.person - UNFILLED, cell.column)

    def go_to(self, cell: Cell) -> None:
        self.setCurrentIndex(self.index_of(cell))
        self.scrollTo(self.index_of(cell))

    def narrow(self, typed: str) -> None:
        """To the people whose id, name or department has these words."""
        people = self._cells.chart.problem.invigilators if self._cells.chart else ()
        for row, person in enumerate(people, 1):
            text = f"{person.id} {person.name} {person.department}".casefold()
            self.setRowHidden(row, not all(word in text for word in typed.casefold().split()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        index, chart = self.indexAt(event.position().toPoint()), self._cells.chart
        holds = (
            event.button() == Qt.MouseButton.LeftButton
            and index.isValid()
            and chart
            and chart.at(_cell(index))
        )
        self._dragged = _cell(index) if holds else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._dragged:
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
        super().mouseMoveEvent(event)  # the selection follows the pointer, and the grid scrolls at its edges

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self.viewport().unsetCursor()
        source, self._dragged, index = self._dragged, None, self.indexAt(event.position().toPoint())
        if source and index.isValid() and _cell(index).person not in (source.person, UNFILLED):
            self.dropped.emit(source, _cell(index))
