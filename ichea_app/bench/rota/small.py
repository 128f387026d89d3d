"""Small seeded rotas and their repairs, beside CP-SAT."""

import math
from collections.abc import Iterator
from importlib.util import find_spec
from itertools import count, islice
from statistics import median

import solver
from ichea_app.bench.rota.generated import edit, small_rota
from ichea_app.bench.rota.oracle import Oracle, Verdict
from ichea_app.bench.table import Column, Table
from problems import Hierarchy, Invigilation
from solver import Snapshot

_SECONDS, _ORACLE_SECONDS = 1.0, 10.0


def compare(instances: int, first_seed: int) -> bool:
    has_oracle = find_spec("ortools") is not None
    print(f"Small rotas: {_SECONDS:g} s of search, and {_ORACLE_SECONDS:g} s for CP-SAT (* is unproved).")
    print("" if has_oracle else 'CP-SAT is not installed; pip install ".[oracles]" adds it.\n')
    numbers = "seed", "people", "duties", "top soft cost", "CP-SAT's cost", "changes", "CP-SAT's changes"
    table = Table(*(Column(name, "g") for name in numbers), Column("said fewest"), Column("repair ms", ".1f"))
    matched, fewest, times = 0, 0, []
    for seed, problem, hierarchy, first in islice(_solved(first_seed), instances):
        edited = hierarchy.add_hard_rule(edit(first.solution, seed))
        second = solver.solve(problem, edited, start=first.solution, max_moves=0, seconds=_SECONDS)
        assert second.account
        cost = first.score.levels[hierarchy.hard_count].cost if first.score.feasible else math.inf
        changes = len(second.solution.new_since(first.solution)) if second.score.feasible else None
        best = least = None
        if has_oracle:
            best = Oracle(problem, hierarchy, _ORACLE_SECONDS).top_soft_cost()
            least = Oracle(problem, edited, _ORACLE_SECONDS).changes(first.solution)
            matched += best.best is None or cost <= best.best
            fewest += least.best is None or (changes is not None and changes <= least.best)
        times.append(1000 * second.seconds)
        said = "yes" if changes is not None and changes == second.account.least_moves else "no"
        sizes = seed, len(problem.invigilators), int(problem.needed.sum())
        table.add(
            *sizes, cost, _shown(best), "none" if changes is None else changes, _shown(least), said, times[-1]
        )
    print(f"\nRepair's median is {median(times):.1f} ms.")
    if has_oracle:
        print(f"Of {instances}, CP-SAT found no lower cost in {matched}, and no fewer changes in {fewest}.")
    return not has_oracle or fewest == instances


def _solved(first_seed: int) -> Iterator[tuple[int, Invigilation, Hierarchy, Snapshot]]:
    """Seeds whose rota the search cannot fill are passed over, unless CP-SAT can fill it."""
    for seed in count(first_seed):
        problem, hierarchy = small_rota(seed)
        best = solver.solve(problem, hierarchy, seconds=_SECONDS)
        if best.score.feasible or (
            find_spec("ortools")
            and Oracle(problem, hierarchy, _ORACLE_SECONDS).changes(best.solution).best is not None
        ):
            yield seed, problem, hierarchy, best


def _shown(verdict: Verdict | None) -> str | None:
    return verdict and f"{'none' if verdict.best is None else verdict.best}{'*' * (not verdict.proved)}"
