"""Asks whose calendar is wanted."""

from zoneinfo import available_timezones

from PySide6.QtWidgets import QComboBox, QDialog, QWidget

from ichea_app.window.shared import plain
from ichea_app.window.shared.choices import choices_for
from ichea_app.window.shared.pickers import Choice, Picker
from ichea_app.window.shared.widgets import button, column, row
from problems.timetabling.exports.calendar_file import Whose
from problems.timetabling.exports.ical import time_zone
from problems.timetabling.season import Season


class CalendarChoice(QDialog):
    def __init__(self, parent: QWidget | None, season: Season) -> None:
        super().__init__(parent)
        self._season = season
        self.kind, self.who = QComboBox(), Picker()
        self.kind.setAccessibleName("Whose calendar")
        self.who.setAccessibleName("Which one")
        self.kind.addItem("Every exam", "")
        for kind, any_there in (
            ("student", season.students),
            ("examiner", season.examiners),
            ("room", season.rooms),
        ):
            if any_there:
                self.kind.addItem(f"One {kind}", kind)
        self.zone = Picker(Choice(name, name) for name in sorted(available_timezones()))
        self.zone.setAccessibleName("Time zone")
        self.zone.set_values([season.time_zone or time_zone("").key])
        self.save = button("Save…", self.accept, primary=True)
        self.save.setDefault(True)
        about = plain.label(
            "For Outlook, Google Calendar and the like. Importing it again updates the events.", "muted"
        )
        buttons = row(None, button("Cancel", self.reject), self.save)
        self.setLayout(
            column(
                row(self.kind, self.who),
                row(plain.label("The exams' time zone"), self.zone),
                about,
                buttons,
                margin=14,
                spacing=12,
            )
        )
        self.setWindowTitle("Export a calendar")
        self.kind.currentIndexChanged.connect(self._list)
        self.who.changed.connect(self._refresh)
        self._refresh()

    @property
    def whose(self) -> Whose | None:
        kind = self.kind.currentData()
        return Whose(kind, self.who.value()) if kind else None

    def _list(self) -> None:
        kind = self.kind.currentData()
        self.who.set_values(())
        self.who.set_choices(choices_for(self._season, f"{kind}s") if kind else ())
        self._refresh()

    def _refresh(self) -> None:
        self.who.setEnabled(self.whose is not None)
        self.save.setEnabled(self.whose is None or self.who.value() is not None)
