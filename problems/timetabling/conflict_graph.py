"""Which exams share people, and when their sittings collide."""

from collections.abc import Callable, Iterator

import numpy as np

from problems.timetabling.season import Season, Student
from problems.timetabling.terms import Graph, Pairs

ORDINARY_TIME = Student("", ())
_PAIRS_AT_ONCE = 4_000_000


def shared_by(people: np.ndarray, exams: np.ndarray, exam_count: int) -> Graph:
    """The pairs of exams with someone in common, weighted by how many. Rows must be in order of people."""
    sitting = np.bincount(people)
    start = np.cumsum(sitting) - sitting
    keys, counts = [np.empty(0, np.int64)], [np.empty(0, np.int64)]
    for size in np.unique(sitting[sitting > 1]):
        left, right = np.triu_indices(size, 1)
        starts = start[sitting == size]
        for batch in np.array_split(starts, 1 + len(starts) * len(left) // _PAIRS_AT_ONCE):
            rows = np.sort(exams[batch[:, None] + np.arange(size)], axis=1).astype(np.int64)
            key, count = np.unique(rows[:, left] * exam_count + rows[:, right], return_counts=True)
            keys.append(key)
            counts.append(count)
    key, inverse = np.unique(np.concatenate(keys), return_inverse=True)
    first, second = np.divmod(key, max(1, exam_count))
    weight = np.bincount(inverse, np.concatenate(counts)).astype(np.int64)
    return Graph(first.astype(np.int32), second.astype(np.int32), weight)


def student_graph(
    season: Season, exams: np.ndarray | None = None, students: np.ndarray | None = None
) -> Graph:
    """Shared students, among the given exams and students or else among all. Equal asks get one object."""
    who, what = season.attendance
    chosen = np.ones(len(who), bool)
    if exams is not None and len(exams) < len(season.exams):
        chosen &= np.isin(what, exams)
    if students is not None and len(students) < len(season.students):
        chosen &= np.isin(who, students)
    return season.remember(
        ("student graph", np.packbits(chosen).tobytes()),
        lambda: shared_by(who[chosen], what[chosen], len(season.exams)),
    )


def sitting_minutes(season: Season, duration: int, sitter: Student = ORDINARY_TIME) -> np.ndarray:
    """How long someone sits an exam, for each period that it might have."""
    return np.array([sitter.time_for(int(minutes)) for minutes in season.clock.minutes(duration)])


Relation = Callable[[np.ndarray, np.ndarray], np.ndarray]


def collision(season: Season, rest: float = 0) -> Relation:
    """Two sittings overlap, or leave less than `rest` minutes between them."""
    running = season.clock.still_running
    return lambda first, second: running(first, rest) | running(second, rest).T


def timed_pairs(
    season: Season, graph: Graph, relation: Relation, sitter: Student = ORDINARY_TIME
) -> list[Pairs]:
    """Split a graph by its exams' durations, as far as these change the table that `relation` gives."""
    durations, kind = np.unique(season.durations, return_inverse=True)
    minutes = [sitting_minutes(season, duration, sitter) for duration in durations]
    kinds = kind[graph.first] * len(durations) + kind[graph.second]
    tables: dict[bytes, tuple[np.ndarray, list[int]]] = {}
    for both in np.flatnonzero(np.bincount(kinds)).tolist():
        table = relation(minutes[both // len(durations)], minutes[both % len(durations)])
        tables.setdefault(np.packbits(table).tobytes(), (table, []))[1].append(both)
    return [
        Pairs(graph if len(tables) == 1 else graph.where(np.isin(kinds, members)), table)
        for table, members in tables.values()
    ]


def _by_allowance(season: Season, students: np.ndarray) -> list[np.ndarray]:
    """The students in groups of equal extra time, in order of each group's first."""

    def number() -> np.ndarray:
        kinds, kind = {ORDINARY_TIME.allowance: 0}, np.zeros(len(season.students), np.int64)
        for index, student in season.arranged.items():
            kind[index] = kinds.setdefault(student.allowance, len(kinds))
        return kind

    kind = season.remember("kinds of allowance", number)[students]
    return [students[kind == kind[first]] for first in np.sort(np.unique(kind, return_index=True)[1])]


def student_collisions(
    season: Season, exams: np.ndarray, students: np.ndarray, rest: float = 0
) -> Iterator[Pairs]:
    """Count each student's pairs of exams that collide, extra time included.

    What holds for all durations goes on the whole graph, which the solver prices fastest. The remainder,
    most often empty, goes on just the pairs that it concerns.
    """
    everyone = student_graph(season, exams, students)
    collide = collision(season, rest)
    if not season.clock.may_overlap and not rest:
        yield Pairs(everyone, season.clock.gap == 0)
        return
    shortest = np.min(
        [season.clock.minutes(d) for d in np.unique(season.durations[exams])] or [season.clock.length], 0
    )
    always = collide(shortest, shortest)
    yield Pairs(everyone, always)
    for group in _by_allowance(season, students):
        graph = student_graph(season, exams, group)
        for term in timed_pairs(
            season, graph, lambda a, b: collide(a, b) & ~always, season.students[group[0]]
        ):
            if term.table.any():
                yield term
