"""Keeps the store of partial timetables true after a change."""

import numpy as np

from problems.project import PartialSolution
from problems.timetabling.layout import Layout
from problems.timetabling.timetable import Placement, Timetable
from solver.increments import increments
from solver.timetabling.run import Run, Work


def origin_label(run: Run) -> str:
    """Which stored partial solution the start is. One from a file stands for the last increment."""
    start, entries = run.task.start or Timetable(), list(run.store.newest_first())
    same = next((entry for entry in entries if entry.solution is start), None)
    same = same or next((entry for entry in entries if entry.size == len(start)), None)
    return same.label if same else f"increment {max(1, len(increments(run.instance.degree)))}"


def _holds(run: Run, entry: PartialSolution) -> bool:
    model = run.instance.model
    layout = Layout.of(run.task.problem, entry.solution)
    placed = np.count_nonzero(layout.period >= 0)
    if placed < len(entry.solution) or (entry.stage == "level" and placed < model.exams):
        return False
    return not any(term.count(layout) for term, level, _ in run.instance.ranked if level < model.walls)


def review_store(run: Run) -> Work[None]:
    """Keep the partial timetables that still hold, and rebuild the others from the best timetable."""
    steps = increments(run.instance.degree)
    numbers = {"increment": len(steps), "level": len(run.task.hierarchy.levels)}
    holding = set()
    for entry in run.task.store:
        if entry.number <= numbers[entry.stage] and _holds(run, entry):
            holding.add(entry.label)
        yield None
    run.store.keep_those_that_hold(lambda entry: entry.label in holding)
    exams, best = run.task.problem.exams, run.timetable
    so_far: dict[str, Placement] = {}
    for number, step in enumerate(steps, 1):
        so_far |= {exams[exam].id: best[exams[exam].id] for exam in step.tolist() if exams[exam].id in best}
        if not run.store.has("increment", number):
            run.store.put("increment", number, Timetable(so_far), len(so_far))
    store_levels(run)


def store_levels(run: Run) -> None:
    """The best timetable stands for each hard level, and each stored level, that has none of its own."""
    stored = {entry.number for entry in run.task.store if entry.stage == "level"}
    for number, level in enumerate(run.task.hierarchy.levels, 1):
        if level.rules and (level.hard or number in stored) and not run.store.has("level", number):
            run.store_best("level", number)
