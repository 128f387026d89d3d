"""What the timetable and the rota both know of invigilators: their roles, and periods as spans of time."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from itertools import pairwise

from problems.timetabling.formats.stand_in_dates import FIRST_DAY
from problems.timetabling.records import Invigilator, Period, Span

PLAIN, RESERVE = "invigilator", "reserve"
ASSUMED_MINUTES = 180  # of a period whose length is unknown
_CHIEF_WORDS = ("chief", "senior", "lead", "head")


class Roles:
    """People serve in the roles that they list. Where the sheet is silent on a role, it is open to more."""

    def __init__(self, people: Iterable[Invigilator]) -> None:
        self._listed = {role.casefold(): role for person in people for role in person.roles}
        chiefs = (role for word in _CHIEF_WORDS for key, role in self._listed.items() if word in key.split())
        self.chief = next(chiefs, "")

    def allow(self, person: Invigilator, role: str) -> bool:
        own, role = [each.casefold() for each in person.roles], role.casefold()
        if role in own or not role or not self._listed:
            return True
        return role in (PLAIN, RESERVE) and (PLAIN in own or not own or PLAIN not in self._listed)


def period_spans(periods: Sequence[Period]) -> list[Span]:
    """Numbered periods have a stand-in day each."""
    starts = [period.start or FIRST_DAY + timedelta(number) for number, period in enumerate(periods)]
    following = dict(pairwise([*sorted(set(starts)), datetime.max]))
    assumed = timedelta(minutes=ASSUMED_MINUTES)
    return [
        (start, start + timedelta(minutes=p.length) if p.length else min(start + assumed, following[start]))
        for start, p in zip(starts, periods, strict=True)
    ]


def periods_away(person: Invigilator, spans: Sequence[Span]) -> list[int]:
    return [number for number, span in enumerate(spans) if person.is_away(*span)]
