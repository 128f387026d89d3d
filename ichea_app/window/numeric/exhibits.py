"""What the gallery says and shows of each built-in problem, from `resources/gallery.toml`."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import resources

import numpy as np

from ichea_app.window.numeric.regions import Inks, Plane, Region, Rgb, paint
from problems.numeric.constraint import constraints
from problems.numeric.problem import Point
from problems.numeric.problem_file import built_in
from problems.project import Scenario
from solver.task import Method


@dataclass(frozen=True)
class Exhibit:
    name: str
    title: str
    sentence: str
    method: Method | None = None  # in place of the user's own choice, for the first run
    axes: Sequence[int] = (0, 1)
    through: Sequence[float] = ()  # where the plane is cut
    spans: Sequence[Sequence[float]] = ()  # in place of the variables' bounds
    t: int = 0

    def scenario(self) -> Scenario:
        scenario = built_in(self.name)
        assert scenario is not None
        return scenario

    def picture(self, side: int, inks: Inks, colours: Sequence[Rgb]) -> np.ndarray:
        scenario = self.scenario()
        problem, (across, up) = scenario.problem, self.axes
        through = Point(problem.names, tuple(self.through or (0, 0)), self.t)
        x, y = self.spans or (problem.variables[axis].span for axis in self.axes)
        plane = Plane(
            problem, through, (across, up), ((x[0], x[1]), (y[0], y[1])), (side, side), problem.tolerance
        )
        rules = zip(constraints(scenario.hierarchy), colours, strict=False)
        return paint(plane, [Region(rule, ink, True) for (_, rule), ink in rules], inks)


def halls() -> dict[str, list[Exhibit]]:
    """The exhibits under each heading."""
    data = tomllib.loads((resources.files("resources") / "gallery.toml").read_text(encoding="utf-8"))
    return {
        hall["heading"]: [Exhibit(**each, method=hall.get("method")) for each in hall["problem"]]
        for hall in data["hall"]
    }
