"""How well a solution serves a hierarchy, for every kind of problem."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from problems.hierarchy import Hierarchy, Rule


@dataclass(frozen=True)
class RuleScore:
    name: str
    violations: float


@dataclass(frozen=True)
class LevelScore:
    """`rules` matches the level's rules one for one; a rule that is switched off has no violations."""

    hard: bool
    cost: float
    rules: tuple[RuleScore, ...]


@dataclass(frozen=True)
class Score:
    levels: tuple[LevelScore, ...]
    cost: float  # a benchmark's own figure, an objective, or else the sum of the soft levels
    unplaced: tuple[str, ...] = ()

    @property
    def rank(self) -> tuple[float, ...]:
        """Lower is better: fewer unplaced, then each level from the top, then the objective."""
        return (len(self.unplaced), *(level.cost for level in self.levels), self.cost)

    @property
    def feasible(self) -> bool:
        return not self.unplaced and not any(level.cost for level in self.levels if level.hard)


@dataclass(frozen=True)
class Conflict:
    """Hard rules that do not hold together. Without `proved`, a longer search might still succeed."""

    rules: tuple[Rule, ...]
    proved: bool
    reason: str  # whole sentences, in a planner's words
    exams: tuple[str, ...] = ()
    students: tuple[str, ...] = ()
    others: tuple["Conflict", ...] = ()  # further conflicts, each of which would remain without this one


def rule_labels(problem: object, hierarchy: Hierarchy) -> list[list[str]]:
    return [[rule.label(problem) for rule in level.rules] for level in hierarchy.levels]


def score_levels(
    problem: object,
    hierarchy: Hierarchy,
    count: Callable[[Any], float],
    labels: list[list[str]] | None = None,
) -> tuple[LevelScore, ...]:
    """Score each level, given a function that counts one rule's violations."""
    scores = []
    for level, names in zip(hierarchy.levels, labels or rule_labels(problem, hierarchy), strict=True):
        counts = [count(rule) if rule.enabled else 0 for rule in level.rules]
        cost = sum(rule.weight * found for rule, found in zip(level.rules, counts, strict=True))
        scores.append(LevelScore(level.hard, cost, tuple(map(RuleScore, names, counts))))
    return tuple(scores)
