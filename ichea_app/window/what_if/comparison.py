"""Two scenarios side by side: each level, each rule and the exams that differ."""

from functools import partial
from itertools import zip_longest
from typing import NamedTuple

from PySide6.QtWidgets import QComboBox, QDialog, QWidget

from ichea_app.window.document import Document
from ichea_app.window.progress.panel import MoveList
from ichea_app.window.shared import plain
from ichea_app.window.shared.jobs import LatestJob
from ichea_app.window.shared.widgets import TextTable, button, column, row
from ichea_app.window.shared.wording import placed_phrase
from ichea_app.window.what_if import scenarios
from problems.hierarchy import Rule
from problems.phrases import counted, shortened
from problems.project import Scenario
from problems.subjects import score
from problems.timetabling.changes import Move, changes_between
from problems.timetabling.season import Season


class Entry(NamedTuple):
    """One scenario's figure for a level or a rule."""

    value: float | None
    note: str
    rules: frozenset[Rule] = frozenset()  # of a level

    def __str__(self) -> str:
        return self.note if self.value is None else f"{plain.figure(self.value)}   ({self.note})"


class Comparison(NamedTuple):
    rows: list[tuple[str, str, str, str]]
    moves: tuple[Move, ...]


def compare(first: Scenario, second: Scenario) -> Comparison:
    (whole_a, levels_a, rules_a), (whole_b, levels_b, rules_b) = _figures(first), _figures(second)
    absent = Entry(None, "not there")
    rows = [_row(f"Not {placed_phrase(first.problem).split()[1]}", whole_a, whole_b)]
    rows += [
        _row(f"Level {number}", a, b)
        for number, (a, b) in enumerate(zip_longest(levels_a, levels_b, fillvalue=absent), 1)
    ]
    for rule in {**rules_a, **rules_b}:
        owner = first if rule in rules_a else second
        rows.append(_row(rule.label(owner.problem), rules_a.get(rule, absent), rules_b.get(rule, absent)))
    if not isinstance(second.problem, Season) or first.solution is None or second.solution is None:
        return Comparison(rows, ())
    return Comparison(
        rows, changes_between(second.problem, second.hierarchy, first.solution, second.solution).moves
    )


def _figures(scenario: Scenario) -> tuple[Entry, list[Entry], dict[Rule, Entry]]:
    hierarchy = scenario.hierarchy
    if scenario.solution is None:
        unknown = Entry(None, "not solved")
        return unknown, [unknown] * len(hierarchy.levels), {rule: unknown for _, rule in hierarchy.rules()}
    found = score(scenario.problem, hierarchy, scenario.solution)
    rules = {
        rule: Entry(found.levels[level].rules[position].violations, f"level {level + 1}")
        if rule.enabled
        else Entry(None, "switched off")
        for (level, position), rule in hierarchy.rules()
    }
    whole = Entry(len(found.unplaced), "hard rules hold" if found.feasible else "hard rules do not hold")
    levels = [
        Entry(scored.cost, "hard" if level.hard else "soft", frozenset(level.rules))
        for level, scored in zip(hierarchy.levels, found.levels, strict=True)
    ]
    return whole, levels, rules


def _row(name: str, a: Entry, b: Entry) -> tuple[str, str, str, str]:
    if a.value is None or b.value is None:
        return name, str(a), str(b), ""
    if a.rules != b.rules:
        return name, str(a), str(b), "its rules differ"
    change = b.value - a.value
    words = (
        f"{plain.figure(change, signed=True)}  {'worse' if change > 0 else 'better'}" if change else "same"
    )
    return name, str(a), str(b), words


class ComparisonDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Compare scenarios")
        self._document = document
        self._job = LatestJob(self)
        self.sides = QComboBox(), QComboBox()
        self.sides[0].setAccessibleName("First scenario")
        self.sides[1].setAccessibleName("Second scenario")
        self.figures = TextTable("Levels and rules", (8, 4, 4, 3))
        self.moves = MoveList("Exams that differ")
        self._differ = plain.label("", "heading")
        tip = "Turn to this scenario and drop the other. You can undo it."
        self.keep = [button("", partial(self._keep, side), tip) for side in (0, 1)]
        choosing = row(self.sides[0], plain.label("beside"), self.sides[1], None)
        closing = row(*self.keep, None, button("Close", self.reject))
        self.setLayout(
            column(choosing, self.figures, self._differ, self.moves, closing, margin=14, spacing=8)
        )
        for part in (self._differ, self.moves):
            part.setVisible(isinstance(document.scenario.problem, Season))
        self.resize(940, 620)
        current = document.project.current
        for side, index in zip(self.sides, (0, current) if current else (0, 1), strict=True):
            side.addItems([scenario.name for scenario in document.project.scenarios])
            side.setCurrentIndex(index)
        for side in self.sides:
            side.currentIndexChanged.connect(self._compare)
        self._compare()

    def _chosen(self) -> list[Scenario]:
        return [self._document.project.scenarios[side.currentIndex()] for side in self.sides]

    def _compare(self) -> None:
        first, second = self._chosen()
        for keep, scenario in zip(self.keep, (first, second), strict=True):
            keep.setText(plain.caption(f"Keep “{shortened(scenario.name, 40)}”"))
            keep.setEnabled(first is not second)
        self._job.start(partial(compare, first, second), self._show)

    def _show(self, comparison: Comparison) -> None:
        first, second = self._chosen()
        self.figures.show_rows(("Level or rule", first.name, second.name, "Difference"), comparison.rows)
        if isinstance(second.problem, Season):
            self.moves.show_moves(second.problem, comparison.moves, (first.name, second.name))
            self._differ.setText(counted(len(comparison.moves), "exam differs", "exams differ"))

    def _keep(self, side: int) -> None:
        kept, dropped = self.sides[side].currentIndex(), self.sides[1 - side].currentIndex()
        self._document.edit(
            "Keep one scenario", scenarios.without(self._document.project, dropped, kept), resolve=False
        )
        self.accept()
