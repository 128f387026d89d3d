"""Ranked rules. A hierarchy is a value: every edit returns a new one."""

import dataclasses
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar, Literal, NamedTuple

from problems.errors import InputError
from problems.phrases import POINTS, Measure

LEAST_WEIGHT = 1e-12
GREATEST_WEIGHT = 1e30

Kind = Literal[
    "exams", "students", "rooms", "examiners", "invigilators",  # tuples of ids
    "department", "cohort", "site", "role", "text", "formula",  # str
    "stretch",  # "day", "week" or "season"
    "periods",  # tuple of indices from 0; files and forms count from 1
    "dates",  # tuple of datetime.date
    "weekdays",  # tuple of 0 (Monday) to 6; files and forms use names
    "time",  # datetime.time or None
    "integer", "number", "flag",
]  # fmt: skip


def setting(kind: Kind, label: str, default: Any, *, least: float = 0) -> Any:
    """Declare a field of a rule. Rules files and the window's forms are driven by these declarations."""
    return dataclasses.field(default=default, metadata={"kind": kind, "label": label, "least": least})


class Setting(NamedTuple):
    key: str
    kind: Kind
    label: str
    default: Any
    least: float


@dataclass(frozen=True, kw_only=True)
class Rule(ABC):
    """One wish. It is hard or soft by the level that holds it. Bad values raise `InputError`."""

    type: ClassVar[str]  # as rules files spell it
    title: ClassVar[str]  # as the menu of rules shows it
    breach: ClassVar[str] = ""  # what its violations are called, if not its type
    measure: ClassVar[Measure] = POINTS
    topic: ClassVar[str]  # the heading it stands under there
    is_wish: ClassVar[bool] = False  # it can seldom hold in full, so a new one starts as soft

    name: str = ""
    weight: float = 1
    enabled: bool = True

    def __post_init__(self) -> None:
        if not LEAST_WEIGHT <= self.weight <= GREATEST_WEIGHT:
            raise InputError(f"a weight must be between 10^-12 and 10^30, not {self.weight}")
        for declared in self.settings():
            value = getattr(self, declared.key)
            if isinstance(declared.default, tuple):
                object.__setattr__(self, declared.key, tuple(dict.fromkeys(value)))
            elif declared.kind in ("integer", "number") and not value >= declared.least:
                raise InputError(f"'{declared.key}' must be at least {declared.least:g}, not {value}")

    @classmethod
    @cache
    def settings(cls) -> tuple[Setting, ...]:
        """The fields of this kind of rule, beyond name, weight and enabled."""
        return tuple(
            Setting(field.name, default=field.default, **field.metadata)
            for field in dataclasses.fields(cls)
            if field.metadata
        )

    @abstractmethod
    def sentence(self, problem: Any) -> str:
        """The rule in plain words."""

    @property
    def question(self) -> tuple[Any, ...]:
        """What it asks, whatever its name and weight."""
        return (type(self), *(getattr(self, declared.key) for declared in self.settings()))

    def label(self, problem: Any) -> str:
        """The name that reports use: the user's own, or else the sentence."""
        return self.name or self.sentence(problem)


@dataclass(frozen=True)
class Level:
    """Rules that trade against each other by weight."""

    rules: tuple[Rule, ...] = ()
    hard: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "rules", tuple(self.rules))


class Place(NamedTuple):
    """Where a rule stands in a hierarchy, counting from 0."""

    level: int
    position: int


@dataclass(frozen=True)
class Hierarchy:
    """Levels from the top. No gain on a lower level buys a loss on a higher one."""

    levels: tuple[Level, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "levels", tuple(self.levels))
        if not all(level.hard for level in self.levels[: self.hard_count]):
            raise InputError("hard levels must stand above all soft levels")

    @property
    def hard_count(self) -> int:
        return sum(level.hard for level in self.levels)

    def __getitem__(self, place: Place) -> Rule:
        return self.levels[place.level].rules[place.position]

    def rules(self) -> Iterator[tuple[Place, Rule]]:
        """Every rule from the top, switched off or not."""
        for number, level in enumerate(self.levels):
            for position, rule in enumerate(level.rules):
                yield Place(number, position), rule

    def add_rule(self, rule: Rule, level: int, position: int | None = None) -> "Hierarchy":
        rules = list(self.levels[level].rules)
        rules.insert(len(rules) if position is None else position, rule)
        return self._with_rules(level, rules)

    def add_hard_rule(self, rule: Rule) -> "Hierarchy":
        """Add to the top hard level, which is made if there is none."""
        return self.add_rule(rule, 0) if self.hard_count else self.add_level(Level((rule,), hard=True))

    def replace_rule(self, place: Place, rule: Rule) -> "Hierarchy":
        return self.drop_rule(place).add_rule(rule, *place)

    def drop_rule(self, place: Place) -> "Hierarchy":
        rules = list(self.levels[place.level].rules)
        del rules[place.position]
        return self._with_rules(place.level, rules)

    def move_rule(self, place: Place, level: int, position: int | None = None) -> "Hierarchy":
        """`position` is where the rule stands afterwards."""
        return self.drop_rule(place).add_rule(self[place], level, position)

    def soften_rule(self, place: Place) -> "Hierarchy":
        """Give the rule a new level of its own, above all other soft levels."""
        return self.drop_rule(place).add_level(Level((self[place],)), self.hard_count)

    def add_level(self, level: Level, index: int | None = None) -> "Hierarchy":
        """By default the level goes below the others of its kind."""
        levels = list(self.levels)
        if index is None:
            index = self.hard_count if level.hard else len(levels)
        levels.insert(index, level)
        return Hierarchy(tuple(levels))

    def drop_level(self, index: int) -> "Hierarchy":
        return Hierarchy(self.levels[:index] + self.levels[index + 1 :])

    def move_level(self, index: int, to: int, hard: bool | None = None) -> "Hierarchy":
        """Move a level to stand at `to`. `hard` decides its kind where it lands on the hard/soft line."""
        level, rest = self.levels[index], self.drop_level(index)
        if to != rest.hard_count:
            hard = to < rest.hard_count
        return rest.add_level(Level(level.rules, level.hard if hard is None else hard), to)

    def without_empty_levels(self) -> "Hierarchy":
        return Hierarchy(tuple(level for level in self.levels if level.rules))

    def _with_rules(self, index: int, rules: list[Rule]) -> "Hierarchy":
        levels = list(self.levels)
        levels[index] = Level(tuple(rules), levels[index].hard)
        return Hierarchy(tuple(levels))
