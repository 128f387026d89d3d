"""The view of a `RecordModel`. It keeps its selection and its place while the records change."""

from collections.abc import Callable, Collection, Hashable, Sequence
from itertools import groupby
from typing import Any

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QHeaderView, QLineEdit, QTableView

from ichea_app.window.season.parts import FlatTable
from ichea_app.window.season.records import Column, RecordModel
from ichea_app.window.shared.keys import is_delete
from ichea_app.window.shared.pickers import search_box
from ichea_app.window.shared.theme import colour

ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_Flag = QItemSelectionModel.SelectionFlag


class RecordTable(FlatTable):
    chosen = Signal()  # the selection has changed
    opened = Signal(object)  # a record, by a double click or Enter
    entered = Signal(list, object, object)  # the records, the `Column`, and the text or tick given to them
    delete_pressed = Signal()

    def __init__(self, name: str, columns: Sequence[Column], key: Callable[[Any], Hashable]) -> None:
        super().__init__(name)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.empty_text = ""
        self.rows = RecordModel(columns, key)
        self.rows.setParent(self)
        self.setModel(self.rows)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self._set_up_header(columns)
        self._kept: tuple[set[Hashable], int, int] = (set(), 0, 0)
        self._restoring = False
        self.rows.modelAboutToBeReset.connect(self._remember)
        self.rows.modelReset.connect(self._restore)
        self.rows.entered.connect(self._enter)
        self.selectionModel().selectionChanged.connect(self._choose)
        self.doubleClicked.connect(self._open)

    def _set_up_header(self, columns: Sequence[Column]) -> None:
        header, metrics = self.horizontalHeader(), self.fontMetrics()
        # With the table's own selection, the header would ask about every selected row at each paint.
        header.setSelectionModel(QItemSelectionModel(self.rows, self))
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.setMinimumSectionSize(metrics.horizontalAdvance("0" * 6))
        self.setSortingEnabled(True)
        for number, column in enumerate(columns):
            if column.width:
                widest = max(map(metrics.horizontalAdvance, ("0" * column.width, column.title + "0")))
                header.resizeSection(number, widest + 18)
            else:
                header.setSectionResizeMode(number, QHeaderView.ResizeMode.Stretch)

    def search_box(self, hint: str) -> QLineEdit:
        """A box that filters this table. Down or Enter there goes to the first match."""
        box = search_box(hint)
        box.textChanged.connect(self.rows.search)
        box.installEventFilter(_IntoTable(self))
        return box

    def selected(self) -> list[Any]:
        ranges = self.selectionModel().selection()
        rows = {
            row
            for at in range(ranges.count())
            for row in range(ranges.at(at).top(), ranges.at(at).bottom() + 1)
        }
        return [self.rows.shown[row] for row in sorted(rows)]

    def select(self, keys: Collection[Hashable], column: int = 0) -> None:
        """Select the records with these keys and scroll to the first."""
        key = self.rows.key
        rows = [row for row, record in enumerate(self.rows.shown) if key(record) in keys] if keys else []
        selection = QItemSelection()
        for _, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
            together = [row for _, row in run]
            last = self.rows.index(together[-1], len(self.rows.columns) - 1)
            selection.select(self.rows.index(together[0], 0), last)
        if rows:
            self.selectionModel().setCurrentIndex(self.rows.index(rows[0], column), _Flag.NoUpdate)
        self.selectionModel().select(selection, _Flag.ClearAndSelect)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        index = self.currentIndex()
        ticks = [number for number, column in enumerate(self.rows.columns) if column.tick]
        if not index.isValid() or self.state() == QTableView.State.EditingState:
            if event.key() not in ENTER_KEYS:
                super().keyPressEvent(event)
        elif event.key() in ENTER_KEYS:
            if self.rows.flags(index) & Qt.ItemFlag.ItemIsEditable:
                self.edit(index)
            else:
                self._open()
        elif event.key() == Qt.Key.Key_Space and ticks:
            ticked = self.rows.columns[ticks[0]].value(self.rows.shown[index.row()])
            self._enter(index.row(), ticks[0], not ticked)
        elif is_delete(event.key()):
            self.delete_pressed.emit()
        elif event.matches(QKeySequence.StandardKey.Copy):
            lines = ("\t".join(c.text(record) for c in self.rows.columns) for record in self.selected())
            QApplication.clipboard().setText("\n".join(lines))
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.rows.shown:
            with QPainter(self.viewport()) as painter:
                painter.setPen(colour("muted"))
                painter.drawText(
                    self.viewport().rect().adjusted(24, 0, -24, 0),
                    Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap,
                    "Nothing matches the search." if self.rows.records else self.empty_text,
                )

    def _choose(self) -> None:
        if not self._restoring:
            self.chosen.emit()

    def _open(self) -> None:
        self.opened.emit(self.rows.shown[self.currentIndex().row()])

    def _enter(self, row: int, number: int, value: str | bool) -> None:
        """What is entered in one of several selected rows goes to them all."""
        record, column, selected = self.rows.shown[row], self.rows.columns[number], self.selected()
        together = selected if column.field != "id" and any(r is record for r in selected) else [record]
        if column.tick or any(column.text(each) != value for each in together):
            self.entered.emit(together, column, value)

    def _remember(self) -> None:
        keys = set(map(self.rows.key, self.selected()))
        self._kept = (keys, max(0, self.currentIndex().column()), self.verticalScrollBar().value())

    def _restore(self) -> None:
        keys, column, scrolled = self._kept
        self._restoring = True
        self.select(keys, column)
        self._restoring = False
        self.verticalScrollBar().setValue(scrolled)
        if len(self.selected()) != len(keys):
            self.chosen.emit()


class _IntoTable(QObject):
    """Leads from a search box into its table."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        table = self.parent()
        pressed = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key()
        if pressed not in (*ENTER_KEYS, Qt.Key.Key_Down) or not isinstance(table, RecordTable):
            return False
        table.setFocus()
        table.setCurrentIndex(table.rows.index(0, 0))
        return True
