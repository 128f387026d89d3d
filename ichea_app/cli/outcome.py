"""What `solve` and `check` have to tell."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from problems import Loaded, Scenario, Score, Seats
from problems.queens.board import Board, moved_columns
from problems.timetabling.season import Season
from solver import Offer, Snapshot


@dataclass(frozen=True)
class Outcome:
    loaded: Loaded
    solution: Any
    score: Score
    notes: tuple[str, ...]
    search: Snapshot | None = None  # None after `check`
    before: Any = None  # in a re-solve, the solution from which moves count
    written: tuple[Path, ...] = ()
    trade_offs: tuple[Offer, ...] = ()
    seats: Seats | None = None

    @property
    def scenario(self) -> Scenario:
        return self.loaded.project.scenario

    @property
    def season(self) -> Season | None:
        return self.scenario.problem if isinstance(self.scenario.problem, Season) else None

    @property
    def moved(self) -> list[str] | None:
        """The exams or queens that a re-solve moved; None where that has no meaning."""
        if self.before is not None and self.season:
            return list(self.solution.moved_from(self.before))
        if self.before is not None and isinstance(self.scenario.problem, Board):
            return [str(column + 1) for column in moved_columns(self.before, self.solution)]
        return None

    @property
    def exit_status(self) -> int:
        return 0 if self.score.feasible else 1
