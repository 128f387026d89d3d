"""Fills the vacant duties, those with the fewest people to choose from first."""

import numpy as np

from solver.rota.kernels import chains
from solver.rota.parameters import PARAMETERS
from solver.rota.run import Run, Slices


def fill(run: Run, shuffled: bool = False) -> Slices:
    """Its work is bounded, so the budget never cuts it short."""
    model, rules, state = run.model, run.rules, run.state
    effort = max(1, PARAMETERS.slice_pairs // max(1, model.people))
    for by_chains in (False, True) if model.people else ():
        vacant = np.flatnonzero(state.holder < 0)
        sessions, place = np.unique(rules.session[vacant], return_inverse=True)
        choice = run.random.random(len(sessions)) if shuffled else model.allowed[:, sessions].sum(axis=0)
        vacant = vacant[np.lexsort((choice[place], run.problem.optional[sessions][place]))].astype(np.int32)
        if run.start is not None:  # a repair makes no change for the sake of a wish
            vacant = vacant[rules.vacancy[rules.session[vacant]][:, model.hard_slots].any(axis=1)]
        sample = PARAMETERS.sample if len(vacant) > effort else model.people
        state.seen[:] = False
        while len(vacant):
            vacant = vacant[chains.fill(rules, state, vacant, sample, by_chains, effort) :]
            run.keep()
            yield
    run.keep()


def pinned_pairs(run: Run) -> tuple[np.ndarray, np.ndarray]:
    """A person and a session for each pin: one that the start has if it can, and else any that is allowed."""
    pairs = []
    for pin in sorted(run.model.pins, key=lambda pin: len(pin.sessions)):
        had = set(run.start.sessions_of(pin.person).tolist() if run.start else ())
        open_to = [session for session in pin.sessions if run.model.allowed[pin.person, session]]
        if options := [session for session in open_to if session in had] or open_to:
            pairs.append((pin.person, options[run.random.integers(len(options))]))
    people, sessions = np.array(pairs, np.int64).reshape(-1, 2).T
    return people, sessions
