"""The rules panel: the list, and all that can be done to its rows."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from ichea_app.window.document import Document
from ichea_app.window.hierarchy import arrangement
from ichea_app.window.hierarchy.arrangement import NewLevel, Target
from ichea_app.window.hierarchy.rows import Row
from ichea_app.window.hierarchy.rule_form import RuleForm
from ichea_app.window.hierarchy.rule_list import RuleList
from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import action, column, row, tool_button
from problems.hierarchy import Hierarchy, Place, Rule


class RulesPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.list = RuleList(document)
        self.add = action(self, "&Add rule…", self._open_form, "plus", "Ctrl+R", "Add a rule")
        self.edit = action(self, "&Edit rule…", self._edit, "pencil-outline", tip="Edit the rule (Enter)")
        self.switch = action(self, "&Switch off", self._switch, "toggle-switch-outline")
        self.up = action(self, "Rank &higher", lambda: self._step(True), "arrow-up", "Ctrl+Up")
        self.down = action(self, "Rank &lower", lambda: self._step(False), "arrow-down", "Ctrl+Down")
        self.cross = action(
            self, "Make sof&t", self._cross, "swap-vertical", "Ctrl+H", "Make it hard or soft"
        )
        self.drop = action(self, "&Drop", self._drop, "trash-can-outline", "Del")
        self.row_actions: list[QAction] = [self.edit, self.switch, self.up, self.down, self.cross, self.drop]
        for each in self.row_actions:
            each.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.list.addActions(self.row_actions)
        self.list.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.list.dropped.connect(self._move)
        self.list.opened.connect(self._edit)
        self.list.current_changed.connect(self._update_actions)
        tools = (tool_button(each) for each in (self.edit, self.up, self.down, self.cross, self.drop))
        hint = plain.label("Drag to rank. The numbers count violations.", "muted", wrap=True)
        self.setLayout(
            column(row(tool_button(self.add, text=True), None, *tools, spacing=0), self.list, hint, spacing=3)
        )
        self._update_actions()

    @property
    def _hierarchy(self) -> Hierarchy:
        return self._document.scenario.hierarchy

    def _update_actions(self) -> None:
        current = self.list.current
        for each in self.row_actions:
            each.setEnabled(current is not None)
        if current:
            self.edit.setEnabled(current.rule is not None)
            self.switch.setEnabled(current.rule is not None)
            self.switch.setText("&Switch off" if current.rule and current.rule.enabled else "&Switch on")
            self.cross.setText("Make sof&t" if current.hard else "Make ha&rd")
            self.up.setEnabled(self._next_target(current, True) is not None)
            self.down.setEnabled(self._next_target(current, False) is not None)

    def _open_form(self, place: Place | None = None) -> None:
        form = RuleForm(self, self._document, place)

        def apply() -> None:
            if form.rule and place:
                self._replace(place, form.rule, form.target)
            elif form.rule:
                self._commit("Add a rule", *arrangement.insert_rule(self._hierarchy, form.rule, form.target))

        form.accepted.connect(apply)
        form.finished.connect(form.deleteLater)
        form.open()

    def _edit(self) -> None:
        if (current := self.list.current) and current.rule:
            self._open_form(current.place)

    def _replace(self, place: Place, rule: Rule, target: Target) -> None:
        before = self._hierarchy[place]
        hierarchy = self._hierarchy.replace_rule(place, rule)
        if target is place and rule != before and replace(rule, name=before.name) == before:
            self._document.edit(
                "Name a rule", self._document.project.with_scenario(hierarchy=hierarchy), resolve=False
            )
        else:
            self._commit("Edit a rule", *arrangement.move_rule(hierarchy, place, target))

    def _switch(self) -> None:
        if self.list.current:
            self.list.rows.toggle(self.list.current)

    def _drop(self) -> None:
        if (current := self.list.current) and current.rule:
            self._document.edit_rules(
                "Drop a rule", self._hierarchy.drop_rule(current.place).without_empty_levels()
            )
        elif current:
            self._document.edit_rules("Drop a level", self._hierarchy.drop_level(current.level))

    def _next_target(self, current: Row, up: bool) -> Target | None:
        if current.rule:
            return arrangement.rule_step(self._hierarchy, current.place, up)
        return arrangement.level_step(self._hierarchy, current.level, up)

    def _step(self, up: bool) -> None:
        if (current := self.list.current) and (target := self._next_target(current, up)):
            self._move(current, target)

    def _cross(self) -> None:
        if current := self.list.current:
            self._move(current, arrangement.across_the_line(self._hierarchy, current.level))

    def _move(self, moved: Row, target: Target) -> None:
        hard = target.hard if isinstance(target, NewLevel) else self._hierarchy.levels[target.level].hard
        text = (
            f"Move a {moved.kind}"
            if hard == moved.hard
            else f"Make a {moved.kind} {'hard' if hard else 'soft'}"
        )
        if moved.rule:
            self._commit(text, *arrangement.move_rule(self._hierarchy, moved.place, target))
        elif isinstance(target, NewLevel):
            self._commit(text, *arrangement.move_level(self._hierarchy, moved.level, target))

    def _commit(self, text: str, hierarchy: Hierarchy, changed: Place | int) -> None:
        self._document.edit_rules(text, hierarchy)
        self.list.go_to(changed)
        self.list.setFocus()
