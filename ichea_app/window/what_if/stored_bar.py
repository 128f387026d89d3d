"""Says that a stored partial solution is on show, and offers to resume from it."""

from PySide6.QtWidgets import QFrame

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import Symbol, button, row
from ichea_app.window.shared.wording import placed_phrase, solution_noun


class StoredBar(QFrame):
    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self.setProperty("card", "accent")
        self._control = control
        self._document = document = control.document
        self.text = plain.label()
        self.resume = button("Resume from here", self._resume, "Build all that came after this step again")
        self.back = button(
            f"Back to the {solution_noun(document.scenario.problem)}", lambda: document.view(None)
        )
        self.setLayout(row(Symbol("history", "accent"), self.text, None, self.resume, self.back, margin=5))
        self.hide()
        document.changed.connect(self._refresh)

    def _refresh(self) -> None:
        viewed = self._document.viewed
        self.setVisible(viewed is not None)
        if viewed:
            placed = f"{viewed.size:,} {placed_phrase(self._document.scenario.problem)}"
            self.text.setText(f"You are looking at what was stored after {viewed.label}: {placed}.")

    def _resume(self) -> None:
        if self._document.viewed:
            self._control.resume_from(self._document.viewed)
