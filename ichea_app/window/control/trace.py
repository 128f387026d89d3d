"""The record behind the convergence plots. Its clock runs only while a search does."""

from typing import NamedTuple

from solver import Snapshot

_MOST_POINTS = 2_000
_MOST_MARKERS = 40


class Point(NamedTuple):
    seconds: float
    placed: int
    costs: tuple[float, ...]  # of each level
    cost: float
    complete: bool  # whether building is over, so that the costs are those of a whole solution


class Marker(NamedTuple):
    seconds: float
    text: str


class Trace:
    def __init__(self) -> None:
        self.points: list[Point] = []
        self.markers: list[Marker] = []
        self.version = 0  # rises with each change
        self._origin = 0.0

    def begin_run(self, edit: str = "") -> None:
        self._origin = self.points[-1].seconds if self.points else 0.0
        if edit and self.points:
            self.markers.append(Marker(self._origin, edit))
            if len(self.markers) > _MOST_MARKERS:
                del self.markers[0]
                self.points = [point for point in self.points if point.seconds >= self.markers[0].seconds]
            self.version += 1

    def add(self, snapshot: Snapshot) -> None:
        costs = tuple(level.cost for level in snapshot.score.levels)
        complete = snapshot.phase != "building"
        self.points.append(
            Point(self._origin + snapshot.seconds, snapshot.placed, costs, snapshot.score.cost, complete)
        )
        if len(self.points) > _MOST_POINTS:
            self.points = self.points[::2]
        self.version += 1
