"""Says that a stored partial solution is on show, and offers to resume from it."""

from PySide6.QtWidgets import QFrame

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import Symbol, button, row
from ichea_app.window.shared.wording import entry_name, placed_phrase, solution_noun
from problems.project import PartialSolution


class StoredBar(QFrame):
    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self.setProperty("card", "accent")
        self._control = control
        self._document = document = control.document
        self.text = plain.label()
        self.resume = button(
            "Resume from here", self._resume, "Keep this, and build all that came after it again"
        )
        self.back = button(
            f"Back to the {solution_noun(document.scenario.problem)}", lambda: document.view(None)
        )
        self.setLayout(row(Symbol("history", "accent"), self.text, None, self.resume, self.back, margin=5))
        self.hide()
        document.changed.connect(self._refresh)

    def _refresh(self) -> None:
        viewed, problem = self._document.viewed, self._document.scenario.problem
        self.setVisible(isinstance(viewed, PartialSolution))
        if isinstance(viewed, PartialSolution):
            placed = f"{viewed.size:,} {placed_phrase(problem)}"
            self.text.setText(f"You are looking at {entry_name(problem, viewed)} of the store: {placed}.")
            partial = viewed.stage == "increment"
            self.resume.setText("Resume from here" if partial else "Go on from this one")

    def _resume(self) -> None:
        if isinstance(self._document.viewed, PartialSolution):
            self._control.resume_from(self._document.viewed)
