"""All that a formula can do. Whatever has no finite result is NaN, and stays NaN through later steps."""

import math
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np


class Operation(NamedTuple):
    """`on_numbers` rounds exactly as the solver does. `on_arrays`, for plots, may differ in the last bit."""

    arity: int
    on_numbers: Callable[..., float]
    on_arrays: Callable[..., Any]


OPERATORS = {
    "+": Operation(2, operator.add, np.add),
    "-": Operation(2, operator.sub, np.subtract),
    "*": Operation(2, operator.mul, np.multiply),
    "/": Operation(2, operator.truediv, np.divide),
    "^": Operation(2, math.pow, np.power),
    "negate": Operation(1, operator.neg, np.negative),
    "square": Operation(1, lambda value: value * value, np.square),
}
FUNCTIONS = {
    "abs": Operation(1, abs, np.abs),
    "sqrt": Operation(1, math.sqrt, np.sqrt),
    "exp": Operation(1, math.exp, np.exp),
    "log": Operation(1, math.log, np.log),
    "log10": Operation(1, math.log10, np.log10),
    "sin": Operation(1, math.sin, np.sin),
    "cos": Operation(1, math.cos, np.cos),
    "tan": Operation(1, math.tan, np.tan),
    "asin": Operation(1, math.asin, np.arcsin),
    "acos": Operation(1, math.acos, np.arccos),
    "atan": Operation(1, math.atan, np.arctan),
    "sinh": Operation(1, math.sinh, np.sinh),
    "cosh": Operation(1, math.cosh, np.cosh),
    "tanh": Operation(1, math.tanh, np.tanh),
    "floor": Operation(1, math.floor, np.floor),
    "ceil": Operation(1, math.ceil, np.ceil),
    "round": Operation(1, round, np.rint),
    "min": Operation(2, min, np.minimum),
    "max": Operation(2, max, np.maximum),
}
OPERATIONS = OPERATORS | FUNCTIONS
CONSTANTS = {"pi": math.pi, "e": math.e}
TIME = "t"


def apply_to_numbers(name: str, *arguments: float) -> float:
    if any(map(math.isnan, arguments)):
        return math.nan
    try:
        result = float(OPERATIONS[name].on_numbers(*arguments))
    except (ArithmeticError, ValueError):
        return math.nan
    return result if math.isfinite(result) else math.nan


def apply_to_arrays(name: str, *arguments: Any) -> np.ndarray:
    with np.errstate(all="ignore"):
        result = OPERATIONS[name].on_arrays(*arguments)
    defined = np.isfinite(result) & np.isfinite(arguments[0]) & np.isfinite(arguments[-1])
    return np.where(defined, result, np.nan)
