"""Anneals one level with a population, while the levels above it and the move budget hold."""

import math

import numpy as np

from solver.timetabling.annealing.annealer import Annealer
from solver.timetabling.annealing.move_mix import move_mix
from solver.timetabling.annealing.period_order import PeriodOrders
from solver.timetabling.annealing.restart import Restart
from solver.timetabling.annealing.schedule import Schedule
from solver.timetabling.kernels.arrays import UNPLACED, State
from solver.timetabling.kernels.intermarriage import fuse, inherit
from solver.timetabling.kernels.placement import become
from solver.timetabling.run import Run, Work
from solver.timetabling.states import rank
from solver.timetabling.team import SLICE_SECONDS

_MOST_STEPS_A_SLICE = 100_000
_SHORTEST_SLICE = 0.002
_THRIFTY_SLICE = 0.01  # any shorter, and threads lose a noticeable share of their time waiting for Python
_ASSUMED_MOVES_A_SECOND = 4e6
_ORDER_SHARE = 0.15  # of a pass, at most, for finding orders of periods


def cool(run: Run, level: int, effort: float, restart: Restart) -> Work[float]:
    """Spend `effort`, in the budget's unit, on one level, or less if it comes to cost nothing.

    Returns the lowest cost that a member ended on, with all its exams.
    """
    budget, model, threads = run.budget, run.instance.model, run.team.size
    began, tuning, ingredients = budget.spent, run.parameters.population, run.parameters.ingredients
    # With exams missing, the limits of other levels would mean nothing.
    unlimited = level == model.walls < model.levels - 1 and run.moves_are_free
    if not unlimited:
        restart = Restart(joining=False, share=restart.share if run.moves_are_free else 0.0)
    schedule = Schedule.of(run, level, restart)
    mix = move_mix(run.instance, level, run.parameters)
    each = _members_a_thread(run, effort) if unlimited and ingredients.population else 1
    if restart.increment:
        each = max(each, math.ceil(run.parameters.walk_back.members / threads))
    population = []
    for _ in range(threads * each):
        population.append(Annealer(run, level, schedule, mix))
        yield None
    if restart.increment:
        yield from _seed(run, level, effort, restart, [member.state for member in population], schedule.exams)
    slices = tuning.generations * len(population) // threads
    steps = int(np.clip(effort / slices / threads, 1, _MOST_STEPS_A_SLICE))
    seconds = float(np.clip(effort / slices, _SHORTEST_SLICE, SLICE_SECONDS))

    selections, present = 1, schedule.exams
    while run.best.cost[level] > 0:
        done = min(1.0, (budget.spent - began) / effort)
        # A short pass that is held up near its end must still let the last exams join, or all of it is lost.
        if done == 1 and len(present) == len(schedule.exams):
            break
        if ingredients.selection and done * tuning.selections >= selections:
            selections = int(done * tuning.selections) + 1
            _select(population, tuning.replaced_share)
        temperature, present = schedule.temperature(done), schedule.present(done)
        for first in range(0, len(population), threads):
            members = population[first : first + threads]
            limits = _limits(run, level)
            for member in members:
                member.prepare(temperature, present, limits, run.best)
            due = run.report_is_due
            budget.steps += run.team.work(
                Annealer.search, members, steps, seconds, run.named if due else None
            )
            snapshot = run.snapshot() if due else None
            for member in members:
                if (found := member.review()) and found.cost.tolist() < run.best.cost.tolist():
                    run.keep(found)
                    _credit(run, restart)
            yield snapshot
            if budget.spent - began >= effort:
                break
    if ingredients.inheritance:
        yield from _pool_gains(run, level, population)
    return min((member.state.now.cost[level] for member in population if member.whole), default=math.inf)


def _seed(
    run: Run, level: int, effort: float, restart: Restart, states: list[State], exams: np.ndarray
) -> Work[None]:
    """Each member takes what holds of the increment. All but the first have its periods in a new order."""
    assert restart.increment
    instance, budget = run.instance, run.budget
    orders = PeriodOrders(instance, level, instance.assignment(restart.whole), run.parameters.walk_back)
    most_steps = _ORDER_SHARE * effort * (1 if budget.repeatable else _ASSUMED_MOVES_A_SECOND) / len(states)
    for number, state in enumerate(states):
        part = instance.assignment(restart.increment.solution)
        if number:
            order, steps = orders.draw(state.stream, most_steps)
            part.period[:] = np.where(part.period == UNPLACED, UNPLACED, order[part.period])
            budget.steps += steps
        fuse(state, part, exams.astype(np.uint32))
        yield None


def _credit(run: Run, restart: Restart) -> None:
    """The best timetable now comes from this restart, unless that only went on from the best before it."""
    if restart.joining and run.task.start:
        stored = any(entry is restart.increment for entry in run.store.inherited)
        run.note(increment=restart.increment, from_nothing=not restart.increment)
        run.restarted_from = restart.increment if stored else run.source if restart.increment else None


def _limits(run: Run, level: int) -> np.ndarray:
    limits = np.full(len(run.best.cost), np.inf)
    if not run.moves_are_free:
        limits[-1] = run.most_moves
    limits[:level] = run.best.cost[:level]
    return limits


def _members_a_thread(run: Run, effort: float) -> int:
    """As many as can each still cool slowly enough. Small problems gain more from choice than from time."""
    budget, model, threads = run.budget, run.instance.model, run.team.size
    tuning = run.parameters.population
    most = tuning.most_members / threads
    if budget.repeatable:
        moves = effort / threads
    else:
        moves = effort * (budget.steps / budget.seconds / threads or _ASSUMED_MOVES_A_SECOND)
        most = min(most, effort / tuning.generations / _THRIFTY_SLICE)
    size = 4 * (model.exams * (2 * model.periods + model.pairs.graph_cost.shape[2]) + model.tallies.bins)
    needed = (
        tuning.moves_a_member * model.exams**1.5 * (tuning.slower_with_rooms if model.rooms.count > 1 else 1)
    )
    fitting = min(most, moves / needed, tuning.most_bytes / size / threads)
    return max(1, math.floor(fitting))


def _select(population: list[Annealer], share: float) -> None:
    """The members that have done worst of late give way to copies of those that have done best."""
    ranked = sorted(population, key=lambda member: (member.missing, member.record))
    for place in range(min(len(ranked) // 2, math.ceil(share * len(ranked)))):
        become(ranked[-1 - place].state, ranked[place].state.now)
    for member in population:
        member.record = 0.0


def _pool_gains(run: Run, level: int, population: list[Annealer]) -> Work[None]:
    """Let the best timetable inherit whatever each member does better."""
    heir = run.new_state(run.best)
    heir.limit[:] = _limits(run, level)
    for member in population:
        inherit(heir, member.state.now)
        yield None
    if rank(heir.now) < rank(run.best):
        run.keep(heir.now)
