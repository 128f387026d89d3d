"""Differential moves. Each member carries its own step and crossover rate, and keeps those that succeed."""

import numpy as np

from solver.native.jit import inline, kernel
from solver.native.random import below, uniform
from solver.numeric.kernels.evaluation import copy, evaluate, first_key, grade, outranks
from solver.numeric.kernels.model import Model

STEP, RATE = range(2)  # the columns of `habits`
NEW_HABIT_CHANCE = 0.1
LEAST_STEP = 0.1


@inline
def _other_than(stream: np.ndarray, size: int, taken: int) -> int:
    return (taken + 1 + below(stream, size - 1)) % size


@inline
def _within_bounds(model: Model, i: int, value: float, origin: float) -> float:
    """Going half way to a bound, where clipping would pile the population up on it."""
    if value < model.variables[i].lower:
        return 0.5 * (origin + model.variables[i].lower)
    return 0.5 * (origin + model.variables[i].upper) if value > model.variables[i].upper else value


@kernel
def evolve(
    model: Model,
    stream: np.ndarray,
    population: np.ndarray,
    habits: np.ndarray,
    trial: np.ndarray,
    first: int,
    count: int,
    tolerance: float,
) -> None:
    """Challenge `count` members in turn from `first`. The population is graded at `tolerance`."""
    size, variables, keys = len(population), len(model.variables), first_key(model)
    for turn in range(first, first + count):
        member = turn % size
        step, rate = habits[member, STEP], habits[member, RATE]
        if uniform(stream) < NEW_HABIT_CHANCE:
            step = LEAST_STEP + (1 - LEAST_STEP) * uniform(stream)
        if uniform(stream) < NEW_HABIT_CHANCE:
            rate = uniform(stream)
        base = _other_than(stream, size, member)
        head = _other_than(stream, size, base)
        tail = _other_than(stream, size, head)
        surely_crossed = below(stream, variables)
        for i in range(variables):
            trial[i] = population[member, i]
            if i == surely_crossed or uniform(stream) < rate:
                value = population[base, i] + step * (population[head, i] - population[tail, i])
                trial[i] = _within_bounds(model, i, value, trial[i])
        evaluate(model, trial)
        if tolerance != model.tolerance:
            grade(model, trial, tolerance)
        if not outranks(population[member], trial, keys):
            copy(trial, population[member])
            habits[member, STEP], habits[member, RATE] = step, rate
