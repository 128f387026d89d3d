"""Where a user types the variables and the objective. Constraints go in the hierarchy editor."""

import re
from dataclasses import replace
from functools import partial
from itertools import count

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QSpinBox,
    QTableWidgetItem,
    QTabWidget,
    QWidget,
)

from ichea_app.window.numeric.formula_edit import FormulaEdit
from ichea_app.window.numeric.name_table import NameTable
from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import card, column
from problems.errors import InputError
from problems.hierarchy import Hierarchy, Level
from problems.numeric.constraint import constraints, with_name_changed
from problems.numeric.formula import NAME, renamed
from problems.numeric.operations import CONSTANTS, FUNCTIONS, TIME
from problems.numeric.problem import EVALUATIONS_RANGE, MAX_ENVIRONMENTS, NumericProblem, Variable
from problems.project import Project, Scenario

_AIMS = ("Minimise", "Maximise", "Only meet the constraints")
_MINIMISE, _MAXIMISE, _SATISFY = range(3)
_BLANK = Scenario(
    NumericProblem(variables=(Variable("x1", -10, 10), Variable("x2", -10, 10)), objective="x1^2 + x2^2"),
    Hierarchy((Level(hard=True),)),
)


def new_problem(parent: QWidget | None) -> Project | None:
    dialog = ProblemDialog(parent, _BLANK, is_new=True)
    accepted = dialog.exec()
    dialog.deleteLater()
    return Project((Scenario(dialog.problem, dialog.hierarchy),)) if accepted else None


class ProblemDialog(QDialog):
    """Once accepted, `problem` and `hierarchy` are the answer. A new name reaches every formula."""

    def __init__(self, parent: QWidget | None, scenario: Scenario, *, is_new: bool = False) -> None:
        super().__init__(parent)
        self.setWindowTitle("New numeric problem" if is_new else "Variables and objective")
        self.problem: NumericProblem = scenario.problem
        self.hierarchy = scenario.hierarchy
        self.name, self.tolerance = QLineEdit(), QLineEdit()
        self.aim = QComboBox()
        self.objective = FormulaEdit(scenario.problem, constraint=False)
        self.variables = NameTable(
            "variable", ("Name", "From", "To", "Whole numbers"), lambda: (self._unused("x"), "0", "10", False)
        )
        self.definitions = NameTable("definition", ("Name", "Formula"), lambda: (self._unused("c"), "1"))
        self.environments = QSpinBox(minimum=1, maximum=MAX_ENVIRONMENTS)
        self.evaluations = QSpinBox(minimum=EVALUATIONS_RANGE[0], maximum=EVALUATIONS_RANGE[1])
        self.message = plain.label("", "bad", wrap=True)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        self.ok = self.buttons.addButton(
            "Create" if is_new else "Apply", QDialogButtonBox.ButtonRole.AcceptRole
        )
        self._lay_out()
        self._show(scenario)
        self._connect()

    def accept(self) -> None:
        self.ok.setFocus()  # ends the edit of a cell
        if self._check():
            super().accept()

    def _lay_out(self) -> None:
        self.aim.addItems(_AIMS)
        self.ok.setDefault(True)
        self.ok.setProperty("primary", True)
        top, advanced = QFormLayout(), QFormLayout()
        top.addRow("&Name", self.name)
        top.addRow("A&im", self.aim)
        top.addRow("&Objective", self.objective)
        advanced.addRow("An equality holds &within", self.tolerance)
        advanced.addRow("&Values that t takes, from 0", self.environments)
        advanced.addRow("&Evaluations before t rises", self.evaluations)
        tabs = QTabWidget()
        tabs.addTab(self.variables, "Variables")
        tabs.addTab(self.definitions, "Definitions")
        tabs.addTab(card(advanced), "Tolerance and time")
        layout = column(top, tabs, self.message, self.buttons, margin=14, spacing=10)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.resize(640, 560)

    def _connect(self) -> None:
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        for signal in (self.aim.currentIndexChanged, self.objective.textChanged, self.tolerance.textChanged):
            signal.connect(self._check)
        for table in (self.variables, self.definitions):
            table.changed.connect(self._check)
            table.name_edited.connect(self._rename)

    def _show(self, scenario: Scenario) -> None:
        problem, self.hierarchy = scenario.problem, scenario.hierarchy
        self.name.setText(problem.name)
        self.variables.set_rows(
            (v.name, _text(v.lower), _text(v.upper), v.integer) for v in problem.variables
        )
        self.definitions.set_rows((name, " ".join(text.split())) for name, text in problem.definitions)
        self.aim.setCurrentIndex(
            _SATISFY if not problem.objective else _MAXIMISE if problem.maximise else _MINIMISE
        )
        self.objective.setText(" ".join(problem.objective.split()))
        self.tolerance.setText(_text(problem.tolerance))
        self.environments.setValue(problem.environments)
        self.evaluations.setValue(problem.evaluations_per_environment)
        self._check()

    def _check(self) -> bool:
        self.objective.setEnabled(self.aim.currentIndex() != _SATISFY)
        self.objective.set_names(self.variables.names(), {TIME, *CONSTANTS, *self._names()})
        try:
            self.problem, mistake = self._typed_problem(), ""
        except InputError as error:
            mistake = error.cause[0].upper() + error.cause[1:]
        self.message.setText(mistake)
        self.ok.setEnabled(not mistake)
        return not mistake

    def _typed_problem(self) -> NumericProblem:
        problem = NumericProblem(
            name=self.name.text().strip(),
            variables=tuple(_variable(*cells) for cells in self.variables.rows()),
            definitions=tuple((name, text) for name, text in self.definitions.rows()),
            tolerance=_number(self.tolerance.text(), "the tolerance"),
            environments=self.environments.value(),
            evaluations_per_environment=self.evaluations.value(),
        )
        for _, rule in constraints(self.hierarchy):
            if rule.enabled and (absent := rule.missing(problem)):
                raise InputError(f"the constraint '{rule.label(problem):.60}' still uses the {absent[0]}")
        if self.aim.currentIndex() == _SATISFY:
            return problem
        if self.objective.mistake:
            raise InputError(f"in the objective, {self.objective.mistake}")
        return replace(
            problem, objective=self.objective.text(), maximise=self.aim.currentIndex() == _MAXIMISE
        )

    def _rename(self, item: QTableWidgetItem) -> None:
        old, new = item.data(Qt.ItemDataRole.UserRole), item.text().strip()
        is_free = self._names().count(new) == 1 and new not in (TIME, *FUNCTIONS)
        if new == old or not is_free or not re.fullmatch(NAME, new):
            return
        item.setData(Qt.ItemDataRole.UserRole, new)
        self.hierarchy = with_name_changed(self.hierarchy, old, new)
        self.definitions.rewrite(1, partial(renamed, old=old, new=new))
        self.objective.setText(renamed(self.objective.text(), old, new))

    def _names(self) -> list[str]:
        return self.variables.names() + self.definitions.names()

    def _unused(self, stem: str) -> str:
        taken = self._names()
        return next(name for number in count(1) if (name := f"{stem}{number}") not in taken)


def _variable(name: str, lower: str, upper: str, integer: bool) -> Variable:
    what = f"a bound of '{name}'"
    return Variable(name, _number(lower, what), _number(upper, what), integer)


def _number(text: str, what: str) -> float:
    try:
        return float(text.replace("−", "-"))
    except ValueError:
        raise InputError(f"{what} must be a number, such as 2.5 or 1e-4, not '{text}'") from None


def _text(number: float) -> str:
    return repr(float(number)).removesuffix(".0")
