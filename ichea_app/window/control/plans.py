"""Which search answers which act of the planner."""

from dataclasses import replace
from typing import Any

from ichea_app.window.document import State
from problems.project import PartialSolution, default_move_budget
from solver import Settings, Task

EDIT_SECONDS = 4.0
SETTLING_SECONDS = 30.0  # after this long, even a search without a time limit has something worth keeping


def solving(state: State, settings: Settings) -> Task:
    """Solve is free to improve anything, until a solution is published."""
    return _task(state, settings, state.project.scenario.solution, free=True)


def searching_on(state: State, settings: Settings) -> Task:
    """The last change again, with the whole time and the same move budget."""
    task = _task(state, settings, state.project.scenario.solution, free=state.moved_since is None)
    return task if task.baseline is not None else replace(task, baseline=state.moved_since)


def after_edit(state: State, settings: Settings, spent: float) -> Task:
    """A short re-solve within the move budget. A first search, `spent` seconds in, carries on instead."""
    start = state.project.scenario.solution
    if start is not None and not state.rough:
        return _task(state, brief(settings), start, free=False)
    left = None if settings.seconds is None else max(settings.seconds - spent, brief(settings).seconds or 0)
    return _task(state, replace(settings, seconds=left), start, free=True)


def with_new_budget(state: State, settings: Settings, baseline: Any) -> Task:
    """Answer the last change again, so that a smaller budget takes moves back."""
    return _task(state, brief(settings), baseline, free=False)


def resuming(state: State, settings: Settings, stored: PartialSolution) -> Task:
    """What is stored stays, within the move budget, and what it lacks is placed again."""
    task = _task(state, settings, stored.solution, free=False)
    if stored.stage != "increment":
        return task
    store = tuple(
        entry for entry in task.store if entry.stage != "increment" or entry.number <= stored.number
    )
    most = default_move_budget(stored.size) if task.baseline is None else task.settings.max_moves
    return replace(task, store=store, settings=replace(settings, max_moves=most))


def taking(state: State, settings: Settings) -> Task:
    """A repair alone, if any is needed. It brings the store into step with the solution."""
    task = _task(state, settings, state.project.scenario.solution, free=False)
    return replace(task, settings=replace(settings, max_moves=0))


def brief(settings: Settings) -> Settings:
    return replace(settings, seconds=min(settings.seconds or EDIT_SECONDS, EDIT_SECONDS))


def _task(state: State, settings: Settings, start: Any, *, free: bool) -> Task:
    project, scenario = state.project, state.project.scenario
    settings = replace(settings, max_moves="all" if free and project.published is None else project.max_moves)
    start = project.published if start is None else start
    return Task(scenario.problem, scenario.hierarchy, settings, start, scenario.store, project.published)
