"""The store of solutions from which a re-solve starts (thesis 6.4, figure 6.11).

It holds the present solution in increments and by level, and whole solutions from before each change.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any, Generic

from problems.assessment import Score
from problems.project import PartialSolution, S, Stage, Status
from solver.question import Question, levels_in_force, question_of
from solver.task import Task

MOST_EARLIER = 32
MOST_EARLIER_PLACEMENTS = 200_000  # in all; the newest two stay whatever their size


class Store(Generic[S]):
    """`start_size` is how many exams or queens the task's start places."""

    def __init__(self, task: Task[Any, S], start_size: int) -> None:
        self._task = task
        self.inherited = task.store
        self._present: dict[tuple[Stage, int], PartialSolution[S]] = {
            (e.stage, e.number): e for e in self.inherited if e.stage != "earlier"
        }
        self._had = set(self._present)
        # Levels come last and are tried first, since a whole timetable is also its last increment.
        self.start_entry = next((e for e in reversed(self.inherited) if e.solution == task.start), None)
        levels = [entry for entry in self.inherited if entry.stage == "level"]
        self._wholes = [entry for entry in self.inherited if entry.stage == "earlier"] + levels[-1:]
        self._earlier = [entry for entry in self._wholes if entry.stage == "earlier"]
        self._in_use: S | None = None
        for entry in levels[-1:]:
            self._archive(entry)
        if task.start is not None and not self.start_entry:
            self._archive(PartialSolution("earlier", 0, task.start, start_size))

    @cached_property
    def question(self) -> Question:
        return question_of(self._task.problem, self._task.hierarchy)

    @property
    def entries(self) -> tuple[PartialSolution[S], ...]:
        return (*self._worth_keeping(), *(self._present[key] for key in sorted(self._present)))

    def others(self) -> list[PartialSolution[S]]:
        """The inherited whole solutions but the start: those for the present rules first, then the newest."""
        others = [entry for entry in reversed(self._wholes) if entry.solution != self._task.start]
        return sorted(others, key=lambda entry: entry.question != self.question)

    def use(self, entry: PartialSolution[S]) -> None:
        """Keep an entry on show while the best solution comes from it."""
        self._in_use = entry.solution

    def get(self, stage: Stage, number: int) -> PartialSolution[S] | None:
        return self._present.get((stage, number))

    def put(
        self,
        stage: Stage,
        number: int,
        solution: S,
        size: int,
        kept: int | None = None,
        population: Iterable[S] = (),
    ) -> None:
        """`kept` is how many of its exams or queens are where the start has them."""
        status: Status = "new" if (stage, number) not in self._had else "kept" if kept == size else "rebuilt"
        entry = PartialSolution(stage, number, solution, size, status, kept, population=tuple(population))
        self._present[stage, number] = entry

    def put_levels(self, solution: S, size: int, kept: int | None) -> None:
        """Levels are strict, so the best solution is also the best for the levels down to each."""
        self.discard(lambda entry: entry.stage == "level")
        for number in levels_in_force(self._task.hierarchy) or [0]:
            self.put("level", number + 1, solution, size, kept)

    def sign(self, score: Score, steps: int) -> None:
        """Note on the last level's entry what it answers, how well, and after how much search."""
        costs = (len(score.unplaced), *(score.levels[n].cost for n in levels_in_force(self._task.hierarchy)))
        if not self._task.hierarchy.levels or getattr(self._task.problem, "objective", None):
            costs += (score.cost,)
        if key := max((key for key in self._present if key[0] == "level"), default=None):
            self._present[key] = replace(self._present[key], question=self.question, costs=costs, steps=steps)

    def discard(self, unwanted: Callable[[PartialSolution[S]], bool]) -> None:
        self._present = {key: entry for key, entry in self._present.items() if not unwanted(entry)}

    def keep_those_that_hold(self, holds: Callable[[PartialSolution[S]], bool]) -> None:
        """Mark the increments and levels that survive a change as kept, and drop the rest."""
        self._present = {
            key: replace(entry, status="kept", kept=entry.size)
            for key, entry in self._present.items()
            if holds(entry)
        }

    def _archive(self, entry: PartialSolution[S]) -> None:
        """A solution that is there already moves to the end, under its old number."""
        twins = [known for known in self._earlier if known.solution == entry.solution]
        number = twins[0].number if twins else max((known.number for known in self._earlier), default=0) + 1
        self._earlier = [known for known in self._earlier if not any(known is twin for twin in twins)]
        self._earlier.append(replace(entry, stage="earlier", number=number, status="new", kept=None))

    def _worth_keeping(self) -> list[PartialSolution[S]]:
        """For each question the newest and the best, as far as the bounds allow."""
        signed = [entry for entry in self._present.values() if entry.question]
        present = [entry for entry in signed if not any(entry is old for old in self.inherited)]
        lowest = {entry.question: entry.costs for entry in present}
        kept: list[PartialSolution[S]] = []
        placements = 0
        for entry in reversed(self._earlier):
            outdone = entry.question and entry.question in lowest and lowest[entry.question] <= entry.costs
            if outdone and entry.solution is not self._in_use:
                continue
            lowest[entry.question] = min(entry.costs, lowest.get(entry.question, entry.costs))
            placements += entry.size
            if len(kept) == MOST_EARLIER or (len(kept) >= 2 and placements > MOST_EARLIER_PLACEMENTS):
                break
            kept.append(entry)
        return kept[::-1]
