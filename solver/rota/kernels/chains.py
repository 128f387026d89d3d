"""Fills duties: directly where somebody is free, or else by the shortest chain of people who change over."""

from solver.native.bundle import Ints1
from solver.native.jit import inline, typed_kernel
from solver.native.random import below
from solver.rota.kernels.arrays import NOBODY, PIN, RuleArrays, StateArrays
from solver.rota.kernels.duties import assign, clashes, compare, copy, fits, has, overload, price


@typed_kernel
def place_all(r: RuleArrays, s: StateArrays, people: Ints1, sessions: Ints1) -> None:
    """Start afresh with these, in turn. One who breaks a wall or finds the session full is left out."""
    for duty in range(len(s.holder)):
        if s.holder[duty] >= 0:
            assign(r, s, duty, NOBODY)
    for index in range(len(people)):
        session = sessions[index]
        for duty in range(r.first_duty[session], r.first_duty[session + 1]):
            if s.holder[duty] < 0:
                if fits(r, s, people[index], session):
                    assign(r, s, duty, people[index])
                break


@inline
def _in_chain(s: StateArrays, duty: int, person: int) -> bool:
    while duty >= 0 and s.holder[duty] != person:
        duty = s.parent[duty]
    return duty >= 0


@inline
def _is_pinned(r: RuleArrays, s: StateArrays, person: int, session: int) -> bool:
    for mark in range(r.first_mark[person], r.first_mark[person + 1]):
        if r.mark_kind[mark] == PIN and s.met[mark] == 1 and has(r.sets, r.mark_set[mark], session):
            return True
    return False


@typed_kernel
def _best_taker(r: RuleArrays, s: StateArrays, duty: int, sample: int) -> int:
    """Among the first `sample` who fit, from a random one on. Of equals, the one with the fewest duties."""
    count, session, best = len(s.head), r.session[duty], NOBODY
    first = below(s.stream, count)
    for offset in range(count):
        person = (first + offset) % count
        if fits(r, s, person, session) and not _in_chain(s, duty, person):
            price(r, s, person, session)
            lead = -1 if best < 0 else compare(s, s.price, s.spare, len(s.order))
            if lead < 0 or (lead == 0 and s.held[person] < s.held[best]):
                best = person
                copy(s.price, s.spare)
            sample -= 1
            if sample == 0:
                break
    return best


@typed_kernel
def _extend(r: RuleArrays, s: StateArrays, duty: int, size: int) -> int:
    """Queue each duty whose holder could leave it for this one. Returns the queue's size."""
    count, session = len(s.head), r.session[duty]
    first = below(s.stream, count)
    for offset in range(count):
        person = (first + offset) % count
        if not has(r.allowed, person, session) or _in_chain(s, duty, person):
            continue
        clashing, other = clashes(r, s, person, session)
        other = s.head[person] if clashing == 0 else other if clashing == 1 else NOBODY
        while other >= 0:
            left = r.session[other]
            if (
                not s.seen[left]
                and overload(r, s, person, session, other) < 0
                and not _is_pinned(r, s, person, left)
            ):
                s.seen[left], s.parent[other], s.queue[size] = True, duty, other
                size += 1
            other = NOBODY if clashing else s.following[other]
    return size


@typed_kernel
def _fill_by_chain(r: RuleArrays, s: StateArrays, root: int, sample: int) -> int:
    """Returns the duties looked at. Sessions from which no chain was found stay seen."""
    s.seen[r.session[root]], s.parent[root], s.queue[0] = True, NOBODY, root
    size, done = 1, 0
    while done < size:
        duty, done = s.queue[done], done + 1
        person = _best_taker(r, s, duty, sample)
        if person >= 0 or (r.optional[r.session[duty]] and not r.optional[r.session[root]]):
            while duty >= 0:
                leaving = s.holder[duty]
                assign(r, s, duty, person)
                person, duty = leaving, s.parent[duty]
            for index in range(size):
                s.seen[r.session[s.queue[index]]] = False
            break
        size = _extend(r, s, duty, size)
    return done


@typed_kernel
def fill(r: RuleArrays, s: StateArrays, duties: Ints1, sample: int, chains: bool, effort: int) -> int:
    """Go through these vacant duties until the `effort` is spent, and say how far that was."""
    for index in range(len(duties)):
        duty = duties[index]
        if effort <= 0:
            return index
        if not chains:
            s.parent[duty], effort = NOBODY, effort - 1
            assign(r, s, duty, _best_taker(r, s, duty, sample))
        elif not s.seen[r.session[duty]]:
            effort -= _fill_by_chain(r, s, duty, sample)
    return len(duties)
