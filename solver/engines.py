"""Finds the engine for a problem. Engines load on first use, since importing numba takes a second."""

from collections.abc import Generator
from importlib import import_module
from typing import Any, Protocol, cast

from solver.budget import Budget
from solver.task import Snapshot, Task

SUBJECTS = ("timetabling", "queens", "numeric")


class Engine(Protocol):
    """What `solver.<subject>.engine` offers for the problems of `problems.<subject>`."""

    def prepare(self) -> None:
        """Compile every kernel, or load it from the cache. Later calls cost nothing."""

    def search(self, task: Task, budget: Budget) -> Generator[Snapshot | None, None, None]:
        """Yield at least every 50 ms, None where nothing is new, and end on a snapshot."""


def subject_of(problem: Any) -> str:
    for kind in type(problem).__mro__:
        package, _, rest = kind.__module__.partition(".")
        if package == "problems" and (subject := rest.partition(".")[0]) in SUBJECTS:
            return subject
    raise TypeError(f"no engine solves a {type(problem).__name__}")


def prepared_engine(subject: str) -> Engine:
    engine = cast(Engine, import_module(f"solver.{subject}.engine"))
    engine.prepare()
    return engine
