"""Starts next season from this one's rooms, rules and arrangements."""

from dataclasses import replace

from problems.hierarchy import Hierarchy, Level, Rule
from problems.phrases import listed
from problems.project import Project, Scenario
from problems.timetabling.carry_over import with_new_defaults
from problems.timetabling.rules import SeasonRule
from problems.timetabling.season import Season, numbered_periods


def carried_facts(season: Season) -> Season:
    """On which new enrolments are read: without whatever was tied to the old dates."""
    return replace(
        season,
        periods=numbered_periods(1),
        rooms=tuple(replace(room, closed=frozenset()) for room in season.rooms),
        students=tuple(replace(s, away=frozenset()) if s.away else s for s in season.students),
        exams=tuple(
            replace(exam, first_id="") for exam in season.exams if season.sizes[season.exam_index[exam.id]]
        ),
        invigilators=tuple(replace(person, away=()) for person in season.invigilators),
        name="",
        calendar_key="",
    )


def next_project(old: Scenario, season: Season) -> tuple[Project, list[str]]:
    """With the old rules, but for those about its dates or its exams alone. The notes name these."""

    def is_spent(rule: Rule) -> bool:
        named = [
            exam
            for exam in getattr(rule, "exams", ())
            if exam in season.exam_index or exam in season.sittings
        ]
        too_few = getattr(rule, "exams", ()) and len(named) < max(1, getattr(rule, "needs_exams", 0))
        return bool(getattr(rule, "periods", ()) or getattr(rule, "dates", ()) or too_few)

    def carried(hierarchy: Hierarchy) -> Hierarchy:
        levels = (
            Level(tuple(r for r in level.rules if not is_spent(r)), level.hard) for level in hierarchy.levels
        )
        return Hierarchy(tuple(levels)).without_empty_levels()

    hierarchy = with_new_defaults(carried(old.hierarchy), old.problem, season)
    spent = [f"“{rule.label(old.problem)}”" for _, rule in old.hierarchy.rules() if is_spent(rule)]
    notes = [f"Left behind with the old dates and exams: {listed(spent, most=12)}."] * bool(spent)
    for _, rule in hierarchy.rules():
        if isinstance(rule, SeasonRule) and (lost := rule.missing(season)):
            notes.append(f"“{rule.label(season)}” stays, without {listed(lost)}.")
    rota = old.rota and Scenario(old.rota.problem, carried(old.rota.hierarchy))
    return Project((Scenario(season, hierarchy, rota=rota),)), notes
