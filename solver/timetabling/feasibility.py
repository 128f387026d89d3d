"""What happens when exams stay unplaced: look for a proof, walk back through the store, then try harder."""

from collections.abc import Callable

from solver.timetabling.conflicts import prove_conflict, unproved_conflict
from solver.timetabling.construction.ejection import complete, complete_together
from solver.timetabling.repair.fewest_moves import restart_from
from solver.timetabling.repair.needless_moves import undo_needless_moves
from solver.timetabling.run import Run, Work
from solver.timetabling.states import ranked_weights, set_weights, unplaced
from solver.timetabling.store import review_store

_RESTARTS = 4


def _missing(run: Run) -> int:
    return len(unplaced(run.best))


def place_remainder(run: Run) -> Work[None]:
    """Place what is left. If that fails, name the conflict and let the lower hard levels give way."""
    if not _missing(run):
        return
    season, hierarchy = run.task.problem, run.task.hierarchy
    rules = [rule for place, rule in hierarchy.rules() if rule.enabled and hierarchy.levels[place.level].hard]
    run.conflict = yield from prove_conflict(season, rules, run.named()[1].unplaced)
    yield run.snapshot()
    yield from complete_together(run, lambda steps: steps >= run.parameters.ejection.thorough)
    if not run.conflict:
        out_of_time = _deadline(run)
        if run.task.start:
            yield from _walk_back(run, out_of_time)
        if _missing(run):
            yield from complete_together(run, out_of_time)
    if run.task.start:
        yield from undo_needless_moves(run)
    if _missing(run) and not run.conflict:
        proved = yield from prove_conflict(season, rules, run.named()[1].unplaced)
        run.conflict = proved or unproved_conflict(season, rules, run.timetable)
    yield from _give_way(run)


def worth_retrying(run: Run) -> bool:
    return bool(_missing(run) and run.conflict and not run.conflict.proved)


def retry_remainder(run: Run, effort: float) -> Work[None]:
    """Between passes of a run with no limit, spend more on exams that are not proved unplaceable."""
    if worth_retrying(run):
        end = run.budget.spent + effort
        yield from complete_together(run, lambda _: run.budget.spent >= end)


def _deadline(run: Run) -> Callable[[int], bool]:
    budget, ejection = run.budget, run.parameters.ejection
    if budget.repeatable:
        most = max(ejection.least_steps, (budget.limit or 0) / ejection.moves_an_insertion / run.team.size)
        return lambda steps: steps >= most
    end = (
        budget.seconds + ejection.unlimited_seconds
        if budget.limit is None
        else ejection.share_of_time * budget.limit
    )
    return lambda _: budget.seconds >= end


def _walk_back(run: Run, out_of_time: Callable[[int], bool]) -> Work[None]:
    """Try ever older stored partial solutions, until one can take the change (thesis figure 6.11)."""
    yield from review_store(run)
    older = [entry for entry in run.store.newest_first() if entry.size < len(run.timetable)]
    for entry in older[:: max(1, len(older) // _RESTARTS)]:
        if not _missing(run) or out_of_time(0):
            return
        if (yield from restart_from(run, run.instance.assignment(entry.solution))):
            run.restarted_from = entry.label


def _give_way(run: Run) -> Work[None]:
    """Better an exam that breaks a lower hard level than one with no place. The top level never gives way."""
    levels = run.task.hierarchy.levels[: run.task.hierarchy.hard_count]
    in_force = [number for number, level in enumerate(levels) if any(rule.enabled for rule in level.rules)]
    for walls in reversed(in_force[1:]):
        if not _missing(run):
            return
        run.recompile(walls)
        state = run.new_state(run.best)
        set_weights(state, ranked_weights(state.model.levels))
        yield from complete(state, run.instance.largest_degree_first, run.parameters.ejection.thorough)
        run.keep(state.now)
