"""Runs the bytecode. Every evaluation of every method passes through `evaluate`, which counts it."""

# ruff: noqa: E701 (the operations read best as a table)

import math

import numpy as np

from solver.native.jit import inline, kernel
from solver.numeric.kernels import model as m
from solver.numeric.kernels.model import ENVIRONMENT, LIMIT, SAMPLES_PER_ENVIRONMENT, SPENT, Model


@inline
def _apply(opcode: int, a: float, b: float) -> float:
    # fmt: off
    if opcode == m.ADD: return a + b
    if opcode == m.SUBTRACT: return a - b
    if opcode == m.MULTIPLY: return a * b
    if opcode == m.SQUARE: return a * a
    if opcode == m.DIVIDE: return a / b
    if opcode == m.NEGATE: return -a
    if opcode == m.ABS: return abs(a)
    if opcode == m.SQRT: return math.sqrt(a)
    if opcode == m.EXP: return math.exp(a)
    if opcode == m.LOG: return math.log(a)
    if opcode == m.LOG10: return math.log10(a)
    if opcode == m.SIN: return math.sin(a)
    if opcode == m.COS: return math.cos(a)
    if opcode == m.TAN: return math.tan(a)
    if opcode == m.ASIN: return math.asin(a)
    if opcode == m.ACOS: return math.acos(a)
    if opcode == m.ATAN: return math.atan(a)
    if opcode == m.SINH: return math.sinh(a)
    if opcode == m.COSH: return math.cosh(a)
    if opcode == m.TANH: return math.tanh(a)
    if opcode == m.FLOOR: return np.floor(a)
    if opcode == m.CEIL: return np.ceil(a)
    if opcode == m.ROUND: return np.rint(a)
    if math.isnan(a) or math.isnan(b): return math.nan  # the rest could hide a NaN
    if opcode == m.POWER: return math.pow(a, b)
    # fmt: on
    return min(a, b) if opcode == m.MIN else max(a, b)


@inline
def _run(model: Model, row: np.ndarray) -> None:
    registers, size = model.registers, len(model.variables)
    for i in range(size):
        registers[i] = np.rint(row[i]) if model.variables[i].integer else row[i]
    for i in range(len(model.code)):
        step = model.code[i]
        value = _apply(step.opcode, registers[step.left], registers[step.right])
        registers[step.result] = value if abs(value) < math.inf else math.nan
    for i in range(len(model.comparisons)):
        row[size + i] = registers[model.comparisons[i].register]
    row[first_key(model) - 1] = registers[model.objective]


@inline
def first_key(model: Model) -> int:
    return len(model.variables) + len(model.comparisons) + 1


@inline
def copy(source: np.ndarray, target: np.ndarray) -> None:
    for i in range(len(source)):
        target[i] = source[i]


@inline
def outranks(row: np.ndarray, other: np.ndarray, first: int) -> bool:
    """Compare from the column `first` on. This order is what makes levels strict."""
    for i in range(first, len(row)):
        if row[i] != other[i]:
            return row[i] < other[i]
    return False


@inline
def miss(model: Model, gap: float, relation: int, tolerance: float) -> float:
    if math.isnan(gap):
        return model.undefined
    if relation == m.BELOW and gap >= 0:
        gap = max(gap, model.strict_miss)
    elif relation == m.EQUAL:
        gap = abs(gap) - tolerance
    elif relation == m.UNEQUAL:
        gap = 1.0 if abs(gap) <= model.tolerance else 0.0
    return min(max(0.0, gap), model.undefined)


@kernel
def grade(model: Model, row: np.ndarray, tolerance: float) -> None:
    """Fill in the keys from the gaps. A point without an objective value ranks below all others."""
    keys = row[first_key(model) :]
    objective = row[first_key(model) - 1]
    for i in range(len(keys)):
        keys[i] = math.inf if math.isnan(objective) else 0.0
    for i in range(len(model.comparisons)):
        comparison = model.comparisons[i]
        gap = row[len(model.variables) + i]
        keys[comparison.level] += comparison.weight * miss(model, gap, comparison.relation, tolerance)
    for i in range(len(model.allowances)):
        keys[i] = max(0.0, keys[i] - model.allowances[i])
    if not math.isnan(objective):
        keys[-1] = objective


@inline
def _advance_time(model: Model) -> bool:
    """Say whether this evaluation is the first of its environment."""
    environment = model.clock[SPENT] // model.period if model.period else 0
    is_new = environment != model.clock[ENVIRONMENT]
    model.clock[ENVIRONMENT] = environment
    model.registers[len(model.variables)] = environment
    return is_new


@inline
def _take_sample(model: Model) -> None:
    passed = model.clock[SPENT] * SAMPLES_PER_ENVIRONMENT
    if passed % model.period < SAMPLES_PER_ENVIRONMENT:
        broken = 0.0
        for level in range(model.hard_levels):
            broken += model.best[first_key(model) + level] + model.allowances[level]
        model.samples[passed // model.period - 1, 0] = model.best[-1]
        model.samples[passed // model.period - 1, 1] = 1.0 if broken == 0 else 0.0


@kernel
def evaluate(model: Model, row: np.ndarray) -> None:
    """Clip the row's variables to their bounds and fill in the rest. Past the limit it gets no values."""
    for i in range(len(model.variables)):
        row[i] = min(max(model.variables[i].lower, row[i]), model.variables[i].upper)
    if model.clock[SPENT] >= model.clock[LIMIT]:
        for i in range(len(model.variables), len(row)):
            row[i] = math.nan if i < first_key(model) else math.inf
        return
    is_new = _advance_time(model)
    model.clock[SPENT] += 1
    _run(model, row)
    grade(model, row, model.tolerance)
    if is_new or outranks(row, model.best, first_key(model)):
        copy(row, model.best)
    if model.period:
        _take_sample(model)


@kernel
def evaluate_rows(model: Model, rows: np.ndarray) -> None:
    for i in range(len(rows)):
        evaluate(model, rows[i])


@kernel
def grade_rows(model: Model, rows: np.ndarray, tolerance: float) -> None:
    for i in range(len(rows)):
        grade(model, rows[i], tolerance)
