"""Edits of a season's data, each from a project to a new project. Bad values raise `InputError`.

All scenarios are compared with each other and with one published timetable, so they share their periods
and their ids: a change of either reaches them all. Any other edit is made in the current scenario alone.
A rule keeps the id of something that is removed, and passes over it.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import Any

from problems.errors import InputError
from problems.hierarchy import Place
from problems.phrases import counted, listed
from problems.project import Project, Scenario
from problems.timetabling import carry_over, repeat_sittings
from problems.timetabling.carry_over import Named, Numbers
from problems.timetabling.clock import MINUTES_A_DAY
from problems.timetabling.records import Invigilator, Supervision
from problems.timetabling.rules import NotIn
from problems.timetabling.scoring import fitted
from problems.timetabling.season import Exam, Journey, Period, Room, Season, Student

Item = Exam | Student | Room | Invigilator

_MOST_SEATS = 1_000_000
_LIMITS = {
    "duration": ("a duration in minutes", MINUTES_A_DAY),
    "length": ("a period's length in minutes", MINUTES_A_DAY),
    "extra_minutes": ("extra time in minutes", MINUTES_A_DAY),
    "extra_percent": ("extra time in per cent", 1_000),
    "seats": ("the number of seats", _MOST_SEATS),
    "min_seats": ("the number of seats", _MOST_SEATS),
    "max_rooms": ("the number of rooms", _MOST_SEATS),
    "delay": ("a delay in minutes", MINUTES_A_DAY),
    "rest_minutes": ("rest in minutes", MINUTES_A_DAY),
    "rest_percent": ("rest in per cent", 1_000),
    "most_in_room": ("the number of people", _MOST_SEATS),
    "share": ("a share", 1_000),
    "rows": ("the number of rows", 1_000),
    "columns": ("the number of columns", 1_000),
}


def replace_season(project: Project, season: Season) -> Project:
    """Put other data, such as a file read again, under the current scenario's rules and timetable."""
    if season.periods != project.scenario.problem.periods:
        project = set_periods(project, season.periods)
    return _with_season(project, season)


def add(project: Project, kind: Named, item: Item) -> Project:
    season = project.scenario.problem
    _check_free(season, kind, item.id)
    _check_limits(item)
    return _with_season(project, replace(season, **{kind: (*getattr(season, kind), item)}))


def remove(project: Project, kind: Named, ids: Collection[str]) -> Project:
    """An exam takes its enrolments with it. The published timetable keeps what it promised."""
    season, gone = project.scenario.problem, frozenset(ids)
    changes: dict[str, Any] = {kind: tuple(item for item in getattr(season, kind) if item.id not in gone)}
    if kind == "exams":
        changes["students"] = tuple(
            s if gone.isdisjoint(s.exams) else replace(s, exams=tuple(e for e in s.exams if e not in gone))
            for s in season.students
        )
    return _with_season(project, replace(season, **changes))


def change(project: Project, kind: Named, ids: Collection[str], **fields: Any) -> Project:
    """Give the same new values to each of these exams, students or rooms. For an id, see `rename`."""
    season, chosen = project.scenario.problem, frozenset(ids)
    items = tuple(
        _check_limits(replace(item, **fields)) if item.id in chosen else item
        for item in getattr(season, kind)
    )
    return _with_season(project, replace(season, **{kind: items}))


def rename(project: Project, kind: Named, old: str, new: str) -> Project:
    if old == new:
        return project
    _check_free(project.scenario.problem, kind, new)
    for scenario in project.scenarios:
        if new in _index(scenario.problem, kind):
            raise InputError(f"the scenario '{scenario.name}' already has {_a(kind)} '{new}'")
    carry = partial(carry_over.renamed_timetable, kind=kind, old=old, new=new)

    def renamed(scenario: Scenario) -> Scenario:
        return carry_over.map_timetables(carry_over.renamed_scenario(scenario, kind, old, new), carry)

    edition = project.edition
    if edition and new not in _index(edition.scenario.problem, kind):
        edition = replace(edition, scenario=renamed(edition.scenario))
    published = None if project.published is None else carry(project.published)
    return replace(
        project, scenarios=tuple(map(renamed, project.scenarios)), published=published, edition=edition
    )


def set_sittings(project: Project, ids: Collection[str], count: int) -> Project:
    """Have each of these exams, or the exam that it is a sitting of, sat so many times."""
    season = project.scenario.problem
    counts = repeat_sittings.counts_in(season) | {season.exam(e).sitting_of or e: count for e in ids}
    return _with_season(project, repeat_sittings.split(repeat_sittings.joined(season), counts, season))


def enrol(project: Project, students: Collection[str], exams: Sequence[str]) -> Project:
    """Enrol each of the students for each of the exams that they do not take yet."""
    season, chosen = project.scenario.problem, frozenset(students)
    if unknown := sorted(chosen - season.student_index.keys()):
        raise InputError(f"there is no student {listed((repr(student) for student in unknown), 'or')}")
    enrolled = tuple(
        replace(s, exams=tuple(dict.fromkeys((*s.exams, *exams)))) if s.id in chosen else s
        for s in season.students
    )
    return _with_season(project, replace(season, students=enrolled))


def withdraw(project: Project, students: Collection[str], exams: Collection[str]) -> Project:
    season, chosen = project.scenario.problem, frozenset(students)
    enrolled = tuple(
        replace(s, exams=tuple(exam for exam in s.exams if exam not in exams)) if s.id in chosen else s
        for s in season.students
    )
    return _with_season(project, replace(season, students=enrolled))


def close_rooms(project: Project, cells: Iterable[tuple[str, int]], closed: bool = True) -> Project:
    """Close, or open again, each given room in its given period."""
    season = project.scenario.problem
    rooms = {room.id: room for room in season.rooms}
    for room_id, period in cells:
        room = rooms[room_id]
        rooms[room_id] = replace(room, closed=room.closed | {period} if closed else room.closed - {period})
    return _with_season(project, replace(season, rooms=tuple(rooms.values())))


def set_travel(project: Project, journeys: Iterable[Journey]) -> Project:
    season = project.scenario.problem
    travel = {journey[:2]: journey for journey in (*season.travel, *journeys)}
    return _with_season(project, replace(season, travel=tuple(travel.values())))


def set_supervision(project: Project, supervision: Supervision) -> Project:
    return _with_season(project, replace(project.scenario.problem, supervision=supervision))


def set_periods(project: Project, periods: Sequence[Period], by_position: bool = False) -> Project:
    """A new calendar. Exams, rules and closures follow a period's start, or else its position."""
    if not periods:
        raise InputError("a season needs at least one period")
    old = project.scenario.problem.periods
    return _with_periods(project, tuple(periods), carry_over.match_periods(old, periods, by_position))


def add_period(project: Project, period: Period) -> Project:
    return _rearranged(project, [*enumerate(project.scenario.problem.periods), (None, period)])


def change_periods(project: Project, periods: dict[int, Period]) -> Project:
    """Give periods other times. Each takes its exams, rules and closures with it."""
    return _rearranged(project, (dict(enumerate(project.scenario.problem.periods)) | periods).items())


def remove_periods(project: Project, indices: Collection[int]) -> Project:
    periods = enumerate(project.scenario.problem.periods)
    return _rearranged(project, [(index, period) for index, period in periods if index not in indices])


def close_periods(project: Project, indices: Collection[int], closed: bool = True) -> Project:
    """Keep all exams out of these periods by a hard rule, or lift it. The calendar stays as it is."""
    hierarchy = project.scenario.hierarchy
    if closed:
        fresh = sorted(set(indices) - closed_periods(project.scenario))
        hierarchy = hierarchy.add_hard_rule(NotIn(periods=tuple(fresh))) if fresh else hierarchy
    else:
        for place, rule in reversed(_closures(project.scenario)):
            rest = tuple(period for period in rule.periods if period not in indices)
            hierarchy = (
                hierarchy.replace_rule(place, replace(rule, periods=rest))
                if rest
                else hierarchy.drop_rule(place)
            )
    return project.with_scenario(hierarchy=hierarchy)


def closed_periods(scenario: Scenario) -> frozenset[int]:
    return frozenset(period for _, rule in _closures(scenario) for period in rule.periods)


def consequences(before: Project, after: Project) -> list[str]:
    """What an edit did beyond what was asked, in whole sentences."""
    old, new = before.scenario, after.scenario
    notes = []
    lost_place = set(old.solution or ()).difference(new.solution or ())
    if unplaced := len(lost_place & new.problem.exam_index.keys()):
        notes.append(f"{counted(unplaced, 'exam')} must find a new period.")
    had, has = ([rule for _, rule in scenario.hierarchy.rules()] for scenario in (old, new))
    types = {rule.type for rule in had}
    added = [rule for rule in has if rule.type not in types]
    if added:
        notes.append(f"Rules added: {listed(f'“{rule.label(new.problem)}”' for rule in added)}.")
    kept = [rule for rule in has if rule.type in types]
    pairs = list(zip(had, kept, strict=True)) if len(had) == len(kept) else []
    if off := [was.label(old.problem) for was, now in pairs if was.enabled and not now.enabled]:
        notes.append(f"Switched off, with no period or room left: {listed(f'“{name}”' for name in off)}.")
    if lost := sum(now.enabled and _missing(now, new) > _missing(was, old) for was, now in pairs):
        notes.append(f"{counted(lost, 'rule now names', 'rules now name')} something that is gone.")
    if shifted := _published_times_changed(before, after):
        notes.append(f"This changes the published time of {counted(shifted, 'exam')}.")
    if len(after.scenarios) > 1 and old.problem.periods != new.problem.periods:
        notes.append("All scenarios share these periods.")
    return notes


def _published_times_changed(before: Project, after: Project) -> int:
    old, new = before.scenario.problem, after.scenario.problem
    if (
        before.published is None
        or after.published is None
        or old.periods == new.periods
        or old.dated != new.dated
    ):
        return 0
    return sum(
        exam not in after.published
        or new.period_name(after.published[exam].period) != old.period_name(period)
        for exam, (period, _) in before.published.items()
    )


def _missing(rule: Any, scenario: Scenario) -> int:
    return len(rule.missing(scenario.problem))


def _closures(scenario: Scenario) -> list[tuple[Place, NotIn]]:
    """The hard rules that say no more than that some periods are closed."""
    return [
        (place, rule)
        for place, rule in scenario.hierarchy.rules()
        if place.level < scenario.hierarchy.hard_count
        and isinstance(rule, NotIn)
        and rule.periods
        and rule == NotIn(periods=rule.periods, name=rule.name, weight=rule.weight)
    ]


def _with_season(project: Project, season: Season) -> Project:
    """The season must have the periods of the one it replaces."""
    scenario, old = project.scenario, project.scenario.problem
    if any(
        getattr(old, kind) is not getattr(season, kind) and _index(old, kind).keys() - _index(season, kind)
        for kind in ("exams", "rooms")
    ):
        scenario = carry_over.map_timetables(scenario, partial(fitted, season))
    hierarchy = carry_over.with_groups_renamed(scenario.hierarchy, old, season)
    hierarchy = carry_over.with_new_defaults(
        carry_over.without_dead_ends(hierarchy, old, season), old, season
    )
    return replace(project, edition=project.told or project.edition).with_scenario(
        problem=season, hierarchy=hierarchy, solution=scenario.solution, store=scenario.store
    )


def _rearranged(project: Project, rows: Iterable[tuple[int | None, Period]]) -> Project:
    """Each row is a period with the index that it had, if it had one."""
    ordered = sorted(rows, key=lambda row: row[1].start or datetime.min)
    old = project.scenario.problem.periods
    periods = tuple(period for _, period in ordered)
    for index, period in ordered:
        if index is None or period != old[index]:
            _check_limits(period)
            if period.start and periods.count(period) > 1:
                raise InputError("there is already a period with that date, start and length")
    numbers = {index: now for now, (index, _) in enumerate(ordered) if index is not None}
    return _with_periods(project, periods, numbers)


def _with_periods(project: Project, periods: tuple[Period, ...], numbers: Numbers) -> Project:
    carry = partial(carry_over.renumbered_timetable, numbers=numbers)
    shared = project.scenario.problem.periods
    scenarios = tuple(
        carry_over.map_timetables(carry_over.renumbered_scenario(s, periods, numbers), carry)
        if s.problem.periods == shared
        else s
        for s in project.scenarios
    )
    published = None if project.published is None else carry(project.published)
    return replace(project, scenarios=scenarios, published=published, edition=project.told or project.edition)


def _index(season: Season, kind: Named) -> dict[str, int]:
    return getattr(season, f"{kind[:-1]}_index")


def _a(kind: Named) -> str:
    return {"exams": "an exam", "students": "a student", "rooms": "a room", "invigilators": "an invigilator"}[
        kind
    ]


def _check_free(season: Season, kind: Named, item_id: str) -> None:
    if not item_id.strip():
        raise InputError(f"{_a(kind)} needs a name or code")
    if item_id in _index(season, kind):
        raise InputError(f"there is already {_a(kind)} '{item_id}'")


def _check_limits(item: Item | Period) -> Any:
    for field, (what, most) in _LIMITS.items():
        if not 0 <= getattr(item, field, 0) <= most:
            raise InputError(f"{what} must be between 0 and {most:,}")
    return item
