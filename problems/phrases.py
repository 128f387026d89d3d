"""Small pieces of plain English."""

from collections.abc import Iterable
from typing import NamedTuple


def counted(number: float, noun: str, plural: str = "") -> str:
    """'1 exam', '1,200 exams'."""
    figure = f"{int(number):,}" if number == int(number) else f"{number:,}"
    return f"{figure} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Iterable[str], joint: str = "and", most: int = 4) -> str:
    """'A, B and C'; past `most` items, 'A, B, C and 5 more'."""
    words = list(items)
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} more"]
    return f"{', '.join(words[:-1])} {joint} {words[-1]}" if len(words) > 1 else "".join(words)


def shortened(text: str, most: int) -> str:
    """On one line, with a mark where it is cut."""
    line = " ".join(text.split())
    return line if len(line) <= most else line[: most - 1].rstrip() + "…"


class Measure(NamedTuple):
    """What a rule's violations count."""

    one: str
    many: str

    def of(self, number: float) -> str:
        return self.one if number == 1 else self.many


POINTS = Measure("point", "points")
