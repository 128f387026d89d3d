"""Edits of a rota, each from a scenario to a new one. A pin is a hard rule like any other."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date, datetime, time
from typing import Any, NamedTuple

from problems.errors import InputError
from problems.hierarchy import Hierarchy, Rule
from problems.project import Scenario
from problems.rota.candidates import bars, excuse, hard_rules
from problems.rota.invigilation import Invigilation, Post, period_of
from problems.rota.rota import Duty, Rota
from problems.rota.rules import OffDuty, OnDuty
from problems.rota.scoring import assignment_of


class Handover(NamedTuple):
    post: Post
    giver: str  # empty if the duty is unfilled
    taker: str


def pin_for(problem: Invigilation, duty: Duty) -> OnDuty:
    start, _, site, room, role = duty.post
    place: dict[str, Any] = {"site": site, "rooms": (room,) * bool(room), "role": role}
    return OnDuty(
        invigilators=(duty.invigilator,), starts_at=start.time(), **place, **_on(problem, [start.date()])
    )


def pins_in(hierarchy: Hierarchy) -> set[Rule]:
    return {rule for rule in hard_rules(hierarchy) if isinstance(rule, OnDuty)}


def with_pin(scenario: Scenario, duty: Duty, pinned: bool) -> Scenario:
    pin = pin_for(scenario.problem, duty)
    hierarchy = _without(scenario.hierarchy, lambda rule: rule == pin)
    return replace(scenario, hierarchy=hierarchy.add_hard_rule(pin) if pinned else hierarchy)


def handed_over(scenario: Scenario, handovers: Sequence[Handover]) -> Scenario:
    """Each taker is pinned. Any other duty of theirs that is in the way is left for a repair."""
    held = assignment_of(scenario.problem, scenario.hierarchy, scenario.solution)
    problem, duties = held.problem, set(held.rota().duties)
    for post, giver, taker in handovers:
        if (taker, post) in duties:
            raise InputError(f"{problem.label_of(taker)} is in that session already")
        if barred := bars(problem, scenario.hierarchy, problem.index[taker], problem.post_index[post]):
            raise InputError(f"{problem.label_of(taker)} {excuse(problem, barred[0])}")
        duties = duties - {Duty(giver, post)} | {Duty(taker, post)}
        scenario = with_pin(with_pin(scenario, Duty(giver, post), False), Duty(taker, post), True)
    return replace(scenario, solution=Rota(duties))


def off_sick(scenario: Scenario, person: str, days: Sequence[date]) -> Scenario:
    """With no days, for the whole season. Their pins on those days go."""
    problem = scenario.problem
    absence = OffDuty(invigilators=(person,), **_on(problem, days))

    def is_void(rule: Rule) -> bool:
        if not isinstance(rule, OnDuty) or rule.invigilators != (person,):
            return False
        own = {*rule.dates, *rule.periods}
        return not days or (bool(own) and own <= {*absence.dates, *absence.periods})

    return replace(scenario, hierarchy=_without(scenario.hierarchy, is_void).add_hard_rule(absence))


def _on(problem: Invigilation, days: Sequence[date]) -> dict[str, Any]:
    if problem.dated:
        return {"dates": tuple(days)}
    return {"periods": tuple(period_of(datetime.combine(day, time())) for day in days)}


def _without(hierarchy: Hierarchy, unwanted: Callable[[Rule], bool]) -> Hierarchy:
    for place, rule in reversed(list(hierarchy.rules())):
        if place.level < hierarchy.hard_count and unwanted(rule):
            hierarchy = hierarchy.drop_rule(place)
    return hierarchy
