"""The N-Queens engine: build or repair a board, explain what cannot hold, then serve the levels."""

from collections.abc import Generator
from functools import cache

from problems.hierarchy import Hierarchy
from problems.queens.board import UNPLACED, Board
from problems.queens.rules import NoAttacks
from solver.budget import Budget
from solver.queens import thesis, tuned
from solver.queens.conflicts import attacks_first, diagnose, not_found
from solver.queens.domains import HeldRules
from solver.queens.exact import ExactSearch
from solver.queens.kernels.squares import Domains
from solver.queens.repair import repaired
from solver.queens.run import Run, Slices, as_rows
from solver.queens.store import recall, record
from solver.queens.wishes import improve
from solver.task import Account, Settings, Snapshot, Task

SECONDS_BETWEEN_SNAPSHOTS = 0.1


@cache
def prepare() -> None:
    task = Task(Board(4), Hierarchy(), Settings(steps=1))
    run, domains = Run(task, Budget(task.settings)), HeldRules(4, ()).domains()
    for _ in tuned.build(run, domains):
        pass
    breeder = thesis.Breeder(domains, run.stream, run.checks)
    breeder.mutant(breeder.offspring(breeder.pins, run.rows[:1]))


def search(task: Task, budget: Budget) -> Generator[Snapshot | None, None, None]:
    run = Run(task, budget)
    domains = HeldRules(run.board.size, run.hard_rules()).domains()
    if task.start is None:
        yield from _shown(run, _build(run, domains))
    else:
        yield from _repair(run, domains)  # its work is bounded, so it is never cut short
        run.account = Account(repaired=as_rows(run.rows), repair_seconds=budget.seconds)
        record(run, domains)
        run.phase = "repaired"
        yield run.snapshot()
    if UNPLACED not in run.rows and not (
        task.start is not None and task.settings.max_moves == 0 and run.feasible
    ):
        run.phase = "improving"
        if recall(run):
            record(run, domains)
            yield run.snapshot()
        yield from _shown(run, improve(run))
    record(run, domains)
    run.conflict = run.conflict or not_found(run)
    yield run.snapshot()


def _shown(run: Run, slices: Slices[None]) -> Generator[Snapshot | None, None, None]:
    """Work while the budget lasts, and show a new best now and then."""
    shown, due = run.rows, 0.0
    for _ in slices:
        if run.budget.exhausted:
            return
        if run.rows is shown or run.budget.seconds < due:
            yield None
        else:
            shown, due = run.rows, run.budget.seconds + SECONDS_BETWEEN_SNAPSHOTS
            yield run.snapshot()


def _build(run: Run, domains: Domains) -> Slices[None]:
    if run.task.settings.method == "thesis" and not (yield from _attacks_are_certain(run)):
        yield from thesis.evolve(run, domains)
    else:
        yield from tuned.build(run, domains)
    if not run.feasible:
        yield from diagnose(run)


def _attacks_are_certain(run: Run) -> Slices[bool]:
    """Then intermarriage, which allows none, would never fill the board."""
    rules = attacks_first([NoAttacks(), *run.hard_rules()])
    if HeldRules(run.board.size, rules).contradictions:
        return True
    if run.board.size > 3 and all(isinstance(rule, NoAttacks) for rule in rules):
        return False
    return (yield from ExactSearch(run.board.size, rules).proves_impossible())


def _repair(run: Run, domains: Domains) -> Slices[None]:
    if any(isinstance(rule, NoAttacks) for rule in run.hard_rules()):
        rows = yield from repaired(run, run.rows, domains)
        run.adopt((yield from tuned.completed(run, run.rows, domains)) if rows is None else rows)
    else:
        run.adopt((yield from tuned.completed(run, run.rows, domains, moves=0)))
    if not run.feasible:
        yield from diagnose(run)
