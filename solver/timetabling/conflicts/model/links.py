"""What one exam's period forbids to another's."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from problems.timetabling.terms import Graph, Pairs
from solver.timetabling.conflicts.model.bits import Lookup, from_flags, members, union


class Relation:
    """`forbidden[p, q]`: with an exam in p, its partner cannot be in q."""

    def __init__(self, forbidden: np.ndarray) -> None:
        self.forbidden = forbidden
        self.apart = bool(forbidden.diagonal().all())  # never in one period
        self.tightness = float(forbidden.mean())
        self._supports: dict[int, int] = {}

    @cached_property
    def never_earlier(self) -> bool:
        """Whether it sets an order: the partner has a place, but none before the exam."""
        return self.tightness < 1 and not np.tril(~self.forbidden, -1).any()

    @cached_property
    def too_near(self) -> tuple[int, ...]:
        """For each period: itself, and those that it excludes whichever of the two exams has it."""
        return tuple(from_flags(row) | 1 << p for p, row in enumerate(self.forbidden & self.forbidden.T))

    @cached_property
    def _allowed(self) -> list[int]:
        return [from_flags(row) for row in ~self.forbidden]

    def support(self, periods: int) -> int:
        """The periods left to the partner of an exam that is in one of `periods`."""
        found = self._supports.get(periods)
        if found is None:
            found = self._supports[periods] = union(self._allowed[p] for p in members(periods))
        return found


class Link(NamedTuple):
    relation: Relation
    partners: Lookup


class LinkMaker:
    """Makes each link once, however many sets of rules are tried."""

    def __init__(self) -> None:
        self._relations: dict[bytes, Relation] = {}
        self._partners: dict[tuple[int, bool, bool], Lookup] = {}
        self._links: dict[tuple[Pairs, ...], list[Link]] = {}

    def links(self, terms: Sequence[Pairs]) -> list[Link]:
        """For terms on one graph, what they forbid between them, as seen from either end."""
        key = tuple(terms)
        if key not in self._links:
            table = np.any([term.table > 0 for term in terms], axis=0)
            ways = [(True, True)] if (table == table.T).all() else [(True, False), (False, True)]
            self._links[key] = [
                Link(self._relation(table if forth else table.T), self._lookup(terms[0].graph, forth, back))
                for forth, back in ways
            ]
        return self._links[key]

    def _relation(self, table: np.ndarray) -> Relation:
        key = np.packbits(table).tobytes()
        if key not in self._relations:
            self._relations[key] = Relation(table)
        return self._relations[key]

    def _lookup(self, graph: Graph, forth: bool, back: bool) -> Lookup:
        key = id(graph), forth, back  # the terms in `_links` keep the graph alive
        if key not in self._partners:
            first, second, _ = graph.where((graph.weight > 0) & (graph.first != graph.second))
            starts, ends = [first] * forth + [second] * back, [second] * forth + [first] * back
            self._partners[key] = Lookup(np.concatenate(starts), np.concatenate(ends))
        return self._partners[key]
