"""Counts and durations in their usual spellings. What cannot be read raises `InputError`."""

import re
from collections.abc import Iterable
from typing import Literal

from problems.errors import InputError
from problems.sheets.cells import is_nothing, plain, unaccented

Unit = Literal["minutes", "hours", "days"]
LONGEST_MINUTES = 24 * 60
GREATEST_COUNT = 10**7
_MOST_HOURS = 8  # a bare number up to this is no plausible count of minutes
_MINUTES_IN = {"minutes": 1, "hours": 60, "days": 24 * 60}

_NUMBER = r"\d+(?:[.,]\d+)?|[.,]\d+"
_GROUPED = re.compile(r"[1-9]\d{0,2}([,. '])\d{3}(?:\1\d{3})*(?=$|[.,]0+$)")
_DECIMAL = re.compile(rf"\+?(?:{_NUMBER})(?:e[+-]?\d\d?)?")
_HOURS = r"h|hrs?|hours?|heures?|horas?|ore|ora|std|stunden?|uur|godz|ч|часа?|ωρες|ωρα|小时|時間"
_MINUTES = r"m|mn|mins?|minut[a-z]*|мин|минут|λεπτα|分钟|分|'"
_SPELLED = re.compile(
    rf"(?:pt)?(?:(?P<hours>{_NUMBER}) ?(?:{_HOURS})\.?,? ?(?:and )?)?"
    rf"(?:(?P<minutes>{_NUMBER}) ?(?:{_MINUTES})?\.?)?"
)
_CLOCK = re.compile(rf"(\d+):([0-5]\d)(?::00(?:\.0+)?)? ?(?:{_HOURS})?")
_HOURS_DOT_MINUTES = re.compile(rf"(\d)\.(15|30|45) ?(?:{_HOURS})?")


def number_in(text: str) -> float | None:
    """The number that a cell holds, with a decimal point or comma; None if it holds anything else."""
    spelled = plain(text)
    return float(spelled.replace(",", ".")) if len(spelled) < 40 and _DECIMAL.fullmatch(spelled) else None


def whole_number(text: str, what: str, least: int = 0) -> int:
    """A count is whole, so '1.200' and '1,200' are both twelve hundred."""
    spelled = re.sub(r" ?(seats?|places?)$", "", plain(text))
    if grouped := _GROUPED.match(spelled):
        spelled = re.sub(r"\D", "", grouped[0])
    number = number_in(spelled)
    if number is None or not number.is_integer() or not least <= number <= GREATEST_COUNT:
        found = f"not '{text}'" if text else "but the cell is empty"
        raise InputError(f"{what} must be a whole number from {least} to {GREATEST_COUNT:,}, {found}")
    return int(number)


def unit_named(heading: str) -> Unit | None:
    words = re.findall(r"[^\W\d_]+", unaccented(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)))
    if any(re.fullmatch(_MINUTES, word) for word in words):
        return "minutes"
    return "hours" if any(re.fullmatch(_HOURS, word) for word in words) else None


class Durations:
    """Reads a column of durations. Its heading, or else the size of its bare numbers, gives their unit."""

    def __init__(self, heading: str, cells: Iterable[str]) -> None:
        self.stated = unit_named(heading)
        bare = [number for number in map(number_in, cells) if number]
        self.unit: Unit = self.stated or "minutes"
        if not self.stated and bare and max(bare) <= _MOST_HOURS:
            self.unit = "days" if max(bare) < 0.25 else "hours"

    def minutes(self, text: str) -> int:
        """0 for an empty cell."""
        if is_nothing(text):
            return 0
        minutes = self._read(unaccented(text).replace("½", ".5").replace("1\u20442", ".5"))
        if minutes is None:
            raise InputError(f"'{text}' is not a duration; write it like 90, 1:30 or 1.5 h")
        if minutes > LONGEST_MINUTES:
            raise InputError(f"the duration '{text}' is longer than a day")
        return round(minutes)

    def _read(self, text: str) -> float | None:
        if clock := _CLOCK.fullmatch(text) or _HOURS_DOT_MINUTES.fullmatch(text):
            return int(clock[1]) * 60 + int(clock[2])
        if (bare := number_in(text)) is not None:
            if self.unit == "minutes" and not self.stated and 0 < bare <= _MOST_HOURS:
                raise InputError(f"the duration '{text}' could be hours or minutes; write '{text} h'")
            return bare * _MINUTES_IN[self.unit]
        if (spelled := _SPELLED.fullmatch(text)) and any(spelled.groups()):
            hours, minutes = (number_in(part or "0") or 0 for part in spelled.groups())
            return hours * 60 + minutes
        return None
