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
from solver.timetabling.construction.remainder import place_remainder
from solver.timetabling.parameters import DEFAULTS, Parameters
from solver.timetabling.recall import recall
from solver.timetabling.repair.needless_moves import undo_needless_moves
from solver.timetabling.repair.outline import repair
from solver.timetabling.run import Run, Work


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
            yield from _resolve(run, method)
        else:
            yield from method.build(run)
            yield from place_remainder(run)
            run.phase = "improving"
            yield run.snapshot()
            yield from method.improve(run)
        yield run.snapshot()


def _method_named(name: str) -> Method:
    if name == "tuned":
        return Method(increments.build, passes.improve)
    from solver.timetabling import thesis  # its kernels compile only when it is asked for

    return Method(thesis.build, thesis.improve)


def _resolve(run: Run, method: Method) -> Work[None]:
    yield from repair(run)
    run.note(repaired=run.timetable, repair_seconds=run.budget.seconds, least_moves=_least_moves(run))
    yield run.snapshot("repaired")
    run.phase = "improving"
    if run.account.stands or not run.most_moves:
        return
    if run.task.baseline is not None:
        run.baseline = run.task.baseline
        run.recompile(run.instance.model.walls)
    yield from recall(run)
    yield run.snapshot()
    recalled = run.timetable
    _fit_move_budget(run)
    yield from method.improve(run)
    if run.timetable is not recalled:
        yield from undo_needless_moves(run)


def _least_moves(run: Run) -> int | None:
    """Exams whose periods have gone must move too, though the search sees them as never placed."""
    season, start, least = run.task.problem, run.task.start or Timetable(), run.account.least_moves
    unplaced = (season.exams[exam].id for exam in (run.instance.model.baseline < 0).nonzero()[0].tolist())
    return None if least is None else least + sum(exam in start for exam in unplaced)


def _fit_move_budget(run: Run) -> None:
    """Where repair has overspent, the exams that it moved may still find better places; no other moves."""
    if run.baseline and run.best.cost[-1] > run.most_moves:
        run.baseline = run.timetable.without(run.timetable.moved_from(run.baseline))
        run.most_moves = 0
        run.recompile(run.instance.model.walls)
