"""The hierarchy with which a new project starts."""

from problems.hierarchy import Hierarchy, Level, Rule
from problems.timetabling import rules
from problems.timetabling.season import Season


def default_hierarchy(season: Season) -> Hierarchy:
    """Only rules for which the season has the data."""
    hard: list[Rule] = [rules.NoClash()]
    soft: list[list[Rule]] = []
    if season.durations.any() and season.clock.length.any():
        hard.append(rules.FitsPeriod())
    if season.rooms:
        hard.append(rules.RoomCapacity())
    if season.examiners:
        hard.append(rules.StaffNoClash())
    if len(set(season.clock.day)) < len(season.periods):
        soft.append([rules.BackToBack(weight=3), rules.TwoInADay()])
    soft.append([rules.Proximity()])
    if season.rooms:
        soft.append([rules.FewestSplits()])
        if len(set(season.durations)) > 1:
            soft[-1].append(rules.NoMixedDurations())
    return Hierarchy((Level(tuple(hard), hard=True), *(Level(tuple(level)) for level in soft)))
