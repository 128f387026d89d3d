"""Rules that keep people to some sessions or out of them, and that ask for reserves."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, time

import numpy as np

from problems.errors import InputError
from problems.hierarchy import setting
from problems.phrases import Measure, counted, listed
from problems.rota.invigilation import Invigilation, Post, Session
from problems.rota.rules.base import PeopleRule, RotaRule
from problems.rota.terms import Ban, Presence, Term, Vacancy
from problems.sheets.ids import spelling_key
from problems.timetabling.clock import MINUTES_A_DAY
from problems.timetabling.formats.stand_in_dates import FIRST_DAY
from problems.timetabling.rules.times import WEEKDAYS
from problems.timetabling.staffing import RESERVE


@dataclass(frozen=True, kw_only=True)
class SessionsRule(PeopleRule):
    """A rule about the sessions that meet all that it gives."""

    topic = "Times and places"

    periods: tuple[int, ...] = setting("periods", "Periods", ())
    dates: tuple[date, ...] = setting("dates", "Dates", ())
    weekdays: tuple[int, ...] = setting("weekdays", "Days of the week", ())
    starts_at: time | None = setting("time", "Starting at", None)
    starts_from: time | None = setting("time", "Starting at or after", None)
    starts_before: time | None = setting("time", "Starting before", None)
    site: str = setting("site", "Site", "")
    rooms: tuple[str, ...] = setting("rooms", "Rooms", ())
    role: str = setting("role", "Role", "")

    def __post_init__(self) -> None:
        super().__post_init__()
        if not any(getattr(self, declared.key) for declared in self.settings()):
            raise InputError(f"'{self.type}' needs people, or a time, place or role")

    def covered(self, problem: Invigilation) -> np.ndarray:
        day, minute = np.divmod(problem.start, MINUTES_A_DAY)
        found = np.ones(len(day), bool)
        for values, wanted in (
            (day, [FIRST_DAY.toordinal() - 1 + period for period in self.periods]),
            (day, [each.toordinal() - 1 for each in self.dates]),
            (day % 7, self.weekdays),
        ):
            found &= np.isin(values, wanted) if wanted else True
        for clock, test in (
            (self.starts_at, np.equal),
            (self.starts_from, np.greater_equal),
            (self.starts_before, np.less),
        ):
            found &= test(minute, clock.hour * 60 + clock.minute) if clock else True
        for key, names in (("site", (self.site,)), ("room", self.rooms), ("role", (self.role,))):
            found &= problem.where(key, names.__contains__) if any(names) else True
        return found

    def which(self, problem: Invigilation) -> str:
        """Such as ' on Mon 11 Jan at 09:00 in Great Hall'."""
        days = (f"{day:%a} {day.day} {day:%b}" for day in sorted(self.dates))
        parts = (
            ("in period", listed((str(period + 1) for period in sorted(self.periods)), "or", 6)),
            ("on", listed(days, "or")),
            ("on a", listed((WEEKDAYS[day] for day in sorted(self.weekdays)), "or", 7)),
            ("at", self.starts_at and problem.dated and f"{self.starts_at:%H:%M}"),
            ("from", self.starts_from and f"{self.starts_from:%H:%M}"),
            ("before", self.starts_before and f"{self.starts_before:%H:%M}"),
            ("on", not self.rooms and self.site),
            ("in", listed(self.rooms, "or")),
            ("as", self.role),
        )
        return "".join(f" {word} {text}" for word, text in parts if text)

    def subject(self, problem: Invigilation) -> str:
        return f"{self.who(problem) or 'Everybody'} {'are' if self.invigilators[1:] else 'is'}"


@dataclass(frozen=True, kw_only=True)
class OffDuty(SessionsRule):
    type = "off-duty"
    title = "Not at these times or places"

    def sentence(self, problem: Invigilation) -> str:
        return f"{self.subject(problem)} not on duty{self.which(problem)}"

    def terms(self, problem: Invigilation) -> Iterable[Term]:
        return [Ban(np.flatnonzero(self.chosen(problem)), self.covered(problem))]


@dataclass(frozen=True, kw_only=True)
class OnlyOn(SessionsRule):
    type = "only-on"
    title = "Only at these times or places"

    def sentence(self, problem: Invigilation) -> str:
        return f"{self.subject(problem)} on duty only{self.which(problem) or ' as needed'}"

    def terms(self, problem: Invigilation) -> Iterable[Term]:
        return [Ban(np.flatnonzero(self.chosen(problem)), ~self.covered(problem))]


@dataclass(frozen=True, kw_only=True)
class OnDuty(SessionsRule):
    type = "on-duty"
    title = "On duty here"
    unit = "a person with no such duty"
    measure = Measure("person", "people")

    def sentence(self, problem: Invigilation) -> str:
        return f"{self.subject(problem)} on duty{self.which(problem) or ' at least once'}"

    def terms(self, problem: Invigilation) -> Iterable[Term]:
        sessions = tuple(np.flatnonzero(self.covered(problem)).tolist())
        return [
            Presence(person, sessions) for person in np.flatnonzero(self.chosen(problem)).tolist() if sessions
        ]

    def missing(self, problem: Invigilation) -> list[str]:
        reserve = self.role == RESERVE  # whose sessions another rule makes
        return (
            []
            if reserve
            else super().missing(problem) or ["such a session"] * (not self.covered(problem).any())
        )


def _own_sessions(problem: Invigilation) -> dict[int, list[int]]:
    """Of each person who is an examiner, by id or by name."""
    people = {
        spelling_key(name): number
        for key in ("name", "id")
        for number, person in enumerate(problem.invigilators)
        if (name := getattr(person, key))
    }
    found = defaultdict(list)
    for number, session in enumerate(problem.sessions):
        for person in {people[key] for key in map(spelling_key, session.examiners) if key in people}:
            found[person].append(number)
    return found


@dataclass(frozen=True, kw_only=True)
class OwnExam(PeopleRule):
    type = "own-exam"
    title = "Examiners attend their own exams"
    topic = "Examiners and reserves"
    unit = "a start time at which an examiner is at none of their exams"
    measure = Measure("case", "cases")

    def sentence(self, problem: Invigilation) -> str:
        return f"Examiners invigilate their own exams{self.among(problem)}"

    def terms(self, problem: Invigilation) -> Iterator[Term]:
        chosen, at_once = self.chosen(problem), defaultdict(list)
        for person, sessions in _own_sessions(problem).items():
            for session in sessions if chosen[person] else ():
                at_once[person, problem.sessions[session].post.start].append(session)
        yield from (Presence(person, tuple(sessions)) for (person, _), sessions in at_once.items())


@dataclass(frozen=True, kw_only=True)
class NotOwnExam(PeopleRule):
    type = "not-own-exam"
    title = "Examiners stay out of their own exams"
    topic = OwnExam.topic
    excuse = "is its examiner"

    def sentence(self, problem: Invigilation) -> str:
        return f"Examiners do not invigilate their own exams{self.among(problem)}"

    def terms(self, problem: Invigilation) -> Iterator[Term]:
        chosen = self.chosen(problem)
        for person, sessions in _own_sessions(problem).items():
            if chosen[person]:
                yield Ban(np.array([person]), np.bincount(sessions, minlength=len(problem.sessions)) > 0)


@dataclass(frozen=True, kw_only=True)
class Reserves(RotaRule):
    type = "reserves"
    title = "Reserves"
    topic = OwnExam.topic
    unit = "a reserve too few"
    measure = Measure("reserve", "reserves")

    count: int = setting("integer", "Reserves at each start time, on each site", 1, least=1)
    site: str = setting("site", "Only on this site", "")

    def sentence(self, problem: Invigilation) -> str:
        site = self.site or "each site" * (len(problem.names("site")) > 1)
        return f"{counted(self.count, 'reserve stands', 'reserves stand')} by" + f" on {site}" * bool(site)

    def sessions(self, problem: Invigilation) -> list[Session]:
        """One for each start time and site that has none yet, until the last of its sessions ends."""
        posts = [s.post for s in problem.sessions if self.site in ("", s.post.site)]
        ends = {(post.start, post.site): post.end for post in posts}
        covered = {(post.start, post.site) for post in posts if post.role == RESERVE}
        most = min(self.count, len(problem.invigilators) + 1)
        return [
            Session(Post(start, end, site, "", RESERVE), most, optional=True)
            for (start, site), end in ends.items()
            if (start, site) not in covered
        ]

    def terms(self, problem: Invigilation) -> Iterable[Term]:
        return [Vacancy(problem.optional & problem.where("site", lambda site: self.site in ("", site)))]
