"""The rules that the timetable breaks, and each breach by name, with a way to its exams."""

import heapq
from functools import partial
from operator import attrgetter
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter

from ichea_app.window.document import Document
from ichea_app.window.season.live import Refresher, SeasonView, Work
from ichea_app.window.season.parts import icon_button
from ichea_app.window.season.record_table import RecordTable
from ichea_app.window.season.records import Column
from ichea_app.window.shared import widgets
from problems.hierarchy import Hierarchy, Place
from problems.phrases import listed
from problems.timetabling.rules import SeasonRule, Violation
from problems.timetabling.scoring import score_timetable
from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable

_MOST_LISTED = 5_000


class Broken(NamedTuple):
    """With no place and no rule, it stands for the exams that have no period."""

    place: Place | None
    rule: SeasonRule | None
    name: str
    hard: bool
    violations: float


def _broken_rules(hierarchy: Hierarchy, season: Season, timetable: Timetable) -> list[Broken] | None:
    if not timetable:
        return None
    score = score_timetable(season, hierarchy, timetable)
    found = [Broken(None, None, "Every exam has a period", True, len(score.unplaced))]
    for place, rule in hierarchy.rules():
        level = score.levels[place.level]
        counted = level.rules[place.position]
        if isinstance(rule, SeasonRule):
            found.append(Broken(place, rule, counted.name, level.hard, counted.violations))
    return [broken for broken in found if broken.violations]


def _breaches(broken: Broken | None, season: Season, timetable: Timetable) -> list[Violation]:
    if broken is None:
        return []
    if broken.rule is None:
        return [Violation(f"{e.id} has no period", (e.id,)) for e in season.exams if e.id not in timetable]
    return heapq.nlargest(_MOST_LISTED, broken.rule.violations(season, timetable), attrgetter("count"))


def _tone(broken: Broken) -> str:
    return "bad" if broken.hard else ""


class ViolationsView(SeasonView):
    """Counting is quick and naming is slow, so only the selected rule's breaches are named."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, "check-circle-outline")
        self.rules = RecordTable(
            "Rules that are broken",
            [
                Column("Rule", attrgetter("name"), tone=_tone),
                Column("Kind", lambda broken: "Hard" if broken.hard else "Soft", 5, tone=_tone),
                Column("Count", attrgetter("violations"), 8, number=True, tone=_tone),
            ],
            attrgetter("place"),
        )
        self.rules.setSelectionMode(RecordTable.SelectionMode.SingleSelection)
        self.breaches = RecordTable(
            "Violations",
            [
                Column("Violation", attrgetter("text")),
                Column("Students", attrgetter("students"), 16, listed),
                Column("Count", attrgetter("count"), 8, number=True),
            ],
            attrgetter("text"),
        )
        self.search = self.breaches.search_box("Search violations")
        self.search.setFixedWidth(190)
        self.caption = widgets.OneLine("muted")
        self.show_button = icon_button("Show exams", "arrow-right-circle-outline", self._reveal)
        self._lay_out()
        self._listed: Broken | None = None
        self.counter = Refresher(self, document, self._plan_rules, self._present_rules)
        self.namer = Refresher(self, document, self._plan_breaches, self._present_breaches)
        self.rules.chosen.connect(self._follow_rule)
        self.breaches.chosen.connect(self._enable)
        self.breaches.clicked.connect(self._select)
        self.breaches.opened.connect(self._reveal)
        self._enable()

    def _lay_out(self) -> None:
        tools = widgets.row(self.caption, self.search, self.show_button)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        splitter.addWidget(self.rules)
        splitter.addWidget(widgets.card(widgets.column(tools, self.breaches)))
        splitter.setSizes([1300, 2500])
        self.content.setLayout(widgets.column(splitter, margin=8))

    def _plan_rules(self) -> Work:
        return partial(_broken_rules, self.document.scenario.hierarchy)

    def _plan_breaches(self) -> Work:
        return partial(_breaches, self._listed)

    def _present_rules(self, broken: list[Broken] | None) -> None:
        self.rules.rows.set_records(broken or [])
        if broken is None:
            self.show_notice("No timetable yet", "Solve, and see here which rules are broken and where.")
        elif not broken:
            self.show_notice("No violations", "Every exam has a period, and every rule holds.")
        else:
            self.show_content()
            if not self.rules.selected():
                self.rules.select([broken[0].place])
        self._follow_rule()

    def _follow_rule(self) -> None:
        before, self._listed = self._listed, next(iter(self.rules.selected()), None)
        if (before and before[:2]) != (self._listed and self._listed[:2]):
            self.breaches.empty_text = "Listing…" if self._listed else "Select a rule above."
            self.breaches.rows.set_records([])
            self.caption.clear()
            self.namer.now()

    def _present_breaches(self, breaches: list[Violation]) -> None:
        rule = self._listed and self._listed.rule
        notes = [f"Unit: {rule.unit}."] if rule else []
        if len(breaches) == _MOST_LISTED:
            notes.insert(0, f"The worst {_MOST_LISTED:,} are listed.")
        self.caption.setText(" ".join(notes))
        self.breaches.setColumnHidden(1, not any(breach.students for breach in breaches))
        self.breaches.rows.set_records(breaches)

    def _enable(self) -> None:
        self.show_button.setEnabled(self.breaches.selectionModel().hasSelection())

    def _exams(self) -> list[str]:
        known = self.document.scenario.problem.exam_index
        return [exam for breach in self.breaches.selected() for exam in breach.exams if exam in known]

    def _select(self) -> None:
        self.document.select(self._exams())

    def _reveal(self) -> None:
        self.document.select(self._exams(), reveal=True)
