"""Where a dragged or nudged rule or level ends up. No level is left empty."""

from typing import NamedTuple

from problems.hierarchy import Hierarchy, Level, Place, Rule


class NewLevel(NamedTuple):
    """The gap above the level that now stands at `level`."""

    level: int
    hard: bool


Target = Place | NewLevel  # a Place is the gap above the rule that now stands there


def insert_rule(hierarchy: Hierarchy, rule: Rule, target: Target) -> tuple[Hierarchy, Place]:
    if isinstance(target, NewLevel):
        return hierarchy.add_level(Level((rule,), target.hard), target.level), Place(target.level, 0)
    return hierarchy.add_rule(rule, *target), target


def move_rule(hierarchy: Hierarchy, place: Place, target: Target) -> tuple[Hierarchy, Place]:
    if isinstance(target, Place) and target.level == place.level and target.position > place.position:
        target = Place(target.level, target.position - 1)
    moved, landed = insert_rule(hierarchy.drop_rule(place), hierarchy[place], target)
    emptied = sum(not level.rules for level in moved.levels[: landed.level])
    return moved.without_empty_levels(), Place(landed.level - emptied, landed.position)


def move_level(hierarchy: Hierarchy, index: int, target: NewLevel) -> tuple[Hierarchy, int]:
    to = target.level - (target.level > index)
    return hierarchy.move_level(index, to, target.hard), to


def rule_step(hierarchy: Hierarchy, place: Place, up: bool) -> Target | None:
    """A rule first takes a level of its own, then joins the next, or crosses the hard/soft line."""
    level = hierarchy.levels[place.level]
    if len(level.rules) > 1:
        return NewLevel(place.level + (not up), level.hard)
    if (neighbour := _neighbour(hierarchy, place.level, up)) is not None:
        return Place(neighbour, len(hierarchy.levels[neighbour].rules) if up else 0)
    return level_step(hierarchy, place.level, up)


def level_step(hierarchy: Hierarchy, index: int, up: bool) -> NewLevel | None:
    hard = hierarchy.levels[index].hard
    if (neighbour := _neighbour(hierarchy, index, up)) is not None:
        return NewLevel(neighbour + (not up), hard)
    return across_the_line(hierarchy, index) if up != hard else None


def across_the_line(hierarchy: Hierarchy, index: int) -> NewLevel:
    return NewLevel(hierarchy.hard_count, not hierarchy.levels[index].hard)


def _neighbour(hierarchy: Hierarchy, index: int, up: bool) -> int | None:
    """The next level that way, if it is of the same kind."""
    other, levels = index + (-1 if up else 1), hierarchy.levels
    return other if 0 <= other < len(levels) and levels[other].hard == levels[index].hard else None
