"""The record behind the convergence plots. Its clock runs only while a search does."""

from typing import NamedTuple

from problems.hierarchy import Rule
from problems.phrases import Measure
from solver import Snapshot

_MOST_POINTS = 2_000
_MOST_MARKERS = 40


class Topic(NamedTuple):
    """What one chart follows, on whichever level it stands: a named soft rule, or the unnamed of one kind."""

    name: str
    measure: Measure


def topic_of(problem: object, rule: Rule) -> Topic:
    has_formula = any(each.kind == "formula" for each in rule.settings())
    return Topic(rule.label(problem) if has_formula else rule.name or rule.title, rule.measure)


class Point(NamedTuple):
    seconds: float
    placed: int
    broken: int  # hard rules
    violations: dict[Topic, float]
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
        task, broken, violations = snapshot.task, 0, dict[Topic, float]()
        for level, scored in zip(task.hierarchy.levels, snapshot.score.levels, strict=True):
            if level.hard:
                broken += sum(rule.violations > 0 for rule in scored.rules)
                continue
            for rule, found in zip(level.rules, scored.rules, strict=True):
                if rule.enabled:
                    topic = topic_of(task.problem, rule)
                    violations[topic] = violations.get(topic, 0) + found.violations
        complete = snapshot.phase != "building"
        self.points.append(
            Point(
                self._origin + snapshot.seconds,
                snapshot.placed,
                broken,
                violations,
                snapshot.score.cost,
                complete,
            )
        )
        if len(self.points) > _MOST_POINTS:
            self.points = self.points[::2]
        self.version += 1
