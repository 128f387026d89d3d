"""What one rule demands once it is hard: every one of its terms must cost nothing."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import assert_never, cast

from problems.hierarchy import Rule
from problems.phrases import counted
from problems.timetabling import room_terms, terms
from problems.timetabling.arrangements import groups, suitable_rooms
from problems.timetabling.rules import SeasonRule
from problems.timetabling.season import Season
from solver.timetabling.conflicts.model.bits import first_few, from_flags, from_indices, set_of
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
    hopeless: dict[int, str] = field(default_factory=dict)  # exams that no rooms would suit, and why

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
            case room_terms.Overflow():
                self.seats_everyone = bool(season.rooms)
                return first_few(len(season.exams))
            case room_terms.Unsuited():
                self.hopeless = dict(_without_suitable_rooms(season))
                self.period_bans.append((set_of(self.hopeless), first_few(len(season.periods))))
                return set_of(self.hopeless)
            case room_terms.Staffing() | room_terms.Scatter() | room_terms.RoomPairs():
                return 0  # proofs do without these, which only makes them harder to find
        exams = from_indices(term.exams)
        match term:
            case terms.PeriodTable():
                self.period_bans.append((exams, from_flags(term.cost > 0)))
            case room_terms.RoomTable():
                self.room_bans.append((exams, from_flags(term.cost > 0)))
            case room_terms.Exclusive():
                self.alone |= exams
            case room_terms.Splits():
                self.unsplit |= exams
            case room_terms.MixedDurations():
                self.equally_long.append(exams)
            case _:
                assert_never(term)
        return exams


def _without_suitable_rooms(season: Season) -> Iterator[tuple[int, str]]:
    for exam, wanted in groups(season).items() if season.rooms and not season.virtual.any() else ():
        for need, count in wanted.items():
            if (places := sum(suitable_rooms(season, need)) * (need.most_in_room or count)) < count:
                lack = f"the rooms can take only {places}" if places else "there is no such room"
                who = counted(count, "student needs", "students need")
                yield exam, f"In {season.exams[exam].id}, {who} a seat {need.in_words()}, but {lack}."
