"""From rules to the squares that a search may use."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from problems.queens.board import UNPLACED
from problems.queens.rules import Blocked, BoardRule, NoAttacks, Pinned, SquareRule
from solver.queens.kernels.squares import Domains, lines_through


class HeldRules:
    """The rules, taken in order, that do not plainly contradict those before them."""

    def __init__(self, size: int, rules: Iterable[BoardRule]) -> None:
        self.size = size
        self.contradictions: list[tuple[BoardRule, ...]] = []  # for each rule left out, a smallest set
        self._no_attacks: NoAttacks | None = None
        self._pins: dict[int, Pinned] = {}
        self._pin_on_line: dict[int, Pinned] = {}
        self._blocks: dict[int, dict[int, Blocked]] = defaultdict(dict)
        for rule in rules:
            if isinstance(rule, NoAttacks):
                self._no_attacks = self._no_attacks or rule
            elif isinstance(rule, SquareRule):
                self._take(rule)

    def domains(self) -> Domains:
        pinned = np.full(self.size, UNPLACED, np.int32)
        for column, pin in self._pins.items():
            pinned[column] = pin.square[1]
        squares = [(column, row) for column in sorted(self._blocks) for row in self._blocks[column]]
        columns, rows = np.array(squares, np.int32).reshape(-1, 2).T
        return Domains(pinned, np.searchsorted(columns, np.arange(self.size + 1)), rows.copy())

    def _take(self, rule: SquareRule) -> None:
        column, row = rule.square
        if against := self._against(rule):
            self.contradictions.append((*against, rule))
        elif isinstance(rule, Pinned):
            self._pins[column] = rule
            self._pin_on_line.update(dict.fromkeys(lines_through(self.size, column, row), rule))
        elif isinstance(rule, Blocked):
            blocks = self._blocks[column]
            if row not in blocks and len(blocks) == self.size - 1:
                self.contradictions.append((*blocks.values(), rule))
            else:
                blocks[row] = rule

    def _against(self, rule: SquareRule) -> tuple[BoardRule, ...]:
        column, row = rule.square
        if pin := self._pins.get(column):
            return () if rule.allows(pin.square[1]) else (pin,)
        if not isinstance(rule, Pinned):
            return ()
        if block := self._blocks[column].get(row):
            return (block,)
        for line in lines_through(self.size, column, row):
            if self._no_attacks and line in self._pin_on_line:
                return (self._no_attacks, self._pin_on_line[line])
        return ()


def blocked_rows(domains: Domains, column: int) -> np.ndarray:
    return domains.blocked[domains.first_blocked[column] : domains.first_blocked[column + 1]]


def difficulty(domains: Domains) -> np.ndarray:
    """For each column, the rows that it may not use."""
    return np.where(domains.pinned >= 0, len(domains.pinned), np.diff(domains.first_blocked))


def without_forbidden(rows: np.ndarray, domains: Domains) -> np.ndarray:
    """The board with each pinned queen on her square, and without the queens on blocked squares."""
    kept = rows.copy()
    columns = np.repeat(np.arange(len(rows)), np.diff(domains.first_blocked))
    kept[columns[rows[columns] == domains.blocked]] = UNPLACED
    return np.where(domains.pinned >= 0, domains.pinned, kept)
