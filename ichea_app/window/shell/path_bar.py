"""The way through a season: six steps, each marked with whether it is ready."""

from collections.abc import Callable, Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import icon
from ichea_app.window.shared.widgets import Symbol, action, row, tool_button
from ichea_app.window.shell.readiness import Readiness, Verdict

_MARKS = {
    "ready": ("check-circle", "good"),
    "trouble": ("alert-circle", "warning"),
    "to do": ("circle-outline", "muted"),
    "working": ("dots-horizontal-circle-outline", "accent"),
}
_MORE = "More views"


class PathBar(QWidget):
    """`steps` says what a click on each does. Views that are no step go into the menu of `more`."""

    def __init__(self, readiness: Readiness, steps: Mapping[str, Callable[[], object] | QMenu]) -> None:
        super().__init__()
        self._readiness = readiness
        self.verdicts: dict[str, Verdict] = {}
        self.steps = {name: self._step(name, does) for name, does in steps.items()}
        self.others = QMenu(_MORE, self)
        self.more = self._step(_MORE, self.others)
        self.more.setIcon(icon("chevron-down"))
        self.parts = row(spacing=0)
        for place, step in enumerate(self.steps.values()):
            if place:
                self.parts.addWidget(Symbol("chevron-right", "disabled", 12))
            self.parts.addWidget(button := tool_button(step, text=True))
            step.setShortcut(f"Ctrl+{place + 1}")
            if step.menu():
                step.triggered.connect(button.showMenu)  # by its key
        self.parts.addSpacing(14)
        self.parts.addWidget(tool_button(self.more, text=True))
        self.parts.addStretch(1)
        self.setLayout(self.parts)
        self._view = ""
        readiness.changed.connect(self._mark)
        self._mark()

    def show_view(self, name: str) -> None:
        self._view = name
        for each, step in self.steps.items():
            step.setChecked(each == name)
        self.more.setChecked(name not in self.steps)
        self.more.setText(_MORE if name in self.steps else name)

    def _step(self, name: str, does: Callable[[], object] | QMenu) -> QAction:
        def act() -> None:
            self.show_view(self._view)  # a click alone marks nothing
            if not isinstance(does, QMenu):
                does()

        step = action(self, name, act)
        step.setCheckable(True)
        if isinstance(does, QMenu):
            step.setMenu(does)
        return step

    def _mark(self) -> None:
        for name, verdict in self._readiness.verdicts().items():
            if verdict != self.verdicts.get(name):
                self.verdicts[name] = verdict
                self.steps[name].setIcon(icon(*_MARKS[verdict.state]))
                self.steps[name].setToolTip(plain.tooltip(f"{verdict.state.capitalize()}. {verdict.reason}"))
