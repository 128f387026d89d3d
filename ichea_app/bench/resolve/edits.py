"""Seeded edits of the kinds that a planner makes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from random import Random

from problems import Hierarchy, Level, Rule, Season, Student, Timetable, rules

_LATE_STUDENTS = 5


@dataclass(frozen=True)
class Plan:
    season: Season
    hierarchy: Hierarchy
    added: tuple[Rule, ...] = ()  # by edits, and so open to being dropped


Edit = Callable[[Plan, Random, Sequence[Timetable]], Plan | None]  # None where it does not apply


def _with_hard_rule(plan: Plan, rule: Rule) -> Plan:
    return Plan(plan.season, plan.hierarchy.add_hard_rule(rule), (*plan.added, rule))


def _ban(plan: Plan, random: Random, timetables: Sequence[Timetable]) -> Plan:
    """From its period in each of the timetables that are being edited, so that all must answer."""
    exam = random.choice(plan.season.exams).id
    periods = sorted({timetable[exam].period for timetable in timetables if exam in timetable})
    return _with_hard_rule(plan, rules.NotIn(exams=(exam,), periods=tuple(periods or [0])))


def _close_period(plan: Plan, random: Random, _: Sequence[Timetable]) -> Plan:
    return _with_hard_rule(plan, rules.NotIn(periods=(random.randrange(len(plan.season.periods)),)))


def _close_room(plan: Plan, random: Random, _: Sequence[Timetable]) -> Plan | None:
    """For three periods in a row."""
    rooms = list(plan.season.rooms)
    if len(rooms) < 2:
        return None
    place, first = random.randrange(len(rooms)), random.randrange(len(plan.season.periods))
    closed = range(first, min(first + 3, len(plan.season.periods)))
    rooms[place] = replace(rooms[place], closed=rooms[place].closed.union(closed))
    return replace(plan, season=replace(plan.season, rooms=tuple(rooms)))


def _new_soft_rule(plan: Plan, random: Random, _: Sequence[Timetable]) -> Plan:
    """A tenth of the exams wish to avoid a quarter of the periods, on a level of their own."""
    season, hierarchy = plan.season, plan.hierarchy
    exams = random.sample([exam.id for exam in season.exams], 1 + len(season.exams) // 10)
    periods = random.sample(range(len(season.periods)), 1 + len(season.periods) // 4)
    rule = rules.NotIn(exams=tuple(exams), periods=tuple(periods))
    level = random.randint(hierarchy.hard_count, len(hierarchy.levels))
    return Plan(season, hierarchy.add_level(Level((rule,)), level), (*plan.added, rule))


def _reorder(plan: Plan, random: Random, _: Sequence[Timetable]) -> Plan | None:
    hierarchy = plan.hierarchy
    if not (upper := range(hierarchy.hard_count, len(hierarchy.levels) - 1)):
        return None
    level = random.choice(upper)
    return replace(plan, hierarchy=hierarchy.move_level(level, level + 1))


def _drop(plan: Plan, random: Random, _: Sequence[Timetable]) -> Plan | None:
    """The newest rule half of the time, else any that an edit added."""
    if not plan.added:
        return None
    gone = plan.added[-1] if random.random() < 0.5 else random.choice(plan.added)
    place = next(place for place, rule in plan.hierarchy.rules() if rule is gone)
    hierarchy = plan.hierarchy.drop_rule(place).without_empty_levels()
    return Plan(plan.season, hierarchy, tuple(rule for rule in plan.added if rule is not gone))


def _late_enrolments(plan: Plan, random: Random, _: Sequence[Timetable]) -> Plan:
    """Each new student takes what another does, and one exam more."""
    season = plan.season
    late = []
    for number in range(len(season.students), len(season.students) + _LATE_STUDENTS):
        exams = dict.fromkeys((*random.choice(season.students).exams, random.choice(season.exams).id))
        late.append(Student(f"late {number}", tuple(exams)))
    return replace(plan, season=replace(season, students=(*season.students, *late)))


EDITS: dict[str, Edit] = {
    "ban": _ban,
    "close a period": _close_period,
    "close a room": _close_room,
    "new soft rule": _new_soft_rule,
    "reorder": _reorder,
    "drop": _drop,
    "late enrolments": _late_enrolments,
}
