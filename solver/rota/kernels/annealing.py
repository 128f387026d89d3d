"""Anneals one slot of the cost, and never lets a higher one get worse."""

import math

from solver.native.jit import inline, typed_kernel
from solver.native.random import below, uniform
from solver.rota.kernels.arrays import CHANGED, CHANGES, NOBODY, VACANT, RuleArrays, StateArrays
from solver.rota.kernels.duties import assign, clashes, compare, copy, fits, has, keep_if_best, overload

MOST_LIFTED = 3
_TRIES = 12


@inline
def _any_duty_of(s: StateArrays, person: int) -> int:
    duty = s.head[person]
    for _ in range(below(s.stream, s.held[person])):
        duty = s.following[duty]
    return duty


@inline
def _burdened(s: StateArrays, slot: int) -> int:
    """Somebody on whom the slot's cost falls, if a few draws find one."""
    for _ in range(2 * _TRIES):
        person = below(s.stream, len(s.head))
        if s.burden[person, slot] > 0:
            break
    return person


@inline
def _former_holder(r: RuleArrays, s: StateArrays, session: int) -> int:
    count = r.first_former[session + 1] - r.first_former[session]
    return r.former[r.first_former[session] + below(s.stream, count)] if count else NOBODY


@typed_kernel
def _propose(r: RuleArrays, s: StateArrays, slot: int) -> tuple[int, int]:
    """A duty, and the person to give it to."""
    draw, duty, person = below(s.stream, 16), below(s.stream, len(s.holder)), NOBODY
    if draw < 3 and s.size[VACANT]:
        duty = s.members[VACANT, below(s.stream, s.size[VACANT])]
    elif 3 <= draw < 6 and s.size[CHANGED]:
        duty = s.members[CHANGED, below(s.stream, s.size[CHANGED])]
        person = _former_holder(r, s, r.session[duty]) if draw > 3 else NOBODY
    elif 6 <= draw < 8 and len(r.wishes):
        for _ in range(_TRIES):
            wish = below(s.stream, len(r.wishes))
            if s.met[r.wishes[wish]] == 0:
                first = r.first_wished[wish]
                session = r.wished[first + below(s.stream, r.first_wished[wish + 1] - first)]
                places = r.first_duty[session + 1] - r.first_duty[session]
                return r.first_duty[session] + below(s.stream, places), r.mark_person[r.wishes[wish]]
    elif 8 <= draw < 12:
        giver = _burdened(s, slot)
        duty = _any_duty_of(s, giver) if s.held[giver] else duty
    elif draw == 12:
        person = _burdened(s, slot)
    for _ in range(_TRIES):
        if person >= 0 and has(r.allowed, person, r.session[duty]):
            break
        person = below(s.stream, len(s.head))
    return duty, person


@inline
def _in_the_way(r: RuleArrays, s: StateArrays, person: int, session: int) -> int:
    """One of their duties; -1 if none is, and -2 if lifting duties would not help."""
    count, duty = clashes(r, s, person, session)
    if count:
        return duty if count > 0 else -2
    term = overload(r, s, person, session, NOBODY)
    if term < 0:
        return -1
    found, duty = -2, s.head[person]
    while duty >= 0:
        other = r.session[duty]
        if r.load_bin[term, other] == r.load_bin[term, session] and r.load_amount[term, other]:
            count += 1
            found = duty if below(s.stream, count) == 0 else found
        duty = s.following[duty]
    return found


@inline
def _lift(r: RuleArrays, s: StateArrays, duty: int, lifted: int) -> int:
    s.journal[lifted, 0], s.journal[lifted, 1] = duty, s.holder[duty]
    assign(r, s, duty, NOBODY)
    return lifted + 1


@typed_kernel
def _hand_over(r: RuleArrays, s: StateArrays, duty: int, person: int) -> int:
    """Their duties that are in the way, or one at random, go to whoever fits.

    Returns the journal's length, negated if the move could not be finished.
    """
    session, giver = r.session[duty], s.holder[duty]
    obstacle = _in_the_way(r, s, person, session) if has(r.allowed, person, session) else -2
    if obstacle == -2:
        return 0
    if obstacle == -1 and s.held[person] and below(s.stream, 2):
        obstacle = _any_duty_of(s, person)
    lifted = _lift(r, s, duty, 0)
    while obstacle >= 0 and lifted <= MOST_LIFTED:
        lifted = _lift(r, s, obstacle, lifted)
        obstacle = _in_the_way(r, s, person, session)
    if obstacle != -1:
        return -lifted
    assign(r, s, duty, person)
    for entry in range(1, lifted):
        other = s.journal[entry, 0]
        for attempt in range(_TRIES // 2):
            taker = below(s.stream, len(s.head))
            if attempt < 2 and below(s.stream, 4):
                taker = giver if attempt else _former_holder(r, s, r.session[other])
            if taker >= 0 and fits(r, s, taker, r.session[other]):
                assign(r, s, other, taker)
                break
    return lifted


@typed_kernel
def anneal(
    r: RuleArrays,
    s: StateArrays,
    position: int,
    temperature: float,
    steps: int,
    floor: float,
    most_changes: int,
) -> int:
    """Returns the steps taken, which are fewer once the best has come down to the `floor`."""
    slot = s.order[position]
    for step in range(steps):
        if s.best_cost[slot] <= floor:
            return step
        copy(s.cost, s.spare)
        duty, person = _propose(r, s, slot)
        lifted = _hand_over(r, s, duty, person)
        if lifted > 0 and (most_changes < 0 or s.cost[CHANGES] <= most_changes):
            higher = compare(s, s.cost, s.spare, position)
            rise = (s.cost[slot] - s.spare[slot]) / temperature
            if most_changes >= 0:  # changes that buy nothing would use up the budget
                rise += s.change_price[0] * (s.cost[CHANGES] - s.spare[CHANGES])
                full = s.spare[CHANGES] >= 0.9 * most_changes
                s.change_price[0] = min(20.0, max(0.5, s.change_price[0] * (1.001 if full else 0.999)))
            if higher < 0 or (higher == 0 and (rise <= 0 or rise < -math.log(uniform(s.stream)))):
                keep_if_best(s)
                continue
        for entry in range(abs(lifted)):
            assign(r, s, s.journal[entry, 0], s.journal[entry, 1])
    return steps
