"""Carries rules and timetables along when periods change their numbers or things change their ids."""

from collections import defaultdict, deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime, time, timedelta
from functools import partial
from operator import attrgetter
from typing import Any, Literal

from problems.hierarchy import Hierarchy, Level, Rule
from problems.project import PartialSolution, Project, Scenario
from problems.timetabling.default_rules import default_hierarchy
from problems.timetabling.rules import OnlyIn, OnlyRooms
from problems.timetabling.rules.times import TimesRule
from problems.timetabling.season import Period, Season
from problems.timetabling.staffing import period_spans, periods_away
from problems.timetabling.timetable import Placement, Seating, Timetable

Named = Literal["exams", "students", "rooms", "invigilators"]
Numbers = Mapping[int, int]  # from a period's old index to its new one; a period that goes is absent


def match_periods(old: Sequence[Period], new: Sequence[Period], by_position: bool = False) -> Numbers:
    """Dated periods match by their start, those of equal length first. All others match by position."""
    if by_position or not (old[0].start and new[0].start):
        return {index: index for index in range(min(len(old), len(new)))}
    numbers: dict[int, int] = {}
    keys: tuple[Callable[[Period], object], ...] = (lambda period: period, lambda period: period.start)
    for key in keys:
        free: dict[object, deque[int]] = defaultdict(deque)
        for index in sorted(set(range(len(new))) - set(numbers.values())):
            free[key(new[index])].append(index)
        for index, period in enumerate(old):
            if index not in numbers and free[key(period)]:
                numbers[index] = free[key(period)].popleft()
    return numbers


def renumbered_scenario(scenario: Scenario, periods: tuple[Period, ...], numbers: Numbers) -> Scenario:
    old = scenario.problem

    def carried(indices: frozenset[int]) -> frozenset[int]:
        return frozenset(numbers[period] for period in indices if period in numbers)

    rooms = tuple(replace(room, closed=carried(room.closed)) for room in old.rooms)
    students = tuple(replace(s, away=carried(s.away)) if s.away else s for s in old.students)
    new = replace(
        old, periods=periods, rooms=rooms, students=students, by_clock=old.by_clock or not old.dated
    )
    if not (old.dated and new.dated):  # days away are dates, and numbered periods have only stand-ins
        before, after = period_spans(old.periods), period_spans(periods)
        people = (
            replace(p, away=tuple(after[n] for n in sorted(carried(frozenset(periods_away(p, before))))))
            for p in old.invigilators
        )
        new = replace(new, invigilators=tuple(people))
    hierarchy = map_rules(scenario.hierarchy, lambda r: renumbered_rule(r, old, new, numbers))
    hierarchy = with_new_defaults(without_dead_ends(hierarchy, old, new), old, new)
    return replace(scenario, problem=new, hierarchy=hierarchy)


def carried_to(project: Project, season: Season) -> Project:
    """The current scenario's rules and timetables, for another season.

    An exam whose period has gone gets a number after the last one, so that placing it counts as a move.
    """
    old = project.scenario.problem
    numbers = match_periods(old.periods, season.periods)
    every = {index: numbers.get(index, len(season.periods) + index) for index in range(len(old.periods))}
    carry = partial(renumbered_timetable, numbers=every)
    scenario = map_timetables(project.scenario, carry)
    hierarchy = map_rules(scenario.hierarchy, lambda rule: renumbered_rule(rule, old, season, numbers))
    hierarchy = with_groups_renamed(hierarchy, old, season)
    hierarchy = with_new_defaults(without_dead_ends(hierarchy, old, season), old, season)
    published = None if project.published is None else carry(project.published)
    carried = replace(scenario, problem=_as_sequel(season, old), hierarchy=hierarchy)
    return Project((carried,), 0, published, project.max_moves, project.told or project.edition)


def _as_sequel(season: Season, old: Season) -> Season:
    """A season read afresh is still the old one to calendars, if the two have a day in common."""
    days = ({period.start.date() for period in each.periods if period.start} for each in (season, old))
    if set.isdisjoint(*days):
        return season
    first = {exam.id: exam.first_id for exam in old.exams if exam.first_id}
    exams = tuple(
        replace(exam, first_id=first[exam.id]) if exam.id in first else exam for exam in season.exams
    )
    return replace(
        season, exams=exams, calendar_key=old.calendar_key, time_zone=season.time_zone or old.time_zone
    )


def renamed_scenario(scenario: Scenario, kind: Named, old: str, new: str) -> Scenario:
    season = scenario.problem
    changes = {kind: tuple(replace(i, id=new) if i.id == old else i for i in getattr(season, kind))}
    if kind == "rooms":
        changes[kind] = tuple(replace(r, part_of=new) if r.part_of == old else r for r in changes[kind])
    if kind == "exams":
        changes[kind] = tuple(
            replace(e, first_id=e.first_id or old) if e.id == new else e for e in changes[kind]
        )
        changes["students"] = tuple(
            replace(s, exams=swapped(s.exams, old, new)) if old in s.exams else s for s in season.students
        )
    hierarchy = map_rules(scenario.hierarchy, lambda r: renamed_rule(r, kind, old, new))
    seats = scenario.seats and (
        scenario.seats.renamed(kind, old, new) if kind != "invigilators" else scenario.seats
    )
    rota = scenario.rota and _renamed_rota(scenario.rota, kind, old, new)
    return replace(scenario, problem=replace(season, **changes), hierarchy=hierarchy, seats=seats, rota=rota)


def _renamed_rota(rota: Scenario, kind: Named, old: str, new: str) -> Scenario:
    hierarchy = map_rules(rota.hierarchy, lambda rule: renamed_rule(rule, kind, old, new))
    rota = map_timetables(rota, lambda solution: solution.renamed(kind, old, new))
    return replace(rota, problem=rota.problem.renamed(kind, old, new), hierarchy=hierarchy)


def map_timetables(scenario: Scenario, carry: Callable[[Any], Any]) -> Scenario:
    """The scenario with its timetable and each stored partial solution carried."""
    carried: dict[int, Timetable] = {}

    def once(timetable: Timetable) -> Timetable:
        if id(timetable) not in carried:
            carried[id(timetable)] = carry(timetable)
        return carried[id(timetable)]

    def entry(old: PartialSolution[Timetable]) -> PartialSolution[Timetable]:
        new, population = once(old.solution), tuple(map(once, old.population))
        kept = old.kept if len(new) == len(old.solution) else None
        return replace(
            old, solution=new, size=old.size - len(old.solution) + len(new), kept=kept, population=population
        )

    solution = None if scenario.solution is None else once(scenario.solution)
    return replace(scenario, solution=solution, store=tuple(map(entry, scenario.store)))


def map_rules(hierarchy: Hierarchy, carry: Callable[[Rule], Rule]) -> Hierarchy:
    return Hierarchy(tuple(Level(tuple(map(carry, level.rules)), level.hard) for level in hierarchy.levels))


def renumbered_timetable(timetable: Timetable, numbers: Numbers) -> Timetable:
    """An exam whose period goes is unplaced."""
    if len(numbers) > max((placement.period for placement in timetable.values()), default=0) and all(
        numbers.get(index) == index for index in range(len(numbers))
    ):
        return timetable
    return Timetable(
        (exam, Placement(numbers[period], rooms))
        for exam, (period, rooms) in timetable.items()
        if period in numbers
    )


def renumbered_rule(rule: Rule, old: Season, new: Season, numbers: Numbers) -> Rule:
    if not isinstance(rule, TimesRule):
        return rule
    if old.dated and not new.dated and (covered := old.clock.index[rule.covered(old)].tolist()):
        rule = replace(rule, periods=covered, dates=(), weekdays=(), starts_from=None, starts_before=None)
    known = [period for period in rule.periods if 0 <= period < len(old.periods)]
    if known:
        if not any(period in numbers for period in known):
            return _stranded(rule, old, new, known)
        rule = replace(rule, periods=tuple(numbers[period] for period in known if period in numbers))
    return rule


def _stranded(rule: TimesRule, old: Season, new: Season, gone: list[int]) -> Rule:
    """A rule that has lost all of its periods stays, switched off, and points at none that remain."""
    starts = [start for period in gone if (start := old.periods[period].start)]
    if starts and new.dated:
        latest = datetime.combine(starts[0], max(start.time() for start in starts)) + timedelta(minutes=1)
        return replace(
            rule,
            enabled=False,
            periods=(),
            dates=tuple(start.date() for start in starts),
            starts_from=min(start.time() for start in starts),
            starts_before=None if latest.time() == time.min else latest.time(),
        )
    beyond = tuple(max(period, len(new.periods)) for period in gone)
    return replace(rule, enabled=False, name=rule.label(old), periods=beyond)


def without_dead_ends(hierarchy: Hierarchy, old: Season, new: Season) -> Hierarchy:
    """Switch off each rule that confines exams to periods or rooms of which the last has just gone."""

    def has_place(rule: Rule, season: Season) -> bool:
        if isinstance(rule, OnlyIn):
            periods = (p for p in rule.periods or range(len(season.periods)) if p < len(season.periods))
            return any(rule.covers(season, period) for period in periods)
        return not isinstance(rule, OnlyRooms) or any(room in season.room_index for room in rule.rooms)

    def carry(rule: Rule) -> Rule:
        return replace(rule, enabled=False) if not has_place(rule, new) and has_place(rule, old) else rule

    return map_rules(hierarchy, carry)


def renamed_rule(rule: Rule, kind: str, old: str, new: str) -> Rule:
    changes: dict[str, Any] = {
        declared.key: swapped(getattr(rule, declared.key), old, new)
        for declared in rule.settings()
        if declared.kind == kind and old in getattr(rule, declared.key)
    }
    return replace(rule, **changes) if changes else rule


def renamed_timetable(timetable: Timetable, kind: Named, old: str, new: str) -> Timetable:
    if kind == "exams" and old in timetable:
        placements = dict(timetable.items())
        placements[new] = placements.pop(old)
        return Timetable(placements)
    if kind == "rooms":
        return Timetable((exam, _in_renamed_room(place, old, new)) for exam, place in timetable.items())
    return timetable


def _in_renamed_room(placement: Placement, old: str, new: str) -> Placement:
    for part in placement.rooms:
        if part.room == old:
            return Placement(placement.period, swapped(placement.rooms, part, Seating(new, part.seats)))
    return placement


def with_groups_renamed(hierarchy: Hierarchy, old: Season, new: Season) -> Hierarchy:
    """Rules follow an examiner, department, cohort or site to its new name."""
    for was, now in _renamings(old, new, "exams", "examiners"):
        hierarchy = map_rules(hierarchy, partial(renamed_rule, kind="examiners", old=was, new=now))
    groups: tuple[tuple[str, Named], ...] = (
        ("department", "exams"),
        ("cohort", "students"),
        ("site", "rooms"),
    )
    for key, kind in groups:
        for was, now in _renamings(old, new, kind, key):
            hierarchy = map_rules(hierarchy, partial(_regrouped, key, was, now))
    return hierarchy


def _renamings(old: Season, new: Season, kind: Named, key: str) -> list[tuple[str, str]]:
    """A name has a new one if it is gone, and each item that had it has gained the same one instead."""

    def names(item: object) -> tuple[str, ...]:
        return value if isinstance(value := getattr(item, key), tuple) else (value,)

    had, has = (set(map(attrgetter(key), getattr(season, kind))) for season in (old, new))
    if had <= has:
        return []
    now = {item.id: set(names(item)) for item in getattr(new, kind)}
    successors: dict[str, set[frozenset[str]]] = defaultdict(set)
    for item in (item for item in getattr(old, kind) if item.id in now):
        for name in set(names(item)) - now[item.id] - {""}:
            successors[name].add(frozenset(now[item.id].difference(names(item))))
    remaining = set[str]().union(*now.values())
    found = ((name, frozenset.intersection(*gained)) for name, gained in successors.items())
    return [
        (name, min(heir)) for name, heir in found if name not in remaining and len(heir) == 1 and min(heir)
    ]


def _regrouped(key: str, old: str, new: Any, rule: Rule) -> Rule:
    return replace(rule, **{key: new}) if getattr(rule, key, "") == old else rule


def swapped(items: tuple[Any, ...], old: object, new: object) -> tuple[Any, ...]:
    return tuple(new if item == old else item for item in items)


def with_new_defaults(hierarchy: Hierarchy, old: Season, new: Season) -> Hierarchy:
    """Add the default rules that the new season has data for and the old one had not."""
    settled = {rule.type for had in (hierarchy, default_hierarchy(old)) for _, rule in had.rules()}
    defaults = default_hierarchy(new).levels
    for number, level in enumerate(defaults):
        for rule in level.rules:
            if rule.type in settled:
                continue
            if level.hard:
                hierarchy = hierarchy.add_hard_rule(rule)
            elif (beside := _soft_level_with(hierarchy, [level])) is not None:
                hierarchy = hierarchy.add_rule(rule, beside)
            else:
                hierarchy = hierarchy.add_level(
                    Level((rule,)), _soft_level_with(hierarchy, defaults[number + 1 :])
                )
    return hierarchy


def _soft_level_with(hierarchy: Hierarchy, levels: Sequence[Level]) -> int | None:
    """The highest soft level that holds a rule of a type found in `levels`."""
    types = {rule.type for level in levels for rule in level.rules}
    found = (place.level for place, rule in hierarchy.rules() if rule.type in types)
    return next((level for level in found if level >= hierarchy.hard_count), None)
