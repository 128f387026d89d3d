"""Makes a season's periods from a range of dates, a daily pattern and holidays."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from PySide6.QtCore import QDate, Qt, Signal
from PySide6.QtWidgets import QDateEdit, QWidget

from ichea_app.window.season.calendar_days import DayGrid
from ichea_app.window.season.calendar_slots import SlotsEditor
from ichea_app.window.season.parts import day_text, sentence
from ichea_app.window.shared import plain, widgets
from problems.errors import InputError
from problems.phrases import counted
from problems.timetabling.calendar import Calendar
from problems.timetabling.season import Period

_USUAL_PERIODS = 20


class CalendarBuilder(QWidget):
    """It starts from the pattern of the given periods or, if they have no dates, with as many."""

    changed = Signal()

    def __init__(self, parent: QWidget | None = None, periods: Sequence[Period] = ()) -> None:
        super().__init__(parent)
        if periods and periods[0].start:
            calendar = Calendar.behind(periods)
        else:
            calendar = Calendar.upcoming(date.today(), len(periods) or _USUAL_PERIODS)
        self.first = _date_edit(calendar.first, "First day")
        self.last = _date_edit(calendar.last, "Last day")
        self.pattern = SlotsEditor(calendar.slots)
        self.days = DayGrid()
        self.status = plain.label(wrap=True)
        self._holidays = calendar.holidays
        self._periods: tuple[Period, ...] = ()
        self._span = self.first.date().daysTo(self.last.date())
        self._lay_out()
        self.first.dateChanged.connect(self._move_first)
        self.last.dateChanged.connect(self._move_last)
        self.pattern.changed.connect(self._update)
        self.days.toggled.connect(self._toggle_holiday)
        self._update()

    def periods(self) -> tuple[Period, ...]:
        """None at all while the entries make no calendar; the builder then shows why."""
        return self._periods

    def _lay_out(self) -> None:
        pattern = widgets.scrolling(self.pattern)
        pattern.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        pattern.setMinimumWidth(
            self.pattern.sizeHint().width() + pattern.verticalScrollBar().sizeHint().width()
        )
        left = widgets.column(
            plain.label("Dates", "heading"),
            widgets.row(self.first, plain.label("to"), self.last, None),
            plain.label("Periods of each day", "heading"),
            pattern,
            spacing=8,
        )
        heading = widgets.row(
            plain.label("Holidays", "heading"), plain.label("Click a day to leave it out.", "muted"), None
        )
        both = widgets.row(left, widgets.column(heading, self.days, spacing=8))
        both.setStretch(1, 1)
        self.setLayout(widgets.column(both, self.status))

    def _move_first(self) -> None:
        """The season keeps its length if it is moved past its own end, or long before it."""
        if not 0 <= self.first.date().daysTo(self.last.date()) <= 2 * self._span + 14:
            self.last.setDate(self.first.date().addDays(self._span))
        self._update()

    def _move_last(self) -> None:
        self._span = max(0, self.first.date().daysTo(self.last.date()))
        self._update()

    def _toggle_holiday(self, day: date) -> None:
        self._holidays ^= {day}
        self._update()

    def _update(self) -> None:
        calendar = Calendar(_day(self.first), _day(self.last), self.pattern.slots(), self._holidays)
        try:
            self._periods = calendar.periods()
        except InputError as error:
            self._periods = ()
            self.status.setText(sentence(error))
        else:
            self.status.setText(_summary(self._periods))
        plain.set_tone(self.status, "" if self._periods else "bad")
        self.days.show_calendar(calendar, self._periods)
        self.changed.emit()


def _date_edit(day: date, name: str) -> QDateEdit:
    edit = QDateEdit(QDate(day.year, day.month, day.day))
    edit.setAccessibleName(name)
    edit.setDisplayFormat("d MMM yyyy")
    edit.setCalendarPopup(True)
    edit.calendarWidget().setFirstDayOfWeek(Qt.DayOfWeek.Monday)
    # The window's padding of table cells would leave the days' names no room.
    edit.calendarWidget().setStyleSheet("QTableView::item { padding: 0; border: none; }")
    return edit


def _day(edit: QDateEdit) -> date:
    return date(edit.date().year(), edit.date().month(), edit.date().day())


def _summary(periods: Sequence[Period]) -> str:
    days = sorted({period.start.date() for period in periods if period.start})
    text = f"{counted(len(periods), 'period')} on {counted(len(days), 'day')}"
    text += f", from {day_text(days[0])} to {day_text(days[-1])}."
    if any(a.end and b.start and b.start < a.end for a, b in pairwise(periods)):
        text += " Some periods overlap."
    return text
