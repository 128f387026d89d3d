"""The store of boards: the present one in increments, and those from before each change."""

from dataclasses import replace

import numpy as np

from problems.queens import subject
from problems.queens.board import UNPLACED
from solver.increments import increments
from solver.queens.domains import difficulty
from solver.queens.kernels.squares import Domains
from solver.queens.run import Run, as_rows
from solver.queens.wishes import move_limit, rank_of


def recall(run: Run) -> bool:
    """Go on from the best stored board, if one serves the levels better within the move limit."""
    costs, moves = rank_of(run, run.rows)
    limit, chosen = max(move_limit(run), moves), None
    for entry in run.store.others():
        rows = np.array(run.board.fitted(entry.solution), np.int32)
        if UNPLACED not in rows and (found := rank_of(run, rows))[0] < costs and found[1] <= limit:
            costs, chosen = found[0], entry
            run.adopt(rows)
    if chosen:
        run.store.use(chosen)
        run.restarted_from = chosen
        run.account = replace(run.account, recalled=chosen, came_back=chosen.question == run.store.question)
    return chosen is not None


def record(run: Run, domains: Domains) -> None:
    """Make the increments and levels those of the present board, if it keeps the hard rules."""
    if not run.feasible:
        run.store.keep_those_that_hold(
            lambda entry: (
                entry.solution == run.board.fitted(entry.solution) and run.holds(np.array(entry.solution))
            )
        )
        return
    run.store.discard(lambda entry: entry.stage == "increment")
    partial = np.full_like(run.rows, UNPLACED)
    for number, columns in enumerate(increments(difficulty(domains)), 1):
        partial[columns] = run.rows[columns]
        run.store_increment(number, partial)
    solution = as_rows(run.rows)
    run.store.put_levels(solution, run.board.size, run.kept(run.rows))
    run.store.sign(subject.score(run.board, run.task.hierarchy, solution), run.budget.steps)
