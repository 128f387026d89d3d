"""What goes into a search and what comes out of it. All of it is immutable."""

import os
from dataclasses import dataclass, field
from typing import Any, Generic, Literal

from problems.assessment import Conflict, Score
from problems.errors import InputError
from problems.hierarchy import Hierarchy
from problems.project import MoveBudget, P, PartialSolution, S

Method = Literal["tuned", "thesis"]
Phase = Literal["building", "repairing", "repaired", "improving"]
MAX_THREADS = 256


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True, kw_only=True)
class Settings:
    """How to search. With neither `seconds` nor `steps`, it runs until it is stopped or cannot improve.

    Attributes:
        seconds: the search's wall time, without loading and compiling.
        steps: moves or evaluations. With a seed and a thread count, it gives the same result every time.
        seed: of all random choices.
        threads: by default, the machine's cores.
        method: "tuned", or "thesis" for ICHEA as published.
        max_moves: how many exams may differ from the start once a re-solve has improved it. None is a tenth
            of them, 0 is repair only, and "all" is no limit.
        increment_generations: how long "thesis" optimises each increment: 500 is IICHEA, 0 is ICHEA.
    """

    seconds: float | None = None
    steps: int | None = None
    seed: int = 0
    threads: int = field(default_factory=available_cores)
    method: Method = "tuned"
    max_moves: MoveBudget = None
    increment_generations: int = 500

    def __post_init__(self) -> None:
        if self.seconds is not None and self.steps is not None:
            raise InputError("give a time or a number of steps, not both")
        if self.seconds is not None and not 0 <= self.seconds < float("inf"):
            raise InputError(f"the time must be 0 seconds or more, not {self.seconds}")
        if self.steps is not None and self.steps < 0:
            raise InputError(f"the number of steps must be 0 or more, not {self.steps}")
        if not 1 <= self.threads <= MAX_THREADS:
            raise InputError(f"the number of threads must be between 1 and {MAX_THREADS}, not {self.threads}")
        if self.method not in ("tuned", "thesis"):
            raise InputError(f"the method must be 'tuned' or 'thesis', not '{self.method}'")
        if self.increment_generations < 0:
            raise InputError(f"the number of generations must be 0 or more, not {self.increment_generations}")
        if isinstance(self.max_moves, int) and self.max_moves < 0:
            raise InputError(f"the number of moves must be 0 or more, not {self.max_moves}")


@dataclass(frozen=True, eq=False)
class Task(Generic[P, S]):
    """One run. With a `start`, it is a re-solve: repair first, then improve within the move budget.

    Attributes:
        problem: a `Season`, or a board or numeric problem from `problems.load`.
        hierarchy: the ranked rules.
        settings: the budget, the seed and the method.
        start: the solution to re-solve from, whole or partial.
        store: the `store` of the snapshot or scenario that `start` came from.
        baseline: the solution from which the move budget counts, if it is not `start`.
    """

    problem: P
    hierarchy: Hierarchy
    settings: Settings = field(default_factory=Settings)
    start: S | None = None
    store: tuple[PartialSolution[S], ...] = ()
    baseline: S | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Account(Generic[S]):
    """What a re-solve has done so far to reach its best solution.

    Attributes:
        held: the part of a starting timetable that the changed rules allow as it is.
        repaired: the solution as repair left it.
        repair_seconds: when that was.
        least_moves: no repair moves fewer exams to another period, or changes fewer duties. A repair that
            moves this many is proved to move the fewest.
        stands: the change cannot hold, so the start was left as it is, without the exams that break it.
        recalled: a stored solution, other than the start, that the best comes from.
        in_part: only some groups of that one's exams were taken.
        came_back: it was found for just these rules, and taken whole.
        increment: the increment to which the search walked back, and from which the later ones joined again.
        from_nothing: the best comes from a search that kept nothing.
        settled_levels: how many levels from the top were not searched, since the store had their best.
    """

    held: S | None = None
    repaired: S | None = None
    repair_seconds: float | None = None
    least_moves: int | None = None
    stands: bool = False
    recalled: PartialSolution[S] | None = None
    in_part: bool = False
    came_back: bool = False
    increment: PartialSolution[S] | None = None
    from_nothing: bool = False
    settled_levels: int = 0


@dataclass(frozen=True, eq=False)
class Offer(Generic[S]):
    """A solution that the planner may take in place of the best.

    Attributes:
        solution: it keeps the hard rules as well as the best does.
        score: under the present rules.
        moves: the exams that differ, in period or rooms, from the solution from which moves count.
        source: the label of the stored solution that it is, or None for one that was searched for.
    """

    solution: S
    score: Score
    moves: int
    source: str | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Snapshot(Generic[P, S]):
    """The best solution so far. A re-solve yields the phase 'repaired' once, as soon as repair ends."""

    task: Task[P, S]
    phase: Phase
    solution: S
    score: Score
    placed: int  # exams or queens placed, or hard constraints met
    total: int
    seconds: float
    steps: int  # moves tried, or evaluations, over all threads
    progress: float | None = None  # from 0 to 1; None without a limit
    first_feasible_seconds: float | None = None
    store: tuple[PartialSolution[S], ...] = ()
    restarted_from: str | None = None  # the label, in the task's store, of the entry that the best comes from
    conflict: Conflict | None = None
    detail: Any = None  # what only one kind of problem shows, such as a population
    account: Account[S] | None = None  # in a re-solve
    offer: Offer[S] | None = None  # a stored solution that is better, but beyond the move budget
