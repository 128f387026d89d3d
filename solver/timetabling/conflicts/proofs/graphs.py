"""Cliques and matchings on sets of bits."""

from collections.abc import Callable, Iterator
from itertools import accumulate
from operator import and_

from solver.timetabling.conflicts.model.bits import lowest, members, set_of

Rivals = Callable[[int], int]

_MOST_SWAPS = 40


def cliques_around(seed: int, pool: int, rivals: Rivals) -> Iterator[tuple[int, int]]:
    """Cliques in the pool, none smaller than the last, each with the work that it took."""
    exams, work = _grown(1 << seed, rivals(seed) & pool, rivals)
    yield exams, work
    work, used = 0, exams
    for _ in range(_MOST_SWAPS):
        work += 2 * exams.bit_count()
        if not (swap := _best_swap(exams, pool & ~used, rivals)):
            break
        leaver, candidates = swap
        swapped, more = _grown(exams & ~(1 << leaver), candidates, rivals)
        work += more
        if swapped.bit_count() > exams.bit_count():
            yield swapped, work
            work = 0
        exams, used = swapped, used | swapped
    yield exams, work


def _grown(exams: int, candidates: int, rivals: Rivals) -> tuple[int, int]:
    """Add each time the candidate that keeps the most others."""
    work = 3
    while candidates:
        work += 2 + candidates.bit_count()
        _, best = max(((rivals(e) & candidates).bit_count(), e) for e in members(candidates))
        exams |= 1 << best
        candidates &= rivals(best)
    return exams, work


def _best_swap(exams: int, pool: int, rivals: Rivals) -> tuple[int, int] | None:
    """The member whose place the most of the pool could take, and those that could."""
    inside = list(members(exams))
    before = list(accumulate(map(rivals, inside), and_, initial=pool))
    after = list(accumulate(map(rivals, reversed(inside)), and_, initial=pool))[::-1]
    swaps = [(exam, before[i] & after[i + 1]) for i, exam in enumerate(inside)]
    best = max(swaps, key=lambda swap: swap[1].bit_count())
    return best if best[1] else None


def unmatched(choices: dict[int, int]) -> int:
    """Exams that outnumber their choices by one (Hall's condition), or 0 if each can have its own."""
    holder: dict[int, int] = {}
    held = tried = 0

    def settle(exam: int) -> bool:
        nonlocal held, tried
        if free := choices[exam] & ~held:
            holder[lowest(free)] = exam
            held |= free & -free
            return True
        fresh = choices[exam] & ~tried
        tried |= fresh
        for run in members(fresh):
            if settle(holder[run]):
                holder[run] = exam
                return True
        return False

    for exam in choices:
        tried = 0
        if not settle(exam):
            return set_of(holder[run] for run in members(tried)) | 1 << exam
    return 0
