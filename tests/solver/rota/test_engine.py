from dataclasses import replace
from itertools import combinations, product

import pytest
from hypothesis import given, settings

import problems
from ichea_app.bench.rota.generated import small_rota
from problems import Hierarchy, Invigilation, Invigilator, Level, Rota, Session
from problems import rota_rules as r
from problems.rota.default_rules import default_hierarchy
from problems.rota.scoring import score_assignment
from solver import Settings, Task, solve
from solver.budget import Budget
from solver.rota.kernels.annealing import anneal
from solver.rota.kernels.arrays import CHANGES, FIRST_LEVEL, UNFILLED
from solver.rota.run import Run
from tests.random_rotas import post, random_hierarchy, random_invigilation, random_rota
from tests.random_seasons import generators

FIXED_SESSIONS = [kind for kind in r.RULE_TYPES.values() if kind is not r.Reserves]


def every_feasible(problem, hierarchy):
    for teams in product(*(combinations(problem.index, s.needed) for s in problem.sessions)):
        rota = Rota((name, s.post) for team, s in zip(teams, problem.sessions, strict=True) for name in team)
        if (found := problems.score(problem, hierarchy, rota)).feasible:
            yield rota, found


def with_defaults(people, sessions):
    problem = Invigilation([Invigilator(p) if isinstance(p, str) else p for p in people], sessions)
    return problem, default_hierarchy(problem)


@settings(max_examples=150)
@given(generators)
def test_the_running_cost_is_the_score_after_any_moves(rng):
    problem = random_invigilation(rng)
    hierarchy, start = random_hierarchy(rng, problem), random_rota(rng, problem)
    run = Run(Task(problem, hierarchy, Settings(steps=1), start), Budget(Settings(steps=1)))
    for position in range(len(run.state.order)):
        anneal(run.rules, run.state, position, 1e9, 60, -1.0, -1)
        run.state.best_holder[:] = run.state.holder
        found, cost = score_assignment(run.best(), hierarchy), run.state.cost
        assert list(cost[FIRST_LEVEL:] * run.model.units) == pytest.approx(
            [level.cost for level in found.levels]
        )
        assert (cost[UNFILLED], cost[CHANGES]) == (
            len(found.unplaced),
            len(run.best().rota().new_since(start)),
        )


@settings(max_examples=80)
@given(generators)
def test_it_agrees_with_trying_every_rota(rng):
    problem = random_invigilation(rng, 4, 4)
    hierarchy, start = random_hierarchy(rng, problem, FIXED_SESSIONS), random_rota(rng, problem)
    feasible = list(every_feasible(problem, hierarchy))
    best = solve(problem, hierarchy, steps=8_000)
    mended = solve(problem, hierarchy, steps=8_000, start=start, max_moves=0)
    assert best.score == problems.score(problem, hierarchy, best.solution)
    assert best.score.feasible == mended.score.feasible == bool(feasible)
    if feasible:
        fewest = min(len(rota.new_since(start)) for rota, _ in feasible)
        assert best.score.rank == min(found.rank for _, found in feasible)
        assert mended.account.least_moves <= fewest == len(mended.solution.new_since(start))
    elif best.conflict.proved:
        assert not any(every_feasible(problem, Hierarchy([Level(best.conflict.rules, hard=True)])))


@given(generators)
def test_any_rules_give_a_true_score_within_the_move_budget(rng):
    problem = random_invigilation(rng)
    hierarchy, start = random_hierarchy(rng, problem), random_rota(rng, problem)
    best = solve(problem, hierarchy, steps=3_000, start=start, max_moves=2)
    assert best.score == problems.score(problem, hierarchy, best.solution)
    assert best.score.feasible == (best.conflict is None)
    assert len(best.solution.new_since(start)) <= max(2, len(best.account.repaired.new_since(start)))


def test_a_chain_frees_the_only_other_chief_and_that_is_proved_the_fewest():
    chief, plain = post(0, 9, 11, role="chief"), post(0, 9, 11)
    people = [Invigilator(name, roles=("chief",) * (name != "c")) for name in "abc"]
    problem, hierarchy = with_defaults(people, [Session(chief), Session(plain)])
    start = Rota([("a", chief), ("b", plain)])
    best = solve(problem, hierarchy.add_hard_rule(r.OffDuty(invigilators=("a",))), start=start, steps=0)
    assert (best.solution, best.account.least_moves) == (Rota([("b", chief), ("c", plain)]), 2)


def test_a_shortage_names_the_session_the_number_and_each_reason():
    people = [Invigilator("a", "Ann", away=(post(0, 0, 24)[:2],)), Invigilator("b", site="South"), "c", "d"]
    problem, hierarchy = with_defaults(
        people, [Session(post(0, 9, 11, "North", "Hall"), 4), Session(post(1, 9, 11))]
    )
    best = solve(problem, hierarchy, steps=1_000)
    assert best.score.unplaced == ("Mon 11 Jan 09:00, Hall, invigilator",) * 2 and best.conflict.proved
    assert best.conflict.reason == (
        "Mon 11 Jan 09:00, Hall, invigilator lacks 2 people. b serves on another site. Ann is away."
    )
    assert {rule.type for rule in best.conflict.rules} == {"absences", "own-site"}


@pytest.mark.parametrize(
    ("days", "rule", "blamed"),
    [((0, 0, 0), r.Break(), "one-place"), ((0, 1, 2), r.MaxDuties(count=1, per="week"), "max-duties")],
)
def test_sessions_that_compete_for_people_are_proved_short(days, rule, blamed):
    problem, hierarchy = with_defaults(
        "ab", [Session(post(day, 9, 11, room=str(n))) for n, day in enumerate(days)]
    )
    conflict = solve(problem, hierarchy.add_hard_rule(rule), steps=1_000).conflict
    assert conflict.proved and [rule.type for rule in conflict.rules] == [blamed]
    assert "have 3 duties, and at most 2 can be filled" in conflict.reason


def test_a_pin_on_somebody_who_is_away_is_named():
    problem, hierarchy = with_defaults(
        [Invigilator("a", away=(post(0, 0, 24)[:2],)), "b"], [Session(post(0, 9, 11))]
    )
    conflict = solve(problem, hierarchy.add_hard_rule(r.OnDuty(invigilators=("a",))), steps=1_000).conflict
    assert conflict.proved and conflict.reason.endswith("but is away.")


def test_reserves_stand_by_and_give_way_to_a_duty():
    problem, hierarchy = with_defaults("ab", [Session(post(0, 9, 11))])
    hierarchy = hierarchy.add_level(Level([r.Reserves()]), 1)
    first = solve(problem, hierarchy, steps=1_000).solution
    (sick,), (reserve,) = first.values()
    second = solve(
        problem, hierarchy.add_hard_rule(r.OffDuty(invigilators=(sick,))), start=first, steps=1_000
    )
    assert second.score.feasible and second.solution == Rota([(reserve, post(0, 9, 11))])


def test_the_store_brings_back_the_rota_from_before_a_rule():
    problem, hierarchy = small_rota(1000)
    first = solve(problem, hierarchy, steps=30_000)
    sick = hierarchy.add_hard_rule(r.OffDuty(invigilators=(first.solution.duties[0].invigilator,)))
    second = solve(problem, sick, start=first.solution, store=first.store, max_moves=0)
    back, alone = (
        solve(problem, hierarchy, start=second.solution, store=store, steps=0, max_moves="all")
        for store in (second.store, ())
    )
    assert (back.solution, back.restarted_from, back.account.came_back) == (first.solution, "earlier 1", True)
    assert (alone.solution, alone.restarted_from) == (second.solution, None)


def test_steps_and_a_seed_repeat_and_search_pays():
    problem, hierarchy = small_rota(1002)
    runs = [solve(problem, hierarchy, steps=steps, seed=3) for steps in (20_000, 20_000, 0)]
    assert runs[0].solution == runs[1].solution and runs[0].score.rank < runs[2].score.rank


@pytest.mark.parametrize("lacking", ["invigilators", "sessions"])
def test_there_may_be_nobody_or_nothing_to_do(lacking):
    problem, hierarchy = with_defaults("a", [Session(post(0, 9, 11))])
    problem = replace(problem, **{lacking: ()})
    for start in (None, Rota([("a", post(0, 9, 11))])):
        best = solve(problem, hierarchy, steps=100, start=start)
        assert (best.solution, best.score.feasible) == (Rota(), lacking == "sessions")
