"""The rule that leaves the rota people enough."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from problems.phrases import Measure, counted
from problems.timetabling.records import Invigilator, Supervision
from problems.timetabling.room_terms import Staffing
from problems.timetabling.rules.base import SeasonRule, Violation
from problems.timetabling.rules.occupancy import occupancy
from problems.timetabling.season import Season
from problems.timetabling.staffing import PLAIN, Roles, period_spans
from problems.timetabling.terms import Term
from problems.timetabling.timetable import Timetable

_ONE_FOR_ANY_ROOM = Supervision(10**9, 1)


class _Pool(NamedTuple):
    """People who alone can meet a demand."""

    noun: str
    site: str
    demand: Supervision
    present: list[int]  # how many of them, in each period


@dataclass(frozen=True, kw_only=True)
class EnoughInvigilators(SeasonRule):
    type = "enough-invigilators"
    title = "Enough invigilators"
    topic = "Staff"
    unit = "an invigilator or chief too few, at one start time, in all or on a site"
    measure = Measure("person", "people")

    def sentence(self, problem: Season) -> str:
        return "There are invigilators enough for the rooms in use"

    def terms(self, season: Season) -> Iterator[Term]:
        moments = season.clock.moments(0)[0]
        for pool in _pools(season):
            limit = np.zeros(len(season.periods), np.int64)
            limit[moments] = pool.present
            rooms = np.array([pool.site in ("", room.site) for room in season.rooms], bool)
            yield Staffing(rooms, pool.demand.per, pool.demand.least, limit)

    def violations(self, season: Season, timetable: Timetable) -> Iterator[Violation]:
        held = occupancy(season, timetable)
        for pool in _pools(season):
            in_use: dict[int, list[dict[str, int]]] = defaultdict(list)
            for (period, room), exams in held.items():
                if any(exams.values()) and pool.site in ("", season.rooms[season.room_index[room]].site):
                    in_use[period].append(exams)
            for period, rooms in sorted(in_use.items()):
                needed = sum(pool.demand.needed(sum(exams.values())) for exams in rooms)
                if needed > (present := pool.present[period]):
                    where = f"in {season.period_name(period)}" + f" on {pool.site}" * bool(pool.site)
                    text = f"The rooms {where} need {counted(needed, pool.noun)}, and {present:,} can serve"
                    names = tuple(dict.fromkeys(exam for exams in rooms for exam in exams))
                    yield Violation(text, names, needed - present)


def _pools(season: Season) -> Iterator[_Pool]:
    if not (season.invigilators and season.rooms):
        return
    roles, spans = Roles(season.invigilators), period_spans(season.periods)
    shortest = dict(sorted(spans, reverse=True))  # of the periods that start together

    def present(people: list[Invigilator]) -> list[int]:
        leave = [person for person in people if person.away]
        return [len(people) - sum(p.is_away(start, shortest[start]) for p in leave) for start, _ in spans]

    chief = roles.chief if season.supervision.chief else ""
    serving = [person for person in season.invigilators if person.most_duties != 0]
    chiefs = [person for person in serving if chief and roles.allow(person, chief)]
    able = [p for p in serving if roles.allow(p, PLAIN) or (chief and roles.allow(p, chief))]
    kinds = [("invigilator", season.supervision, able), *[("chief", _ONE_FOR_ANY_ROOM, chiefs)] * bool(chief)]
    for noun, demand, people in kinds:
        yield _Pool(noun, "", demand, present(people))
        for site in season.sites:
            if len(local := [person for person in people if person.site in ("", site)]) < len(people):
                yield _Pool(noun, site, demand, present(local))
