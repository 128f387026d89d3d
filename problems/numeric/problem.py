"""What is searched: the variables, the objective and the passing of time. Constraints are rules."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from problems.errors import InputError
from problems.numeric.formula import NAME, parse_expression
from problems.numeric.operations import CONSTANTS, FUNCTIONS, TIME

MAX_VARIABLES = 100
MAX_DEFINITIONS = 200
MAX_BOUND = 1e15
MAX_ENVIRONMENTS = 1_000
EVALUATIONS_RANGE = (100, 10**9)


@dataclass(frozen=True)
class Variable:
    name: str
    lower: float
    upper: float
    integer: bool = False

    def __post_init__(self) -> None:
        _check_name(self.name)
        if not (abs(self.lower) <= MAX_BOUND and abs(self.upper) <= MAX_BOUND):
            raise InputError(f"the bounds of '{self.name}' must lie between -10^15 and 10^15")
        if self.lower > self.upper:
            raise InputError(f"the lower bound of '{self.name}' is above its upper bound")
        if self.span[0] > self.span[1]:
            raise InputError(f"no whole number lies between the bounds of '{self.name}'")

    def __str__(self) -> str:
        return self.name

    @property
    def span(self) -> tuple[float, float]:
        """The least and the greatest value that it can take."""
        return (math.ceil(self.lower), math.floor(self.upper)) if self.integer else (self.lower, self.upper)

    def nearest(self, value: float) -> float:
        value = min(max(value, self.span[0]), self.span[1])
        return round(value) if self.integer else float(value)


@dataclass(frozen=True)
class Point:
    """A solution. It names its values, so that it outlives an edit of the variables."""

    names: tuple[str, ...]
    x: tuple[float, ...]
    t: int = 0


@dataclass(frozen=True, kw_only=True)
class NumericProblem:
    """Without an objective, it asks only for a point that meets the constraints."""

    variables: tuple[Variable, ...]
    name: str = ""
    objective: str = ""
    maximise: bool = False
    tolerance: float = 1e-4  # how far apart the sides of an equality may be
    definitions: tuple[tuple[str, str], ...] = ()  # (name, formula); each may use those before it
    environments: int = 12  # where a formula uses t, it counts from 0 through this many values
    evaluations_per_environment: int = 1_000

    def __post_init__(self) -> None:
        object.__setattr__(self, "variables", tuple(self.variables))
        object.__setattr__(self, "definitions", tuple((name, text) for name, text in self.definitions))
        self._check_limits()
        self._check_formulas()

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(variable.name for variable in self.variables)

    @property
    def known_names(self) -> set[str]:
        """All that a constraint or the objective may name."""
        return {TIME, *CONSTANTS, *self.names, *(name for name, _ in self.definitions)}

    def fitted(self, point: Point | None) -> Point:
        """The nearest point of this problem. A variable that `point` lacks takes the middle of its range."""
        given = dict(zip(point.names, point.x, strict=True)) if point else {}
        x = tuple(v.nearest(given.get(v.name, (v.lower + v.upper) / 2)) for v in self.variables)
        return Point(self.names, x, point.t if point else 0)

    def _check_limits(self) -> None:
        if not 1 <= len(self.variables) <= MAX_VARIABLES:
            raise InputError(
                f"a problem needs from 1 to {MAX_VARIABLES} variables, not {len(self.variables)}"
            )
        if len(self.definitions) > MAX_DEFINITIONS:
            raise InputError(f"a problem can have at most {MAX_DEFINITIONS} definitions")
        if not 0 < self.tolerance < math.inf:
            raise InputError(f"the tolerance must be a number above 0, not {self.tolerance}")
        if not 1 <= self.environments <= MAX_ENVIRONMENTS:
            raise InputError(
                f"time needs from 1 to {MAX_ENVIRONMENTS:,} environments, not {self.environments}"
            )
        least, most = EVALUATIONS_RANGE
        if not least <= self.evaluations_per_environment <= most:
            raise InputError(f"an environment must last from {least} to {most:,} evaluations")

    def _check_formulas(self) -> None:
        own = [*self.names, *(name for name, _ in self.definitions)]
        if repeated := [name for name in own if own.count(name) > 1]:
            raise InputError(f"the name '{repeated[0]}' is given twice")
        known = {TIME, *CONSTANTS, *self.names}
        for name, text in self.definitions:
            _check_name(name)
            with _within(f"the definition of '{name}'"):
                parse_expression(text).check_names(known)
            known.add(name)
        if self.objective:
            with _within("the objective"):
                parse_expression(self.objective).check_names(known)


def _check_name(name: str) -> None:
    if not re.fullmatch(NAME, name):
        raise InputError(f"'{name}' cannot be a name: use a letter, then letters, digits or _")
    if name == TIME or name in FUNCTIONS:
        raise InputError(
            f"'{name}' cannot be a name: it stands for {'time' if name == TIME else 'a function'}"
        )


@contextmanager
def _within(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"in {place}, {error.cause}") from None
