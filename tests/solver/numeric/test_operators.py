"""Each idea of the thesis's chapters 3 to 5, by its own behaviour."""

import numpy as np
import pytest

from solver.native.random import new_stream
from solver.numeric.evaluator import Evaluator
from solver.numeric.kernels.intermarriage import MOST_STEPS, intermarry, new_bench
from solver.numeric.sampling import bound_heavy_points, even_points
from solver.numeric.strength import growing_rule_sets, strengths
from solver.numeric.thesis.arranged_marriage import Repertoire
from solver.numeric.thesis.forced_violations import STALL_GENERATIONS, ForcedViolations
from solver.numeric.thesis.marriages import telling_marriage
from solver.numeric.thesis.mutation import mutation_as_in_the_program, mutation_as_in_the_text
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
    assert x == y and 0 < y < 4  # half way to a share of (4, 0) + (4, 8)


def test_a_marriage_is_shown_if_its_child_steps_into_the_overlap(posed):
    scenario = posed("", [["x <= 1.5", "x >= 0.5"]])
    couple = np.array([[0.0, 0]]), np.array([[8.0, 4]])

    def shown(child):
        return telling_marriage(
            *couple, np.array([child]), 2, lambda rows: np.c_[rows[:, 0] <= 1.5, rows[:, 0] >= 0.5]
        )

    child, evaluations = child_of(scenario, (0, 0), (8, 4))
    assert shown(child).steps.tolist() == [[4, 2], [2, 1], child] and evaluations == 3
    assert shown([2.0, 1]) is None and shown([1.0, -0.5]) is None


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


def test_half_the_values_of_a_new_point_lie_on_the_bounds(posed, random):
    on_bound = np.abs(bound_heavy_points(Evaluator(*posed()), random, 4000)) == 10
    assert np.bincount(on_bound.sum(axis=1)) / 4000 == pytest.approx([0.25, 0.5, 0.25], abs=0.03)


def test_sparseness_is_the_mean_distance_to_four_neighbours():
    assert sparseness(np.array([[0.0], [1], [2], [3], [4], [50]]))[[0, 2, 5]].tolist() == [2.5, 1.5, 47.5]


def test_novelty_wins_a_tournament_unless_fitness_comes_first(random):
    points = np.array([[0.0]] * 5 + [[9.0]])

    def wins(fitness):
        return np.bincount(novelty_tournaments(points, fitness, random, 6000))

    for by_novelty in (wins(None), wins(np.zeros((6, 1)))):
        assert by_novelty[5] > by_novelty[0] > by_novelty[2] > by_novelty[4]
    assert wins(np.arange(6.0)[:, None]).argmin() == 5


def test_the_texts_mutation_moves_each_value_rarely_by_a_share_of_its_range(random):
    moved = mutation_as_in_the_text(np.zeros((5000, 2)), np.full(2, 100), 0.1, random)
    assert (moved != 0).mean() == pytest.approx(0.1, abs=0.01)
    assert np.median(np.abs(moved[moved != 0])) == pytest.approx(100 * (1 - 0.5 ** (1 / 21)), rel=0.15)


def test_the_programs_mutation_moves_a_tenth_of_the_children_by_less_than_one(random):
    moved = mutation_as_in_the_program(np.zeros((5000, 20)), 0.1, random)
    assert moved.any(axis=1).mean() == pytest.approx(0.1, abs=0.015)
    assert set(np.count_nonzero(moved, axis=1)) == {0, 2} and 0.2 < np.abs(moved).max() < 1


def test_random_death_spares_the_top_and_the_suspended_come_back(random):
    suspension, rows = Suspension(20), np.arange(20.0)[:, None]
    dead = set(range(20)) - set(suspension.random_death(rows, np.ones(20, bool), 0, random).ravel())
    assert len(dead) == 2 and 0 not in dead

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
    assert fill_slots(broken, 9).tolist() == [0, 1, 3, 9, 10, 11, 12, 14, 20]


@pytest.mark.parametrize(("feasible", "infeasible", "kept"), [(30, 30, 15), (1, 30, 1), (30, 2, 18)])
def test_the_two_populations_stand_as_three_to_one(feasible, infeasible, kept):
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
