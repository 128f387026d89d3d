"""A choice of periods: by number, date, weekday or time of day."""

from dataclasses import dataclass
from datetime import date, time

import numpy as np

from problems.errors import InputError
from problems.hierarchy import Hierarchy, setting
from problems.phrases import listed
from problems.timetabling.rules.base import SeasonRule
from problems.timetabling.season import Season

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


@dataclass(frozen=True, kw_only=True)
class TimesRule(SeasonRule):
    """A rule about the periods that meet all that it gives."""

    periods: tuple[int, ...] = setting("periods", "Periods", ())
    dates: tuple[date, ...] = setting("dates", "Dates", ())
    weekdays: tuple[int, ...] = setting("weekdays", "Days of the week", ())
    starts_from: time | None = setting("time", "Starting at or after", None)
    starts_before: time | None = setting("time", "Starting before", None)

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (self.periods or self._by_calendar):
            raise InputError(f"'{self.type}' needs periods, dates, weekdays or a time of day")

    @property
    def _by_calendar(self) -> bool:
        return bool(self.dates or self.weekdays or self.starts_from or self.starts_before)

    def covers(self, season: Season, period: int) -> bool:
        start = season.periods[period].start
        if self.periods and period not in self.periods:
            return False
        if start is None:
            return not self._by_calendar
        return (
            (not self.dates or start.date() in self.dates)
            and (not self.weekdays or start.weekday() in self.weekdays)
            and (self.starts_from or time.min) <= start.time() < (self.starts_before or time.max)
        )

    def covered(self, season: Season) -> np.ndarray:
        return np.array([self.covers(season, period) for period in range(len(season.periods))])

    def idle_note(self, season: Season) -> str:
        """A sentence if the rule matches no period, which is nearly always a slip in a date."""
        if not self.enabled or not season.dated or self.covered(season).any():
            return ""
        days = sorted({period.start.date() for period in season.periods if period.start})
        nearest = min(days, key=lambda day: min((abs(day - own) for own in self.dates), default=0))
        hint = f"; the nearest date in the season is {nearest.isoformat()}" if self.dates else ""
        return f"The rule “{self.label(season)}” matches no period{hint}."

    def when(self, season: Season) -> str:
        """Such as 'in period 1 or 2', or 'on a Friday from 12:00'."""
        words = []
        if self.periods and season.dated:
            words.append("on " + listed((season.period_name(p) for p in sorted(self.periods)), "or", 3))
        elif self.periods:
            words.append("in period " + listed((str(p + 1) for p in sorted(self.periods)), "or", 6))
        if self.dates:
            years = {period.start.year for period in season.periods if period.start}
            days = (
                f"{day:%a} {day.day} {day:%b}" + f" {day.year}" * (day.year not in years)
                for day in sorted(self.dates)
            )
            words.append("on " + listed(days, "or"))
        if self.weekdays:
            words.append("on a " + listed((WEEKDAYS[day] for day in sorted(self.weekdays)), "or", 7))
        if self.starts_from:
            words.append(f"from {self.starts_from:%H:%M}")
        if self.starts_before:
            words.append(f"before {self.starts_before:%H:%M}")
        return " ".join(words)


def idle_notes(season: Season, hierarchy: Hierarchy) -> list[str]:
    timed = (rule for _, rule in hierarchy.rules() if isinstance(rule, TimesRule))
    return [note for rule in timed if (rule.dates or not rule.periods) and (note := rule.idle_note(season))]
