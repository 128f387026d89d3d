"""Choose, branch, compare and publish scenarios."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QInputDialog, QWidget

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.exporting.actions import keep_seats
from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import icon
from ichea_app.window.shared.widgets import action, card, row, tool_button
from ichea_app.window.what_if import scenarios
from ichea_app.window.what_if.comparison import ComparisonDialog
from problems import Season
from problems.errors import InputError
from problems.project import Project


class ScenarioBar(QWidget):
    published = Signal(object)  # the edition before, if any

    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self._control = control
        self._document = control.document
        self.chooser = QComboBox(minimumContentsLength=9)
        self.chooser.setAccessibleName("Scenario")
        self.chooser.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.chooser.activated.connect(self._turn_to)
        self.branch = action(
            self,
            "&Branch…",
            self._branch,
            "source-branch",
            "Ctrl+B",
            "Try something in a copy of this scenario",
        )
        self.compare = action(
            self, "&Compare…", self._compare, "compare", "Ctrl+K", "Compare two scenarios side by side"
        )
        self.rename = action(self, "&Rename…", self._rename)
        self.keep = action(self, "&Keep only this one", self._keep)
        self.drop = action(self, "&Drop this one", self._drop)
        tip = "Mark this as what people have been told. Moves then count from it"
        self.publish = action(self, "&Publish", self._publish, "flag-outline", tip=tip)
        self.withdraw = action(self, "&Withdraw the publication", self._withdraw)
        self._choice = card(row(plain.label("Scenario", "muted"), self.chooser, tool_button(self.compare)))
        is_season = isinstance(self._document.scenario.problem, Season)  # whose path has a step for this
        publishing = [] if is_season else [tool_button(self.publish, text=True)]
        self.setLayout(row(self._choice, tool_button(self.branch), *publishing, spacing=4))
        self._document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        project = self._document.project
        names = [scenario.name for scenario in project.scenarios]
        if names != [self.chooser.itemText(index) for index in range(self.chooser.count())]:
            self.chooser.clear()
            self.chooser.addItems(names)
        self.chooser.setCurrentIndex(project.current)
        self._choice.setVisible(len(names) > 1)
        for each in (self.compare, self.keep, self.drop):
            each.setEnabled(len(names) > 1)
        solution, published = project.scenario.solution, project.published
        is_current = scenarios.is_as_published(project)
        self.publish.setEnabled(solution is not None and not is_current)
        self.withdraw.setEnabled(published is not None)
        text = "&Publish" if published is None else "&Published" if is_current else "&Publish again"
        if text != self.publish.text():
            self.publish.setText(text)
            self.publish.setIcon(icon("flag-outline" if published is None else "flag"))

    def _edit(self, text: str, change: Callable[[Project], Project]) -> None:
        self._control.stop()
        try:
            self._document.edit(text, change(self._document.project), resolve=False)
        except InputError as error:
            plain.show_error(self, text, str(error))

    def _ask_name(self, title: str, name: str, change: Callable[[Project, str], Project]) -> None:
        dialog = QInputDialog(self)
        dialog.setWindowTitle(title)
        dialog.setLabelText("Name of the scenario:")
        dialog.setTextValue(name)
        dialog.textValueSelected.connect(
            lambda text: self._edit(title, lambda project: change(project, text))
        )
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _turn_to(self, index: int) -> None:
        if index != self._document.project.current:
            self._edit("Turn to another scenario", lambda project: replace(project, current=index))

    def _branch(self) -> None:
        self._ask_name("Branch a scenario", scenarios.free_name(self._document.project), scenarios.branched)

    def _rename(self) -> None:
        self._ask_name("Rename a scenario", self._document.scenario.name, scenarios.renamed)

    def _keep(self) -> None:
        self._edit("Keep one scenario", scenarios.only)

    def _drop(self) -> None:
        self._edit("Drop a scenario", lambda project: scenarios.without(project, project.current))

    def _compare(self) -> None:
        self._control.stop()
        dialog = ComparisonDialog(self, self._document)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.open()

    def _publish(self) -> None:
        self._control.stop()
        score = self._document.score
        warning = "Not everything is placed, or a hard rule is broken. Publish it as it stands?"
        if score is None or score.feasible or plain.ask(self, "Publish", warning, ["Publish"]):
            last = self._document.project.told
            if isinstance(self._document.scenario.problem, Season):
                keep_seats(self, self._document)
            self._edit(
                "Publish",
                lambda project: replace(project, edition=last or project.edition).publish(date.today()),
            )
            self._document.amend(repair=None, moved_since=None, rough=False)
            self.published.emit(last)

    def _withdraw(self) -> None:
        self._edit("Withdraw the publication", lambda project: replace(project, published=None))
