"""Edits of a project's scenarios, each from a project to a new one."""

from dataclasses import replace
from itertools import count

from problems.errors import InputError
from problems.project import Project


def free_name(project: Project) -> str:
    taken = {scenario.name for scenario in project.scenarios}
    return next(name for n in count(len(taken) + 1) if (name := f"Scenario {n}") not in taken)


def branched(project: Project, name: str) -> Project:
    copy = replace(project.scenario, name=_checked(project, name))
    return replace(project, scenarios=(*project.scenarios, copy), current=len(project.scenarios))


def renamed(project: Project, name: str) -> Project:
    return project if name == project.scenario.name else project.with_scenario(name=_checked(project, name))


def without(project: Project, index: int, turn_to: int | None = None) -> Project:
    """`turn_to` is the scenario to show afterwards, by its number before."""
    shown = project.current if turn_to is None else turn_to
    scenarios = project.scenarios[:index] + project.scenarios[index + 1 :]
    return replace(project, scenarios=scenarios, current=max(0, shown - (shown >= index)))


def only(project: Project) -> Project:
    return replace(project, scenarios=(project.scenario,), current=0)


def _checked(project: Project, name: str) -> str:
    name = " ".join(name.split())
    if not name:
        raise InputError("A scenario needs a name.")
    if any(scenario.name == name for scenario in project.scenarios):
        raise InputError(f"There is already a scenario called “{name}”.")
    return name


def is_as_published(project: Project) -> bool:
    """A length, a seat or a duty can change while every exam stays where it is."""
    if not project.told or project.scenario.solution is not project.published:
        return False
    then, now = project.told.scenario, project.scenario
    rotas = [scenario.rota and scenario.rota.solution for scenario in (then, now)]
    return (
        then.problem is now.problem
        and rotas[0] == rotas[1]
        and (then.seats is None or then.seats == now.seats)
    )
