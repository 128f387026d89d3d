"""Who stands in an exam's way: the exams that walls forbid beside it."""

import numpy as np

from solver.native.bundle import Doubles1, Indices1
from solver.native.jit import inline, typed_kernel
from solver.timetabling.kernels.arrays import NEVER_SHARED, STAMP, TOO_DEAR, UNPLACED, State
from solver.timetabling.kernels.extra_terms import final_moment
from solver.timetabling.kernels.moves import new_mark


@inline
def _wall_entries(state: State, exam: int) -> tuple[int, int]:
    """How many of an exam's pair entries there are in large graphs, and how many in all."""
    pairs = state.model.pairs
    cells = int(pairs.cell_start[exam + 1]) - int(pairs.cell_start[exam])
    return cells, cells + int(pairs.link_start[exam + 1]) - int(pairs.link_start[exam])


@inline
def _wall_entry(state: State, exam: int, entry: int, cells: int) -> tuple[np.int64, np.int64]:
    """The other exam of an entry, and the table of periods forbidden to the two, or -1."""
    pairs = state.model.pairs
    if entry < cells:
        other, column = divmod(int(pairs.cell[pairs.cell_start[exam] + entry]), state.load.shape[1])
        return np.int64(other), np.int64(pairs.graph_wall[column // state.model.periods if column else 0])
    link = pairs.link_start[exam] + entry - cells
    is_wall = pairs.link_level[link] < state.model.walls
    return np.int64(pairs.link_other[link]), np.int64(pairs.link_table[link]) if is_wall else np.int64(-1)


@inline
def _blocks_by_earlier_entry(state: State, exam: int, entry: int, cells: int, period: int) -> bool:
    other, _ = _wall_entry(state, exam, entry, cells)
    for earlier in range(entry):
        same, table = _wall_entry(state, exam, earlier, cells)
        if same == other and table >= 0 and state.model.pairs.tables[table, period, state.now.period[other]]:
            return True
    return False


@typed_kernel
def weigh_blockers(state: State, exam: int, weight: Doubles1, totals: Doubles1) -> None:
    """For each period, the summed weight of the exams in the way; infinity if the period itself is barred."""
    model, tables = state.model, state.model.pairs.tables
    for period in range(model.periods):
        totals[period] = np.inf if model.period_barred[model.period_row[exam], period] else 0.0
    # An exam that is tied by several rules weighs once, or the exact search would miss repairs.
    met, weighed = new_mark(state), new_mark(state)
    cells, entries = _wall_entries(state, exam)
    for entry in range(entries):
        other, table = _wall_entry(state, exam, entry, cells)
        there = state.now.period[other]
        if there == UNPLACED or table < 0:
            continue
        again = state.mark[other] >= met
        if tables[table, there, there] and state.mark[other] != weighed:
            state.mark[other] = weighed
            totals[there] += weight[other]
        state.mark[other] = max(state.mark[other], met)
        for period in range(model.periods if table else 0):
            blocks = tables[table, period, there] and period != there
            if blocks and not (again and _blocks_by_earlier_entry(state, exam, entry, cells, period)):
                totals[period] += weight[other]


@typed_kernel
def most_saturated(state: State, exams: Indices1, weight: Doubles1, leaving: Doubles1, most: float) -> int:
    """The exam with the fewest periods that cost at most `most`, whose costs it leaves in `period_score`.

    A period costs the weight of the exams in the way, plus `leaving[exam]` unless it is the exam's baseline.
    """
    totals, chosen, fewest = state.period_score, exams[0], state.model.periods + 1
    for turn in range(len(exams) + (len(exams) > 1)):
        exam = exams[turn] if turn < len(exams) else chosen
        weigh_blockers(state, exam, weight, totals)
        options = 0
        for period in range(state.model.periods):
            totals[period] += leaving[exam] * (period != state.model.baseline[exam])
            options += totals[period] <= most
        if options < fewest:
            chosen, fewest = exam, options
        if not options:
            break
    return chosen


@typed_kernel
def list_blockers(state: State, exam: int, period: int, found: Indices1) -> int:
    """Write down, once each, the exams in the way in one period, and return how many."""
    count, listed = 0, new_mark(state)
    cells, entries = _wall_entries(state, exam)
    for entry in range(entries):
        other, table = _wall_entry(state, exam, entry, cells)
        there = state.now.period[other]
        blocks = there != UNPLACED and table >= 0 and state.model.pairs.tables[table, period, there]
        if blocks and state.mark[other] != listed:
            state.mark[other] = listed
            found[count] = other
            count += 1
    return count


@inline
def _room_relief(state: State, exam: int, period: int, other: int) -> float:
    """Roughly what share of the room that an exam lacks another's going would give it."""
    rooms, now = state.model.rooms, state.now
    relief, extra = 1e-3, rooms.extra
    if state.unsuited[exam]:  # most likely the other has the few rooms that suit
        return 1.0 if extra.group_start[other + 1] > extra.group_start[other] else 0.1
    for part in range(now.parts[other]):
        room = now.room[other, part]
        large_enough = rooms.max_parts[exam] > 1 or rooms.capacity[room] >= rooms.size[exam]
        if large_enough and state.room_price[rooms.row[exam], room] < TOO_DEAR:
            lacking = state.used[rooms.first_moment[period], room] - rooms.capacity[room] + rooms.size[exam]
            for own in range(now.parts[exam]):
                if now.room[exam, own] == room:
                    lacking -= now.seats[exam, own]
            relief = max(relief, min(1.0, now.seats[other, part] / max(1, lacking)))
    return relief


@typed_kernel
def list_crowders(state: State, exam: int, period: int, found: Indices1, relief: Doubles1) -> int:
    """For an exam whose claims break a wall, write down the exams whose going would help, and by what share.

    Exams with the latest mark are taken to have gone already.
    """
    tallies, rooms, now = state.model.tallies, state.model.rooms, state.now
    gone, count = state.counters[STAMP], 0
    for entry in range(tallies.entry_start[exam], tallies.entry_start[exam + 1]):
        group = tallies.entry_group[entry]
        term = tallies.group_term[group]
        if tallies.level[term] >= state.model.walls:
            continue
        for slot in range(tallies.first_bin[term, period], tallies.last_bin[term, period] + 1):
            excess = state.filled[tallies.group_offset[group] + slot] - tallies.limit[term]
            if excess <= 0:
                continue
            for index in range(tallies.member_start[group], tallies.member_start[group + 1]):
                other, amount = tallies.member[index], tallies.member_amount[index]
                there = now.period[other]
                present = other != exam and there != UNPLACED and state.mark[other] != gone and amount > 0
                if present and tallies.first_bin[term, there] <= slot <= tallies.last_bin[term, there]:
                    found[count], relief[count] = other, min(1.0, amount / excess)
                    count += 1
            return count
    for there in range(state.model.periods if rooms.count else 0):
        if rooms.first_moment[there] > final_moment(state, exam, period):
            break
        if rooms.latest_moment[there] < rooms.first_moment[period]:
            continue
        for other in state.roster[there, : state.roster_size[there]]:
            overlaps = final_moment(state, other, there) >= rooms.first_moment[period]
            if overlaps and other != exam and state.mark[other] != gone:
                found[count], relief[count] = other, _room_relief(state, exam, period, other)
                count += 1
    for row in range(rooms.extra.tie_start[exam], rooms.extra.tie_start[exam + 1]):
        other, binds = rooms.extra.tie_other[row], rooms.extra.tie_relation[row] != NEVER_SHARED
        binds &= rooms.extra.tie_level[row] < state.model.walls
        if binds and state.booked[other] and state.mark[other] != gone and count < len(found):
            found[count], relief[count] = other, 0.5
            count += 1
    return count
