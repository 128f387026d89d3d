"""Makes dated periods from a range of dates, a pattern for each weekday and holidays."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from problems.errors import InputError
from problems.timetabling.clock import MINUTES_A_DAY
from problems.timetabling.season import MAX_PERIODS, Period

WORKING_DAYS = frozenset(range(5))
MAX_DAYS = 1_000


class Slot(NamedTuple):
    """A period that comes back every week, on each of its weekdays (0 is Monday)."""

    start: time
    length: int  # minutes
    weekdays: frozenset[int] = WORKING_DAYS


USUAL_SLOTS = (Slot(time(9), 180), Slot(time(14), 180))


@dataclass(frozen=True)
class Calendar:
    """Both `first` and `last` are days of the season."""

    first: date
    last: date
    slots: tuple[Slot, ...] = USUAL_SLOTS
    holidays: frozenset[date] = frozenset()

    def periods(self) -> tuple[Period, ...]:
        """In order of their start. Raises `InputError` if there are none or too many."""
        self._check()
        found = {
            (datetime.combine(day, slot.start), slot.length)
            for day in self.days()
            for slot in self.slots
            if day.weekday() in slot.weekdays and day not in self.holidays
        }
        if not found:
            raise InputError("no day in these dates has a period; widen the dates or tick more weekdays")
        if len(found) > MAX_PERIODS:
            raise InputError(f"this makes {len(found):,} periods; the limit is {MAX_PERIODS:,}")
        return tuple(Period(*period) for period in sorted(found))

    def days(self) -> Iterator[date]:
        return (self.first + timedelta(days=step) for step in range((self.last - self.first).days + 1))

    def _check(self) -> None:
        if self.last < self.first:
            raise InputError("the last day comes before the first")
        if (self.last - self.first).days >= MAX_DAYS:
            raise InputError(f"a season can span at most {MAX_DAYS:,} days")
        if any(not 0 <= slot.length <= MINUTES_A_DAY for slot in self.slots):
            raise InputError("a period can last at most 24 hours")

    @classmethod
    def upcoming(cls, today: date, periods: int = 20) -> "Calendar":
        """The usual pattern from next Monday, for as many days as that many periods need."""
        first = today + timedelta(days=7 - today.weekday())
        weeks, days = divmod((periods - 1) // len(USUAL_SLOTS), len(WORKING_DAYS))
        return cls(first, first + timedelta(weeks=weeks, days=days))

    @classmethod
    def behind(cls, periods: Sequence[Period]) -> "Calendar":
        """The calendar that comes closest to these dated periods: each weekday takes its commonest day."""
        by_day: dict[date, list[tuple[time, int]]] = defaultdict(list)
        for period in periods:
            if period.start:
                by_day[period.start.date()].append((period.start.time(), period.length))
        weekdays_of: dict[tuple[time, int], set[int]] = defaultdict(set)
        used = {day.weekday() for day in by_day}
        for weekday in used:
            seen = Counter(tuple(times) for day, times in by_day.items() if day.weekday() == weekday)
            for slot in max(seen, key=lambda times: (seen[times], len(times))):
                weekdays_of[slot].add(weekday)
        slots = tuple(Slot(*slot, frozenset(weekdays_of[slot])) for slot in sorted(weekdays_of))
        whole = cls(min(by_day), max(by_day), slots)
        holidays = frozenset(day for day in whole.days() if day.weekday() in used and day not in by_day)
        return cls(whole.first, whole.last, slots, holidays)
