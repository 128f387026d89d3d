"""The one place where the solver's own settings show."""

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QSpinBox, QWidget

from ichea_app.window.control.plans import EDIT_SECONDS
from ichea_app.window.control.preferences import DEFAULT_SEARCH, Preferences
from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import column
from solver import Settings
from solver.task import MAX_THREADS, Method

_METHODS: dict[Method, str] = {"tuned": "Tuned (recommended)", "thesis": "Thesis (exactly as published)"}
_Button = QDialogButtonBox.StandardButton


class AdvancedDialog(QDialog):
    def __init__(self, parent: QWidget, preferences: Preferences) -> None:
        super().__init__(parent)
        self.setWindowTitle("Advanced solver settings")
        self._preferences = preferences
        self.seconds = QSpinBox(maximum=7 * 24 * 3600, suffix=" s")
        self.seconds.setSpecialValueText("Until stopped")
        self.method = QComboBox()
        self.method.addItems(list(_METHODS.values()))
        self.seed = QSpinBox(maximum=2**31 - 1)
        self.threads = QSpinBox(minimum=1, maximum=MAX_THREADS)
        form = QFormLayout()
        form.addRow("&Time for Solve", self.seconds)
        form.addRow("&Method", self.method)
        form.addRow("Random &seed", self.seed)
        form.addRow("T&hreads", self.threads)
        note = (
            f"These hold from the next search. The re-solve after a change takes at most {EDIT_SECONDS:g} s."
        )
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel | _Button.RestoreDefaults)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.buttons.button(_Button.RestoreDefaults).clicked.connect(lambda: self._show(DEFAULT_SEARCH))
        self.setLayout(
            column(form, plain.label(note, "muted", wrap=True), self.buttons, margin=14, spacing=12)
        )
        self._show(preferences.search)

    def _show(self, settings: Settings) -> None:
        self.seconds.setValue(round(settings.seconds or 0))
        self.method.setCurrentIndex(list(_METHODS).index(settings.method))
        self.seed.setValue(settings.seed)
        self.threads.setValue(settings.threads)

    def accept(self) -> None:
        self._preferences.search = Settings(
            seconds=self.seconds.value() or None,
            method=list(_METHODS)[self.method.currentIndex()],
            seed=self.seed.value(),
            threads=self.threads.value(),
        )
        super().accept()
