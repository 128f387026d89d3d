"""The cells of a grid that say whether a student takes an exam."""

from functools import lru_cache

from problems.sheets.cells import unaccented
from problems.sheets.numbers import number_in

_YES = frozenset({"x", "×", "y", "yes", "true", "✓", "✔", "ja", "oui", "si", "wahr", "vrai"})
_NO = frozenset({"", "-", "n", "no", "false", "nein", "non", "falsch", "faux"})


@lru_cache(maxsize=1024)
def mark_in(text: str) -> bool | None:
    """None if the cell holds no mark. '0001' is an id, not a mark."""
    word = unaccented(text)
    if word in _YES or word in _NO:
        return word in _YES
    number = None if word.isdigit() and len(word) > 1 else number_in(word)
    return bool(number) if number in (0, 1) else None


def is_mark(text: str) -> bool:
    return mark_in(text) is not None
