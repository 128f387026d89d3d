"""The kernels' running cost, the terms' count and the rules' plain checks agree after any moves."""

import numpy as np
import pytest
from hypothesis import given, settings

from problems.hierarchy import Hierarchy, Level
from problems.timetabling.rules import RULE_TYPES
from problems.timetabling.scoring import score_timetable
from solver.timetabling.annealing.kernels.annealing import anneal
from solver.timetabling.annealing.move_mix import move_mix
from solver.timetabling.construction.ejection import complete
from solver.timetabling.kernels.arrays import UNPLACED
from solver.timetabling.kernels.placement import become, lift, place
from solver.timetabling.model import compile_instance
from solver.timetabling.parameters import DEFAULTS
from solver.timetabling.states import NEVER, copy_of, new_state, set_weights
from tests.random_seasons import generators, random_hierarchy, random_rule, random_season


def timetable_of(instance, state):
    return instance.timetable(instance.layout(state.now))


def assert_costs_agree(instance, state, baseline=None):
    season, hierarchy, timetable = instance.season, instance.hierarchy, timetable_of(instance, state)
    plain = [
        sum(rule.weight * found.count for rule in level.rules for found in rule.violations(season, timetable))
        for level in hierarchy.levels
    ]
    assert [level.cost for level in score_timetable(season, hierarchy, timetable).levels] == plain
    assert (state.now.cost[:-1] * instance.units).tolist() == pytest.approx(plain)
    if baseline:
        reseated = [exam for exam in timetable.reseated_from(baseline) if baseline[exam].rooms]
        assert state.now.cost[-1] == len(timetable.moved_from(baseline)) + len(reseated)


def move_at_random(rng, state, moves):
    for _ in range(moves):
        exam = rng.randrange(state.model.exams)
        if state.now.period[exam] != UNPLACED:
            lift(state, exam)
        if rng.random() < 0.9:
            place(state, exam, rng.randrange(state.model.periods))


@pytest.mark.parametrize("kind", RULE_TYPES.values(), ids=RULE_TYPES)
@settings(max_examples=25)
@given(rng=generators)
def test_each_rule(kind, rng):
    season = random_season(rng)
    instance = compile_instance(season, Hierarchy((Level((random_rule(rng, season, kind),)),)))
    state = new_state(instance)
    for _ in range(3):
        move_at_random(rng, state, 20)
        assert_costs_agree(instance, state)


@pytest.mark.parametrize("kind", RULE_TYPES.values(), ids=RULE_TYPES)
@settings(max_examples=10)
@given(rng=generators)
def test_rules_of_one_kind_do_not_share_what_differs(kind, rng):
    season = random_season(rng)
    levels = tuple(Level((random_rule(rng, season, kind),)) for _ in range(6))
    state = new_state(instance := compile_instance(season, Hierarchy(levels)))
    move_at_random(rng, state, 30)
    assert_costs_agree(instance, state)


@settings(max_examples=150)
@given(rng=generators)
def test_any_hierarchy_through_any_moves(rng):
    season = random_season(rng)
    hierarchy = random_hierarchy(rng, season)
    instance = compile_instance(season, hierarchy)
    state = new_state(instance)
    move_at_random(rng, state, 30)
    baseline = timetable_of(instance, state)

    instance = compile_instance(season, hierarchy, baseline=baseline)
    state = new_state(instance)
    become(state, instance.assignment(baseline))
    assert_costs_agree(instance, state, baseline)
    earlier = copy_of(instance, state.now)
    move_at_random(rng, state, 10)
    assert_costs_agree(instance, state, baseline)
    become(state, earlier)
    assert timetable_of(instance, state) == baseline
    assert_costs_agree(instance, state, baseline)


@settings(max_examples=250)
@given(rng=generators)
def test_insertion_and_annealing_keep_the_walls_and_the_cost(rng):
    season = random_season(rng)
    instance = compile_instance(season, random_hierarchy(rng, season))
    model, state = instance.model, new_state(instance, rng.randrange(100))
    list(complete(state, instance.largest_degree_first, patience=50))
    placed = state.now.period != UNPLACED
    for level in range(model.walls, model.levels):
        assert_costs_agree(instance, state)
        assert not state.now.cost[: model.walls].any()
        assert ((state.now.period != UNPLACED) == placed).all()
        set_weights(state, np.full(model.levels, 0.1))
        anneal(state, move_mix(instance, level, DEFAULTS), 500, NEVER)


@settings(max_examples=150)
@given(rng=generators)
def test_a_cold_search_never_goes_uphill(rng):
    """So the price by which a move is chosen is its true cost."""
    season = random_season(rng)
    instance = compile_instance(season, random_hierarchy(rng, season))
    model, state = instance.model, new_state(instance)
    list(complete(state, instance.largest_degree_first, patience=50))
    set_weights(state, np.full(model.levels, 64.0))
    for _ in range(100):
        before = state.now.cost.sum()
        anneal(state, move_mix(instance, model.walls, DEFAULTS), 1, NEVER)
        assert state.now.cost.sum() <= before
