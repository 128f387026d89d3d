"""A block or a pin on the board is an ordinary rule of the hierarchy."""

from dataclasses import dataclass

import numpy as np

from ichea_app.window.document import Document
from problems.hierarchy import Hierarchy, Place
from problems.queens.attacks import attackers
from problems.queens.board import UNPLACED, moved_columns
from problems.queens.rules import Blocked, Pinned, SquareRule
from solver.queens.course import Moment

Square = tuple[int, int]  # column and row, from 0


@dataclass(frozen=True)
class Picture:
    """All that the board shows."""

    rows: np.ndarray
    attacked: np.ndarray  # for each column
    came_from: dict[int, int]  # for each column whose queen has just moved, her earlier row
    reused: np.ndarray  # for each column, whether a change that moved others left its queen in place
    blocked: frozenset[Square]
    pinned: frozenset[Square]

    @classmethod
    def of(cls, document: Document, moment: Moment | None = None) -> "Picture":
        board = document.scenario.problem
        rows = board.fitted(tuple(moment.rows.tolist()) if moment else document.shown_solution)
        before = board.fitted(document.baseline)
        has_changed = rows != before
        rules = [rule for _, rule in _square_rules(document.scenario.hierarchy) if not rule.missing(board)]
        return cls(
            rows=np.array(rows),
            attacked=attackers(rows) > 0,
            came_from={column: before[column] for column in moved_columns(before, rows)},
            reused=np.equal(rows, before) & np.not_equal(rows, UNPLACED) & has_changed,
            blocked=frozenset(rule.square for rule in rules if isinstance(rule, Blocked)),
            pinned=frozenset(rule.square for rule in rules if isinstance(rule, Pinned)),
        )

    @property
    def placed(self) -> int:
        return int(np.count_nonzero(self.rows != UNPLACED))

    def describe(self, square: Square) -> str:
        column, row = square
        queen = self.rows[column] == row
        facts = {
            "queen": queen,
            "attacked": queen and self.attacked[column],
            f"moved from row {self.came_from.get(column, 0) + 1}": queen and column in self.came_from,
            "reused": queen and self.reused[column],
            "pinned": square in self.pinned,
            "blocked": square in self.blocked,
        }
        return f"{name(square).capitalize()}: {', '.join(fact for fact in facts if facts[fact]) or 'empty'}"


def name(square: Square) -> str:
    return f"column {square[0] + 1}, row {square[1] + 1}"


def toggle(document: Document, kind: type[Blocked] | type[Pinned], square: Square) -> None:
    """Make or lift a mark. It takes the place of the square's other mark, and a pin that of its column's."""
    hierarchy = document.scenario.hierarchy
    rules = [rule for _, rule in _square_rules(hierarchy)]
    if any(isinstance(rule, kind) and rule.square == square for rule in rules):
        clear(document, square)
        return
    replaced = {square}
    if kind is Pinned:
        replaced |= {
            rule.square for rule in rules if isinstance(rule, Pinned) and rule.square[0] == square[0]
        }
    marked = _without(hierarchy, replaced).add_hard_rule(kind(column=square[0] + 1, row=square[1] + 1))
    document.edit_rules(f"{'Pin a queen to' if kind is Pinned else 'Block'} {name(square)}", marked)


def clear(document: Document, square: Square) -> None:
    document.edit_rules(f"Clear {name(square)}", _without(document.scenario.hierarchy, {square}))


def clear_all(document: Document) -> None:
    hierarchy = document.scenario.hierarchy
    squares = {rule.square for _, rule in _square_rules(hierarchy)}
    document.edit_rules("Clear all blocks and pins", _without(hierarchy, squares))


def _square_rules(hierarchy: Hierarchy) -> list[tuple[Place, SquareRule]]:
    return [
        (place, rule) for place, rule in hierarchy.rules() if isinstance(rule, SquareRule) and rule.enabled
    ]


def _without(hierarchy: Hierarchy, squares: set[Square]) -> Hierarchy:
    dropped = [place for place, rule in _square_rules(hierarchy) if rule.square in squares]
    for place in reversed(dropped):
        hierarchy = hierarchy.drop_rule(place)
    return hierarchy.without_empty_levels() if dropped else hierarchy
