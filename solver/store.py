"""The store of partial solutions from which a re-solve starts (thesis 6.4, figure 6.11)."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any, Literal

from problems.project import PartialSolution

Stage = Literal["increment", "level"]


class Store:
    """One partial solution for each increment, then one for each level."""

    def __init__(self, inherited: Iterable[PartialSolution] = ()) -> None:
        self._entries = {(entry.stage, entry.number): entry for entry in inherited}
        self._inherited = set(self._entries)

    @property
    def entries(self) -> tuple[PartialSolution, ...]:
        return tuple(self._entries[key] for key in sorted(self._entries))

    def newest_first(self) -> Iterator[PartialSolution]:
        return reversed(self.entries)

    def has(self, stage: Stage, number: int) -> bool:
        return (stage, number) in self._entries

    def put(self, stage: Stage, number: int, solution: Any, size: int) -> None:
        status: Literal["new", "rebuilt"] = "rebuilt" if (stage, number) in self._inherited else "new"
        self._entries[stage, number] = PartialSolution(stage, number, solution, size, status)

    def keep_those_that_hold(self, holds: Callable[[PartialSolution], bool]) -> None:
        """Mark what survives a change as kept, and drop the rest for `put` to rebuild."""
        self._entries = {
            key: replace(entry, status="kept") for key, entry in self._entries.items() if holds(entry)
        }
