"""What the kernels work on: a `Model` that threads share, and one `State` for each timetable.

Costs are exact whole numbers, one for each level. The search compares moves by price: the levels' costs
times the state's `weight`, in units of the temperature.
"""

from solver.native.bundle import (
    Bits1,
    Bits2,
    Bundle,
    Doubles1,
    Doubles2,
    Doubles3,
    Flags1,
    Flags2,
    Indices1,
    Ints1,
    Ints2,
    Ints3,
    Longs1,
    Shorts3,
    Singles1,
    Singles2,
)

UNPLACED = -1
WALL = 1e15  # the weight of a level that no move may break
TOO_DEAR = 1e13  # a price above this breaks a wall
NO_CAP = 2**30
SAME, DIFFERENT, NEVER_SHARED = range(3)  # relations between two exams' rooms


class PairArrays(Bundle):
    """Pair terms. The few large graphs are priced through `State.load`; the rest are links."""

    graphs: int
    # Rows of exam -> (cell of `load` for a neighbour in period 0, the pair's weight).
    cell_start: Indices1
    cell: Indices1
    shared: Singles1
    graph_cost: Doubles3  # [level, period, column of `load`]
    graph_levels: Indices1  # the levels that have any
    graph_wall: Ints1  # [graph] the table of periods that walls forbid to a pair
    # Rows of exam -> link. A table is indexed [own period, other's period].
    link_start: Indices1
    link_other: Indices1
    link_table: Indices1
    link_level: Indices1
    link_weight: Doubles1
    tables: Shorts3  # table 0 is "the same period"
    chained: Bits2  # [exam] the exams that a Kempe chain takes along


class TallyArrays(Bundle):
    # Rows of exam -> (group, amount), and of group -> exam.
    entry_start: Indices1
    entry_group: Indices1
    entry_amount: Ints1
    member_start: Indices1
    member: Indices1
    member_amount: Ints1
    group_offset: Indices1  # of its bins in `State.filled`
    group_term: Indices1
    group_weight: Doubles1
    first_bin: Ints2  # [term, period]
    last_bin: Ints2
    limit: Longs1  # [term]
    level: Indices1
    bins: int


class ExtraArrays(Bundle):
    """What only some seasons have of rooms. With `RoomArrays.extended` false, the kernels never look here."""

    virtual: Flags1  # [room]
    most_rooms: Ints1  # [exam] beyond which its rooms seat nobody
    # Rows of room -> its parts and wholes.
    kin_start: Indices1
    kin: Indices1
    # Rows of exam -> students who run late.
    late_start: Indices1
    late_students: Ints1
    late_moment: Ints2  # [row, period] their last
    # Rows of exam -> students with one requirement, the choosiest first.
    group_start: Indices1
    group_size: Ints1
    group_kind: Indices1
    suits: Flags2  # [kind, room]
    kind_cap: Ints1  # [kind] the most people in the room; NO_CAP for any number
    caps: Ints1  # the distinct ones, rising
    capped: Indices1  # the exams that have any
    unsuited: Doubles1  # [level]
    scatter_exams: Flags2  # [term, exam]
    cluster: Ints2  # [term, room]
    scatter_level: Indices1
    scatter_weight: Doubles1
    staffed: Flags2  # [term, room]
    staff_per: Ints1
    staff_least: Ints1
    staff_limit: Ints2  # [term, moment]
    staff_level: Indices1
    staff_weight: Doubles1
    # Rows of exam -> an exam to whose rooms its own are tied.
    tie_start: Indices1
    tie_other: Indices1
    tie_relation: Ints1
    tie_level: Indices1
    tie_weight: Doubles1


class RoomArrays(Bundle):
    count: int
    capacity: Ints1
    closed: Flags2  # [period, room]
    supply: Longs1  # [period] the seats that walls allow
    size: Ints1  # [exam]
    max_parts: Ints1
    duration: Indices1  # [exam] a number for each distinct duration
    first_moment: Indices1  # [period]
    last_moment: Ints2  # [duration, period]
    latest_moment: Ints1  # [period] for any exam and student
    row: Indices1  # [exam] of `cost`
    cost: Doubles3  # [row, level, room]
    overflow: Doubles1  # [level]
    splits: Doubles2  # [exam, level]
    exclusive: Doubles2  # [exam, level]
    any_exclusive: int
    mixed_exams: Flags2  # [term, exam]
    mixed_level: Indices1
    mixed_weight: Doubles1
    baseline_rooms: Ints2  # [exam] padded with -1
    extended: int
    extra: ExtraArrays


class Model(Bundle):
    """Levels run from the top; the last one counts the exams that have left their baseline."""

    exams: int
    periods: int
    levels: int
    walls: int  # this many top levels always cost nothing: an exam that would break them stays unplaced
    baseline: Ints1  # [exam] its period in the timetable from which moves count
    period_row: Indices1  # [exam] of `period_cost`
    period_cost: Doubles3  # [row, level, period]
    period_barred: Flags2  # [row, period] by a wall
    pairs: PairArrays
    tallies: TallyArrays
    rooms: RoomArrays


class Assignment(Bundle):
    """A chromosome: a timetable, whole or partial, and its costs."""

    period: Ints1
    parts: Ints1  # [exam] how many rooms it uses
    room: Ints2  # [exam, part]
    seats: Ints2
    cost: Doubles1  # [level]


class State(Bundle):
    model: Model
    now: Assignment
    best: Assignment
    saved: Assignment  # what a trial move restores
    stream: Bits1

    # Running totals of `now`.
    load: Singles2  # [exam, graph * periods + period] the weight of its neighbours there
    cells: Singles1  # the same memory as one row
    members: Bits2  # [period]
    roster: Ints2  # [period] its exams, in no order
    roster_size: Ints1
    roster_slot: Ints1  # [exam]
    filled: Ints1  # the tallies' bins
    demand: Longs1  # [period] seats
    used: Ints2  # [moment, room] seats
    sharing: Ints2  # [moment, room] exams
    exclusive_held: Doubles3  # [moment, room, level]
    duration_count: Ints3  # [term * periods + period, room, duration]
    duration_kinds: Ints2  # [term * periods + period, room]
    booked: Ints1  # [exam] one more than the period in which it holds rooms; 0 if it holds none
    staff: Ints2  # [term, moment]
    unsuited: Ints1  # [exam] students
    guests: Ints3  # [moment, room, cap] parts small enough to be relied on for that cap

    # Prices, which `states.set_weights` keeps in step.
    weight: Doubles1  # [level]
    limit: Doubles1  # [level] the most that a timetable may cost and still be kept as the best
    graph_price: Singles2
    period_price: Doubles2
    room_price: Doubles2

    # The insertion search's memory.
    ejection_weight: Doubles1  # [exam] grows each time that it has to push others out
    tabu_until: Ints2  # [exam, period]
    waiting: Ints1

    # Scratch.
    moving: Indices1
    target: Ints1  # [exam]
    crowders: Indices1
    relief: Doubles1
    chains: Indices1
    chain_end: Indices1
    chain_price: Doubles1
    difference: Singles1
    unclaimed: Bits1
    claimed: Bits1
    mark: Longs1  # [exam]
    room_taken: Ints1
    room_cap: Ints1
    given: Ints2  # [group, part]
    spare: Ints1  # [part]
    part_from: Ints1
    group_from: Ints1
    frontier: Ints1
    crowd: Ints1  # [part]
    period_score: Doubles1
    cheap: Ints1  # periods
    counters: Longs1


# The slots of `State.counters`.
STAMP, INSERTIONS, WAITING, FEWEST_WAITING, ROUNDS, ROUNDS_WITHIN = range(6)
COUNTERS = 6
