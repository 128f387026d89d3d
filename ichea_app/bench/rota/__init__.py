"""Invigilation: a real season, small rotas against CP-SAT, a large one, and a moved exam."""

from argparse import ArgumentParser, Namespace
from collections import Counter, defaultdict
from dataclasses import replace
from itertools import permutations
from pathlib import Path
from random import Random

import problems
import solver
from ichea_app.bench.data import data_root
from ichea_app.bench.memory import in_fresh_process, peak_megabytes
from ichea_app.bench.rota import small
from ichea_app.bench.rota.generated import edit, large_rota
from ichea_app.bench.seeds import check_seeds
from ichea_app.bench.table import Column, Table
from problems import InputError, Post, Rota, Scenario, rules
from problems.rota.sheets import read_rota

PARTS = ("hcmut", "small", "large", "moved")
_HCMUT_SECONDS, _LARGE_SECONDS = 0.2, 5.0
_DUTIES_EACH = 20


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--parts", nargs="+", choices=PARTS, default=PARTS, help="default: all")
    add("--seeds", type=int, default=5, metavar="N", help="runs of hcmut, and exams moved (default 5)")
    add("--instances", type=int, default=30, metavar="N", help="small rotas (default 30)")
    add("--first-seed", type=int, default=0, metavar="N", help="of the small rotas (default 0)")
    add(
        "--people",
        type=int,
        default=1_000,
        metavar="N",
        help="in the large rota, with 20 duties each (default 1000)",
    )


def run(args: Namespace) -> int:
    check_seeds(args.seeds)
    if args.instances < 1 or args.people < 10:
        raise InputError("it takes at least 1 small rota, and 10 people")
    parts = {
        "hcmut": lambda: _hcmut(_folder(args.data), args.seeds),
        "small": lambda: small.compare(args.instances, args.first_seed),
        "large": lambda: _large(args.people),
        "moved": lambda: _moved_exams(args.seeds),
    }
    held = []
    for part in args.parts:
        held.append(parts[part]())
        print()
    return 0 if all(held) else 1


def _folder(data: Path | None) -> Path:
    root = data_root(data)
    for folder in (root / "hcmut", root) if root else ():
        if (folder / "office-rota.csv").is_file():
            return folder
    raise InputError("the part 'hcmut' needs --data, the folder of public benchmark data")


def _hcmut(folder: Path, seeds: int) -> bool:
    now = problems.load_rota(folder / "sessions.csv", folder / "invigilators.csv").project.scenario
    print(f"HCMUT, with the default rules and {_HCMUT_SECONDS} s of search.\n")
    counts = "unfilled", "fewest duties", "most duties", "starts at an end", "days on two campuses"
    table = Table(Column("rota", width=6), *(Column(name, "d") for name in counts), Column("seconds", ".3f"))
    office = read_rota(folder / "office-rota.csv", now.problem)
    table.add(
        "office", len(problems.score(now.problem, now.hierarchy, office).unplaced), *tally(office), None
    )
    runs = [
        solver.solve(now.problem, now.hierarchy, seconds=_HCMUT_SECONDS, seed=seed) for seed in range(seeds)
    ]
    for seed, best in enumerate(runs):
        table.add(f"seed {seed}", len(best.score.unplaced), *tally(best.solution), best.seconds)
    return all(best.score.feasible for best in runs)


def tally(rota: Rota) -> tuple[int, int, int, int]:
    """Counted plainly, without the rules."""
    posts: dict[str, list[Post]] = defaultdict(list)
    for person, post in rota.duties:
        posts[person].append(post)
    abutting = sum(one.end == other.start for own in posts.values() for one, other in permutations(own, 2))
    sites = Counter((p, day) for p, day, _ in {(p, post.start.date(), post.site) for p, post in rota.duties})
    loads = list(map(len, posts.values()))
    return min(loads), max(loads), abutting, sum(count > 1 for count in sites.values())


def _large(people: int) -> bool:
    print(f"A generated rota, with {_LARGE_SECONDS:g} s of search. Then one person is off sick for a day.\n")
    table = Table(
        *(Column(name, ",d") for name in ("people", "duties")),
        *(Column("feasible after, s", ".2f"), Column("changes", "d"), Column("repair, s", ".2f")),
        Column("peak MB", ",.0f"),
    )
    row = in_fresh_process(measure_large, people)
    table.add(people, _DUTIES_EACH * people, *row)
    return row[0] is not None


def measure_large(people: int) -> tuple[float | None, int, float, float]:
    problem, hierarchy = large_rota(people, _DUTIES_EACH * people)
    first = solver.solve(problem, hierarchy, seconds=_LARGE_SECONDS * min(1, people / 1_000))
    edited = hierarchy.add_hard_rule(edit(first.solution, 0))
    second = solver.solve(problem, edited, start=first.solution, store=first.store, max_moves=0)
    changes = len(second.solution.new_since(first.solution))
    return first.first_feasible_seconds, changes, second.seconds, peak_megabytes()


def _moved_exams(count: int) -> bool:
    print(
        "The sample, with one exam banned from its period. No rota has fewer changes than the lower bound.\n"
    )
    names = "exams moved", "duties", "new places", "changes", "lower bound"
    table, held = Table(Column("exam", width=8), *(Column(name, ",d") for name in names)), []
    season = problems.load("sample").project.scenario
    timetable = solver.solve(season.problem, season.hierarchy, steps=200_000).solution
    season = replace(season, solution=timetable, seats=problems.seat(season.problem, timetable).plan)
    rota = problems.rota_in_step(season)
    first = solver.solve(rota.problem, rota.hierarchy, steps=200_000)
    had = Counter(post.identity for _, post in first.solution.duties)
    for exam in Random(0).sample(season.problem.exams, count):
        moved = _with_exam_banned(replace(season, rota=rota), exam.id)
        now = problems.rota_in_step(moved)
        second = solver.solve(now.problem, now.hierarchy, start=first.solution, max_moves=0)
        assert second.account and moved.solution
        places = sum(max(0, session.needed - had[session.post.identity]) for session in now.problem.sessions)
        changes = len(second.solution.new_since(first.solution))
        exams = len(moved.solution.moved_from(timetable))
        table.add(exam.id, exams, second.total, places, changes, second.account.least_moves)
        held.append(second.score.feasible)
    return all(held)


def _with_exam_banned(season: Scenario, exam: str) -> Scenario:
    assert season.solution
    hierarchy = season.hierarchy.add_hard_rule(
        rules.NotIn(exams=(exam,), periods=(season.solution[exam].period,))
    )
    return replace(
        season, solution=solver.solve(season.problem, hierarchy, start=season.solution, max_moves=0).solution
    )
