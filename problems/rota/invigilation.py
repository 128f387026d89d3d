"""The facts of a rota: invigilators, and the sessions that need them."""

from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from hashlib import blake2b
from typing import Any, NamedTuple, TypeVar

import numpy as np

from problems.errors import InputError
from problems.timetabling.clock import MINUTES_A_DAY
from problems.timetabling.formats.stand_in_dates import FIRST_DAY
from problems.timetabling.records import Invigilator, Journey
from problems.timetabling.season import MAX_INVIGILATORS
from problems.timetabling.staffing import PLAIN, Roles

T = TypeVar("T")

MAX_SESSIONS = 50_000
MAX_DUTIES = 200_000


class Post(NamedTuple):
    """What a duty is: when, where and as what."""

    start: datetime
    end: datetime
    site: str = ""
    room: str = ""
    role: str = PLAIN

    @property
    def minutes(self) -> int:
        return int((self.end - self.start).total_seconds()) // 60

    @property
    def identity(self) -> tuple[datetime, str, str, str]:
        """A duty that only ends at another time is still the same duty."""
        return self.start, self.site, self.room, self.role


class Session(NamedTuple):
    post: Post
    needed: int = 1
    exams: tuple[str, ...] = ()
    examiners: tuple[str, ...] = ()
    optional: bool = False  # a rule asks for it, as for reserves


@dataclass(frozen=True)
class Invigilation:
    """Sessions are kept in order of time, and those with one post are added together."""

    invigilators: tuple[Invigilator, ...]
    sessions: tuple[Session, ...]
    travel: tuple[Journey, ...] = ()
    name: str = ""
    dated: bool = True  # else each numbered period has a stand-in day
    time_zone: str = ""
    calendar_key: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        merged: dict[Post, Session] = {}
        for session in self.sessions:
            if session.needed < 0 or session.post.end <= session.post.start:
                raise InputError("a session must end after its start, and need 0 people or more")
            merged[session.post] = _sum(merged[session.post], session) if session.post in merged else session
        object.__setattr__(
            self, "sessions", tuple(merged[post] for post in sorted(merged) if merged[post].needed)
        )
        object.__setattr__(self, "invigilators", tuple(self.invigilators))
        for noun, count, most in (
            ("invigilators", len(self.invigilators), MAX_INVIGILATORS),
            ("sessions", len(self.sessions), MAX_SESSIONS),
            ("duties", sum(session.needed for session in self.sessions), MAX_DUTIES),
        ):
            if count > most:
                raise InputError(f"there are {count:,} {noun}; the limit is {most:,}")
        if len(self.index) < len(self.invigilators):
            twice = Counter(person.id for person in self.invigilators).most_common(1)[0][0]
            raise InputError(f"invigilator '{twice}' is listed twice")

    @cached_property
    def index(self) -> dict[str, int]:
        return {person.id: number for number, person in enumerate(self.invigilators)}

    @cached_property
    def post_index(self) -> dict[Post, int]:
        return {session.post: number for number, session in enumerate(self.sessions)}

    @cached_property
    def roles(self) -> Roles:
        return Roles(self.invigilators)

    @cached_property
    def needed(self) -> np.ndarray:
        return np.array([session.needed for session in self.sessions], np.int64)

    @cached_property
    def optional(self) -> np.ndarray:
        return np.array([session.optional for session in self.sessions], bool)

    @cached_property
    def start(self) -> np.ndarray:
        """In minutes, as `minute_of` counts them."""
        return np.array([minute_of(session.post.start) for session in self.sessions], np.int64)

    @cached_property
    def end(self) -> np.ndarray:
        return np.array([minute_of(session.post.end) for session in self.sessions], np.int64)

    @property
    def day(self) -> np.ndarray:
        """Day 0 is a Monday."""
        return self.start // MINUTES_A_DAY

    def column(self, key: str) -> tuple[list[str], np.ndarray]:
        """The sites, rooms or roles that there are, and each session's place among them."""

        def numbered() -> tuple[list[str], np.ndarray]:
            values = [getattr(session.post, key) for session in self.sessions]
            places = {name: place for place, name in enumerate(sorted(set(values)))}
            return list(places), np.array([places[value] for value in values], np.int64)

        return self.remember(("column", key), numbered)

    def names(self, key: str) -> list[str]:
        return [name for name in self.column(key)[0] if name]

    def where(self, key: str, test: Callable[[str], object]) -> np.ndarray:
        """Flags the sessions whose site, room or role passes a test."""
        names, places = self.column(key)
        return np.array([bool(test(name)) for name in names], bool)[places]

    def label_of(self, person: str) -> str:
        return self.invigilators[self.index[person]].label if person in self.index else person

    def day_name(self, moment: datetime) -> str:
        return f"{moment:%a} {moment.day} {moment:%b}" if self.dated else f"period {period_of(moment) + 1}"

    def time_name(self, moment: datetime) -> str:
        on_time = not self.dated and moment.time() == FIRST_DAY.time()
        return self.day_name(moment) + (
            "" if on_time else f" {moment:%H:%M}" if self.dated else ", second sitting"
        )

    def post_name(self, post: Post) -> str:
        """Such as 'Mon 11 Jan 09:00, Great Hall, chief'."""
        return ", ".join(filter(None, (self.time_name(post.start), post.room or post.site, post.role)))

    def renamed(self, kind: str, old: str, new: str) -> "Invigilation":
        """After an invigilator or a room has had its id changed."""
        people = (
            replace(p, id=new) if (kind, p.id) == ("invigilators", old) else p for p in self.invigilators
        )
        sessions = (s._replace(post=renamed_post(s.post, kind, old, new)) for s in self.sessions)
        return replace(self, invigilators=tuple(people), sessions=tuple(sessions))

    @cached_property
    def fingerprint(self) -> str:
        """Equal for equal facts, also after saving."""
        people = [replace(person, share=float(person.share)) for person in self.invigilators]
        places = [(self.column(key)[0], self.column(key)[1].tolist()) for key in ("site", "room", "role")]
        facts = repr((people, places, self.travel, [session.examiners for session in self.sessions]))
        arrays = (array.tobytes() for array in (self.start, self.end, self.needed))
        return blake2b(b"".join((facts.encode(errors="replace"), *arrays)), digest_size=8).hexdigest()

    def remember(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Compute something about these facts once."""
        memory: dict[Hashable, Any] = self.__dict__.setdefault("_memory", {})
        if key not in memory:
            memory[key] = compute()
        return memory[key]


def minute_of(moment: datetime) -> int:
    return (moment.toordinal() - 1) * MINUTES_A_DAY + moment.hour * 60 + moment.minute


def period_of(moment: datetime) -> int:
    """The numbered period, from 0, for which a day stands in."""
    return (moment.date() - FIRST_DAY.date()).days


def renamed_post(post: Post, kind: str, old: str, new: str) -> Post:
    return post._replace(room=new) if (kind, post.room) == ("rooms", old) else post


def _sum(one: Session, other: Session) -> Session:
    exams = tuple(dict.fromkeys(one.exams + other.exams))
    examiners = tuple(dict.fromkeys(one.examiners + other.examiners))
    return Session(one.post, one.needed + other.needed, exams, examiners, one.optional and other.optional)
