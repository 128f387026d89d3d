"""A rota's rules and state, as the kernels see them. A duty is one place in a session."""

from typing import Annotated

import numpy as np

from solver.native.bundle import Bits1, Bundle, Doubles1, Doubles2, Flags1, Flags2, Ints1, Ints2, Longs1

Bytes2 = Annotated[np.ndarray, np.uint8, 2]  # a bit for each session
Longs2 = Annotated[np.ndarray, np.int64, 2]
Longs3 = Annotated[np.ndarray, np.int64, 3]

NOBODY = -1
PINS, UNFILLED, CHANGES, FIRST_LEVEL = range(4)  # the slots of a cost. Pins are all hard `Presence` terms
BAN, WISH, PIN = range(3)  # kinds of mark
LINEAR, SQUARED, ONCE = range(3)
VACANT, CHANGED, DIRTY = range(3)  # lists of duties. The dirty ones may differ from the best


class RuleArrays(Bundle):
    """Hard terms that more duties can only make worse are walls, which the search never breaks."""

    session: Ints1  # of each duty
    first_duty: Ints1  # of each session
    optional: Flags1
    start: Longs1
    end: Longs1
    day: Longs1
    site: Ints1
    vacancy: Doubles2  # [session, slot]: what each empty place costs
    allowed: Bytes2  # for each person, by the hard bans
    # Marks tie a person to a set of sessions. They are in order of people.
    sets: Bytes2
    first_mark: Ints1
    mark_set: Ints1
    mark_kind: Ints1
    mark_slot: Ints1
    mark_weight: Doubles1
    mark_person: Ints1
    wishes: Ints1  # the marks that are no bans
    first_wished: Ints1
    wished: Ints1  # the sessions of each of those
    pair_walls: int  # they come first
    pair_people: Flags2
    pair_least: Longs1
    pair_need: Longs3
    pair_same_day: Flags1
    pair_slot: Ints1
    pair_weight: Doubles1
    load_walls: int  # they come first
    load_bin: Ints2
    load_amount: Longs2
    load_low: Longs2
    load_high: Longs2
    load_unit: Longs1
    load_shape: Ints1
    load_slot: Ints1
    load_weight: Doubles1
    had: Bytes2  # for each person, the sessions that are no change
    first_former: Ints1
    former: Ints1  # the people who had each session


class StateArrays(Bundle):
    holder: Ints1
    head: Ints1  # each person's duties are a linked list
    following: Ints1
    preceding: Ints1
    held: Ints1
    load: Longs2  # [person, bin]
    met: Ints1  # each mark's duties
    cost: Doubles1
    burden: Doubles2  # [person, slot]: the part of the cost that falls on them
    order: Ints1  # of the slots, the most important first
    members: Ints2  # of the three lists
    place: Ints2
    size: Ints1
    best_holder: Ints1
    best_cost: Doubles1
    stream: Bits1
    change_price: Doubles1  # one number, in temperatures
    # Scratch space
    price: Doubles1
    spare: Doubles1
    journal: Ints2
    queue: Ints1
    parent: Ints1  # of each duty in a chain
    seen: Flags1  # of each session
