"""Each mechanism of the annealer, on a season where the result differs without it."""

import math
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

from problems import Room, rules
from solver.budget import Budget
from solver.task import Settings, Task
from solver.timetabling.annealing.kernels.annealing import anneal
from solver.timetabling.annealing.move_mix import move_mix
from solver.timetabling.annealing.population import cool
from solver.timetabling.annealing.restart import Restart
from solver.timetabling.annealing.schedule import Schedule
from solver.timetabling.construction.ejection import complete
from solver.timetabling.kernels.placement import place
from solver.timetabling.model import compile_instance
from solver.timetabling.parameters import Ingredients, Parameters
from solver.timetabling.run import Run
from solver.timetabling.states import NEVER, new_state, set_weights
from tests.solver.timetabling.seasons import college, ranked, season_of

JOINING = Restart(joining=True)


def built(season, hierarchy):
    settings = Settings(steps=10**9, threads=1)
    run = Run(Task(season, hierarchy, settings), Budget(settings))
    state = run.new_state()
    list(complete(state, run.instance.largest_degree_first, patience=500))
    run.keep(state.now)
    return run


@pytest.mark.parametrize(("ejection_chains", "cost"), [(True, 0), (False, 3)])
def test_three_exams_in_full_rooms_change_places_only_by_an_ejection_chain(ejection_chains, cost):
    season = replace(season_of(["A", "B", "C"], 3), rooms=(Room("Hall", 1),))
    allowed = [rules.OnlyIn(exams=(exam,), periods=(n, (n + 1) % 3)) for n, exam in enumerate("ABC")]
    unwanted = [rules.NotIn(exams=(exam,), periods=(n,)) for n, exam in enumerate("ABC")]
    instance = compile_instance(season, ranked([rules.RoomCapacity(), *allowed], unwanted))
    state = new_state(instance)
    for exam in range(3):
        place(state, exam, exam)
    set_weights(state, np.full(instance.model.levels, 20.0))
    parameters = Parameters(ingredients=Ingredients(ejection_chains=ejection_chains))
    anneal(state, move_mix(instance, 1, parameters), 5_000, NEVER)
    assert state.now.cost[:2].tolist() == [0, cost]


@pytest.mark.parametrize("seed", range(8))
def test_an_exam_goes_in_where_its_room_costs_least(seed):
    rooms = Room("Cheap", 5, closed=frozenset({0, 1, 3})), Room("Dear", 5)
    season = replace(season_of(["A"], 4), rooms=rooms)
    hierarchy = ranked([rules.RoomCapacity()], [rules.NotRooms(exams=("A",), rooms=("Dear",))])
    instance = compile_instance(season, hierarchy)
    state = new_state(instance, seed)
    set_weights(state, np.ones(instance.model.levels))
    list(complete(state, instance.largest_degree_first, patience=5))
    assert state.now.period.tolist() == [2]


def test_what_every_exam_has_at_stake_makes_none_join_sooner():
    season = replace(college(), rooms=(Room("Cheap", 500), Room("Dear", 500)))
    dear = rules.NotRooms(exams=tuple(season.exam_index), rooms=("Dear",), weight=1000)
    hard = [rules.NoClash(), rules.RoomCapacity()]
    plain, priced = (
        Schedule.of(built(season, ranked(hard, [rules.Proximity(), *more])), 1, JOINING)
        for more in ([], [dear])
    )
    assert priced.stake == pytest.approx(plain.stake)
    assert len(priced.present(0)) < len(season.exams) / 2


def test_a_pass_that_is_held_up_still_ends_with_every_exam():
    run = built(college(), ranked([rules.NoClash()], [rules.Proximity()]))

    def held_up():
        reached.append((yield from cool(run, 1, 100_000, JOINING)))

    reached = []
    with closing(run.team):
        for _ in held_up():
            if 0 < run.budget.steps < 100_000:
                run.budget.steps = 100_000
    assert math.isfinite(reached[0])
