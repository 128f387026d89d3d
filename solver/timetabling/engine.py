"""The timetable search from start to end. Importing it compiles the kernels, or loads them."""

from collections.abc import Callable
from contextlib import closing
from typing import NamedTuple

from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable
from solver.budget import Budget
from solver.task import Task
from solver.timetabling.annealing import passes
from solver.timetabling.construction import increments
from solver.timetabling.feasibility import place_remainder
from solver.timetabling.parameters import DEFAULTS, Parameters
from solver.timetabling.repair.fewest_moves import repair
from solver.timetabling.run import Run, Work
from solver.timetabling.store import origin_label, review_store, store_levels


class Method(NamedTuple):
    build: Callable[[Run], Work[None]]
    improve: Callable[[Run], Work[None]]


def prepare() -> None:
    """The imports above have done it."""


def search(task: Task[Season, Timetable], budget: Budget, parameters: Parameters = DEFAULTS) -> Work[None]:
    method = _method_named(task.settings.method)
    run = Run(task, budget, parameters)
    with closing(run.team):
        if task.start:
            yield from _resolve(run)
        else:
            yield from method.build(run)
            yield from place_remainder(run)
            store_levels(run)
        run.phase = "improving"
        yield run.snapshot()
        if run.most_moves:
            _fit_move_budget(run)
            yield from method.improve(run)
        yield run.snapshot()


def _method_named(name: str) -> Method:
    if name == "tuned":
        return Method(increments.build, passes.improve)
    from solver.timetabling import thesis  # its kernels compile only when it is asked for

    return Method(thesis.build, thesis.improve)


def _resolve(run: Run) -> Work[None]:
    run.restarted_from = origin_label(run)
    yield from repair(run)
    yield from place_remainder(run)
    yield run.snapshot("repaired")
    yield from review_store(run)
    if run.task.baseline is not None:
        run.baseline = run.task.baseline
        run.recompile(run.instance.model.walls)


def _fit_move_budget(run: Run) -> None:
    """Where repair has overspent, the exams that it moved may still find better places; no other moves."""
    if run.baseline and run.best.cost[-1] > run.most_moves:
        moved = set(run.timetable.moved_from(run.baseline))
        run.baseline = Timetable((exam, place) for exam, place in run.timetable.items() if exam not in moved)
        run.most_moves = 0
        run.recompile(run.instance.model.walls)
