"""Plain clock arithmetic for the rules' checks."""

from datetime import timedelta

from problems.timetabling.conflict_graph import ORDINARY_TIME
from problems.timetabling.season import Season, Student

Sitting = tuple[str, int]  # an exam and its period


def days_between(season: Season, p: int, q: int) -> int:
    """Calendar days. Numbered periods count as one a day."""
    first, second = season.periods[p].start, season.periods[q].start
    return abs((second.date() - first.date()).days) if first and second else abs(p - q)


def collide(season: Season, a: Sitting, b: Sitting, sitter: Student = ORDINARY_TIME, rest: float = 0) -> bool:
    """Whether two sittings overlap, or leave less than `rest` minutes between them."""
    if not season.clock.may_overlap and not rest:
        return a[1] == b[1]
    (exam, p), (_, q) = sorted((a, b), key=lambda sitting: sitting[1])
    first, second = season.periods[p].start, season.periods[q].start
    apart = second - first if first and second else timedelta(days=q - p)
    minutes = sitter.time_for(season.exam(exam).span or season.periods[p].length)
    return apart < timedelta(minutes=max(minutes, 1) + rest)


def names(season: Season, *sittings: Sitting) -> str:
    return " and ".join(f"{exam} ({season.period_name(period)})" for exam, period in sittings)
