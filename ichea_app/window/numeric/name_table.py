"""An editable table whose first column names something that formulas use."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from ichea_app.window.shared.widgets import button, column, row

Cells = Sequence[str | bool]  # a flag is a tick box


class NameTable(QWidget):
    changed = Signal()
    name_edited = Signal(QTableWidgetItem)

    def __init__(self, noun: str, headings: Sequence[str], new_row: Callable[[], Cells]) -> None:
        super().__init__()
        self._new_row = new_row
        self.table = QTableWidget(0, len(headings))
        self.table.setAccessibleName(f"{noun.capitalize()}s")
        self.table.setHorizontalHeaderLabels(list(headings))
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Interactive)
        self.table.verticalHeader().hide()
        self.table.setTabKeyNavigation(False)
        self.table.itemChanged.connect(self._edited)
        self.add = button(f"Add a {noun}", self._add)
        self.remove = button("Remove", self._remove)
        self.setLayout(column(self.table, row(self.add, self.remove, None), margin=6))

    def rows(self) -> list[list[Any]]:
        columns = range(self.table.columnCount())
        return [[self._value(line, place) for place in columns] for line in range(self.table.rowCount())]

    def names(self) -> list[str]:
        return [cells[0] for cells in self.rows()]

    def set_rows(self, rows: Iterable[Cells]) -> None:
        self.table.setRowCount(0)
        for cells in rows:
            self._append(cells)

    def rewrite(self, place: int, change: Callable[[str], str]) -> None:
        """Change the text of every cell in a column."""
        for line in range(self.table.rowCount()):
            if item := self.table.item(line, place):
                item.setText(change(item.text()))

    def _value(self, line: int, place: int) -> str | bool:
        item = self.table.item(line, place)
        assert item is not None
        if item.data(Qt.ItemDataRole.CheckStateRole) is None:
            return item.text().strip()
        return item.checkState() == Qt.CheckState.Checked

    def _append(self, cells: Cells) -> None:
        line = self.table.rowCount()
        self.table.blockSignals(True)
        self.table.insertRow(line)
        for place, value in enumerate(cells):
            item = QTableWidgetItem(value if isinstance(value, str) else "")
            item.setData(Qt.ItemDataRole.UserRole, value)  # for a name: the one that formulas know it by
            if isinstance(value, bool):
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
                item.setCheckState(Qt.CheckState.Checked if value else Qt.CheckState.Unchecked)
            self.table.setItem(line, place, item)
        self.table.blockSignals(False)

    def _add(self) -> None:
        self._append(self._new_row())
        self.table.setCurrentCell(self.table.rowCount() - 1, 0)
        self.table.setFocus()
        self.changed.emit()

    def _remove(self) -> None:
        for line in sorted({index.row() for index in self.table.selectedIndexes()}, reverse=True):
            self.table.removeRow(line)
        self.changed.emit()

    def _edited(self, item: QTableWidgetItem) -> None:
        if item.column() == 0:
            self.name_edited.emit(item)
        self.changed.emit()
