"""Survivor selection: most of the best, and a thinning sample of the rest (thesis eq. 6.12 and A.3)."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import TypeVar

T = TypeVar("T")

CURVATURE = 5.0


@lru_cache(maxsize=256)
def survivor_ranks(candidates: int, places: int, curvature: float = CURVATURE) -> tuple[int, ...]:
    """The ranks that survive, from 0 for the best. With two places or more, the worst is among them."""
    if candidates <= places or places < 2:
        return tuple(range(min(candidates, places)))
    least = math.exp(-curvature)
    ranks = [0]
    for place in range(1, places):
        height = math.exp(-curvature * (places - 1 - place) / (places - 1))
        rank = math.floor((candidates - 1) * ((height - least) / (1 - least)))
        ranks.append(max(rank, ranks[-1] + 1))
    return tuple(ranks)


def survivors(best_first: Sequence[T], places: int) -> list[T]:
    return [best_first[rank] for rank in survivor_ranks(len(best_first), places)]
