"""The hierarchy with which a new project starts."""

from dataclasses import replace

from problems.hierarchy import Hierarchy, Level, Place, Rule
from problems.timetabling import rules
from problems.timetabling.arrangements import groups, has_sites
from problems.timetabling.season import Season

SEPARATE_SITTINGS = "Few separate sittings for clashes"


def default_hierarchy(season: Season) -> Hierarchy:
    """Only rules for which the season has the data."""
    hard: list[Rule] = [rules.NoClash()]
    soft: list[list[Rule]] = []
    if season.durations.any() and season.clock.length.any():
        hard.append(rules.FitsPeriod())
    hard += stated_rules(season)
    if season.examiners:
        hard.append(rules.StaffNoClash())
    if len(set(season.clock.day)) < len(season.periods):
        soft.append([rules.BackToBack(weight=3), rules.TwoInADay()])
    soft.append([rules.Proximity()])
    if season.rooms:
        soft.append([rules.FewestSplits()])
        if len(set(season.durations)) > 1:
            soft[-1].append(rules.NoMixedDurations())
        if len({(room.site, room.building) for room in season.rooms}) > 1:
            soft[-1].append(rules.OneBuilding())
        if any(room.zone for room in season.rooms):
            soft[-1].append(rules.RoomsTogether())
    return Hierarchy((Level(tuple(hard), hard=True), *(Level(tuple(level)) for level in soft)))


def stated_rules(season: Season) -> list[Rule]:
    """Those that hold the timetable to what the sheets state."""
    stated: dict[type[Rule], object] = {
        rules.RoomCapacity: season.rooms,
        rules.SamePaper: season.papers,
        rules.ExamSite: has_sites(season) and any(exam.sites for exam in season.exams),
        rules.ExamNeeds: season.rooms and any(exam.needs for exam in season.exams),
        rules.SuitableRooms: season.rooms and groups(season),
        rules.StudentAway: any(student.away for student in season.students),
        rules.TravelTime: season.travel,
        rules.EnoughInvigilators: season.rooms and season.invigilators,
    }
    return [rule() for rule, data in stated.items() if data]


def with_stated_rules(stated: list[Rule], hierarchy: Hierarchy, notes: list[str]) -> Hierarchy:
    """Each joins the top hard level, unless the hierarchy ranks it."""
    ranked = {rule.type for _, rule in hierarchy.rules()}
    for rule in (rule for rule in stated if rule.type not in ranked):
        notes.append(
            f"The data calls for '{rule.type}', which the rules lack, so it joins the top hard level."
        )
        hierarchy = hierarchy.add_hard_rule(rule)
    return hierarchy


def with_clashes_resolved(hierarchy: Hierarchy, place: Place, students: tuple[str, ...]) -> Hierarchy:
    """Spare them the hard `no-clash` at `place`. The top wish keeps their clashes few."""
    rule = hierarchy[place]
    assert isinstance(rule, rules.NoClash)
    hierarchy = hierarchy.replace_rule(place, replace(rule, but_for=(*rule.but_for, *students)))
    for at, wish in hierarchy.rules():
        if isinstance(wish, rules.NoClash) and wish.name == SEPARATE_SITTINGS:
            return hierarchy.replace_rule(at, replace(wish, students=(*wish.students, *students)))
    wish = rules.NoClash(name=SEPARATE_SITTINGS, students=students)
    return hierarchy.add_level(Level((wish,)), hierarchy.hard_count)
