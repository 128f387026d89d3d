"""All that a user keeps: scenarios, their stored partial solutions and the published timetable."""

from dataclasses import dataclass, replace
from datetime import date
from typing import TYPE_CHECKING, Any, Generic, Literal

from problems.hierarchy import Hierarchy

# A subject's problem (a season, a board, a numeric problem) and its solution (a timetable, rows, a point).
if TYPE_CHECKING:  # Python's own TypeVar takes a default from 3.13
    from typing_extensions import TypeVar

    P = TypeVar("P", default=Any)
    S = TypeVar("S", default=Any)
else:
    from typing import TypeVar

    P, S = TypeVar("P"), TypeVar("S")

MoveBudget = int | Literal["all"] | None  # None is the default share of the exams
Stage = Literal["earlier", "increment", "level"]  # in the order in which a store lists them
Status = Literal["new", "kept", "rebuilt"]


def default_move_budget(items: int) -> int:
    """A tenth of the exams, and at least one."""
    return max(1, items // 10)


@dataclass(frozen=True)
class PartialSolution(Generic[S]):
    """An entry of the store: an increment, the best for the levels down to one, or an earlier solution.

    Attributes:
        stage: which of those it is.
        number: from 1, within its stage.
        solution: whole or partial.
        size: exams or queens placed, or constraints met.
        status: what the last re-solve did with it. "rebuilt" is any change; `kept` says how large.
        kept: how many of its exams or queens the last re-solve left in place.
        question: digests of the problem and of each level in force, when it was found.
        costs: of those levels, after the number of unplaced exams or queens.
        steps: the search that has gone into it and the solutions that it came from.
        population: other solutions of the same increment, which `thesis` keeps.
    """

    stage: Stage
    number: int
    solution: S
    size: int
    status: Status = "new"
    kept: int | None = None
    question: tuple[str, ...] = ()
    costs: tuple[float, ...] = ()
    steps: int = 0
    population: tuple[S, ...] = ()

    @property
    def label(self) -> str:
        return f"{self.stage} {self.number}"


@dataclass(frozen=True)
class Scenario(Generic[P, S]):
    """One question and its answer so far. The store lists partial solutions from the oldest."""

    problem: P
    hierarchy: Hierarchy
    solution: S | None = None
    store: tuple[PartialSolution[S], ...] = ()
    name: str = "Main"
    seats: Any = None  # of a season: the `SeatPlan` that people have seen, which later seating keeps to
    rota: "Scenario | None" = None  # of a season: its invigilation


@dataclass(frozen=True)
class Edition(Generic[P, S]):
    """A scenario just as it was published, whatever has happened to the data since."""

    number: int
    issued: date | None
    scenario: Scenario[P, S]


@dataclass(frozen=True)
class Project(Generic[P, S]):
    """What a `.ichea` file holds.

    Attributes:
        scenarios: at least one, all of the same kind of problem.
        current: the index of the one on show.
        published: the solution that people have been told, from which moves count.
        max_moves: the move budget of a re-solve, as in `solver.Settings`.
        edition: the last publication, from which changes are listed. Its number outlasts a withdrawal.
    """

    scenarios: tuple[Scenario[P, S], ...]
    current: int = 0
    published: S | None = None
    max_moves: MoveBudget = None
    edition: Edition[P, S] | None = None

    @property
    def scenario(self) -> Scenario[P, S]:
        return self.scenarios[self.current]

    def with_scenario(self, **changes: Any) -> "Project[P, S]":
        """The project with these fields of its current scenario changed."""
        scenarios = list(self.scenarios)
        scenarios[self.current] = replace(self.scenario, **changes)
        return replace(self, scenarios=tuple(scenarios))

    def publish(self, today: date) -> "Project[P, S]":
        """With the current scenario as what people have been told."""
        edition = Edition(self.edition.number + 1 if self.edition else 1, today, _bare(self.scenario))
        return replace(self, published=self.scenario.solution, edition=edition)

    @property
    def told(self) -> Edition[P, S] | None:
        """The publication in force. Without an edition, it is taken to have had the present data."""
        if self.published is None:
            return None
        return self.edition or Edition(1, None, _bare(replace(self.scenario, solution=self.published)))


def _bare(scenario: Scenario[P, S]) -> Scenario[P, S]:
    return replace(scenario, store=(), rota=scenario.rota and _bare(scenario.rota))
