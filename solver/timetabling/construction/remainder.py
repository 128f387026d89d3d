"""When exams stay unplaced: look for a proof, try harder, then let lower hard levels give way."""

from collections.abc import Callable, Iterator

from problems.assessment import Conflict
from problems.hierarchy import Rule
from solver.question import levels_in_force
from solver.timetabling.conflicts import prove_conflict, unproved_conflict
from solver.timetabling.construction.ejection import complete, complete_together
from solver.timetabling.construction.near_miss import with_near_miss
from solver.timetabling.run import Run, Work
from solver.timetabling.states import ranked_weights, set_weights, unplaced


def missing(run: Run) -> int:
    return len(unplaced(run.best))


def place_remainder(run: Run) -> Work[None]:
    if not missing(run):
        return
    yield from prove(run)
    yield run.snapshot()
    yield from persist(run)
    name_conflict(run)
    # Better an exam that breaks a lower hard level than one with no place.
    for _ in give_way(run):
        state = run.new_state(run.best)
        set_weights(state, ranked_weights(state.model.levels))
        yield from complete(state, run.instance.largest_degree_first, run.parameters.ejection.thorough)
        run.keep(state.now)


def prove(run: Run) -> Work[None]:
    def report(conflict: Conflict) -> None:
        run.conflict = conflict

    yield from prove_conflict(run.task.problem, _hard_rules(run), run.named()[1].unplaced, report)


def persist(run: Run) -> Work[None]:
    """Go on ejecting: briefly if a conflict is proved, else for a share of the budget."""
    yield from complete_together(run, lambda steps: steps >= run.parameters.ejection.thorough)
    if missing(run) and not run.conflict:
        yield from complete_together(run, _deadline(run))
        if missing(run):
            yield from prove(run)


def name_conflict(run: Run) -> None:
    """Without a proof, say which rules stand in the way of the exams that are left."""
    if missing(run) and not run.conflict:
        run.conflict = with_near_miss(
            run, unproved_conflict(run.task.problem, _hard_rules(run), run.timetable)
        )


def give_way(run: Run) -> Iterator[None]:
    """While exams are missing, take down one more wall, from the bottom. The top level never gives way."""
    hierarchy = run.task.hierarchy
    for walls in reversed([n for n in levels_in_force(hierarchy) if n < hierarchy.hard_count][1:]):
        if not missing(run):
            return
        run.recompile(walls)
        yield


def worth_retrying(run: Run) -> bool:
    return bool(missing(run) and run.conflict and not run.conflict.proved)


def retry_remainder(run: Run, effort: float) -> Work[None]:
    """Between passes of a run with no limit, spend more on exams that are not proved unplaceable."""
    if worth_retrying(run):
        end = run.budget.spent + effort
        yield from complete_together(run, lambda _: run.budget.spent >= end)


def _hard_rules(run: Run) -> list[Rule]:
    hierarchy = run.task.hierarchy
    return [rule for place, rule in hierarchy.rules() if rule.enabled and hierarchy.levels[place.level].hard]


def _deadline(run: Run) -> Callable[[int], bool]:
    budget, tuning = run.budget, run.parameters.ejection
    if budget.repeatable:
        most = max(tuning.least_steps, (budget.limit or 0) / tuning.moves_an_insertion / run.team.size)
        return lambda steps: steps >= most
    unlimited = budget.seconds + tuning.unlimited_seconds
    end = unlimited if budget.limit is None else tuning.share_of_time * budget.limit
    return lambda _: budget.seconds >= end
