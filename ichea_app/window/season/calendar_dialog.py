"""Gives an open project a new calendar, and says beforehand what that will do."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QWidget

from ichea_app.window.document import Document
from ichea_app.window.season.calendar_builder import CalendarBuilder
from ichea_app.window.shared import plain, widgets
from problems.phrases import counted, listed
from problems.project import Project
from problems.timetabling import editing
from problems.timetabling.carry_over import match_periods

_Button = QDialogButtonBox.StandardButton


class CalendarDialog(QDialog):
    def __init__(self, parent: QWidget | None, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Calendar")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.document = document
        season = document.scenario.problem
        self.builder = CalendarBuilder(periods=season.periods)
        self.by_position = QCheckBox("&Move the timetable with the dates: the first period stays the first")
        self.effect = plain.label(wrap=True)
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.buttons.button(_Button.Ok).setText("Use these periods")
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.builder.changed.connect(self._foresee)
        self.by_position.toggled.connect(self._foresee)
        parts = (self.builder, self.effect, self.by_position, self.buttons)
        self.setLayout(widgets.column(*parts, margin=14))
        self.by_position.setVisible(season.dated)
        self.resize(920, 440)
        self._foresee()

    def edit(self, project: Project) -> Project:
        return editing.set_periods(project, self.builder.periods(), self.by_position.isChecked())

    def _foresee(self) -> None:
        scenario, periods = self.document.scenario, self.builder.periods()
        old = scenario.problem.periods
        self.buttons.button(_Button.Ok).setEnabled(bool(periods) and periods != old)
        if not periods or periods == old:
            self.effect.clear()
            return
        kept = match_periods(old, periods, self.by_position.isChecked())
        counts = {"kept": len(kept), "added": len(periods) - len(kept), "removed": len(old) - len(kept)}
        text = listed(f"{counted(count, 'period')} {what}" for what, count in counts.items() if count)
        if homeless := sum(place.period not in kept for place in (scenario.solution or {}).values()):
            text += f", so {counted(homeless, 'exam')} must find a new period"
        self.effect.setText(f"{text}.")
        plain.set_tone(self.effect, "warning" if homeless else "muted")
