"""The timetable search from start to end. Importing it compiles the kernels, or loads them."""

from contextlib import closing
from importlib import import_module

from solver.budget import Budget
from solver.task import Task
from solver.timetabling import tuned
from solver.timetabling.insisting import insist
from solver.timetabling.repairing import repair
from solver.timetabling.run import Run, Work
from solver.timetabling.storing import origin_label, review_store, store_levels


def prepare() -> None:
    """The imports above have done it."""


def search(task: Task, budget: Budget) -> Work[None]:
    method = tuned if task.settings.method == "tuned" else import_module("solver.timetabling.thesis")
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
        if run.most_moves and run.best.cost[-1] <= run.most_moves:
            yield from method.improve(run)
        yield run.snapshot()


def _resolve(run: Run) -> Work[None]:
    run.restarted_from = origin_label(run)
    yield from repair(run)
    yield from insist(run)
    yield run.snapshot("repaired")
    yield from review_store(run)
    if run.task.baseline is not None:
        run.home = run.task.baseline
        run.recompile(run.instance.model.walls)
