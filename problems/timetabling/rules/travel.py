"""The rule that gives students time to get from one site to another."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from problems.timetabling.arrangements import site_for
from problems.timetabling.conflict_graph import collision, student_graph, timed_pairs
from problems.timetabling.records import travel_table
from problems.timetabling.rules.sittings import Sitting, collide
from problems.timetabling.rules.students import StudentPairRule
from problems.timetabling.season import Exam, Season, Student
from problems.timetabling.terms import Term

Sites = tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class TravelTime(StudentPairRule):
    """Where the choice of rooms decides a student's site, the longest journey counts."""

    type = "travel-time"
    title = "Time to travel between sites"
    personal = True

    def sentence(self, problem: Season) -> str:
        return f"Students have time to travel between their exams{self.among()}"

    def terms(self, season: Season) -> Iterator[Term]:
        alike = defaultdict(list)
        for index in self.sitters(season).tolist() if season.travel else ():
            alike[season.students[index].site, season.students[index].allowance].append(index)
        for members in alike.values():
            student = season.students[members[0]]
            numbers: dict[Sites, int] = {}
            where = np.array(
                [numbers.setdefault(_sites(season, student, e), len(numbers)) for e in season.exams]
            )
            graph, places = student_graph(season, self.chosen(season), np.array(members)), list(numbers)
            routes = where[graph.first] * len(places) + where[graph.second]
            for route in np.unique(routes).tolist():
                one, other = places[route // len(places)], places[route % len(places)]
                there, back = _minutes(season, one, other), _minutes(season, other, one)
                if there or back:
                    relation = partial(_too_close, season, there, back)
                    terms = timed_pairs(season, graph.where(routes == route), relation, student)
                    yield from (term for term in terms if term.table.any())

    def price(self, season: Season, student: Student, earlier: Sitting, later: Sitting) -> int:
        origin, destination = (_sites(season, student, season.exam(exam)) for exam, _ in (earlier, later))
        minutes = _minutes(season, origin, destination)
        return collide(season, earlier, later, student, minutes) and not collide(
            season, earlier, later, student
        )


def _sites(season: Season, student: Student, exam: Exam) -> Sites:
    site = site_for(season, student, exam)
    return () if exam.roomless else (site,) if site else exam.sites or season.sites


def _minutes(season: Season, origins: Sites, destinations: Sites) -> int:
    table = season.remember("travel", lambda: travel_table(season.travel))
    return max((table.get((a, b), 0) for a in origins for b in destinations), default=0)


def _too_close(season: Season, there: int, back: int, first: np.ndarray, second: np.ndarray) -> np.ndarray:
    clock = season.clock
    onwards = np.less.outer(clock.index, clock.index)
    hurried = onwards & clock.still_running(first, there) | (onwards & clock.still_running(second, back)).T
    return hurried & ~collision(season)(first, second)
