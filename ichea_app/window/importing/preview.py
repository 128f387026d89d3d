"""A sheet as it is being read: what each column is taken for, and which rows are left out."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QTableView

from ichea_app.window.shared import plain
from ichea_app.window.shared.pickers import Index
from ichea_app.window.shared.theme import colour
from problems.sheets.sheet import cell, column_letter
from problems.timetabling.importing.account import Account
from problems.timetabling.importing.fields import FIELDS

_MOST_ROWS = 100_000
_MOST_COLUMNS = 200
_WIDEST = 260
Role = Qt.ItemDataRole


class Preview(QTableView):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Preview")
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setWordWrap(False)
        self.setStyleSheet("QTableView::item { border-style: native; }")  # or colours are hidden
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setResizeContentsPrecision(40)
        self.horizontalHeader().setMaximumSectionSize(_WIDEST)

    def show_account(self, account: Account) -> None:
        earlier = self.model()
        self.setModel(_Cells(account, self))
        if earlier:
            earlier.deleteLater()
        self.resizeColumnsToContents()


class _Cells(QAbstractTableModel):
    def __init__(self, account: Account, parent: Preview) -> None:
        super().__init__(parent)
        plan = account.plan
        self._table = plan.table
        self._reasons = {rejected.row: rejected.reason for rejected in account.rejected}
        self._uses = {c: field.label for field in FIELDS[plan.kind] for c in plan.columns.get(field.key, ())}
        self._bold = QFont(parent.font())
        self._bold.setBold(True)

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else min(len(self._table.sheet.rows), _MOST_ROWS)

    def columnCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return min(self._table.sheet.width, _MOST_COLUMNS)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        table, number = self._table, index.row() + 1
        text = cell(table.sheet.rows[index.row()], index.column())[:300]
        is_read = (
            index.column() in self._uses and number >= table.first_row and number not in table.passed_over
        )
        match role:
            case Role.DisplayRole:
                return text.replace("\n", " ↵ ")
            case Role.ToolTipRole:
                return plain.tooltip(self._reasons.get(number, text))
            case Role.FontRole if number == table.header_row:
                return self._bold
            case Role.BackgroundRole if number in self._reasons:
                return colour("bad_fill")
            case Role.BackgroundRole if is_read:
                return colour("good_fill")
            case Role.ForegroundRole if not is_read and number != table.header_row:
                return colour("muted")
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(section + 1)
        return f"{column_letter(section)}: {self._uses.get(section, 'not used')}"
