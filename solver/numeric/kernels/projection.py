"""The shortest vector that meets linear inequalities, by Goldfarb and Idnani's dual method."""

import math
from typing import NamedTuple

import numpy as np

from solver.native.jit import inline, kernel

SLACK = 1e-13  # a violation this small, against the size of its terms, is rounding
DEPENDENT = 1e-20  # the squared length below which a normal lies in the span of the active ones


class _Basis(NamedTuple):
    """The active normals as a QR factorisation. The place after the last holds the one being added."""

    members: np.ndarray
    q: np.ndarray
    r: np.ndarray
    shift: np.ndarray  # how fast each active multiplier falls as the new one grows


def project(normals: np.ndarray, limits: np.ndarray) -> tuple[np.ndarray, np.ndarray] | None:
    """The shortest y with `normals @ y <= limits`, and the multipliers; None if there is no such y."""
    size = normals.shape[1]
    lengths = np.linalg.norm(normals, axis=1)
    lengths[lengths == 0] = 1
    y, multipliers = np.zeros(size), np.zeros(len(limits))
    basis = _Basis(
        np.zeros(size + 1, int), np.zeros((size + 1, size)), np.zeros((size + 1,) * 2), np.zeros(size)
    )
    found = _project(
        np.ascontiguousarray(normals / lengths[:, None]), limits / lengths, basis, y, multipliers
    )
    return (y, multipliers / lengths) if found and np.isfinite(y).all() else None


@inline
def _dot(a: np.ndarray, b: np.ndarray) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total


@inline
def _add(target: np.ndarray, factor: float, source: np.ndarray) -> None:
    for i in range(len(target)):
        target[i] += factor * source[i]


@kernel
def _factor(basis: _Basis, normals: np.ndarray, place: int) -> float:
    """Make the member at `place` orthogonal to those before it, and return its squared length."""
    q = basis.q[place]
    for i in range(len(q)):
        q[i] = normals[basis.members[place], i]
    for j in range(place):
        basis.r[j, place] = 0.0
    for _ in range(2):  # a second pass restores what rounding takes from the first
        for j in range(place):
            along = _dot(q, basis.q[j])
            basis.r[j, place] += along
            _add(q, -along, basis.q[j])
    squared = _dot(q, q)
    if squared <= DEPENDENT or place == len(q):
        return 0.0
    basis.r[place, place] = math.sqrt(squared)
    for i in range(len(q)):
        q[i] /= basis.r[place, place]
    return squared


@inline
def _first_to_leave(basis: _Basis, active: int, multipliers: np.ndarray) -> tuple[int, float]:
    """The place whose multiplier reaches 0 first, and the step at which it does."""
    leaving, step = -1, math.inf
    for j in range(active - 1, -1, -1):
        rest = basis.r[j, active] - _dot(basis.r[j, j + 1 : active], basis.shift[j + 1 : active])
        basis.shift[j] = rest / basis.r[j, j]
        if basis.shift[j] > 0 and multipliers[basis.members[j]] / basis.shift[j] < step:
            leaving, step = j, multipliers[basis.members[j]] / basis.shift[j]
    return leaving, step


@inline
def _most_violated(normals: np.ndarray, limits: np.ndarray, y: np.ndarray, multipliers: np.ndarray) -> int:
    worst, amount = -1, SLACK * math.sqrt(_dot(y, y))
    for i in range(len(limits)):
        excess = _dot(normals[i], y) - limits[i]
        if excess > amount and multipliers[i] == 0:
            worst, amount = i, excess
    return worst


@kernel
def _project(
    normals: np.ndarray, limits: np.ndarray, basis: _Basis, y: np.ndarray, multipliers: np.ndarray
) -> bool:
    active, entering = 0, _most_violated(normals, limits, y, multipliers)
    for _ in range(10 * len(y) + 50):
        if entering < 0:
            return True
        basis.members[active] = entering
        squared = _factor(basis, normals, active)
        leaving, partial = _first_to_leave(basis, active, multipliers)
        full = (_dot(normals[entering], y) - limits[entering]) / squared if squared else math.inf
        step = min(partial, full)
        if step == math.inf:
            return False
        _add(y, -step * math.sqrt(squared), basis.q[active])
        multipliers[entering] += step
        for j in range(active):
            multipliers[basis.members[j]] -= step * basis.shift[j]
        if full <= partial:
            active, entering = active + 1, _most_violated(normals, limits, y, multipliers)
            continue
        multipliers[basis.members[leaving]] = 0.0
        active -= 1
        for j in range(leaving, active):
            basis.members[j] = basis.members[j + 1]
            _factor(basis, normals, j)
    return False
