"""The rules of a board. Their columns and rows count from 1, as people do."""

from abc import abstractmethod
from dataclasses import dataclass

from problems.hierarchy import Rule, setting
from problems.queens.attacks import attacking_pairs
from problems.queens.board import UNPLACED, Board, Rows


@dataclass(frozen=True, kw_only=True)
class BoardRule(Rule):
    topic = "Queens"

    @abstractmethod
    def count(self, rows: Rows) -> int:
        """The violations. An unplaced queen breaks no rule."""

    def missing(self, board: Board) -> list[str]:
        """What the rule names and the board lacks. Such a rule is passed over."""
        return []


@dataclass(frozen=True, kw_only=True)
class NoAttacks(BoardRule):
    type = "no-attacks"
    title = "No attacks"

    def sentence(self, problem: Board) -> str:
        return "No two queens share a row or a diagonal"

    def count(self, rows: Rows) -> int:
        return attacking_pairs(rows)


@dataclass(frozen=True, kw_only=True)
class SquareRule(BoardRule):
    column: int = setting("integer", "Column", 1, least=1)
    row: int = setting("integer", "Row", 1, least=1)

    @property
    def square(self) -> tuple[int, int]:
        """Column and row from 0."""
        return self.column - 1, self.row - 1

    @abstractmethod
    def allows(self, row: int) -> bool:
        """Whether its column's queen may stand in this row, from 0."""

    def count(self, rows: Rows) -> int:
        if max(self.column, self.row) > len(rows):
            return 0
        row = rows[self.column - 1]
        return int(row != UNPLACED and not self.allows(row))

    def missing(self, board: Board) -> list[str]:
        named = (("column", self.column), ("row", self.row))
        return [f"{line} {number}" for line, number in named if number > board.size]


@dataclass(frozen=True, kw_only=True)
class Blocked(SquareRule):
    type = "blocked"
    title = "Block a square"

    def sentence(self, problem: Board) -> str:
        return f"No queen stands on column {self.column}, row {self.row}"

    def allows(self, row: int) -> bool:
        return row != self.row - 1


@dataclass(frozen=True, kw_only=True)
class Pinned(SquareRule):
    type = "pinned"
    title = "Pin a queen"

    def sentence(self, problem: Board) -> str:
        return f"A queen stands on column {self.column}, row {self.row}"

    def allows(self, row: int) -> bool:
        return row == self.row - 1


RULE_TYPES: dict[str, type[Rule]] = {rule.type: rule for rule in (NoAttacks, Blocked, Pinned)}
