"""The calendar builder's weeks, where a click makes a day a holiday."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, timedelta

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem

from ichea_app.window.season.parts import FlatTable
from ichea_app.window.shared.pickers import Index
from ichea_app.window.shared.theme import colour
from problems.phrases import counted
from problems.timetabling.calendar import MAX_DAYS, Calendar
from problems.timetabling.rules.times import WEEKDAYS
from problems.timetabling.season import Period


class DayGrid(FlatTable):
    toggled = Signal(object)  # a date

    def __init__(self) -> None:
        super().__init__("Days of the season; Space makes a day a holiday")
        self.weeks = QStandardItemModel(0, len(WEEKDAYS), self)
        self.setModel(self.weeks)
        self.setItemDelegate(_Filled(self))
        self.weeks.setHorizontalHeaderLabels([name[:3] for name in WEEKDAYS])
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 14)
        self.setSelectionMode(FlatTable.SelectionMode.NoSelection)
        self.setEditTriggers(FlatTable.EditTrigger.NoEditTriggers)
        self.setMinimumWidth(len(WEEKDAYS) * self.fontMetrics().horizontalAdvance("0 periods    "))
        self.clicked.connect(self._toggle)
        self._days: dict[tuple[int, int], date] = {}  # those that can have periods, by row and column

    def show_calendar(self, calendar: Calendar, periods: Sequence[Period]) -> None:
        counts = Counter(period.start.date() for period in periods if period.start)
        weekdays = {weekday for slot in calendar.slots for weekday in slot.weekdays}
        monday = calendar.first - timedelta(days=calendar.first.weekday())
        current = (self.currentIndex().row(), self.currentIndex().column())
        scrolled = self.verticalScrollBar().value()
        self.weeks.setRowCount(0)
        self._days.clear()
        days = list(calendar.days()) if (calendar.last - calendar.first).days < MAX_DAYS else []
        self.weeks.setRowCount((days[-1] - monday).days // 7 + 1 if days else 0)
        for day in days:
            place = divmod((day - monday).days, 7)
            usable = day.weekday() in weekdays
            if usable:
                self._days[place] = day
            self.weeks.setItem(*place, _item(day, counts[day], usable and day in calendar.holidays))
        self.setCurrentIndex(self.weeks.index(*current))
        self.verticalScrollBar().setValue(scrolled)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self._toggle(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def _toggle(self, index: Index) -> None:
        if day := self._days.get((index.row(), index.column())):
            self.toggled.emit(day)


class _Filled(QStyledItemDelegate):
    """A style sheet hides an item's own background, so it is painted first."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if background := index.data(Qt.ItemDataRole.BackgroundRole):
            painter.fillRect(option.rect, background)
        super().paint(painter, option, index)


def _item(day: date, periods: int, holiday: bool) -> QStandardItem:
    note, tone = ("holiday", "warning") if holiday else (counted(periods, "period"), "accent")
    item = QStandardItem(f"{day.day} {day:%b}\n{note if holiday or periods else '–'}")
    item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
    if holiday or periods:
        item.setBackground(colour(f"{tone}_fill"))
    else:
        item.setForeground(colour("muted"))
    return item
