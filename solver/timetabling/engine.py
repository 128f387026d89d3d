"""The timetable search from start to end. Importing it compiles the kernels, or loads them."""

from contextlib import closing
from importlib import import_module
from typing import Protocol, cast

from problems.timetabling.timetable import Timetable
from solver.budget import Budget
from solver.task import Task
from solver.timetabling.insisting import insist
from solver.timetabling.repairing import repair
from solver.timetabling.run import Run, Work
from solver.timetabling.storing import origin_label, review_store, store_levels
from solver.timetabling.tuned.method import Tuned


class Method(Protocol):
    def build(self, run: Run) -> Work[None]: ...

    def improve(self, run: Run) -> Work[None]: ...


def prepare() -> None:
    """The imports above have done it."""


def search(task: Task, budget: Budget, method: Method | None = None) -> Work[None]:
    method = method or _method_named(task.settings.method)
    run = Run(task, budget)
    with closing(run.team):
        if task.start:
            yield from _resolve(run)
        else:
            yield from method.build(run)
            yield from insist(run)
            store_levels(run)
        run.phase = "improving"
        yield run.snapshot()
        if run.most_moves:
            _fit_move_budget(run)
            yield from method.improve(run)
        yield run.snapshot()


def _method_named(name: str) -> Method:
    return Tuned() if name == "tuned" else cast(Method, import_module("solver.timetabling.thesis"))


def _resolve(run: Run) -> Work[None]:
    run.restarted_from = origin_label(run)
    yield from repair(run)
    yield from insist(run)
    yield run.snapshot("repaired")
    yield from review_store(run)
    if run.task.baseline is not None:
        run.home = run.task.baseline
        run.recompile(run.instance.model.walls)


def _fit_move_budget(run: Run) -> None:
    """Where repair has overspent, the exams that it moved may still find better places; no other moves."""
    if run.home and run.best.cost[-1] > run.most_moves:
        moved = set(run.timetable.moved_from(run.home))
        run.home = Timetable((exam, place) for exam, place in run.timetable.items() if exam not in moved)
        run.most_moves = 0
        run.recompile(run.instance.model.walls)
