"""A problem as arrays.

A point is one row of numbers: its variables; the gap of each comparison; the objective, turned to be
minimised; then its keys. The keys are the cost of each level and the objective again, and points rank
by their keys in order.
"""

from typing import NamedTuple

import numpy as np

OPCODES = (
    *("+", "-", "*", "/", "^", "negate", "square", "abs", "sqrt", "exp", "log", "log10", "sin", "cos", "tan"),
    *("asin", "acos", "atan", "sinh", "cosh", "tanh", "floor", "ceil", "round", "min", "max"),
)
ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, NEGATE, SQUARE, ABS, SQRT, EXP, LOG, LOG10, SIN, COS, TAN = range(15)
ASIN, ACOS, ATAN, SINH, COSH, TANH, FLOOR, CEIL, ROUND, MIN, MAX = range(15, len(OPCODES))

RELATIONS = ("<=", "<", "=", "!=")
AT_MOST, BELOW, EQUAL, UNEQUAL = range(len(RELATIONS))

SPENT, LIMIT, ENVIRONMENT = range(3)  # the places in `Model.clock`
SAMPLES_PER_ENVIRONMENT = 40  # the thesis's 40 generations to an environment (5.7)

INSTRUCTION = np.dtype([("opcode", "u4"), ("left", "u4"), ("right", "u4"), ("result", "u4")])
VARIABLE = np.dtype([("lower", "f8"), ("upper", "f8"), ("integer", "?")], align=True)
COMPARISON = np.dtype(
    [("register", "i8"), ("relation", "i8"), ("rule", "i8"), ("level", "i8"), ("weight", "f8")]
)


class Model(NamedTuple):
    code: np.ndarray  # INSTRUCTION
    registers: np.ndarray  # the variables, then t, then constants and results
    variables: np.ndarray  # VARIABLE; an integer's range is half a unit wider, and it is rounded when read
    comparisons: np.ndarray  # COMPARISON
    objective: int  # its register
    tolerance: float
    undefined: float  # the violation of a comparison without a value
    strict_miss: float  # the least violation of a strict comparison
    hard_levels: int
    allowances: np.ndarray  # for each level, the cost that it has proved unable to avoid
    period: int  # evaluations to an environment; 0 where nothing depends on time
    clock: np.ndarray
    best: np.ndarray  # the best row evaluated in this environment
    samples: np.ndarray  # [objective, feasible] of `best` at even steps, for the offline errors


class Lens(NamedTuple):
    """The constraints as the published method sees them: some of them, widened, and with spheres added."""

    active: np.ndarray  # for each rule
    tolerance: float
    spheres: np.ndarray  # rows of centre, then radius; staying out of them all is one more constraint
