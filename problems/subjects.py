"""The kinds of problem. Each has a module `problems.<name>.subject`, which loads on first use."""

from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from typing import Any, Protocol, cast

from problems.assessment import Score
from problems.hierarchy import Hierarchy, Rule
from problems.project import P, Project, S, Scenario

SUBJECTS = ("timetabling", "queens", "numeric", "rota")


class Subject(Protocol[P, S]):
    """What files and the command line need to know of a kind of problem. Data means plain JSON values."""

    RULE_TYPES: Mapping[str, type[Rule]]
    SOLUTION_SUFFIXES: tuple[str, ...]  # what `write_solution` writes

    def score(self, problem: P, hierarchy: Hierarchy, solution: S) -> Score: ...

    def problem_to_data(self, problem: P) -> Any: ...

    def problem_from_data(self, data: Any) -> P: ...

    def solution_to_data(self, solution: S) -> Any: ...

    def solution_from_data(self, data: Any) -> S: ...

    def built_in(self, name: str) -> Scenario[P, S] | None: ...

    def read_solution(self, path: Path, problem: P) -> S: ...

    def write_solution(self, path: Path, project: Project[P, S]) -> None: ...

    def report(self, problem: P, solution: S) -> dict[str, Any]:
        """The keys of `--json` that only this kind of problem has."""


def subject_name(problem: object) -> str:
    for kind in type(problem).__mro__:
        package, _, rest = kind.__module__.partition(".")
        if package == "problems" and (name := rest.partition(".")[0]) in SUBJECTS:
            return name
    raise TypeError(f"a {type(problem).__name__} is not a problem")


def subject_named(name: str) -> Subject:
    if name not in SUBJECTS:
        raise ValueError(f"there is no kind of problem called {name!r}")
    return cast(Subject, import_module(f"problems.{name}.subject"))


def subject_for(problem: P) -> Subject[P, Any]:
    return subject_named(subject_name(problem))


def score(problem: P, hierarchy: Hierarchy, solution: S) -> Score:
    """How well a solution serves a hierarchy, counted without the solver.

    Args:
        problem: a `Season`, or a board or numeric problem from `load`.
        hierarchy: the ranked rules.
        solution: whole or partial. What the problem lacks is passed over.
    """
    return subject_for(problem).score(problem, hierarchy, solution)
