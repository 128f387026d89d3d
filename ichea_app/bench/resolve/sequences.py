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
# Each way of re-solving, with its move budget and whether it searches after the store has answered.
_MODES: dict[str, tuple[MoveBudget, bool]] = {
    "a tenth": (None, True),
    "all": ("all", True),
    "all, at once": ("all", False),
}
_MOST_DRAWS = 10  # for each edit, since some do not apply and some leave no timetable
_STEPS = 3_000_000
_ABOUT = """
Cost is that of the season's own top soft level, against a fresh solve of the same steps: the mean over the
edits, with the deviation between seeds. "Gain" is the second column less the first, seed by seed. An edit
is won by the store if its timetable is the better by strict levels. "At once" takes no steps.
"""


def run(args: Namespace, results: Results) -> int:
    table = Table(
        Column("season", width=10),
        Column("moves", width=12),
        *(Column(way, "s", 14) for way in _WAYS),
        Column("gain", "s", 12),
        Column("edits won / lost", "s"),
        Column("exams moved", "s", 15),
    )
    seeds, steps, everything = range(args.seed, args.seed + args.seeds), args.steps or _STEPS, []
    for name, season, hierarchy in instances(args):
        key = {"suite": "sequences", "instance": name, "steps": steps, "edits": args.edits}
        measure = partial(_measure, Plan(season, hierarchy), steps, args.edits)
        everything.append([results.get(key | {"seed": n}, partial(measure, n))["edits"] for n in seeds])
        _add_rows(table, name, everything[-1])
    if len(everything) > 1:
        by_seed = zip(*everything, strict=True)
        _add_rows(table, "all", [[edit for edits in runs for edit in edits] for runs in by_seed])
    print(_ABOUT)
    table = Table(Column("gain after", width=15), *(Column(mode, "s", 12) for mode in _MODES))
    for kind in EDITS:
        chosen = [
            [edit for edits in runs for edit in edits if edit["kind"] == kind]
            for runs in zip(*everything, strict=True)
        ]
        if any(chosen):
            table.add(
                kind,
                *(
                    _spread([fmean(_gain(e[mode]) for e in edits) for edits in chosen if edits])
                    for mode in _MODES
                ),
            )
    print()
    return 0


def _add_rows(table: Table, name: str, by_seed: list[list[Record]]) -> None:
    for mode in _MODES if any(by_seed) else ():
        answers = [[[edit[mode][way] for way in _WAYS] for edit in edits] for edits in by_seed if edits]
        means = [[fmean(_gap(ways[n], ways[-1]) for ways in edits) for edits in answers] for n in range(3)]
        gains = [alone - stored for stored, alone in zip(means[0], means[1], strict=True)]
        every = [ways for edits in answers for ways in edits]
        won, lost = (sum(list(ways[n]["rank"]) < list(ways[1 - n]["rank"]) for ways in every) for n in (0, 1))
        moved = " / ".join(f"{fmean(ways[n]['moved'] for ways in every):.0f}" for n in range(3))
        table.add(name, mode, *map(_spread, (*means, gains)), f"{won} / {lost}", moved)


def _gain(answers: Record) -> float:
    stored, alone, fresh = (answers[way] for way in _WAYS)
    return _gap(alone, fresh) - _gap(stored, fresh)


def _gap(answer: Record, fresh: Record) -> float:
    """As a share of the greater, so that a level which costs next to nothing cannot swamp the mean."""
    return (answer["cost"] - fresh["cost"]) / max(answer["cost"], fresh["cost"], 1)


def _spread(shares: Sequence[float]) -> str:
    return f"{fmean(shares):+.1%}" + (f" ± {100 * stdev(shares):.1f}" if len(shares) > 1 else "")


def _measure(plan: Plan, steps: int, count: int, seed: int) -> Record:
    """Each edit is answered from the same timetable with and without its store, so nothing else differs."""
    random, own = Random(seed), plan.hierarchy.levels[plan.hierarchy.hard_count]
    last = dict.fromkeys(_MODES, solver.solve(plan.season, plan.hierarchy, steps=steps, seed=seed, threads=1))
    edits: list[Record] = []
    for _ in range(_MOST_DRAWS * count):
        kind = random.choice(list(EDITS))
        if not (edited := EDITS[kind](plan, random, [each.solution for each in last.values()])):
            continue
        answer = partial(
            solver.solve, edited.season, edited.hierarchy, seed=random.randrange(2**32), threads=1
        )
        if not (fresh := answer(steps=steps // 10)).score.feasible:
            continue
        plan, level = edited, edited.hierarchy.levels.index(own)
        edits.append({"kind": kind})
        for mode, (most, searches) in _MODES.items():
            start = last[mode].solution
            again = partial(answer, start=start, max_moves=most, steps=searches * (steps // 10))
            last[mode] = again(store=last[mode].store)
            edits[-1][mode] = {
                way: {
                    "cost": best.score.levels[level].cost,
                    "rank": best.score.rank[:-1],
                    "moved": best.solution.moves_from(start),
                }
                for way, best in zip(_WAYS, (last[mode], again(), fresh), strict=True)
            }
        if len(edits) == count:
            break
    return {"edits": edits}
