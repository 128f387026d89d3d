"""The wizard's step for a season with no sheet of periods."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QRadioButton, QSpinBox, QWidget

from ichea_app.window.season.calendar_builder import CalendarBuilder
from ichea_app.window.shared.widgets import column, row
from problems.timetabling.season import MAX_PERIODS, Period, numbered_periods


class CalendarPage(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.dated = QRadioButton("Periods with dates and times")
        self.numbered = QRadioButton("No dates yet, just this many periods:")
        self.count = QSpinBox(minimum=1, maximum=MAX_PERIODS, value=20)
        self.count.setAccessibleName("Number of periods")
        self.builder = CalendarBuilder()
        self.dated.setChecked(True)
        self.count.setEnabled(False)
        self.dated.toggled.connect(self.builder.setEnabled)
        self.numbered.toggled.connect(self.count.setEnabled)
        self.dated.toggled.connect(self.changed)
        self.builder.changed.connect(self.changed)
        layout = column(
            row(self.dated, self.numbered, self.count, None, spacing=14), self.builder, spacing=12
        )
        layout.setStretch(1, 1)
        self.setLayout(layout)

    @property
    def obstacle(self) -> str:
        return "" if self.periods() else "The calendar has no periods yet."

    def periods(self) -> tuple[Period, ...]:
        return self.builder.periods() if self.dated.isChecked() else numbered_periods(self.count.value())
