"""The `tuned` method as the engine sees it."""

from dataclasses import dataclass, field

from solver.timetabling.run import Run, Work
from solver.timetabling.tuned.building import build
from solver.timetabling.tuned.improving import improve
from solver.timetabling.tuned.recipe import Recipe


@dataclass(frozen=True)
class Tuned:
    recipe: Recipe = field(default_factory=Recipe)

    def build(self, run: Run) -> Work[None]:
        return build(run)

    def improve(self, run: Run) -> Work[None]:
        return improve(run, self.recipe)
