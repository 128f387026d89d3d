"""Prints users' text without letting it steer the terminal."""

import re
import sys
from collections.abc import Iterable

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def show(lines: Iterable[str]) -> None:
    """A result, on standard output."""
    print("\n".join(_CONTROLS.sub(" ", line) for line in lines), flush=True)


def say(line: str) -> None:
    """A message, on standard error."""
    print(_CONTROLS.sub(" ", line), file=sys.stderr, flush=True)
