"""The wizard's step for a season with no sheet of periods."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QRadioButton, QSpinBox, QWidget

from ichea_app.window.season.calendar_builder import CalendarBuilder
from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import column, row
from problems.timetabling.season import MAX_PERIODS, Period, numbered_periods


class CalendarPage(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.dated = QRadioButton("Periods with dates and times")
        self.numbered = QRadioButton("No dates yet, just this many periods:")
        self.count = QSpinBox(minimum=1, maximum=MAX_PERIODS)
        self.count.setAccessibleName("Number of periods")
        self.advice = plain.label(tone="muted")
        self.builder: CalendarBuilder | None = None
        self.dated.setChecked(True)
        self.count.setEnabled(False)
        self.numbered.toggled.connect(self.count.setEnabled)
        self.dated.toggled.connect(self.changed)
        self._layout = column(self.advice, row(self.dated, self.numbered, self.count, None), spacing=12)
        self.setLayout(self._layout)

    def suggest(self, count: int) -> None:
        """The calendar starts with so many periods. Once it is there, it stays as the user left it."""
        self.advice.setText(
            f"About {count} periods would suit these exams. You can change the calendar later."
        )
        if self.builder is None:
            self.count.setValue(count)
            self.builder = CalendarBuilder(periods=numbered_periods(count))
            self.builder.changed.connect(self.changed)
            self.dated.toggled.connect(self.builder.setEnabled)
            self._layout.addWidget(self.builder, 1)

    @property
    def obstacle(self) -> str:
        return "" if self.periods() else "The calendar has no periods yet."

    def periods(self) -> tuple[Period, ...]:
        if self.numbered.isChecked():
            return numbered_periods(self.count.value())
        return self.builder.periods() if self.builder else ()
