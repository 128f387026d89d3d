"""The grammar of formulas. Text becomes steps in postfix order; none of it is ever run as Python.

constraint = sum relation sum {relation sum}
sum        = product {("+" | "-") product}
product    = signed {("*" | "/") signed}
signed     = ("+" | "-") signed | atom ["^" signed]
atom       = number | name | function "(" sum {"," sum} ")" | "(" sum ")"
"""

import math
import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from problems.errors import InputError
from problems.numeric.operations import FUNCTIONS, OPERATIONS
from problems.rule_data import near_miss

MAX_LENGTH = 10_000
MAX_DEPTH = 50
RELATIONS = ("<=", ">=", "<", ">", "=", "!=")
NAME = r"[^\W\d]\w*"

_TOKEN = re.compile(
    rf"""(?P<number> (?:[0-9]+\.?[0-9]*|\.[0-9]+) (?:[eE][-+]?[0-9]+)? ) | (?P<name> {NAME} )
       | (?P<sign> \*\* | [<>=!]= | [-+*/^(),<>=≤≥≠−×·÷] ) | (?P<stray> \S )""",
    re.VERBOSE,
)
_SPELLINGS = {"**": "^", "==": "=", "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "×": "*", "·": "*", "÷": "/"}
_ANY_NUMBER_OF_ARGUMENTS = ("min", "max")
_EXCERPT = 25


class FormulaError(InputError):
    """A mistake at `position`, which counts from 0 and covers `length` characters."""

    def __init__(self, mistake: str, text: str, position: int, length: int = 1) -> None:
        first, last = max(0, position - _EXCERPT), position + _EXCERPT
        excerpt = "…" * (first > 0) + " ".join(text[first:last].split()) + "…" * (last < len(text))
        super().__init__(f"{mistake} (character {position + 1} of '{excerpt}')" if excerpt else mistake)
        self.mistake, self.position, self.length = mistake, position, length


class Name(NamedTuple):
    text: str
    position: int


@dataclass(frozen=True)
class Expression:
    """Each step is a number, a name, or the name of an operation on the values before it."""

    text: str
    steps: tuple[float | Name | str, ...]

    @property
    def names(self) -> list[Name]:
        return [step for step in self.steps if isinstance(step, Name)]

    def check_names(self, known: Collection[str]) -> None:
        for name, position in self.names:
            if name not in known:
                raise FormulaError(
                    f"'{name}' is unknown{near_miss(name, known)}", self.text, position, len(name)
                )

    def fold(self, look_up: Callable[[float | str], Any], apply: Callable[..., Any]) -> Any:
        """Work it out, given what numbers and names stand for and how to apply an operation by name."""
        stack: list[Any] = []
        for step in self.steps:
            if isinstance(step, str):
                arity = OPERATIONS[step].arity
                stack[-arity:] = [apply(step, *stack[-arity:])]
            else:
                stack.append(look_up(step.text if isinstance(step, Name) else step))
        return stack[0]


class Comparison(NamedTuple):
    """`gap relation 0`. The relation is <=, <, = or !=, since the sides of >= and > change places."""

    gap: Expression
    relation: str


@lru_cache(maxsize=2048)
def parse_expression(text: str) -> Expression:
    parser = _Parser(text)
    steps = parser.sum()
    if parser.token.text in RELATIONS:
        raise parser.error("only a constraint can compare values")
    parser.finish()
    return Expression(text, tuple(steps))


@lru_cache(maxsize=2048)
def parse_constraint(text: str) -> tuple[Comparison, ...]:
    """One comparison for each link of a chain such as `0 <= x <= 1`."""
    parser = _Parser(text)
    left, comparisons = parser.sum(), []
    while relation := parser.take(*RELATIONS):
        right = parser.sum()
        steps = (*right, *left, "-") if ">" in relation else (*left, *right, "-")
        comparisons.append(Comparison(Expression(text, steps), relation.replace(">", "<")))
        left = right
    parser.finish()
    if not comparisons:
        raise parser.error("a constraint needs a comparison, such as <=, >= or =")
    return tuple(comparisons)


def renamed(text: str, old: str, new: str) -> str:
    return _TOKEN.sub(lambda found: new if found["name"] == old else found[0], text)


class _Token(NamedTuple):
    kind: str
    text: str
    position: int
    length: int


def _tokens(text: str) -> Iterator[_Token]:
    for found in _TOKEN.finditer(text):
        if found["stray"]:
            raise FormulaError(f"a formula cannot hold {found[0]!r}", text, found.start())
        yield _Token(str(found.lastgroup), _SPELLINGS.get(found[0], found[0]), found.start(), len(found[0]))
    yield _Token("end", "", len(text), 1)


_Steps = list[float | Name | str]


class _Parser:
    def __init__(self, text: str) -> None:
        if len(text) > MAX_LENGTH:
            raise FormulaError(f"a formula can have at most {MAX_LENGTH:,} characters", text, MAX_LENGTH)
        if not text.strip():
            raise FormulaError("the formula is empty", text, 0)
        self._text = text
        self._tokens = _tokens(text)
        self._depth = 0
        self.token = next(self._tokens)

    def error(self, mistake: str, token: _Token | None = None) -> FormulaError:
        token = token or self.token
        return FormulaError(mistake, self._text, token.position, token.length)

    def take(self, *signs: str) -> str | None:
        return self._advance().text if self.token.text in signs else None

    def finish(self) -> None:
        if self.token.kind != "end":
            raise self._unexpected()

    def sum(self) -> _Steps:
        steps = self._product()
        while sign := self.take("+", "-"):
            steps += [*self._product(), sign]
        return steps

    def _product(self) -> _Steps:
        steps = self._signed()
        while sign := self.take("*", "/"):
            steps += [*self._signed(), sign]
        return steps

    def _signed(self) -> _Steps:
        if self._depth > MAX_DEPTH:
            raise self.error(f"a formula can be nested at most {MAX_DEPTH} deep")
        self._depth += 1
        if sign := self.take("+", "-"):
            steps = self._signed() + ["negate"] * (sign == "-")
        else:
            steps = self._atom()
            if self.take("^"):
                exponent = self._signed()
                steps += ["square"] if exponent == [2.0] else [*exponent, "^"]
        self._depth -= 1
        return steps

    def _atom(self) -> _Steps:
        token = self.token
        if token.kind == "number":
            if not math.isfinite(float(token.text)):
                raise self.error("this number is too large")
            return [float(self._advance().text)]
        if token.kind == "name":
            self._advance()
            is_call = self.token.text == "(" or token.text in FUNCTIONS
            return self._call(token) if is_call else [Name(token.text, token.position)]
        if not self.take("("):
            raise self.error("a number, a name or '(' is missing here")
        steps = self.sum()
        self._close(token)
        return steps

    def _call(self, function: _Token) -> _Steps:
        name, bracket = function.text, self.token
        if name not in FUNCTIONS:
            advice = "; did you mean 'log'?" if name == "ln" else near_miss(name, FUNCTIONS)
            raise self.error(f"'{name}' is no function{advice or '; to multiply, write *'}", function)
        if not self.take("("):
            raise self.error(f"'{name}' needs brackets, as in {name}(x)", function)
        steps, count = self.sum(), 1
        while self.take(","):
            steps, count = [*steps, *self.sum(), name], count + 1
        self._close(bracket)
        if (count > 1) != (name in _ANY_NUMBER_OF_ARGUMENTS):
            raise self.error(f"'{name}' takes {'one value' if count > 1 else 'two values or more'}", function)
        return steps if count > 1 else [*steps, name]

    def _close(self, bracket: _Token) -> None:
        if self.token.kind == "end" or self.token.text in RELATIONS:
            raise self.error("this '(' is never closed", bracket)
        if not self.take(")"):
            raise self._unexpected()

    def _unexpected(self) -> FormulaError:
        if self.token.text == ")":
            return self.error("this ')' was never opened")
        if self.token.text == ",":
            return self.error("a comma cannot stand here; write decimals with a point")
        return self.error(f"an operator, such as *, is missing before '{self.token.text}'")

    def _advance(self) -> _Token:
        token, self.token = self.token, next(self._tokens)
        return token
