"""The hierarchy as a flat list: two sections, their levels, and the levels' rules."""

from dataclasses import replace
from typing import Any, Literal, NamedTuple

from PySide6.QtCore import QAbstractListModel, QModelIndex, QObject, Qt

from ichea_app.window.document import Document
from ichea_app.window.hierarchy.arrangement import NewLevel, Target
from ichea_app.window.shared import plain
from ichea_app.window.shared.pickers import Index
from problems.hierarchy import Hierarchy, Place, Rule
from problems.phrases import listed

SECTIONS = {True: ("Hard rules", "must hold"), False: ("Soft rules", "wishes, the highest first")}
_LEVEL_TIP = "No gain on a lower level buys a loss on this one. Drag the level to rank it."


class Row(NamedTuple):
    kind: Literal["section", "level", "rule"]
    hard: bool
    level: int  # for a section, that of the first level in it
    text: str
    position: int = 0
    rule: Rule | None = None

    @property
    def place(self) -> Place:
        return Place(self.level, self.position)


def rows_of(problem: Any, hierarchy: Hierarchy) -> list[Row]:
    rows = []
    for hard, (title, _) in SECTIONS.items():
        rows.append(Row("section", hard, 0 if hard else hierarchy.hard_count, title))
        for number, level in enumerate(hierarchy.levels):
            if level.hard == hard:
                rows.append(Row("level", hard, number, f"Level {number + 1}"))
                for position, rule in enumerate(level.rules):
                    weight = f" (weight {plain.figure(rule.weight)})" if rule.weight != 1 else ""
                    rows.append(Row("rule", hard, number, rule.label(problem) + weight, position, rule))
    return rows


def drop_target(hierarchy: Hierarchy, dragged: Row, over: Row | None, height: float) -> Target:
    """`height` runs from 0 at the top of the row under the pointer to 1. Below all rows, `over` is None."""
    if over is None:
        return NewLevel(len(hierarchy.levels), False)
    if over.kind == "section":
        return NewLevel(over.level, over.hard or height < 0.4)
    if dragged.kind == "level":
        below = over.level > dragged.level if over.kind == "level" else over.level >= dragged.level
        return NewLevel(over.level + below, over.hard)
    if over.kind == "level":
        return NewLevel(over.level, over.hard) if height < 0.35 else Place(over.level, 0)
    return Place(over.level, over.position + (height > 0.5))


class RuleRows(QAbstractListModel):
    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self.rows = rows_of(document.scenario.problem, document.scenario.hierarchy)

    def reload(self) -> None:
        self.beginResetModel()
        self.rows = rows_of(self.document.scenario.problem, self.document.scenario.hierarchy)
        self.endResetModel()

    def count(self, row: Row) -> float | None:
        """A rule's violations or a level's cost, where known."""
        score = self.document.score
        if score is None or row.kind == "section" or (row.rule and not row.rule.enabled):
            return None
        level = score.levels[row.level]
        return level.rules[row.position].violations if row.rule else level.cost

    def in_conflict(self, row: Row) -> bool:
        return row.hard and any(row.rule in conflict.rules for conflict in self.document.conflicts)

    def missing(self, row: Row) -> list[str]:
        check = getattr(row.rule, "missing", None)
        return check(self.document.scenario.problem) if check else []

    def toggle(self, row: Row) -> None:
        if row.rule:
            switched = replace(row.rule, enabled=not row.rule.enabled)
            hierarchy = self.document.scenario.hierarchy.replace_rule(row.place, switched)
            self.document.edit_rules(f"Switch a rule {'on' if switched.enabled else 'off'}", hierarchy)

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.rows)

    def flags(self, index: Index) -> Qt.ItemFlag:
        if not index.isValid() or self.rows[index.row()].kind == "section":
            return Qt.ItemFlag.NoItemFlags
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        row = self.rows[index.row()]
        match role:
            case Qt.ItemDataRole.DisplayRole:
                return row.text
            case Qt.ItemDataRole.AccessibleTextRole:
                return f"{row.text}. {'Hard' if row.hard else 'Soft'}. {self._standing(row)}"
            case Qt.ItemDataRole.ToolTipRole if row.kind != "section":
                about = row.rule.sentence(self.document.scenario.problem) if row.rule else _LEVEL_TIP
                return plain.tooltip(f"{about}\n{self._standing(row)}".strip())
            case Qt.ItemDataRole.CheckStateRole if row.rule:
                return Qt.CheckState.Checked if row.rule.enabled else Qt.CheckState.Unchecked
        return None

    def _standing(self, row: Row) -> str:
        count = self.count(row)
        if not row.rule:
            return "" if count is None else f"This level costs {plain.figure(count)} points."
        words = [] if row.rule.enabled else ["Switched off."]
        if self.in_conflict(row):
            words.append("It is part of a conflict.")
        elif count is not None:
            unit = getattr(row.rule, "unit", "")
            counted = f"Violations: {plain.figure(count)}" + (f" (counting {unit})." if unit else ".")
            words.append(counted if count else "It holds.")
        if missing := self.missing(row):
            words.append(f"It passes over {listed(missing)}, which the data lacks.")
        return " ".join(words)
