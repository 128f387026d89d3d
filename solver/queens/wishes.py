"""Serves the levels once a full board stands: enforce a broken rule, settle, and keep what is no worse."""

import numpy as np

from problems.queens.board import moved_columns
from problems.queens.rules import BoardRule, NoAttacks
from solver.queens.conflicts import attacks_first
from solver.queens.domains import HeldRules
from solver.queens.repair import repaired
from solver.queens.run import Run, Slices, as_rows
from solver.queens.tuned import completed

PATIENCE = 400  # trials without a gain
TRIALS_BY_CHAINS = 10  # after each gain; they cost more than min-conflicts, and move fewer queens
TRIES_BY_CHAINS = 300
MOVES_IN_A_TRIAL = 300


def improve(run: Run) -> Slices[None]:
    """Ends when all rules hold or gains dry up. A search for a feasible board ends only on a proof."""
    best, stale = rank_of(run, run.rows), 0
    limit = move_limit(run)
    while any(best[0]) and (stale < PATIENCE or not (run.conflict or run.feasible)):
        rows = yield from _trial(run, by_chains=run.task.start is not None and stale < TRIALS_BY_CHAINS)
        rank = rank_of(run, rows)
        hard = run.task.hierarchy.hard_count
        stale += 1
        if rank <= best and (rank[1] <= max(limit, best[1]) or rank[0][:hard] < best[0][:hard]):
            stale = 0 if rank < best else stale
            best = rank
            run.adopt(rows)
        run.budget.steps += 1
        yield


def move_limit(run: Run) -> int:
    """There is no default limit: a tenth of a small board is fewer queens than any change needs."""
    limit = run.task.settings.max_moves
    return limit if isinstance(limit, int) else run.board.size


def rank_of(run: Run, rows: np.ndarray) -> tuple[tuple[float, ...], int]:
    baseline = () if run.task.start is None else run.task.baseline or run.task.start
    return run.costs(rows), len(moved_columns(baseline, as_rows(rows)))


def _trial(run: Run, by_chains: bool) -> Slices[np.ndarray]:
    domains = HeldRules(run.board.size, _rules_to_hold(run)).domains()
    rows = (yield from repaired(run, run.rows, domains, TRIES_BY_CHAINS)) if by_chains else None
    if rows is None:
        rows = yield from completed(run, run.rows, domains, int(run.random.choice((3, MOVES_IN_A_TRIAL))))
    return rows


def _rules_to_hold(run: Run) -> list[BoardRule]:
    """One broken rule, all that holds above it, and a random share of the rest; level by level."""
    random, board = run.random, as_rows(run.rows)
    broken = [entry for entry in run.rules if entry[1].count(board)]
    its_level, wanted = broken[random.integers(len(broken))]
    keep, add = random.choice((1, 1, 0.9, 0.5, 0)), random.choice((0, 0, 0.5, 1))
    levels: list[list[BoardRule]] = [[] for _ in run.task.hierarchy.levels]
    levels[its_level].append(wanted)
    for index in random.permutation(len(run.rules)):
        level, rule = run.rules[index]
        if isinstance(rule, NoAttacks):
            chance = 1
        else:
            chance = add if rule.count(board) else 1 if level < its_level else keep
        if random.random() < chance:
            levels[level].append(rule)
    # Within a level, pins that attack each other may be worth the attack.
    arrange = attacks_first if random.random() < 0.7 else list
    return [rule for level in levels for rule in arrange(level)]
