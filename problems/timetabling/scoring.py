"""Scores a timetable without the solver."""

from problems.assessment import Score, rule_labels, score_levels
from problems.hierarchy import Hierarchy
from problems.timetabling.layout import Layout
from problems.timetabling.rules import Proximity, SeasonRule
from problems.timetabling.season import Season
from problems.timetabling.timetable import Placement, Timetable


def score_timetable(season: Season, hierarchy: Hierarchy, timetable: Timetable) -> Score:
    return score_layout(hierarchy, Layout.of(season, timetable))


def score_layout(hierarchy: Hierarchy, layout: Layout) -> Score:
    season = layout.season

    def count(rule: SeasonRule) -> int:
        return sum(term.count(layout) for term in rule.remembered_terms(season))

    # With thousands of pins, wording each rule takes longer than counting it.
    labels = season.remember_latest("labels", hierarchy, lambda: rule_labels(season, hierarchy))
    levels = score_levels(season, hierarchy, count, labels)
    if season.benchmark == "toronto":
        cost = count(Proximity()) / max(1, len(season.students))
    else:
        cost = sum(level.cost for level in levels if not level.hard)
    unplaced = tuple(season.exams[index].id for index in (layout.period < 0).nonzero()[0])
    return Score(levels, cost, unplaced)


def count_of(rule: SeasonRule, season: Season, timetable: Timetable) -> int:
    layout = Layout.of(season, timetable)
    return sum(term.count(layout) for term in rule.remembered_terms(season))


def fitted(season: Season, timetable: Timetable) -> Timetable:
    """The timetable without the exams, periods and rooms that the season does not have."""
    return Timetable(
        (exam, Placement(period, tuple(part for part in rooms if part.room in season.room_index)))
        for exam, (period, rooms) in timetable.items()
        if exam in season.exam_index and 0 <= period < len(season.periods)
    )
