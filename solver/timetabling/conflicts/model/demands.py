"""What one rule demands once it is hard: every one of its terms must cost nothing."""

from dataclasses import dataclass, field
from typing import assert_never, cast

from problems.hierarchy import Rule
from problems.timetabling import terms
from problems.timetabling.rules import SeasonRule
from problems.timetabling.season import Season
from solver.timetabling.conflicts.model.bits import first_few, from_flags, from_indices
from solver.timetabling.conflicts.model.quotas import Quota


@dataclass(eq=False)
class Demand:
    rule: Rule
    reach: int = 0  # the exams that it concerns
    period_bans: list[tuple[int, int]] = field(default_factory=list)  # exams, periods
    pairs: list[terms.Pairs] = field(default_factory=list)
    quotas: list[Quota] = field(default_factory=list)
    seats_everyone: bool = False
    room_bans: list[tuple[int, int]] = field(default_factory=list)  # exams, rooms
    alone: int = 0  # exams that share no room
    unsplit: int = 0
    equally_long: list[int] = field(default_factory=list)  # exams that share a room only if equally long

    @classmethod
    def of(cls, season: Season, rule: Rule) -> "Demand":
        demand = cls(rule)
        for term in cast(SeasonRule, rule).remembered_terms(season):
            demand.reach |= demand._add(season, term)
        return demand

    @property
    def about_rooms(self) -> bool:
        return bool(self.seats_everyone or self.room_bans or self.alone or self.unsplit or self.equally_long)

    def bears_on(self, exams: int) -> bool:
        """Whether it could restrict these exams, were there no others."""
        only_pairs = not (self.period_bans or self.quotas or self.about_rooms)
        return (self.reach & exams).bit_count() > only_pairs

    def _add(self, season: Season, term: terms.Term) -> int:
        """Take in a term, and return the exams that it concerns."""
        match term:
            case terms.Pairs():
                self.pairs.append(term)
                return from_indices(term.graph.first) | from_indices(term.graph.second)
            case terms.Tally():
                self.quotas.append(Quota(term))
                return from_indices(term.exam)
            case terms.Overflow():
                self.seats_everyone = bool(season.rooms)
                return first_few(len(season.exams))
        exams = from_indices(term.exams)
        match term:
            case terms.PeriodTable():
                self.period_bans.append((exams, from_flags(term.cost > 0)))
            case terms.RoomTable():
                self.room_bans.append((exams, from_flags(term.cost > 0)))
            case terms.Exclusive():
                self.alone |= exams
            case terms.Splits():
                self.unsplit |= exams
            case terms.MixedDurations():
                self.equally_long.append(exams)
            case _:
                assert_never(term)
        return exams
