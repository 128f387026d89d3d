"""Choose one thing or several from a long list, by typing."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractListModel, QEvent, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QTableView,
    QVBoxLayout,
)

from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import icon
from problems.phrases import listed

Index = QModelIndex | QPersistentModelIndex
_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class Choice(NamedTuple):
    value: Hashable
    text: str
    detail: str = ""  # shown in the list, and searched too


def search_box(hint: str) -> QLineEdit:
    box = QLineEdit(placeholderText=hint, clearButtonEnabled=True)
    box.setAccessibleName(hint)
    box.addAction(icon("magnify", "muted"), QLineEdit.ActionPosition.LeadingPosition)
    return box


def matching(choices: Sequence[Choice], typed: str) -> list[Choice]:
    """The choices that hold every word typed, with an exact match first."""
    found = list(choices)
    for word in typed.casefold().split():
        found = [choice for choice in found if word in f"{choice.text} {choice.detail}".casefold()]
    if exact := typed.strip().casefold():
        found.sort(key=lambda choice: choice.text.casefold() != exact)
    return found


class Picker(QComboBox):
    """A field that opens a searchable list. With `many`, it keeps the order in which things were ticked."""

    changed = Signal()

    def __init__(self, choices: Iterable[Choice] = (), *, many: bool = False, empty: str = "Choose…") -> None:
        super().__init__(placeholderText=empty, minimumContentsLength=18)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.many = many
        self.popup: _Popup | None = None
        self._values: tuple[Any, ...] = ()
        self.set_choices(choices)

    def set_choices(self, choices: Iterable[Choice]) -> None:
        self.choices = list(choices)
        self._texts = {choice.value: choice.text for choice in self.choices}
        self._show_values()

    def values(self) -> tuple[Any, ...]:
        return self._values

    def value(self) -> Any:
        """The one chosen, or None."""
        return self._values[0] if self._values else None

    def set_values(self, values: Iterable[Any]) -> None:
        before, self._values = self._values, tuple(values)
        if self._values != before:
            self._show_values()
            self.changed.emit()

    def showPopup(self) -> None:
        self.popup = self.popup or _Popup(self)
        self.popup.open()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        typed = event.text().strip()
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.set_values(())
        elif event.key() == Qt.Key.Key_Down or (typed and typed.isprintable()):
            self.showPopup()
            assert self.popup
            self.popup.search.setText(typed)
        else:
            super().keyPressEvent(event)

    def _show_values(self) -> None:
        texts = [self._texts.get(value, str(value)) for value in self._values]
        self.clear()
        if texts:
            self.addItem(listed(texts))
            self.setCurrentIndex(0)
        self.setToolTip(plain.tooltip(listed(texts, most=40)))


class _Matches(QAbstractListModel):
    def __init__(self, picker: Picker) -> None:
        super().__init__(picker)
        self._picker = picker
        self.shown: list[Choice] = []

    def show(self, choices: list[Choice]) -> None:
        self.beginResetModel()
        self.shown = choices
        self.endResetModel()

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.shown)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        choice = self.shown[index.row()]
        if role == Qt.ItemDataRole.DisplayRole:
            return f"{choice.text}   {choice.detail}".rstrip()
        if role == Qt.ItemDataRole.CheckStateRole and self._picker.many:
            return Qt.CheckState.Checked if choice.value in self._picker.values() else Qt.CheckState.Unchecked
        return None


class _Popup(QFrame):
    def __init__(self, picker: Picker) -> None:
        super().__init__(picker, Qt.WindowType.Popup)
        self.setProperty("card", "plain")
        self._picker = picker
        self._matches = _Matches(picker)
        self.search = search_box("Type to search; Enter ticks" if picker.many else "Type to search")
        self.search.textChanged.connect(self._filter)
        self.search.installEventFilter(self)
        # A table, unlike a list, does not visit every row to lay itself out.
        self.list = QTableView(showGrid=False, wordWrap=False)
        self.list.setAccessibleName("Matches")
        self.list.setModel(self._matches)
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.list.horizontalHeader().setStretchLastSection(True)
        self.list.horizontalHeader().hide()
        self.list.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.list.verticalHeader().hide()
        self.list.clicked.connect(self._choose)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 6)
        layout.addWidget(self.search)
        layout.addWidget(self.list)
        layout.addLayout(self._buttons())

    def _buttons(self) -> QHBoxLayout:
        row = QHBoxLayout()
        for text, act in (("Tick all shown", self._tick_all), ("Clear", self._clear), ("Done", self.close)):
            if self._picker.many or text == "Clear":
                button = QPushButton(text, autoDefault=False)
                button.clicked.connect(act)
                row.addWidget(button)
        return row

    def open(self) -> None:
        self.search.clear()
        self._filter()
        self.resize(max(self._picker.width(), 340), 320)
        corner, room = self._picker.mapToGlobal(self._picker.rect().bottomLeft()), self.screen().geometry()
        self.move(
            min(corner.x(), room.right() - self.width()), min(corner.y(), room.bottom() - self.height())
        )
        self.show()
        self.search.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress:
            return False
        if event.key() in _LIST_KEYS:
            QApplication.sendEvent(self.list, event)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._choose(self.list.currentIndex())
            self.search.selectAll()
        else:
            return False
        return True

    def _filter(self) -> None:
        found, chosen = matching(self._picker.choices, self.search.text()), set(self._picker.values())
        if chosen and not self.search.text():
            found.sort(key=lambda choice: choice.value not in chosen)
        self._matches.show(found)
        self.list.setCurrentIndex(self._matches.index(0))

    def _choose(self, index: QModelIndex) -> None:
        if not index.isValid():
            return
        value, values = self._matches.shown[index.row()].value, self._picker.values()
        if not self._picker.many:
            self._set([value])
        else:
            self._set([other for other in values if other != value] if value in values else [*values, value])

    def _tick_all(self) -> None:
        self._set(dict.fromkeys([*self._picker.values(), *(choice.value for choice in self._matches.shown)]))

    def _clear(self) -> None:
        self._set(())

    def _set(self, values: Iterable[Any]) -> None:
        if not self._picker.many:
            self.close()
        self._picker.set_values(values)
        self.list.viewport().update()
