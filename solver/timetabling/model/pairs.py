"""Pair terms as arrays."""

from collections import defaultdict

import numpy as np

from problems.timetabling.terms import Graph
from solver.native.bundle import aligned_zeros
from solver.native.vectors import NUMBER_LANES, WORD_LANES, padded
from solver.ranking import Ranked, joined, rows_by
from solver.timetabling.kernels.arrays import PairArrays

_MOST_LARGE_GRAPHS = 6


class _Tables:
    """Numbers distinct tables. The first is 'the same period'."""

    def __init__(self, periods: int) -> None:
        self.all: list[np.ndarray] = []
        self._numbers: dict[bytes, int] = {}
        self.number(np.eye(periods))

    def number(self, table: np.ndarray) -> int:
        table = np.ascontiguousarray(table, np.int16)
        if (number := self._numbers.setdefault(table.tobytes(), len(self.all))) == len(self.all):
            self.all.append(table)
        return number


def _survives_swaps(table: np.ndarray) -> bool:
    """Whether a pair's cost stays the same when both its exams swap periods, as a chain's price assumes."""
    return bool((table == table.T).all() and (table.diagonal() == table[0, 0]).all())


def _binds(table: np.ndarray) -> bool:
    """Whether a wall keeps a pair always apart or always together."""
    return bool(table.diagonal().all() or ((table > 0) == ~np.eye(len(table), dtype=bool)).all())


def _large_graphs(pairs: list[Ranked], exams: int) -> list[list[Ranked]]:
    by_graph = defaultdict(list)
    for entry in pairs:
        if _survives_swaps(entry.term.table):
            by_graph[id(entry.term.graph)].append(entry)
    largest = sorted(by_graph.values(), key=lambda entries: -len(entries[0].term.graph.first))
    others = [entries for entries in largest[1:] if len(entries[0].term.graph.first) > 2 * exams]
    return (largest[:1] + others)[:_MOST_LARGE_GRAPHS]


def _both_ways(graphs: list[Graph]) -> tuple[np.ndarray, np.ndarray]:
    own = joined([side for graph in graphs for side in (graph.first, graph.second)], np.int32)
    other = joined([side for graph in graphs for side in (graph.second, graph.first)], np.int32)
    return own, other


def _for_each_end(graphs: list[Graph], values: list[int] | list[float]) -> np.ndarray:
    return np.repeat(values, [2 * len(graph.first) for graph in graphs])


def _chain_bits(graphs: list[Graph], exams: int) -> np.ndarray:
    bits = aligned_zeros((exams, padded(-(-exams // 64), WORD_LANES)), np.uint64)
    own, other = _both_ways(graphs)
    np.bitwise_or.at(bits, (own, other >> 6), np.uint64(1) << (other & 63).astype(np.uint64))
    return bits


def compile_pairs(pairs: list[Ranked], exams: int, periods: int, levels: int, walls: int) -> PairArrays:
    pairs = [entry for entry in pairs if len(entry.term.graph.first) and entry.term.table.any()]
    large = _large_graphs(pairs, exams)
    in_large = {id(entry) for entries in large for entry in entries}
    links = [entry for entry in pairs if id(entry) not in in_large]
    tables = _Tables(periods)

    graphs = [entries[0].term.graph for entries in large]
    stride = padded(len(graphs) * periods, NUMBER_LANES)
    graph_cost = aligned_zeros((levels, periods, stride), np.float64)
    graph_wall = []
    for number, entries in enumerate(large):
        block = graph_cost[:, :, number * periods : (number + 1) * periods]
        for term, level, weight in entries:
            block[level] += weight * term.table
        forbidden = block[:walls].sum(axis=0) > 0
        graph_wall.append(tables.number(forbidden) if forbidden.any() else -1)
    own, other = _both_ways(graphs)
    cell_start, order = rows_by(own, exams)
    columns = _for_each_end(graphs, [number * periods for number in range(len(graphs))])
    shared = joined([graph.weight for graph in graphs for _ in range(2)], np.float32)

    linked = [entry.term.graph for entry in links]
    link_own, link_other = _both_ways(linked)
    link_start, link_order = rows_by(link_own, exams)
    link_table = [
        np.full(len(term.graph.first), tables.number(table))
        for term, _, _ in links
        for table in (term.table, term.table.T)
    ]
    link_weight = joined(
        [weight * term.graph.weight for term, _, weight in links for _ in range(2)], np.float64
    )
    binding = [term.graph for term, level, _ in links if level < walls and _binds(term.table)]
    return PairArrays(
        graphs=len(graphs),
        cell_start=cell_start,
        cell=(other.astype(np.int64) * stride + columns)[order],
        shared=shared[order],
        graph_cost=graph_cost,
        graph_levels=np.flatnonzero(graph_cost.any(axis=(1, 2))),
        graph_wall=graph_wall,
        link_start=link_start,
        link_other=link_other[link_order],
        link_table=joined(link_table)[link_order],
        link_level=_for_each_end(linked, [entry.level for entry in links])[link_order],
        link_weight=link_weight[link_order],
        tables=tables.all,
        chained=_chain_bits(graphs + binding, exams),
    )
