"""A table of records that sorts and searches in plain lists, which is far quicker than a proxy model."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from string import digits
from typing import Any, Literal

from PySide6.QtCore import QAbstractTableModel, Qt, Signal

from ichea_app.window.shared import plain
from ichea_app.window.shared.pickers import Index
from ichea_app.window.shared.theme import colour

Role = Qt.ItemDataRole
_ALIGNMENT = {
    True: Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter,
    False: Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter,
}
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable


def blank_if_none(value: Any) -> str:
    """Text as it is, a number with its separators, and nothing for zero."""
    return value if isinstance(value, str) else plain.figure(value) if value else ""


@dataclass(frozen=True)
class Column:
    title: str
    value: Callable[[Any], Any]  # of a record; the column sorts by it
    width: int = 0  # in characters; 0 shares what is left
    show: Callable[[Any], str] = blank_if_none  # of the value
    number: bool = False
    field: str = ""  # what an edit changes; a column without one is read-only
    parse: Callable[[str], Any] = str.strip
    tick: bool = False  # the value is a yes or no, shown as a tick box
    tone: Callable[[Any], str] | None = None  # a record's theme colour, or ""
    hint: str = ""
    view: Literal["both", "basic", "exam day"] = "both"  # a wide table shows one half at a time

    def text(self, record: Any) -> str:
        return "" if self.tick else self.show(self.value(record))


class RecordModel(QAbstractTableModel):
    """It changes no record itself: `entered` asks the owner to, who then calls `set_records`."""

    entered = Signal(int, int, object)  # row, column, and the text typed or the state of a tick box

    def __init__(self, columns: Sequence[Column], key: Callable[[Any], Hashable]) -> None:
        super().__init__()
        self.columns, self.key = columns, key
        self.records: Sequence[Any] = ()
        self.shown: list[Any] = []
        self._order: list[int] = []  # of the records that are shown
        self._sorted: list[int] | None = None  # of all records
        self._texts: list[str] | None = None
        self._words: list[str] = []
        self._sorting = (-1, False)
        self._entering = False
        self._headings = [_heading(column) for column in columns]

    def set_records(self, records: Sequence[Any]) -> None:
        """A row that has just been typed in stays where it is, so that Tab goes on along it."""
        in_place = self._entering and len(records) == len(self.records)
        self.records, self._sorted, self._texts = records, None, None
        self._arrange(self._order if in_place else self._wanted_order(), in_place)

    def search(self, typed: str) -> None:
        self._words = typed.casefold().split()
        self._arrange(self._wanted_order())

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting, self._sorted = (column, order == Qt.SortOrder.DescendingOrder), None
        self._arrange(self._wanted_order())

    def _wanted_order(self) -> list[int]:
        if self._sorted is None:
            self._sorted = self._sorted_order()
        order = self._sorted
        for word in self._words:
            texts = self._texts = self._texts or self._searched_texts()
            order = [index for index in order if word in texts[index]]
        return order

    def _sorted_order(self) -> list[int]:
        column, descending = self._sorting
        if column < 0 or not self.records:
            return list(range(len(self.records)))
        values = list(map(self.columns[column].value, self.records))
        if isinstance(values[0], str):
            values = list(map(_natural, values))
        return sorted(range(len(values)), key=values.__getitem__, reverse=descending)

    def _searched_texts(self) -> list[str]:
        cells = [map(c.show, map(c.value, self.records)) for c in self.columns if not (c.number or c.tick)]
        return [" ".join(row).casefold() for row in zip(*cells, strict=True)]

    def _arrange(self, order: list[int], in_place: bool = False) -> None:
        shown = [self.records[index] for index in order]
        same_rows = len(shown) == len(self.shown) and (
            in_place or list(map(self.key, shown)) == list(map(self.key, self.shown))
        )
        if not same_rows:
            self.beginResetModel()
        self._order, self.shown = order, shown
        if not same_rows:
            self.endResetModel()
        elif shown:
            self.dataChanged.emit(self.index(0, 0), self.index(len(shown) - 1, len(self.columns) - 1))

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.shown)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        return self._headings[section].get(role)

    def flags(self, index: Index) -> Qt.ItemFlag:
        column = self.columns[index.column()]
        if not column.field:
            return _READ_ONLY
        return _READ_ONLY | (Qt.ItemFlag.ItemIsUserCheckable if column.tick else Qt.ItemFlag.ItemIsEditable)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        answer = _ANSWERS.get(role)
        return answer(self.columns[index.column()], self.shown[index.row()]) if answer else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role == Role.CheckStateRole:
            value = Qt.CheckState(value) == Qt.CheckState.Checked
        self._entering = True
        try:
            self.entered.emit(index.row(), index.column(), value)
        finally:
            self._entering = False
        return True


def _heading(column: Column) -> dict[int, Any]:
    return {
        Role.DisplayRole: column.title,
        Role.ToolTipRole: plain.tooltip(column.hint),
        Role.TextAlignmentRole: _ALIGNMENT[column.number],
    }


def _natural(text: str) -> str:
    """A sort key that puts 'Room 9' before 'room 10'. It pads only a closing number, to be quick."""
    stem = text.rstrip(digits)
    return stem.casefold() + text[len(stem) :].zfill(12)


def _tick(column: Column, record: Any) -> Qt.CheckState | None:
    if not column.tick:
        return None
    return Qt.CheckState.Checked if column.value(record) else Qt.CheckState.Unchecked


_ANSWERS: dict[int, Callable[[Column, Any], Any]] = {
    Role.DisplayRole: lambda column, record: column.text(record).replace("\n", " "),
    Role.EditRole: Column.text,
    Role.ToolTipRole: lambda column, record: plain.tooltip(column.text(record)),
    Role.TextAlignmentRole: lambda column, _: _ALIGNMENT[column.number],
    Role.ForegroundRole: lambda c, record: colour(tone) if c.tone and (tone := c.tone(record)) else None,
    Role.CheckStateRole: _tick,
}
