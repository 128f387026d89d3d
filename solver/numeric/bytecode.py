"""Turns formulas into the instructions that one kernel runs. It takes milliseconds and no compiler."""

import math

import numpy as np

from problems.errors import InputError
from problems.hierarchy import Hierarchy
from problems.numeric.constraint import Constraint, constraints
from problems.numeric.formula import Expression, parse_expression
from problems.numeric.operations import CONSTANTS, TIME, apply_to_numbers
from problems.numeric.problem import NumericProblem, Variable
from problems.numeric.scoring import LEAST_STRICT_MISS, UNDEFINED
from solver.numeric.kernels import model as m

MAX_INSTRUCTIONS = 50_000
MAX_COMPARISONS = 1_000
_HALF = 0.499  # gives the end values of an integer's range as much room as the others


class _Assembler:
    """Works out constants at once, and gives a repeated part one register."""

    def __init__(self, problem: NumericProblem) -> None:
        self.registers = [0.0] * (len(problem.variables) + 1)
        self.code: list[tuple[int, int, int, int]] = []
        self.timed = {len(problem.variables)}  # the registers that depend on t
        self._constants: set[int] = set()
        self._made: dict[object, int] = {}
        self._named = {name: self.constant(value) for name, value in CONSTANTS.items()}
        self._named |= {name: register for register, name in enumerate((*problem.names, TIME))}
        for name, text in problem.definitions:
            self._named[name] = self.assemble(parse_expression(text))

    def assemble(self, expression: Expression) -> int:
        return expression.fold(self._look_up, self.apply)

    def constant(self, value: float) -> int:
        register = self._register(repr(value), value)
        self._constants.add(register)
        return register

    def apply(self, operation: str, *arguments: int) -> int:
        if self._constants.issuperset(arguments):
            return self.constant(apply_to_numbers(operation, *(self.registers[a] for a in arguments)))
        key = (m.OPCODES.index(operation), arguments[0], arguments[-1])
        if key not in self._made:
            self.code.append((*key, self._register(key, 0.0)))
            if self.timed.intersection(arguments):
                self.timed.add(self._made[key])
        return self._made[key]

    def _look_up(self, leaf: float | str) -> int:
        if isinstance(leaf, str):
            return self._named[leaf] if leaf in self._named else self.constant(math.nan)
        return self.constant(leaf)

    def _register(self, key: object, value: float) -> int:
        if key not in self._made:
            self._made[key] = len(self.registers)
            self.registers.append(value)
        return self._made[key]


def enabled_rules(hierarchy: Hierarchy) -> list[tuple[int, Constraint]]:
    """Each with its level. The solver numbers rules in this order."""
    return [(place.level, rule) for place, rule in constraints(hierarchy) if rule.enabled]


def build_model(problem: NumericProblem, hierarchy: Hierarchy, steps: int | None = None) -> m.Model:
    assembler = _Assembler(problem)
    objective = assembler.assemble(parse_expression(problem.objective or "0"))
    if problem.maximise:
        objective = assembler.apply("negate", objective)
    comparisons = [
        (assembler.assemble(gap), m.RELATIONS.index(relation), number, level, rule.weight)
        for number, (level, rule) in enumerate(enabled_rules(hierarchy))
        for gap, relation in rule.comparisons
    ]
    if len(assembler.code) > MAX_INSTRUCTIONS or len(comparisons) > MAX_COMPARISONS:
        raise InputError(
            f"a problem can have at most {MAX_COMPARISONS:,} comparisons and {MAX_INSTRUCTIONS:,} operations"
        )
    timed = assembler.timed & {objective, *(comparison[0] for comparison in comparisons)}
    period = problem.evaluations_per_environment if timed else 0
    limit = min(period * problem.environments or math.inf, math.inf if steps is None else steps, 2**62)
    return m.Model(
        code=np.array(assembler.code, m.INSTRUCTION),
        registers=np.array(assembler.registers),
        variables=np.array([_range(variable) for variable in problem.variables], m.VARIABLE),
        comparisons=np.array(comparisons, m.COMPARISON),
        objective=objective,
        tolerance=float(problem.tolerance),
        undefined=UNDEFINED,
        strict_miss=LEAST_STRICT_MISS,
        hard_levels=hierarchy.hard_count,
        allowances=np.zeros(len(hierarchy.levels)),
        period=period,
        clock=np.array([0, limit, -1], np.int64),
        best=np.full(len(problem.variables) + len(comparisons) + len(hierarchy.levels) + 2, np.inf),
        samples=np.full((m.SAMPLES_PER_ENVIRONMENT * problem.environments if timed else 0, 2), np.nan),
    )


def _range(variable: Variable) -> tuple[float, float, bool]:
    lower, upper = variable.span
    spare = _HALF if variable.integer and max(-lower, upper) < 2**40 else 0  # beyond, it would round to 0.5
    return lower - spare, upper + spare, variable.integer
