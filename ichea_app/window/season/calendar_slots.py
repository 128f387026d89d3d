"""The calendar builder's daily pattern: a row for each period of the day."""

from collections.abc import Iterable
from datetime import time

from PySide6.QtCore import Qt, QTime, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QSpinBox, QTimeEdit, QToolButton, QWidget

from ichea_app.window.season.parts import icon_button
from ichea_app.window.shared import plain, widgets
from ichea_app.window.shared.theme import icon
from problems.timetabling.calendar import USUAL_SLOTS, Slot
from problems.timetabling.clock import MINUTES_A_DAY
from problems.timetabling.rules.times import WEEKDAYS

_BREAK_MINUTES = 60


class SlotRow:
    def __init__(self, slot: Slot) -> None:
        self.start = QTimeEdit(QTime(slot.start.hour, slot.start.minute))
        self.start.setDisplayFormat("HH:mm")
        self.length = QSpinBox(suffix=" min", maximum=MINUTES_A_DAY, singleStep=15, value=slot.length)
        self.length.setSpecialValueText("not set")
        self.days = [QCheckBox() for _ in WEEKDAYS]
        for day, box in enumerate(self.days):
            box.setChecked(day in slot.weekdays)
        self.remove = QToolButton()
        self.remove.setIcon(icon("close", "muted"))
        self.widgets: list[QWidget] = [self.start, self.length, *self.days, self.remove]
        for widget, name in zip(self.widgets, ("Start", "Length", *WEEKDAYS, "Remove"), strict=True):
            widget.setAccessibleName(name)
            widget.setToolTip(name)

    def slot(self) -> Slot:
        start = time(self.start.time().hour(), self.start.time().minute())
        return Slot(
            start, self.length.value(), frozenset(d for d, box in enumerate(self.days) if box.isChecked())
        )


class SlotsEditor(QWidget):
    changed = Signal()

    def __init__(self, slots: Iterable[Slot]) -> None:
        super().__init__()
        self.rows: list[SlotRow] = []
        self.add_button = icon_button("Add a period", "plus", self._add_next)
        self._grid = QGridLayout()
        self._grid.setHorizontalSpacing(6)
        for column, title in enumerate(("Start", "Length", *(name[:2] for name in WEEKDAYS))):
            self._grid.addWidget(plain.label(title, "muted"), 0, column)
            self._grid.setColumnMinimumWidth(column, self.fontMetrics().horizontalAdvance("We") + 3)
        self._grid.setColumnStretch(len(WEEKDAYS) + 3, 1)
        self.setLayout(widgets.column(self._grid, widgets.row(self.add_button, None), None))
        for slot in slots:
            self._add(slot)

    def slots(self) -> tuple[Slot, ...]:
        return tuple(line.slot() for line in self.rows)

    def _add(self, slot: Slot) -> None:
        line, at = SlotRow(slot), self._grid.rowCount()
        before = self.add_button.previousInFocusChain() or self
        self.rows.append(line)
        for column, widget in enumerate(line.widgets):
            self._grid.addWidget(widget, at, column, Qt.AlignmentFlag.AlignLeft)
            self.setTabOrder(before, before := widget)
        self.setTabOrder(before, self.add_button)
        for signal in (line.start.timeChanged, line.length.valueChanged, *(box.toggled for box in line.days)):
            signal.connect(self.changed)
        line.remove.clicked.connect(self._remove)

    def _add_next(self) -> None:
        """An hour after the last one ends, and as long as it."""
        slot = max(self.slots(), key=lambda slot: slot.start, default=None)
        if slot:
            minute = slot.start.hour * 60 + slot.start.minute + slot.length + _BREAK_MINUTES
            slot = slot._replace(start=time(*divmod(minute % MINUTES_A_DAY, 60)))
        self._add(slot or USUAL_SLOTS[0])
        self.rows[-1].start.setFocus()
        self.changed.emit()

    def _remove(self) -> None:
        line = next(line for line in self.rows if line.remove is self.sender())
        self.rows.remove(line)
        for widget in line.widgets:
            widget.hide()
            widget.deleteLater()
        self.changed.emit()
