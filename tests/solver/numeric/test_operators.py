"""Each idea of the thesis's chapters 3 to 5, by its own behaviour."""

import numpy as np
import pytest

from solver.native.random import new_stream
from solver.numeric.evaluator import Evaluator
from solver.numeric.kernels.intermarriage import MOST_STEPS, intermarry, new_bench
from solver.numeric.sampling import even_points, first_population
from solver.numeric.strength import growing_rule_sets, strengths
from solver.numeric.thesis.arranged_marriage import Repertoire
from solver.numeric.thesis.forced_violations import STALL_GENERATIONS, ForcedViolations
from solver.numeric.thesis.mutation import polynomial_mutation
from solver.numeric.thesis.novelty import novelty_tournaments, sparseness
from solver.numeric.thesis.slots import fill_slots, two_populations
from solver.numeric.thesis.suspension import GENERATIONS_SUSPENDED, Suspension
from solver.numeric.tolerance import ShrinkingTolerance


@pytest.fixture
def random():
    return np.random.default_rng(0)


def child_of(scenario, parent, mate, corners=0, focus=()):
    """The child's variables, and the evaluations that it took."""
    evaluator = Evaluator(*scenario)
    rows, lens = evaluator.evaluate(np.array([parent, mate], float)), evaluator.lens()
    child, bench = np.empty_like(rows[:1]), new_bench(evaluator.model, lens)
    couple = rows[:1], rows[1:], corners, np.array(focus, float)
    intermarry(evaluator.model, lens, bench, new_stream(0), *couple, child)
    return child[0, :2].tolist(), evaluator.spent - 2


def test_intermarriage_halves_the_way_back_until_the_parents_constraint_holds(posed):
    overlapping = posed("", [["x <= 1.5", "x >= 0.5"]])
    assert child_of(overlapping, (0, 0), (8, 4)) == ([1, 0.5], 3)


def test_intermarriage_accepts_a_child_in_the_hole_between_regions(posed):
    apart = posed("", [["x <= 1", "x >= 7"]])
    assert child_of(apart, (0, 0), (8, 0)) == ([4, 0], 1)


def test_intermarriage_gives_up_after_its_threshold(posed):
    assert child_of(posed("", [["x <= 0", "x > 0"]]), (0, 0), (8, 0))[1] == MOST_STEPS


def test_hyper_rectangle_parents_lead_off_the_line_between_the_two(posed):
    assert child_of(posed("y - x"), (0, 0), (4, 2))[0] == [2, 1]
    assert child_of(posed("y - x"), (0, 0), (4, 2), corners=10)[0] == [2, -1]


def test_the_focus_draws_a_child_towards_the_best(posed):
    (x, y), _ = child_of(posed("-y"), (0, 0), (4, 0), focus=(4, 8))
    assert x == 2 and 0 < y < 4


def test_arranged_marriage_picks_a_mate_with_another_constraint(random):
    repertoire = Repertoire(3, 2, meets=lambda rows: rows > 0)
    repertoire.add(np.array([[0, 9], [1, 0], [0, 0], [0, 2], [3, 0]]))
    assert repertoire.rows.tolist() == [[1, 0], [0, 2], [3, 0]]
    parents, mates = np.array([[5, 0]] * 400 + [[5, 5]]), np.full((401, 2), -1.0)
    repertoire.arrange(parents, mates, 0.5, random)
    assert {tuple(mate) for mate in mates} == {(0, 2), (-1, -1)}
    assert 160 < (mates[:, 1] == 2).sum() < 240 and mates[-1, 0] == -1


def test_the_tolerance_shrinks_tenfold_as_each_section_fills(posed):
    tolerance = ShrinkingTolerance(Evaluator(*posed("", [["x = y"]], tolerance=1e-3)))
    seen = []
    for _ in range(12):
        seen.append(tolerance.value)
        tolerance.admit(5, places=60)
    assert seen == pytest.approx(np.repeat([100, 10, 1, 0.1, 0.01, 0.001], 2))
    assert tolerance.is_final


def test_half_the_first_population_lies_on_the_bounds(posed, random):
    points = first_population(Evaluator(*posed()), random, 40)
    assert (np.abs(points) == 10).all(axis=1).sum() == 20


def test_sparseness_is_the_mean_distance_to_four_neighbours():
    assert sparseness(np.array([[0.0], [1], [2], [3], [4], [50]]))[[0, 2, 5]].tolist() == [2.5, 1.5, 47.5]


def test_novelty_beats_fitness_and_fitness_breaks_ties(random):
    wins = np.bincount(novelty_tournaments(np.array([[0.0]] * 5 + [[9.0]]), random, 6000))
    assert wins[5] > wins[0] > wins[2] > wins[4]


def test_polynomial_mutation_is_rare_mostly_small_and_within_bounds(random):
    moved = polynomial_mutation(np.full((5000, 2), 0.9), np.zeros(2), np.ones(2), 0.1, random) - 0.9
    assert (moved != 0).mean() == pytest.approx(0.1, abs=0.01)
    assert np.median(np.abs(moved[moved != 0])) == pytest.approx(1 - 0.5 ** (1 / 21), rel=0.15)
    assert moved.min() < -0.2 and moved.max() <= 0.1


def test_random_death_spares_the_top_and_the_suspended_come_back(random):
    suspension, rows = Suspension(20), np.arange(20.0)[:, None]
    dead = set(range(20)) - set(suspension.random_death(rows, np.ones(20, bool), 0, random).ravel())
    assert len(dead) == 2 and min(dead) >= 4

    def returning(generation):
        return {
            row
            for row in suspension.random_death(rows + 100, np.zeros(20, bool), generation, random).ravel()
            if row < 100
        }

    assert returning(GENERATIONS_SUSPENDED - 1) == set()
    assert returning(GENERATIONS_SUSPENDED) == dead
    assert returning(3 * GENERATIONS_SUSPENDED) == set()  # those that met nothing died for good


def test_slots_share_out_what_one_cannot_fill():
    broken = np.repeat([1, 2, 3], [10, 1, 10])
    assert fill_slots(broken, 9).tolist() == [0, 1, 2, 3, 10, 11, 12, 13, 14]


@pytest.mark.parametrize(("feasible", "infeasible", "kept"), [(30, 30, 4), (1, 30, 1), (30, 2, 18)])
def test_the_two_populations_stand_as_one_to_four(feasible, infeasible, kept):
    broken = np.repeat([0, 1], [feasible, infeasible])
    assert np.bincount(broken[two_populations(broken, 20)]).tolist() == [kept, 20 - kept]


def test_a_stall_makes_a_sphere_that_counts_as_a_constraint(posed):
    forced, points = ForcedViolations(2), np.array([[1.0, 1], [1, 2], [4, 5], [9, 9]])
    for error in (3.0, 2.0, *[1.0] * STALL_GENERATIONS):
        forced.watch(points, np.array([1, 1, 1, 2]), error)
    assert not len(forced.spheres)
    forced.watch(points, np.array([1, 1, 1, 2]), 1.0)
    assert forced.spheres.tolist() == [[1, 1, 5]]
    evaluator = Evaluator(*posed())
    depths = evaluator.misses(evaluator.evaluate(points), evaluator.lens()._replace(spheres=forced.spheres))
    assert depths.ravel().tolist() == [5, 4, 0, 0]


def test_increments_follow_rho_within_each_hard_level(posed, random):
    evaluator = Evaluator(*posed("", [["x <= 5", "x <= -5"], ["y <= -9"]], [["y >= 0"]]))
    rho = strengths(evaluator, evaluator.evaluate(even_points(evaluator, random, 10_000)))
    assert rho == pytest.approx([0.75, 0.25, 0.05, 0.5], abs=0.02)
    assert [np.flatnonzero(rules).tolist() for rules in growing_rule_sets(evaluator, rho)] == [
        [1],
        [0, 1],
        [0, 1, 2],
    ]
    assert np.flatnonzero(growing_rule_sets(evaluator, rho, tightest_first=False)[0]).tolist() == [0]
