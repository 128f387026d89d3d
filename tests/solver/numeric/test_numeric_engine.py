from dataclasses import replace

import pytest

import problems
from problems.numeric.constraint import Constraint
from problems.numeric.problem import Variable
from problems.numeric.problem_file import built_in
from solver import solve
from solver.numeric.thesis import search
from solver.numeric.tuned.walker import Walker

BOTH = pytest.mark.parametrize("method", ["tuned", "thesis"])
DISTANCE = "(x - 3)^2 + y^2"


def solved(name, **options):
    scenario = built_in(name)
    return solve(scenario.problem, scenario.hierarchy, **options)


@pytest.mark.parametrize("name", ["h77", "chem", "broyden10", "hs109"])
def test_a_satisfaction_problem_ends_once_it_is_satisfied(name):
    best = solved(name, steps=500_000)
    assert best.score.feasible and best.steps < 500_000 and best.placed == best.total


def test_the_published_method_satisfies_h77_by_increments():
    best = solved("h77", steps=500_000, method="thesis")
    frames = best.detail.frames
    assert best.score.feasible and best.steps < 500_000
    assert [entry.label for entry in best.store] == ["increment 1", "increment 2", "increment 3", "level 1"]
    assert {int(frame.active.sum()) for frame in frames} == {1, 2, 3}
    assert max(frame.tolerance for frame in frames) == 100 and frames[-1].tolerance == 1e-3


@BOTH
@pytest.mark.parametrize("name", ["g05", "g24_4"])
def test_steps_are_exact_and_repeatable(name, method):
    first, again, other = (solved(name, steps=4_321, seed=seed, method=method) for seed in (1, 1, 2))
    assert first.steps == 4_321
    assert first.solution == again.solution != other.solution


@BOTH
@pytest.mark.parametrize("steps", [0, 1, 7])
def test_the_smallest_budgets_still_give_a_point(method, steps):
    best = solved("g06", steps=steps, method=method)
    assert best.steps == steps and len(best.solution.x) == 2


@BOTH
def test_a_lower_level_never_outbids_a_higher_one(posed, method):
    heavy = Constraint(formula="x <= 1", weight=1e12)
    for levels, x in (([["x >= 5"], [heavy]], 5), ([[heavy], ["x >= 5"]], 1)):
        best = solve(*posed(DISTANCE, soft=levels), steps=60_000, method=method)
        assert best.score.levels[0].cost == 0 and best.solution.x[0] == pytest.approx(x, abs=1e-2)


def test_weights_trade_within_a_level(posed):
    best = solve(*posed(soft=[["x >= 5", Constraint(formula="x <= 1", weight=2)]]), steps=60_000)
    assert best.score.cost == pytest.approx(4) and best.solution.x[0] == pytest.approx(1)


def test_the_objective_is_served_below_a_level_that_cannot_be_met(posed):
    best = solve(*posed(DISTANCE, [["x + y <= 1"]], [["x + y >= 3"]]), steps=100_000)
    assert best.solution.x == pytest.approx((2, -1), abs=1e-4)


@BOTH
def test_integers_are_whole_and_an_objective_can_be_maximised(posed, method):
    variables = Variable("x", 0, 100, integer=True), Variable("y", 0, 100, integer=True)
    rules = [["6*x + 4*y <= 24", "x + 2*y < 6", "x != 4"]]
    best = solve(*posed("5*x + 4*y", rules, variables=variables, maximise=True), steps=30_000, method=method)
    assert (best.solution.x, best.score.cost) == ((3, 1), 19)


@BOTH
def test_points_without_a_value_are_avoided(posed, method):
    best = solve(*posed("sqrt(x - 2) + y^2", [["log(y) >= 0"]]), steps=100_000, method=method)
    assert best.score.feasible and best.score.cost == pytest.approx(1, abs=0.05)


def test_an_optimum_on_the_edge_of_a_jump_is_reached(monkeypatch):
    def gap():
        return solved("g17", steps=100_000).score.cost - 8853.5338748

    assert gap() < 1e-4
    monkeypatch.setattr(Walker, "fence", lambda *_: False)
    assert gap() > 1e-3


def test_the_published_method_satisfies_chem_loosely_by_its_unscaled_mutation(monkeypatch):
    scenario = built_in("chem")
    problem = replace(scenario.problem, tolerance=0.1)

    def solved_runs():
        runs = (solve(problem, scenario.hierarchy, method="thesis", steps=400_000, seed=s) for s in range(3))
        return sum(best.score.feasible for best in runs)

    assert solved_runs() == 3
    monkeypatch.setattr(search, "mutation_as_in_the_program", lambda points, *_: points)
    assert solved_runs() < 2


def test_conflicting_hard_constraints_are_named_and_the_higher_holds(posed):
    best = solve(*posed("y^2", [["x >= 5", "y <= 9"], ["x <= 3"]]), steps=50_000)
    assert [rule.formula for rule in best.conflict.rules] == ["x >= 5", "x <= 3"]
    assert best.conflict.proved and best.solution.x == pytest.approx((5, 0), abs=1e-4)


def test_a_re_solve_repairs_the_newest_partial_solution(posed):
    problem, hierarchy = posed(DISTANCE, [["x + y <= 9", "y >= -4"]])
    first, seen = solve(problem, hierarchy, steps=50_000), []
    tighter = hierarchy.add_hard_rule(Constraint(formula="x <= 2"))
    best = solve(problem, tighter, steps=50_000, start=first.solution, store=first.store, watch=seen.append)
    (repaired,) = (snapshot for snapshot in seen if snapshot.phase == "repaired")
    assert repaired.restarted_from == "level 1" and repaired.score.feasible and repaired.steps < 20
    assert best.solution.x == pytest.approx((2, 0), abs=1e-4)
    assert {entry.status for entry in best.store} == {"kept", "new", "rebuilt"}


def test_a_re_solve_walks_back_when_the_newest_cannot_take_the_change(posed):
    variables = (Variable("x", 0, 1000, integer=True),)
    problem, hierarchy = posed("-x", [["x >= 0"]], variables=variables)
    first = solve(problem, hierarchy, steps=5_000)
    tighter = hierarchy.add_hard_rule(Constraint(formula="x <= 999"))
    best = solve(problem, tighter, steps=5_000, start=first.solution, store=first.store)
    assert (best.restarted_from, best.solution.x) == ("increment 1", (999,))


@BOTH
def test_a_re_solve_survives_an_edit_of_the_variables(posed, method):
    problem, hierarchy = posed(DISTANCE, [["x <= 2"]])
    first = solve(problem, hierarchy, steps=5_000, method=method)
    wider = replace(problem, variables=(Variable("z", 1, 2), *problem.variables), objective=f"{DISTANCE} + z")
    best = solve(wider, hierarchy, steps=50_000, method=method, start=first.solution, store=first.store)
    assert best.solution.x == pytest.approx((1, 2, 0), abs=0.05)


@BOTH
def test_a_dynamic_problem_ends_with_its_last_environment(method):
    best = solved("g24_3", steps=10**6, method=method)
    assert (best.steps, best.solution.t) == (12_000, 11)
    assert best.score.feasible and best.score.cost == pytest.approx(-5.708, abs=0.3)


def test_a_dynamic_problem_keeps_strict_levels(posed):
    best = solve(*posed(DISTANCE, [["x <= 4 - t"]], [["x >= 3"]], environments=4), steps=10**6)
    assert best.solution.x == pytest.approx((1, 0), abs=1e-3)


@pytest.mark.parametrize("method", ["tuned", "thesis"])
def test_dropping_a_constraint_brings_the_earlier_optimum_back(method):
    scenario = problems.load("g06").project.scenario
    problem, hierarchy = scenario.problem, scenario.hierarchy
    first = solve(problem, hierarchy, steps=20_000)
    tighter = hierarchy.add_hard_rule(Constraint(formula="x1 >= 14.5"))
    edited = solve(problem, tighter, steps=20_000, start=first.solution, store=first.store)
    back, without = (
        solve(problem, hierarchy, steps=8, method=method, start=edited.solution, store=store)
        for store in (edited.store, ())
    )
    assert back.score.cost <= first.score.cost < without.score.cost
    assert (back.restarted_from, without.restarted_from) == ("earlier 1", None)
