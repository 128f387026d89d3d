"""The sessions that a timetable and its seating call for."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np

from problems.project import Scenario
from problems.rota.default_rules import default_hierarchy, stated_rules
from problems.rota.invigilation import Invigilation, Post, Session
from problems.timetabling.default_rules import with_stated_rules
from problems.timetabling.records import Span
from problems.timetabling.season import Season
from problems.timetabling.seating.room_sessions import room_sessions
from problems.timetabling.seating.seater import seats_of
from problems.timetabling.seating.seats import Seats
from problems.timetabling.staffing import PLAIN, Roles, period_spans


def invigilation_of(seats: Seats) -> Invigilation:
    """Each room in use needs its people until its last student ends, and a reader or scribe until theirs."""
    season = seats.season
    facts = season.travel, season.name, season.dated, season.time_zone, season.calendar_key
    return Invigilation(season.invigilators, tuple(_sessions(seats)), *facts)


def session_start(seats: Seats, rows: np.ndarray) -> datetime:
    """Of those who start together."""
    return _spans(seats.season)[seats.period[rows[0]]][0] + timedelta(minutes=int(seats.shift[rows[0]]))


def _spans(season: Season) -> list[Span]:
    return season.remember("period spans", lambda: period_spans(season.periods))


def _sessions(seats: Seats) -> Iterator[Session]:
    season, (since, until) = seats.season, seats.spans()
    spans, chief = _spans(season), Roles(season.invigilators).chief * season.supervision.chief
    helped = np.array([bool(student.needs and student.helpers) for student in season.students], bool)
    unknown = (season.durations[seats.exam] == 0) & (season.clock.length[seats.period] == 0)
    for site, room, rows in _halls(seats):
        opens, closes = spans[seats.period[rows[0]]]
        start = session_start(seats, rows)
        minutes = np.where(unknown[rows], (closes - opens).total_seconds() // 60, until[rows] - since[rows])
        exams = [season.exams[number] for number in np.unique(seats.exam[rows]).tolist()]
        examiners = tuple(dict.fromkeys(name for exam in exams for name in exam.examiners))
        longest = int(minutes.max())
        wanted = Counter({(PLAIN, longest): season.supervision.needed(len(rows)) - bool(chief)})
        wanted[chief, longest] += bool(chief)
        helps = [
            (role.casefold(), int(minutes[place]))
            for place in np.flatnonzero(helped[seats.student[rows]]).tolist()
            for role in season.students[seats.student[rows[place]]].helpers
        ]
        wanted.update((role, max(length for other, length in helps if other == role)) for role, _ in helps)
        for (role, length), needed in wanted.items():
            post = Post(start, start + timedelta(minutes=length), site, room, role)
            yield Session(post, needed, tuple(exam.id for exam in exams), examiners)


def _halls(seats: Seats) -> Iterator[tuple[str, str, np.ndarray]]:
    """Those who start together in one place. Without rooms, that is everybody who starts together."""
    season = seats.season
    if season.rooms:
        yield from ((session.room.site, session.room.id, session.rows) for session in room_sessions(seats))
        return
    since = seats.spans()[0]
    sat = seats.sat & np.array([not exam.roomless for exam in season.exams], bool)[seats.exam]
    for start in np.unique(since[sat]).tolist():
        yield "", "", np.flatnonzero(sat & (since == start))


def rota_in_step(scenario: Scenario) -> Scenario:
    """A season's rota, with the sessions that it now has. Its rules, solution and store stay."""
    return with_problem(scenario.rota, invigilation_of(seats_of(scenario)))


def with_problem(rota: Scenario | None, problem: Invigilation) -> Scenario:
    """Rules that the new facts call for join it."""
    if rota and rota.problem == problem:
        return rota
    if not rota or (rota.solution is None and rota.hierarchy == default_hierarchy(rota.problem)):
        return Scenario(problem, default_hierarchy(problem))
    newly_stated = [rule for rule in stated_rules(problem) if rule not in stated_rules(rota.problem)]
    return replace(rota, problem=problem, hierarchy=with_stated_rules(newly_stated, rota.hierarchy, []))
