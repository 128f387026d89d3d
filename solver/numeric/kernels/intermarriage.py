"""Intermarriage (thesis 3.2.1), with holes, hyper-rectangle parents and the focus on the best (4.3.2)."""

import math
from typing import NamedTuple

import numpy as np

from solver.native.jit import inline, kernel
from solver.native.random import uniform
from solver.numeric.kernels.evaluation import copy, evaluate, first_key, miss, outranks
from solver.numeric.kernels.model import Lens, Model

RATIO = 0.5  # r of eq. 3.9
MOST_STEPS = 10  # T
PARENT, MATE, CHILD, KEPT = range(4)  # the rows of `Bench.misses`


class Bench(NamedTuple):
    """Room to work in, since kernels cannot allocate."""

    target: np.ndarray
    child: np.ndarray
    misses: np.ndarray


def new_bench(model: Model, lens: Lens) -> Bench:
    return Bench(
        np.zeros(len(model.variables)), np.zeros_like(model.best), np.zeros((4, len(lens.active) + 1))
    )


@kernel
def measure(model: Model, lens: Lens, row: np.ndarray, misses: np.ndarray) -> None:
    """The distance by which the row fails each active rule (eq. 3.1), and last its depth in the spheres."""
    size = len(model.variables)
    for i in range(len(misses)):
        misses[i] = 0.0
    for i in range(len(model.comparisons)):
        comparison = model.comparisons[i]
        if lens.active[comparison.rule]:
            misses[comparison.rule] += miss(model, row[size + i], comparison.relation, lens.tolerance)
    for sphere in range(len(lens.spheres)):
        squared = 0.0
        for i in range(size):
            squared += (row[i] - lens.spheres[sphere, i]) * (row[i] - lens.spheres[sphere, i])
        misses[-1] += max(0.0, lens.spheres[sphere, size] - math.sqrt(squared))


@kernel
def measure_rows(model: Model, lens: Lens, rows: np.ndarray, misses: np.ndarray) -> None:
    for i in range(len(rows)):
        measure(model, lens, rows[i], misses[i])


@inline
def _keeps_all(child: np.ndarray, parent: np.ndarray) -> bool:
    """Whether the child meets every constraint that the parent meets."""
    lost = 0
    for i in range(len(child)):
        lost += parent[i] == 0 and child[i] > 0
    return lost == 0


@inline
def _share_none(active: np.ndarray, one: np.ndarray, other: np.ndarray) -> bool:
    shared = 0
    for i in range(len(active)):
        shared += active[i] and one[i] == 0 and other[i] == 0
    return shared == 0


@inline
def _in_hole(active: np.ndarray, misses: np.ndarray) -> bool:
    """Whether the child lies in the gap between two parents' regions (figure 3.2)."""
    return (
        _share_none(active, misses[PARENT], misses[MATE])
        and _share_none(active, misses[CHILD], misses[PARENT])
        and _share_none(active, misses[CHILD], misses[MATE])
    )


@inline
def _is_fitter(model: Model, bench: Bench, kept: np.ndarray) -> bool:
    """Fewer constraints broken, then a smaller error, then the soft levels and the objective."""
    more_broken, error, kept_error = 0, 0.0, 0.0
    for i in range(bench.misses.shape[1]):
        more_broken += int(bench.misses[CHILD, i] > 0) - int(bench.misses[KEPT, i] > 0)
        error += bench.misses[CHILD, i]
        kept_error += bench.misses[KEPT, i]
    if more_broken:
        return more_broken < 0
    if error != kept_error:
        return error < kept_error
    return outranks(bench.child, kept, first_key(model) + model.hard_levels)


@kernel
def _walk(model: Model, lens: Lens, bench: Bench, parent: np.ndarray, holes: bool, kept: np.ndarray) -> None:
    """Eq. 3.9: draw back from the target until the child keeps the parent's constraints. Keep the fitter."""
    share = 1.0
    for _ in range(MOST_STEPS):
        share *= RATIO
        for i in range(len(bench.target)):
            bench.child[i] = parent[i] + share * (bench.target[i] - parent[i])
        evaluate(model, bench.child)
        measure(model, lens, bench.child, bench.misses[CHILD])
        if _keeps_all(bench.misses[CHILD], bench.misses[PARENT]) or (
            holes and _in_hole(lens.active, bench.misses)
        ):
            break
    if _is_fitter(model, bench, kept):
        copy(bench.child, kept)
        copy(bench.misses[CHILD], bench.misses[KEPT])


@kernel
def intermarry(
    model: Model,
    lens: Lens,
    bench: Bench,
    stream: np.ndarray,
    parents: np.ndarray,
    mates: np.ndarray,
    corners: int,
    focus: np.ndarray,
    offspring: np.ndarray,
) -> None:
    """Give each parent its fittest child by its mate, by corners of their hyper-rectangle, and by a random
    share of the sum of its mate and `focus`, unless that is empty."""
    for pair in range(len(parents)):
        parent, mate = parents[pair], mates[pair]
        measure(model, lens, parent, bench.misses[PARENT])
        measure(model, lens, mate, bench.misses[MATE])
        for i in range(bench.misses.shape[1]):
            bench.misses[KEPT, i] = math.inf
        for turn in range(1 + corners + (len(focus) > 0)):
            pull = uniform(stream)
            for i in range(len(bench.target)):
                if turn > corners:
                    bench.target[i] = pull * (mate[i] + focus[i])
                elif turn > 0 and uniform(stream) < 0.5:
                    bench.target[i] = 2 * parent[i] - mate[i]
                else:
                    bench.target[i] = mate[i]
            _walk(model, lens, bench, parent, turn == 0, offspring[pair])
