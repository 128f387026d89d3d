"""Ids are text. This undoes what spreadsheets and typists do to them, and no more."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal

from problems.errors import InputError
from problems.sheets.cells import is_nothing, plain

LONGEST_ID = 200
_WHOLE = re.compile(r"(\d+)[.,]0")
_FRACTION = re.compile(r"\d+[.,](?!0$)\d+")
_EXPONENT = re.compile(r"\d(?:[.,](\d+))?E\+(\d\d)", re.IGNORECASE)
_GROUPED = re.compile(r"[1-9]\d{0,2}(,\d{3})+")
_NARROW = {0xFF10 + digit: str(digit) for digit in range(10)}  # from full-width digits
_MARKED_AS_TEXT = re.compile(r"'\d+")


class IdColumn(dict[str, str]):
    """Gives the id in each cell of a column: '' for none, or `InputError` for one that is damaged."""

    def __init__(self, cells: Iterable[str]) -> None:
        super().__init__()
        self._has_fractions = any(map(_FRACTION.fullmatch, set(cells)))  # then 1.0 is a name, like 1.1

    def __missing__(self, text: str) -> str:
        found = self[text] = self._restore(text)
        return found

    def _restore(self, text: str) -> str:
        if is_nothing(text):
            return ""
        if len(text) > LONGEST_ID or "\n" in text:
            raise InputError(f"'{' '.join(text[:40].split())}…' is too long for an id, or runs over lines")
        text = text.translate(_NARROW)
        if _GROUPED.fullmatch(text):
            return text.replace(",", "")
        if (whole := _WHOLE.fullmatch(text)) and not self._has_fractions:
            return whole[1]
        if exponent := _EXPONENT.fullmatch(text):
            if int(exponent[2]) > len(exponent[1] or ""):
                raise InputError(f"a spreadsheet has cut the id '{text}' short; format its column as text")
            return f"{Decimal(text.replace(',', '.')).normalize():f}"
        return text[1:] if _MARKED_AS_TEXT.fullmatch(text) else text


def spelling_key(text: str) -> str:
    """Equal for spellings that differ only in case, spaces or a closing full stop."""
    return plain(text).replace(" ", "").rstrip(".") or text


def _bare_key(text: str) -> str:
    """Also without punctuation and leading zeros."""
    key = spelling_key(text)
    return re.sub(r"(?<!\d)0+(?=\d)|[-_/.']", "", re.sub(r"(?<=\d)\.0$", "", key)) or key


def usual_spellings(counts: Mapping[str, int]) -> dict[str, str]:
    """For each name that is also spelled another, commoner way, that way."""
    usual: dict[str, str] = {}
    respelled = {}
    for name in sorted(counts, key=lambda name: (-counts[name], len(name), name)):
        if (first := usual.setdefault(spelling_key(name), name)) != name:
            respelled[name] = first
    return respelled


class IdMatcher:
    """Finds the known id that another file means, though it lost its leading zeros or gained a space."""

    def __init__(self, known: Iterable[str]) -> None:
        self._known = frozenset(known)
        self._indexes: dict[Callable[[str], str], dict[str, str]] = {}

    def find(self, text: str) -> str | None:
        if text in self._known:
            return text
        for key in (spelling_key, _bare_key):
            if found := self._index(key).get(key(text)):
                return found
        return None

    def pair_off(self, others: Iterable[str]) -> dict[str, str]:
        """The known id for each of the others that has one. No known id is given out twice."""
        wanted = list(others)
        pairs = {other: other for other in wanted if other in self._known}
        taken = set(pairs)
        for other in wanted:
            if other not in pairs and (found := self.find(other)) and found not in taken:
                pairs[other] = found
                taken.add(found)
        return pairs

    def _index(self, key: Callable[[str], str]) -> dict[str, str]:
        if key not in self._indexes:
            keys = {name: key(name) for name in self._known}
            uses = Counter(keys.values())
            self._indexes[key] = {k: name for name, k in keys.items() if uses[k] == 1}
        return self._indexes[key]


def natural_order(text: str) -> tuple[str, str]:
    """A sort key that puts E2 before E10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), text.casefold()), text
