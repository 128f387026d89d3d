"""Says why the hard rules do not all hold, and offers to soften or drop each rule to blame."""

from functools import partial

from PySide6.QtWidgets import QBoxLayout, QFrame, QLayout

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import Symbol, button, card, column, row, scrolling
from ichea_app.window.shared.wording import unplaced_phrase
from problems.assessment import Conflict, Score
from problems.hierarchy import Hierarchy, Place, Rule
from problems.phrases import counted, listed
from problems.timetabling.default_rules import with_clashes_resolved
from problems.timetabling.rules import NoClash
from problems.timetabling.season import Season

PROVED = "Impossible: these hard rules cannot all hold"
NOT_FOUND = "No way to keep all the hard rules was found in the time given"
UNFINISHED = "The hard rules do not all hold yet"
_MOST_HEIGHT = 132
_MOST_RULES = 30


class ConflictPanel(QFrame):
    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self.setAccessibleName("Why the hard rules do not hold")
        self.setProperty("card", "bad")
        self._control = control
        self._document = control.document
        self._shown: object = None
        self._exams: tuple[str, ...] = ()
        self.title = plain.label("", "heading")
        self.show_exams = button("Show the exams", self._show_exams)
        self.solve = button("Search on", control.search_on, "Search for longer, from here")
        self.undo = button("Undo", self._document.undo)
        self._body = scrolling()
        heading = row(
            Symbol("alert-octagon-outline", "bad"), self.title, None, self.show_exams, self.solve, self.undo
        )
        self.setLayout(column(heading, self._body, margin=7, spacing=2))
        self.hide()
        self._document.changed.connect(self._refresh)
        control.state_changed.connect(self._refresh)

    def _refresh(self) -> None:
        document = self._document
        score, conflicts = document.score, document.conflicts
        if score is None or score.feasible or (self._control.busy and not conflicts):
            self._shown = None
            self.hide()
            return
        self.solve.setVisible(not self._control.busy and not (conflicts and conflicts[0].proved))
        self.undo.setVisible(document.state.repair is not None)
        self.undo.setToolTip(plain.tooltip(document.history.undo_text or ""))
        if self._shown != (conflicts, score.unplaced, document.scenario.hierarchy):
            self._shown = (conflicts, score.unplaced, document.scenario.hierarchy)
            self._fill(conflicts, score)
        self.show()

    def _fill(self, conflicts: tuple[Conflict, ...], score: Score) -> None:
        problem = self._document.scenario.problem
        self.title.setText(UNFINISHED if not conflicts else PROVED if conflicts[0].proved else NOT_FOUND)
        self._exams = (*score.unplaced, *(exam for conflict in conflicts for exam in conflict.exams))
        self.show_exams.setVisible(isinstance(problem, Season) and bool(self._exams))
        body = column(spacing=2)
        for number, conflict in enumerate(conflicts):
            self._add_conflict(body, conflict, number)
        broken = [
            rule.name for level in score.levels if level.hard for rule in level.rules if rule.violations
        ]
        if broken and not conflicts:
            body.addWidget(plain.label(f"Broken: {listed(f'“{name}”' for name in broken)}.", wrap=True))
        if score.unplaced:
            names = listed(dict.fromkeys(score.unplaced), most=20)
            body.addWidget(
                plain.label(f"{unplaced_phrase(problem, len(score.unplaced))}: {names}.", wrap=True)
            )
        content = card(body)
        self._body.setWidget(content)
        width = (self.parentWidget() or self).width() - 40
        self._body.setFixedHeight(min(_MOST_HEIGHT, max(body.totalHeightForWidth(width), 20)))

    def _add_conflict(self, body: QBoxLayout, conflict: Conflict, number: int) -> None:
        lead = (
            ""
            if not number
            else "Also impossible: "
            if conflict.proved
            else "Also not found in the time given: "
        )
        students = f" Students: {listed(conflict.students)}." if conflict.students else ""
        body.addWidget(plain.label(lead + conflict.reason + students, wrap=True))
        for rule in conflict.rules[:_MOST_RULES]:
            body.addLayout(self._rule_row(rule, conflict.students))
        if len(conflict.rules) > _MOST_RULES:
            body.addWidget(plain.label(f"and {len(conflict.rules) - _MOST_RULES:,} more rules"))

    def _rule_row(self, rule: Rule, students: tuple[str, ...]) -> QLayout:
        name = rule.label(self._document.scenario.problem)
        soften = button(
            "Soften", partial(self._soften, rule), "Make it a wish, ranked above all other wishes"
        )
        drop = button("Drop", partial(self._drop, rule), "Remove the rule")
        soften.setAccessibleName(f"Soften: {name}")
        drop.setAccessibleName(f"Drop: {name}")
        line = row(plain.label(f"•  {name}", "heading", wrap=True), soften, drop)
        line.setStretch(0, 1)
        if isinstance(rule, NoClash) and students:
            tip = "These students sit one exam straight before or after the other, supervised between"
            spare = partial(self._spare, rule, students)
            line.insertWidget(1, button(f"Resolve for {counted(len(students), 'student')}", spare, tip))
        return line

    def _soften(self, rule: Rule) -> None:
        hierarchy = self._document.scenario.hierarchy
        if place := _hard_place(hierarchy, rule):
            self._document.edit_rules("Make a rule soft", hierarchy.soften_rule(place).without_empty_levels())

    def _spare(self, rule: NoClash, students: tuple[str, ...]) -> None:
        hierarchy = self._document.scenario.hierarchy
        if place := _hard_place(hierarchy, rule):
            self._document.edit_rules("Resolve a clash", with_clashes_resolved(hierarchy, place, students))

    def _drop(self, rule: Rule) -> None:
        hierarchy = self._document.scenario.hierarchy
        if place := _hard_place(hierarchy, rule):
            self._document.edit_rules("Drop a rule", hierarchy.drop_rule(place).without_empty_levels())

    def _show_exams(self) -> None:
        self._document.select(self._exams, reveal=True)


def _hard_place(hierarchy: Hierarchy, rule: Rule) -> Place | None:
    return next((p for p, each in hierarchy.rules() if each == rule and p.level < hierarchy.hard_count), None)
