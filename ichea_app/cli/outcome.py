"""What `solve` and `check` have to tell."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ichea_app.narration import moved_items
from problems import Invigilation, Loaded, Scenario, Score, Seats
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
    rota: "Outcome | None" = None  # of a season's invigilation

    @property
    def scenario(self) -> Scenario:
        return self.loaded.project.scenario

    @property
    def season(self) -> Season | None:
        return self.scenario.problem if isinstance(self.scenario.problem, Season) else None

    @property
    def moved(self) -> list[str] | None:
        """What a re-solve moved; None where that has no meaning."""
        return None if self.before is None else moved_items(self.scenario.problem, self.before, self.solution)

    @property
    def counts_steps(self) -> bool:
        """Rather than evaluations."""
        return isinstance(self.scenario.problem, Season | Invigilation)

    @property
    def feasible(self) -> bool:
        return self.score.feasible and (self.rota is None or self.rota.feasible)

    @property
    def exit_status(self) -> int:
        return 0 if self.feasible else 1
