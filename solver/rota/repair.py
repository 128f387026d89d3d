"""Makes the hard rules hold, with as few changes to the start as can be found."""

from dataclasses import replace

import numpy as np

from problems.rota.rota import Assignment
from solver.rota.annealing import cool, descend
from solver.rota.construction import fill, pinned_pairs
from solver.rota.kernels.arrays import CHANGES, UNFILLED
from solver.rota.kernels.duties import fits
from solver.rota.parameters import PARAMETERS
from solver.rota.run import Run, Slices
from solver.rota.shortage import proved_conflict

_MOST_CHECKED = 20


def build(run: Run) -> Slices:
    run.place(*pinned_pairs(run))
    yield from fill(run)
    yield from _insist(run)


def repair(run: Run, start: Assignment) -> Slices:
    _keep_what_holds(run, start)
    run.floor[CHANGES] = least = _least_changes(run, start)
    yield from fill(run)
    yield from _insist(run)
    for _ in range(PARAMETERS.restarts):
        late = (
            not run.budget.repeatable
            and run.budget.exhausted
            and run.budget.seconds > PARAMETERS.repair_seconds
        )
        if run.changes <= least or late:
            break
        yield from cool(run, CHANGES, PARAMETERS.restart_steps, None)
        if run.changes > least:
            _keep_what_holds(run, start)
            yield from fill(run, shuffled=True)
    run.account = replace(
        run.account, repair_seconds=run.budget.seconds, least_moves=least if run.feasible else None
    )


def _insist(run: Run) -> Slices:
    """What chains have left open is proved impossible, or else annealed."""
    if run.feasible:
        return
    run.conflict, run.floor[UNFILLED] = proved_conflict(run)
    budget = run.budget
    until = None if budget.limit is None else PARAMETERS.hard_share * budget.limit
    if until is not None and not budget.repeatable:
        until = max(until, PARAMETERS.repair_seconds)
    if not (run.conflict and run.floor[UNFILLED] == 0):
        yield from descend(run, run.model.hard_slots, until)


def _keep_what_holds(run: Run, start: Assignment) -> None:
    """Pins go first and reserves last. Chance decides which of two duties that break a wall is lifted."""
    order = np.lexsort((run.random.random(len(start.person)), run.problem.optional[start.session]))
    people, sessions = pinned_pairs(run)
    run.place(np.append(people, start.person[order]), np.append(sessions, start.session[order]))


def _least_changes(run: Run, start: Assignment) -> int:
    """A lower bound, from the state in which only what holds has been kept."""
    problem, model, state = run.problem, run.model, run.state
    able = model.allowed[start.person, start.session]
    staying = np.bincount(start.session[able], minlength=model.sessions)
    short = np.maximum(problem.needed - staying, 0) * ~problem.optional
    unmet = {
        pin for pin in model.pins if set(pin.sessions).isdisjoint(start.sessions_of(pin.person).tolist())
    }
    newcomers = np.array(
        [s for _, s in {(p.person, p.sessions[0]) for p in unmet if len(p.sessions) == 1}], np.int64
    )
    least = int(np.maximum(short, np.bincount(newcomers, minlength=model.sessions)).sum())
    if unmet or (staying > problem.needed).any() or problem.optional.any():
        return max(least, bool(unmet))
    # Each person whose own duties break a wall must give one up.
    if overloaded := np.count_nonzero(state.held < np.bincount(start.person[able], minlength=model.people)):
        return least + int(overloaded)
    # With no more changes than vacancies, each vacancy needs somebody who is free.
    takers = (
        sum(
            fits(run.rules, state, person, session)
            for person in np.flatnonzero(model.allowed[:, session]).tolist()
        )
        < short[session]
        for session in np.flatnonzero(short)[:_MOST_CHECKED].tolist()
    )
    return least + any(takers)
