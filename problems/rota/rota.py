"""A rota: the people at each post."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from problems.rota.invigilation import Invigilation, Post, renamed_post


class Duty(NamedTuple):
    invigilator: str
    post: Post


class Rota(Mapping[Post, tuple[str, ...]]):
    """It names posts and people, not their places in a list, so it outlasts changes to the sessions."""

    def __init__(self, duties: Iterable[tuple[str, Post]] = ()) -> None:
        people: dict[Post, set[str]] = defaultdict(set)
        for person, post in duties:
            people[post].add(person)
        self._people = {post: tuple(sorted(people[post])) for post in sorted(people)}

    def __getitem__(self, post: Post) -> tuple[str, ...]:
        return self._people[post]

    def __iter__(self) -> Iterator[Post]:
        return iter(self._people)

    def __len__(self) -> int:
        return len(self._people)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Rota) and self._people == other._people

    def __repr__(self) -> str:
        return f"Rota({self.duties!r})"

    @cached_property
    def duties(self) -> list[Duty]:
        """In order of time."""
        return [Duty(person, post) for post, people in self._people.items() for person in people]

    def new_since(self, earlier: "Rota") -> list[Duty]:
        """The duties that their holders did not have. This is what counts as a change."""
        gone = {post.identity: people for post, people in earlier.items() if post not in self._people}
        return [
            Duty(person, post)
            for post, people in self._people.items()
            for had in [earlier._people.get(post) or gone.get(post.identity, ())]
            for person in people
            if person not in had
        ]

    def renamed(self, kind: str, old: str, new: str) -> "Rota":
        return Rota(
            (new if (kind, person) == ("invigilators", old) else person, renamed_post(post, kind, old, new))
            for person, post in self.duties
        )


class Assignment:
    """A rota as numbers: a person and a session for each duty, by person and then by time."""

    def __init__(self, problem: Invigilation, person: np.ndarray, session: np.ndarray) -> None:
        pairs = np.unique(person.astype(np.int64) * len(problem.sessions) + session)
        self.problem = problem
        self.person, self.session = np.divmod(pairs, max(1, len(problem.sessions)))
        self._first = np.searchsorted(self.person, np.arange(len(problem.invigilators) + 1)).tolist()

    @classmethod
    def of(cls, problem: Invigilation, rota: Rota | None) -> "Assignment":
        """People and posts that the problem lacks are passed over."""
        rota, exact = rota or Rota(), problem.post_index
        free = (
            {} if rota.keys() <= exact.keys() else {p.identity: n for p, n in exact.items() if p not in rota}
        )
        pairs = [
            (problem.index[person], session)
            for post, people in rota.items()
            if (session := exact.get(post, free.get(post.identity) if free else None)) is not None
            for person in people
            if person in problem.index
        ]
        return cls(problem, *np.array(pairs, np.int64).reshape(-1, 2).T)

    def sessions_of(self, person: int) -> np.ndarray:
        return self.session[self._first[person] : self._first[person + 1]]

    def people_in(self, session: int) -> list[int]:
        return self.person[self.session == session].tolist()

    @cached_property
    def lacking(self) -> np.ndarray:
        """How many more people each session needs."""
        held = np.bincount(self.session, minlength=len(self.problem.sessions))
        return np.maximum(self.problem.needed - held, 0)

    def total(self, amounts: np.ndarray | None = None) -> np.ndarray:
        """Each person's duties, or the sum of an amount over their sessions."""
        weights = None if amounts is None else amounts[self.session]
        return np.bincount(self.person, weights, len(self.problem.invigilators)).astype(np.int64)

    def rota(self) -> Rota:
        people, sessions = self.problem.invigilators, self.problem.sessions
        pairs = zip(self.person.tolist(), self.session.tolist(), strict=True)
        return Rota((people[person].id, sessions[session].post) for person, session in pairs)
