"""Anneals the order of whole periods, each with all its exams: a small quadratic assignment problem."""

import math

from solver.native.bundle import Bits1, Bundle, Doubles1, Doubles2, Doubles3, Indices1
from solver.native.jit import inline, typed_kernel
from solver.native.random import below, uniform


class PeriodOrder(Bundle):
    """A group is the exams of one period. An order gives each period a group."""

    alone: Doubles2  # [group, period] what the group costs there
    shared: Doubles3  # [table, group, group] the weight of the pairs between them
    # One row for each entry of a table that costs something.
    table: Indices1
    first: Indices1
    second: Indices1
    cost: Doubles1
    order: Indices1
    trial: Indices1
    best: Indices1
    stream: Bits1


@inline
def _price(problem: PeriodOrder, order: Indices1) -> float:
    price = 0.0
    for period in range(len(order)):
        price += problem.alone[order[period], period]
    for row in range(len(problem.cost)):
        one, other = order[problem.first[row]], order[problem.second[row]]
        price += problem.cost[row] * problem.shared[problem.table[row], one, other]
    return price


@inline
def _copy(source: Indices1, target: Indices1) -> None:
    for period in range(len(source)):
        target[period] = source[period]


@inline
def _propose(problem: PeriodOrder) -> None:
    """Swap the ends of a run of periods, reverse it, or rotate it."""
    order, trial, stream = problem.order, problem.trial, problem.stream
    one, other = below(stream, len(order)), below(stream, len(order))
    start, length, kind = min(one, other), abs(one - other) + 1, below(stream, 4)
    _copy(order, trial)
    if kind == 0:
        trial[one], trial[other] = order[other], order[one]
        return
    turn = below(stream, length) if kind == 2 else 1 if below(stream, 2) else length - 1
    for place in range(length):
        trial[start + place] = order[start + (length - 1 - place if kind == 1 else (place + turn) % length)]


@typed_kernel
def reorder(problem: PeriodOrder, steps: int, heat: float) -> None:
    """Leave in `best` the cheapest order met. `heat` is the first temperature, as a share of the price."""
    price = lowest = _price(problem, problem.order)
    hot = heat * price
    _copy(problem.order, problem.best)
    for step in range(steps):
        _propose(problem)
        tried = _price(problem, problem.trial)
        if tried < price - hot * (1 - step / steps) * math.log(uniform(problem.stream)):
            _copy(problem.trial, problem.order)
            price = tried
            if price < lowest:
                _copy(problem.order, problem.best)
                lowest = price
