"""The rota's two forms: which days somebody is off, and how many people a room needs."""

from datetime import date

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QSpinBox, QWidget

from ichea_app.window.shared import plain
from ichea_app.window.shared.pickers import Choice, Picker
from ichea_app.window.shared.widgets import Part, column, row
from problems import Invigilation, Supervision


class _Form(QDialog):
    def __init__(self, parent: QWidget, title: str, verb: str, *parts: Part) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        self.ok = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        self.ok.setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.finished.connect(self.deleteLater)
        self.setLayout(column(*parts, buttons, margin=14, spacing=10))


class OffSickForm(_Form):
    def __init__(self, parent: QWidget, problem: Invigilation, person: str, day: date) -> None:
        starts = {session.post.start.date(): session.post.start for session in problem.sessions}
        days = Picker(
            (Choice(each, problem.day_name(at)) for each, at in starts.items()),
            many=True,
            empty="The whole season",
        )
        days.setAccessibleName("Days off")
        days.set_values([day])
        super().__init__(
            parent, "Off sick", "Mend the rota", plain.label(f"{problem.label_of(person)} is off on:"), days
        )
        self.days = days


class DemandForm(_Form):
    def __init__(self, parent: QWidget, now: Supervision) -> None:
        per, least = (QSpinBox(minimum=1, maximum=max(9_999, value), value=value) for value in now[:2])
        chief = QCheckBox("One of them is a chief, if anybody has that role")
        chief.setChecked(now.chief)
        per.setAccessibleName("Candidates for each invigilator")
        least.setAccessibleName("Fewest invigilators in a room")
        lines = (row(plain.label(box.accessibleName()), None, box) for box in (per, least))
        super().__init__(parent, "How many each room needs", "Apply", *lines, chief)
        self.per, self.least, self.chief = per, least, chief

    @property
    def supervision(self) -> Supervision:
        return Supervision(self.per.value(), self.least.value(), self.chief.isChecked())
