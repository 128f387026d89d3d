"""All that a user keeps: scenarios, their stored partial solutions and the published timetable."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from problems.hierarchy import Hierarchy

MoveBudget = int | Literal["all"] | None  # None is the default share of the exams
Stage = Literal["increment", "level"]
Status = Literal["new", "kept", "rebuilt"]


def default_move_budget(items: int) -> int:
    """A tenth of the exams, and at least one."""
    return max(1, items // 10)


@dataclass(frozen=True)
class PartialSolution:
    """What the search held when it finished an increment or a level. Both count from 1."""

    stage: Stage
    number: int
    solution: Any
    size: int  # exams or queens placed, or constraints met
    status: Status = "new"  # what the last re-solve did with it

    @property
    def label(self) -> str:
        return f"{self.stage} {self.number}"


@dataclass(frozen=True)
class Scenario:
    """One question and its answer so far. The store lists partial solutions from the oldest."""

    problem: Any
    hierarchy: Hierarchy
    solution: Any = None
    store: tuple[PartialSolution, ...] = ()
    name: str = "Main"


@dataclass(frozen=True)
class Project:
    scenarios: tuple[Scenario, ...]
    current: int = 0
    published: Any = None  # the solution from which moves count
    max_moves: MoveBudget = None

    @property
    def scenario(self) -> Scenario:
        return self.scenarios[self.current]

    def with_scenario(self, **changes: Any) -> "Project":
        """The project with these fields of its current scenario changed."""
        scenarios = list(self.scenarios)
        scenarios[self.current] = replace(self.scenario, **changes)
        return replace(self, scenarios=tuple(scenarios))
