"""The centre of the window for a numeric problem."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPixmap
from PySide6.QtWidgets import QComboBox, QListWidget, QListWidgetItem, QMenu, QSplitter, QWidget

from ichea_app.window.document import Document
from ichea_app.window.exporting.saving import save_as
from ichea_app.window.numeric.marriage import MarriageShow
from ichea_app.window.numeric.plot import PlanePlot, rgb
from ichea_app.window.numeric.problem_dialog import ProblemDialog
from ichea_app.window.numeric.regions import Region
from ichea_app.window.shared import plain
from ichea_app.window.shared.player import Player
from ichea_app.window.shared.theme import colour, series_colour, theme
from ichea_app.window.shared.widgets import OneLine, TextTable, action, card, column, row, tool_button
from problems.hierarchy import Hierarchy
from problems.numeric.constraint import Constraint, constraints
from problems.numeric.point_file import write_solution
from problems.numeric.problem import NumericProblem, Point
from problems.numeric.problem_file import write_problem
from problems.numeric.scoring import UNDEFINED, score
from problems.phrases import counted
from solver.numeric.frames import Frame, History, Marriage

_FRAME_MS = 70
_MARRIAGES = "Each click shows another from this search. It needs the thesis's method and two variables"
_KEY = "★ best   ● meets all   ▲ some   ✖ none"
_EXPORTS = {".csv": "The result as &CSV…", ".json": "The result as &JSON…", ".toml": "The &problem as TOML…"}


class NumericView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._history: History | None = None
        self.aim, self.caption = OneLine("heading"), OneLine("muted")
        self.across, self.up = QComboBox(), QComboBox()
        self.plot, self.player = PlanePlot(), Player(_FRAME_MS)
        self.marriage, self.story = MarriageShow(self.plot), OneLine("heading")
        self.marry = tool_button(
            action(self, "Show intermarriage", self._next_marriage, "set-center", tip=_MARRIAGES), text=True
        )
        self.values = TextTable("The best point", (2, 3))
        self.legend = QListWidget()
        self.edit = tool_button(
            action(self, "Variables and objective…", self._edit, "function-variant"), text=True
        )
        self.exports = {
            suffix: action(self, text, partial(self._export, suffix)) for suffix, text in _EXPORTS.items()
        }
        self._lay_out()
        for signal in (document.problem_changed, document.hierarchy_changed, theme().changed):
            signal.connect(self._show_problem)
        document.changed.connect(self._show_result)
        for change in (
            self.across.activated,
            self.up.activated,
            self.legend.currentRowChanged,
            self.player.moved,
            self.marriage.moved,
        ):
            change.connect(self._draw)
        self._show_problem()

    @property
    def _problem(self) -> NumericProblem:
        return self._document.scenario.problem

    def _lay_out(self) -> None:
        export = action(self, "Export", lambda: None, "export-variant")
        export.setMenu(menu := QMenu(self))
        menu.addActions(list(self.exports.values()))
        self.closer = tool_button(action(self, "Zoom in on the best point", self.plot.zoom_to_best, "target"))
        self.whole = tool_button(
            action(self, "Show the whole range", self.plot.show_all, "fit-to-screen-outline")
        )
        self.across.setAccessibleName("Variable across")
        self.up.setAccessibleName("Variable up")
        self.legend.setAccessibleName("Region to fill")
        self.legend.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        axes = plain.label("Across"), self.across, plain.label("Up"), self.up, self.closer, self.whole
        top = row(self.aim, *axes, self.edit, tool_button(export, text=True))
        sides = QSplitter(childrenCollapsible=False)
        sides.addWidget(self.plot)
        sides.addWidget(card(column(self.values, self.legend)))
        sides.setStretchFactor(0, 1)
        sides.setSizes([700, 230])
        below = row(self.player, self.marry, self.caption, plain.label(_KEY, "muted"))
        layout = column(top, sides, self.story, below, margin=6)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def _rules(self) -> list[tuple[Constraint, bool]]:
        """Those that are switched on, each with whether it is hard."""
        hierarchy = self._document.scenario.hierarchy
        return [
            (rule, place.level < hierarchy.hard_count)
            for place, rule in constraints(hierarchy)
            if rule.enabled
        ]

    def _show_problem(self) -> None:
        problem = self._problem
        verb = "Maximise" if problem.maximise else "Minimise"
        self.aim.setText(
            f"{verb} {' '.join(problem.objective.split())}" if problem.objective else "Meet the constraints"
        )
        for box, usual in ((self.across, 0), (self.up, min(1, len(problem.names) - 1))):
            chosen = box.currentText()
            box.clear()
            box.addItems(problem.names)
            box.setCurrentIndex(problem.names.index(chosen) if chosen in problem.names else usual)
        self.legend.blockSignals(True)
        self.legend.clear()
        self._add_to_legend("All hard constraints hold", colour("good_fill"))
        for number, (rule, _) in enumerate(self._rules()):
            self._add_to_legend(rule.label(problem), series_colour(number))
        self.legend.setCurrentRow(0)
        self.legend.blockSignals(False)
        self._show_result()

    def _add_to_legend(self, text: str, shown: QColor) -> None:
        swatch = QPixmap(12, 12)
        swatch.fill(shown)
        item = QListWidgetItem(text, self.legend)
        icon = QIcon(swatch)
        icon.addPixmap(swatch, QIcon.Mode.Selected)  # or the selection would tint it
        item.setIcon(icon)
        item.setToolTip(plain.tooltip(f"{text}\nChoose it to fill its region."))

    def _show_result(self) -> None:
        snapshot, point = self._document.snapshot, self._document.shown_solution
        history = snapshot.detail if snapshot else None
        if history is not self._history:
            self.player.set_frames(history.frames if history else (), snapshot and snapshot.task)
            self._history = history
        for suffix in (".csv", ".json"):
            self.exports[suffix].setEnabled(self._document.scenario.solution is not None)
        self.closer.setEnabled(point is not None)
        self.marry.defaultAction().setEnabled(bool(self._marriages()))
        self._draw()

    def _marriages(self) -> list[tuple[int, Marriage]]:
        """Each with the place of its frame."""
        frames = self._history.frames if self._history and not self._document.viewed else ()
        return [(place, frame.marriage) for place, frame in enumerate(frames) if frame.marriage]

    def _next_marriage(self) -> None:
        marriages, now = self._marriages(), self.player.slider.value() if self.marriage.marriage else -1
        place, marriage = next((each for each in marriages if each[0] > now), marriages[0])
        self.player.hold_at(place)
        self.marriage.start(marriage)

    def _value_rows(self, best: Point | None) -> list[tuple[str, str]]:
        problem = self._problem
        if best is None:
            return [(name, "") for name in problem.names]
        point = problem.fitted(best)
        rows = [(name, f"{value:.9g}") for name, value in zip(point.names, point.x, strict=True)]
        if problem.objective:
            cost = score(problem, Hierarchy(), point).cost
            rows.insert(0, ("Objective", "no value" if cost == UNDEFINED else f"{cost:.9g}"))
        return rows + [("t", str(point.t))] * (point.t > 0)

    def _draw(self) -> None:
        frame = None if self._document.viewed else self.player.frame
        is_past = frame is not None and not self.player.at_end
        best = frame.best if frame and is_past else self._document.shown_solution
        self.values.show_rows(("So far" if is_past else "Result", "Value"), self._value_rows(best))
        if frame is None or frame.marriage is not self.marriage.marriage:
            self.marriage.stop()
        chosen = self.legend.currentRow() - 1
        regions = [
            Region(rule, rgb(series_colour(number)), number == chosen if chosen >= 0 else hard)
            for number, (rule, hard) in enumerate(self._rules())
            if frame is None or frame.active[number] or not hard or number == chosen
        ]
        axes = self.across.currentIndex(), self.up.currentIndex()
        self.plot.show_state(self._problem, axes, regions, best, frame)
        self.plot.population.setOpacity(0.25 if self.marriage.marriage else 1)
        self.marriage.draw(axes)
        self.story.setText(self.marriage.sentence([rule.label(self._problem) for rule, _ in self._rules()]))
        self.story.setVisible(self.marriage.marriage is not None)
        self.caption.setText(" · ".join(self._facts(frame)))

    def _facts(self, frame: Frame | None) -> list[str]:
        facts = []
        if frame and self._history:
            facts += [("" if self.player.at_end else "Replay: ") + counted(frame.evaluations, "evaluation")]
            facts += [f"t = {frame.best.t}"] * (len(self._history.samples) > 0)
            facts += [f"{frame.active.sum()} of {len(frame.active)} constraints"] * (not frame.active.all())
            facts += [f"equalities within {frame.tolerance:g}"] * (frame.tolerance != self._problem.tolerance)
            facts += [counted(len(frame.spheres), "tabu sphere")] * (len(frame.spheres) > 0)
        elif self._document.shown_solution is None:
            return ["Add constraints on the left, and press Solve."]
        return facts + ["other variables as at the best point"] * (len(self._problem.names) > 2)

    def _edit(self) -> None:
        dialog = ProblemDialog(self, self._document.scenario)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.accepted.connect(lambda: self._apply(dialog))
        dialog.open()

    def _apply(self, dialog: ProblemDialog) -> None:
        scenario = self._document.scenario
        if (dialog.problem, dialog.hierarchy) != (scenario.problem, scenario.hierarchy):
            project = self._document.project.with_scenario(problem=dialog.problem, hierarchy=dialog.hierarchy)
            self._document.edit("Edit the variables and objective", project)

    def _export(self, suffix: str) -> None:
        project, name = self._document.project, f"{self._problem.name or 'problem'}{suffix}"
        if suffix == ".toml":
            save_as(self, "Export the problem", name, lambda path, _: write_problem(path, project.scenario))
        else:
            save_as(self, "Export the result", name, lambda path, _: write_solution(path, project))
