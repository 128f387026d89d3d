"""Finds the engine for a problem. Engines load on first use, since importing numba takes a second."""

from collections.abc import Generator
from importlib import import_module
from importlib.util import find_spec
from typing import Protocol, cast

from problems.project import P, S
from solver.budget import Budget
from solver.task import Method, Snapshot, Task


class Engine(Protocol[P, S]):
    """What `solver.<subject>.engine` offers for the problems of `problems.<subject>`."""

    def prepare(self) -> None:
        """Compile every kernel, or load it from the cache. Later calls cost nothing."""

    def search(self, task: Task[P, S], budget: Budget) -> Generator[Snapshot[P, S] | None, None, None]:
        """Yield at least every 50 ms, None where nothing is new, and end on a snapshot."""


def prepared_engine(subject: str, method: Method = "tuned") -> Engine:
    """A subject may keep the kernels of the `thesis` method in a package that loads only when asked for."""
    engine = cast(Engine, import_module(f"solver.{subject}.engine"))
    engine.prepare()
    if method == "thesis" and find_spec(f"solver.{subject}.thesis"):
        import_module(f"solver.{subject}.thesis")
    return engine
