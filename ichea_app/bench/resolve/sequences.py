"""Sequences of mixed edits, each answered with the store, from the last timetable alone, and fresh."""

from argparse import Namespace
from collections.abc import Sequence
from functools import partial
from random import Random
from statistics import fmean, stdev

import solver
from ichea_app.bench.resolve.edits import EDITS, Plan
from ichea_app.bench.resolve.instances import instances
from ichea_app.bench.results import Record, Results
from ichea_app.bench.table import Column, Table
from problems.project import MoveBudget

_WAYS = ("with the store", "last timetable alone", "fresh")
_BUDGETS: dict[str, MoveBudget] = {"a tenth": None, "all": "all"}
_MOST_DRAWS = 10  # for each edit, since some do not apply and some leave no timetable
_ABOUT = """
Cost is above the best of the three, on the highest level where they differ, as a share of the worst. It is
the mean over edits and seeds, with the deviation between seeds. Each answer has the same number of steps.
"""


def run(args: Namespace, results: Results) -> int:
    table = Table(
        Column("season", width=10),
        Column("moves", width=7),
        *(Column(way, "s", 13) for way in _WAYS),
        Column("seeds that favour the store", "s"),
        Column("exams moved", "s", 17),
    )
    seeds, everything = range(args.seed, args.seed + args.seeds), []
    for name, season, hierarchy in instances(args):
        key = {"suite": "sequences", "instance": name, "steps": args.steps, "edits": args.edits}
        measure = partial(_measure, Plan(season, hierarchy), args)
        everything.append([results.get(key | {"seed": n}, partial(measure, n))["edits"] for n in seeds])
        _add_rows(table, name, everything[-1])
    if len(everything) > 1:
        by_seed = zip(*everything, strict=True)
        _add_rows(table, "all", [[edit for edits in runs for edit in edits] for runs in by_seed])
    print(_ABOUT)
    return 0


def gaps(ranks: Sequence[Sequence[float]]) -> list[float]:
    """Levels are strict, so only the highest on which the answers differ can say which is better."""
    for costs in zip(*ranks, strict=True):
        if min(costs) < max(costs):
            return [(cost - min(costs)) / max(costs) for cost in costs]
    return [0.0] * len(ranks)


def _add_rows(table: Table, name: str, by_seed: list[list[Record]]) -> None:
    for budget in _BUDGETS:
        answers = [[[edit[budget][way] for way in _WAYS] for edit in edits] for edits in by_seed if edits]
        if not answers:
            table.add(name, budget, *[None] * (len(_WAYS) + 2))
            continue
        found = [[gaps([way["rank"] for way in ways]) for ways in edits] for edits in answers]
        means = [list(map(fmean, zip(*edits, strict=True))) for edits in found]
        cells = [
            f"{fmean(way):.1%}" + (f" ± {100 * stdev(way):.1f}" if len(way) > 1 else "")
            for way in zip(*means, strict=True)
        ]
        moved = [fmean(ways[n]["moved"] for edits in answers for ways in edits) for n in range(len(_WAYS))]
        favour = sum(stored < alone for stored, alone, _ in means)
        table.add(name, budget, *cells, f"{favour} of {len(means)}", " / ".join(f"{n:.0f}" for n in moved))


def _measure(plan: Plan, args: Namespace, seed: int) -> Record:
    random, edits = Random(seed), []
    first = solver.solve(plan.season, plan.hierarchy, steps=args.steps, seed=seed, threads=1)
    last = {(budget, way): first for budget in _BUDGETS for way in _WAYS}
    for _ in range(_MOST_DRAWS * args.edits):
        kind = random.choice(list(EDITS))
        edited = EDITS[kind](
            plan, random, [each.solution for (_, way), each in last.items() if way != "fresh"]
        )
        if edited is None:
            continue
        answer = partial(
            solver.solve,
            edited.season,
            edited.hierarchy,
            steps=args.steps // 10,
            seed=random.randrange(2**32),
            threads=1,
        )
        if not (fresh := answer()).score.feasible:
            continue
        plan, edit = edited, dict[str, Record](kind={"name": kind})
        for (budget, way), before in last.items():
            store = before.store if way == _WAYS[0] else ()
            best = fresh
            if way != "fresh":
                best = answer(start=before.solution, store=store, max_moves=_BUDGETS[budget])
            moved = best.solution.moves_from(before.solution)
            edit.setdefault(budget, {})[way] = {"rank": best.score.rank[:-1], "moved": moved}
            last[budget, way] = best
        edits.append(edit)
        if len(edits) == args.edits:
            break
    return {"edits": edits}
