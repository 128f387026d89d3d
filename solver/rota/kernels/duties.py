"""Giving and taking one duty, with the running cost."""

import numpy as np

from solver.native.jit import inline, typed_kernel
from solver.rota.kernels.arrays import (
    BAN,
    CHANGED,
    CHANGES,
    DIRTY,
    NOBODY,
    ONCE,
    PIN,
    PINS,
    SQUARED,
    VACANT,
    RuleArrays,
    StateArrays,
)


@inline
def has(bits: np.ndarray, row: int, session: int) -> bool:
    return (bits[row, session >> 3] >> (session & 7)) & 1 != 0


@inline
def enlist(s: StateArrays, which: int, duty: int, member: bool) -> None:
    place = s.place[which, duty]
    if member and place < 0:
        s.members[which, s.size[which]], s.place[which, duty] = duty, s.size[which]
        s.size[which] += 1
    elif not member and place >= 0:
        s.size[which] -= 1
        last = s.members[which, s.size[which]]
        s.members[which, place], s.place[which, last] = last, place
        s.place[which, duty] = -1


@inline
def _too_close(r: RuleArrays, term: int, one: int, other: int) -> bool:
    a, b = min(one, other), max(one, other)
    gap = r.start[b] - r.end[a]
    if gap >= r.pair_need[term, r.site[a], r.site[b]] or gap < r.pair_least[term]:
        return False
    return not r.pair_same_day[term] or r.day[a] == r.day[b]


@typed_kernel
def clashes(r: RuleArrays, s: StateArrays, person: int, session: int) -> tuple[int, int]:
    """How many of their duties a wall keeps from this session, and one of them. -1 if they are in it."""
    count, found, duty = 0, NOBODY, s.head[person]
    while duty >= 0:
        if r.session[duty] == session:
            return -1, NOBODY
        for term in range(r.pair_walls):
            if _too_close(r, term, session, r.session[duty]) and r.pair_people[term, person]:
                count, found = count + 1, duty
                break
        duty = s.following[duty]
    return count, found


@inline
def overload(r: RuleArrays, s: StateArrays, person: int, session: int, without: int) -> int:
    """A wall on loads that the session would break, even `without` one duty; else -1."""
    for term in range(r.load_walls):
        bin_ = r.load_bin[term, session]
        load = s.load[person, bin_] + r.load_amount[term, session]
        if without >= 0 and r.load_bin[term, r.session[without]] == bin_:
            load -= r.load_amount[term, r.session[without]]
        if load > r.load_high[term, person]:
            return term
    return -1


@typed_kernel
def fits(r: RuleArrays, s: StateArrays, person: int, session: int) -> bool:
    if not has(r.allowed, person, session) or overload(r, s, person, session, NOBODY) >= 0:
        return False
    return clashes(r, s, person, session)[0] == 0


@inline
def _load_cost(r: RuleArrays, term: int, person: int, load: int) -> int:
    outside = max(load - r.load_high[term, person], r.load_low[term, person] - load)
    if outside <= 0:
        return 0
    if r.load_unit[term] > 1:
        outside = (outside + r.load_unit[term] - 1) // r.load_unit[term]
    return (
        1 if r.load_shape[term] == ONCE else outside * outside if r.load_shape[term] == SQUARED else outside
    )


@typed_kernel
def price(r: RuleArrays, s: StateArrays, person: int, session: int) -> None:
    """Leave in `s.price` what it would add to the person's burden."""
    for slot in range(len(s.price)):
        s.price[slot] = 0
    s.price[CHANGES] = not has(r.had, person, session)
    for mark in range(r.first_mark[person], r.first_mark[person + 1]):
        if has(r.sets, r.mark_set[mark], session):
            if r.mark_kind[mark] == BAN:
                s.price[r.mark_slot[mark]] += r.mark_weight[mark]
            elif s.met[mark] == 0:
                s.price[r.mark_slot[mark]] -= r.mark_weight[mark]
                s.price[PINS] -= r.mark_kind[mark] == PIN
    for term in range(r.pair_walls, len(r.pair_slot)):
        duty = s.head[person] if r.pair_people[term, person] else NOBODY
        while duty >= 0:
            if _too_close(r, term, session, r.session[duty]):
                s.price[r.pair_slot[term]] += r.pair_weight[term]
            duty = s.following[duty]
    for term in range(len(r.load_slot)):
        load = s.load[person, r.load_bin[term, session]]
        change = _load_cost(r, term, person, load + r.load_amount[term, session]) - _load_cost(
            r, term, person, load
        )
        s.price[r.load_slot[term]] += r.load_weight[term] * change


@inline
def _tally(r: RuleArrays, s: StateArrays, person: int, session: int, sign: int) -> None:
    s.held[person] += sign
    for term in range(len(r.load_slot)):
        s.load[person, r.load_bin[term, session]] += sign * r.load_amount[term, session]
    for mark in range(r.first_mark[person], r.first_mark[person + 1]):
        s.met[mark] += sign * has(r.sets, r.mark_set[mark], session)


@inline
def _charge(r: RuleArrays, s: StateArrays, person: int, session: int, sign: int) -> None:
    price(r, s, person, session)
    for slot in range(len(s.cost)):
        s.burden[person, slot] += sign * s.price[slot]
        s.cost[slot] += sign * (s.price[slot] - r.vacancy[session, slot])


@typed_kernel
def assign(r: RuleArrays, s: StateArrays, duty: int, person: int) -> None:
    """To a person who fits, or to nobody."""
    session, former = r.session[duty], s.holder[duty]
    if former >= 0:
        before, after = s.preceding[duty], s.following[duty]
        if before >= 0:
            s.following[before] = after
        else:
            s.head[former] = after
        if after >= 0:
            s.preceding[after] = before
        _tally(r, s, former, session, -1)
        _charge(r, s, former, session, -1)
    if person >= 0:
        _charge(r, s, person, session, 1)
        _tally(r, s, person, session, 1)
        s.preceding[duty], s.following[duty] = NOBODY, s.head[person]
        if s.head[person] >= 0:
            s.preceding[s.head[person]] = duty
        s.head[person] = duty
    s.holder[duty] = person
    enlist(s, VACANT, duty, person < 0)
    enlist(s, CHANGED, duty, person >= 0 and not has(r.had, person, session))
    enlist(s, DIRTY, duty, person != s.best_holder[duty])


@inline
def compare(s: StateArrays, one: np.ndarray, other: np.ndarray, slots: int) -> int:
    """Below 0 if the first is the better, by so many slots from the top."""
    for position in range(slots):
        slot = s.order[position]
        if one[slot] != other[slot]:
            return -1 if one[slot] < other[slot] else 1
    return 0


@inline
def copy(source: np.ndarray, target: np.ndarray) -> None:
    for index in range(len(source)):
        target[index] = source[index]


@typed_kernel
def keep_if_best(s: StateArrays) -> None:
    if compare(s, s.cost, s.best_cost, len(s.order)) < 0:
        copy(s.cost, s.best_cost)
        for index in range(s.size[DIRTY]):
            duty = s.members[DIRTY, index]
            s.best_holder[duty], s.place[DIRTY, duty] = s.holder[duty], -1
        s.size[DIRTY] = 0


@typed_kernel
def return_to_best(r: RuleArrays, s: StateArrays) -> None:
    while s.size[DIRTY]:
        duty = s.members[DIRTY, 0]
        assign(r, s, duty, s.best_holder[duty])
