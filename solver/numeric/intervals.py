"""Interval arithmetic on many boxes at once. A range holds every value that its formula has in the box."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from problems.numeric.operations import FUNCTIONS

ROUNDING = 1e-14  # every range is widened by this share, which is far more than a step can round by
_TINY = 1e-300
_DOMAINS = {  # of the functions that rise or fall throughout
    **dict.fromkeys(("exp", "atan", "sinh", "tanh", "floor", "ceil", "round"), (-math.inf, math.inf)),
    **dict.fromkeys(("sqrt", "log", "log10"), (0.0, math.inf)),
    **dict.fromkeys(("asin", "acos"), (-1.0, 1.0)),
}


class Range(NamedTuple):
    """NaN says that the formula has no value anywhere in the box."""

    low: np.ndarray
    high: np.ndarray


def as_range(value: Range | float) -> Range:
    return value if isinstance(value, Range) else Range(np.asarray(value), np.asarray(value))


def apply_to_ranges(name: str, *arguments: Range | float) -> Range:
    ranges = [as_range(argument) for argument in arguments]
    with np.errstate(all="ignore"):
        low, high = _monotone(name, *ranges) if name in _DOMAINS else _OTHERS[name](*ranges)
        is_empty = np.isnan(ranges[0].low) | np.isnan(ranges[-1].low)
        if name in _DOMAINS:
            is_empty = is_empty | (ranges[0].high < _DOMAINS[name][0]) | (ranges[0].low > _DOMAINS[name][1])
        low, high = low - ROUNDING * np.abs(low) - _TINY, high + ROUNDING * np.abs(high) + _TINY
    # Any other NaN came from an infinite end, and tells nothing.
    low, high = np.where(np.isnan(low), -np.inf, low), np.where(np.isnan(high), np.inf, high)
    return Range(np.where(is_empty, np.nan, low), np.where(is_empty, np.nan, high))


def _hull(*values: np.ndarray) -> Range:
    stacked = np.array(np.broadcast_arrays(*values))
    return Range(stacked.min(axis=0), stacked.max(axis=0))


def _only_where(is_valid: np.ndarray, found: Range) -> Range:
    return Range(np.where(is_valid, found.low, -np.inf), np.where(is_valid, found.high, np.inf))


def _monotone(name: str, x: Range) -> Range:
    return _hull(*(FUNCTIONS[name].on_arrays(np.clip(end, *_DOMAINS[name])) for end in x))


def _size(x: Range) -> Range:
    return Range(np.maximum(0, np.maximum(x.low, -x.high)), np.maximum(-x.low, x.high))


def _corners(operation: Callable[..., np.ndarray], x: Range, y: Range) -> Range:
    return _hull(*(operation(one, other) for one in x for other in y))


def _power(x: Range, y: Range) -> Range:
    """A negative base has a value only for a whole exponent."""
    is_whole = (y.low == y.high) & (y.low % 1 == 0)
    is_even = is_whole & (y.low % 2 == 0)
    has_no_whole = np.ceil(y.low) > y.high
    low, high = (np.where(is_even, unsigned, end) for unsigned, end in zip(_size(x), x, strict=True))
    low = np.where(has_no_whole, np.maximum(low, 0), low) + 0.0  # the sum turns -0 into 0
    is_steady = (low >= 0) | (is_whole & ((y.low > 0) | (high < 0)))
    return _only_where(is_steady, _corners(np.power, Range(low, high), y))


def _passes(x: Range, point: float, period: float) -> np.ndarray:
    """Whether the range may hold the point, or one a whole number of periods from it."""
    first, last = ((end - point) / period for end in x)
    doubt = 1e-9 * (1 + np.abs(first) + np.abs(last))
    return ~(np.ceil(first - doubt) > last + doubt)


def _wave(function: Callable[[np.ndarray], np.ndarray], crest: float, x: Range) -> Range:
    low, high = _hull(*map(function, x))
    return Range(
        np.where(_passes(x, crest + math.pi, math.tau), -1, low),
        np.where(_passes(x, crest, math.tau), 1, high),
    )


_OTHERS: dict[str, Callable[..., Range]] = {
    "+": lambda x, y: Range(x.low + y.low, x.high + y.high),
    "-": lambda x, y: Range(x.low - y.high, x.high - y.low),
    "*": lambda x, y: _corners(np.multiply, x, y),
    "/": lambda x, y: _only_where((y.low > 0) | (y.high < 0), _corners(np.divide, x, y)),
    "^": _power,
    "negate": lambda x: Range(-x.high, -x.low),
    "square": lambda x: Range(*map(np.square, _size(x))),
    "abs": _size,
    "cosh": lambda x: Range(*map(np.cosh, _size(x))),
    "sin": lambda x: _wave(np.sin, math.pi / 2, x),
    "cos": lambda x: _wave(np.cos, 0.0, x),
    "tan": lambda x: _only_where(~_passes(x, math.pi / 2, math.pi), Range(*map(np.tan, x))),
    "min": lambda x, y: Range(*map(np.minimum, x, y)),
    "max": lambda x, y: Range(*map(np.maximum, x, y)),
}
