"""Making a state for the kernels, and setting the prices by which it searches."""

import numpy as np

from solver.native.bundle import aligned_zeros
from solver.native.random import new_stream
from solver.timetabling.kernels.arrays import COUNTERS, UNPLACED, WALL, Assignment, State
from solver.timetabling.kernels.placement import copy_assignment
from solver.timetabling.model import Instance

NEVER = np.zeros(1, np.int32)  # a stop flag that stays down


def new_state(instance: Instance, seed: int = 0, number: int = 0) -> State:
    """An empty timetable, at which only the walls have a price. `number` picks one of the seed's streams."""
    model = instance.model
    exams, periods, levels, rooms = model.exams, model.periods, model.levels, model.rooms
    stride, words = model.pairs.graph_cost.shape[2], model.pairs.chained.shape[1]
    sittings, mixed = (periods, rooms.count), len(rooms.mixed_level) * periods
    extra, parts = rooms.extra, rooms.baseline_rooms.shape[1]
    groups = int(np.diff(extra.group_start).max(initial=0))
    load = aligned_zeros((exams, stride), np.float32)
    shapes: dict[type, dict[str, int | tuple[int, ...]]] = {
        np.uint64: {"stream": 1, "members": (periods, words), "unclaimed": words, "claimed": words},
        np.uint32: {"moving": exams, "crowders": exams, "chains": exams, "chain_end": exams + 1},
        np.int64: {"demand": periods, "mark": exams, "counters": COUNTERS},
        np.int32: {
            "roster": (periods, exams),
            "roster_size": periods,
            "cheap": periods,
            "roster_slot": exams,
            "filled": model.tallies.bins,
            "used": sittings,
            "sharing": sittings,
            "duration_count": (mixed, rooms.count, len(rooms.last_moment)),
            "duration_kinds": (mixed, rooms.count),
            "tabu_until": (exams, periods),
            "waiting": exams,
            "target": exams,
            "room_taken": rooms.count,
            "room_cap": rooms.count,
            "booked": exams,
            "unsuited": exams,
            "staff": (len(extra.staff_level), periods),
            "guests": (*sittings, len(extra.caps)),
            "given": (groups, parts),
            "spare": parts,
            "part_from": parts,
            "crowd": parts,
            "group_from": groups,
            "frontier": groups,
        },
        np.float32: {"graph_price": (periods, stride), "difference": stride},
        np.float64: {
            "exclusive_held": (*sittings, levels),
            "weight": levels,
            "limit": levels,
            "period_price": (len(model.period_cost), periods),
            "room_price": (len(rooms.cost), rooms.count),
            "ejection_weight": exams,
            "relief": exams,
            "chain_price": exams,
            "period_score": periods,
        },
    }
    state = State(
        model=model,
        now=instance.assignment(),
        best=instance.assignment(),
        saved=instance.assignment(),
        load=load,
        cells=load.reshape(-1),
        **{
            name: aligned_zeros(shape, dtype)
            for dtype, group in shapes.items()
            for name, shape in group.items()
        },
    )
    state.stream[:] = new_stream(seed, number)
    state.limit[:] = np.inf
    state.ejection_weight[:] = 1
    set_weights(state, np.zeros(levels))
    return state


def set_weights(state: State, weights: np.ndarray) -> None:
    """Give each level a price for one unit of its cost. Those given for walls are passed over."""
    model, weight = state.model, state.weight
    weight[:] = weights
    weight[: model.walls] = WALL
    # Not a matrix product: that would wake the linear algebra library's own threads.
    state.graph_price[:] = sum(
        weight[level] * model.pairs.graph_cost[level] for level in model.pairs.graph_levels
    )
    np.einsum("l,rlp->rp", weight, model.period_cost, out=state.period_price)
    if model.rooms.count:
        np.einsum("l,rlp->rp", weight, model.rooms.cost, out=state.room_price)


def ranked_weights(levels: int, price_moves: bool = False) -> np.ndarray:
    """Weights that fall steeply from level to level, for greedy choices."""
    weights = np.maximum(0.01 ** np.arange(levels), 1e-9) * 100
    weights[-1] = 1e6 if price_moves else 0
    return weights


def copy_of(instance: Instance, source: Assignment) -> Assignment:
    copy = instance.assignment()
    copy_assignment(source, copy)
    return copy


def unplaced(assignment: Assignment) -> np.ndarray:
    return np.flatnonzero(assignment.period == UNPLACED)


def rank(assignment: Assignment) -> tuple[float, ...]:
    """Lower is better: fewer unplaced exams, then each level from the top."""
    return (len(unplaced(assignment)), *assignment.cost.tolist())


def moves_first(assignment: Assignment) -> tuple[float, ...]:
    """The rank that repair goes by."""
    missing, *costs, moves = rank(assignment)
    return (missing, moves, *costs)
