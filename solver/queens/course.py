"""What a queens snapshot's `detail` holds. A search ends in a blink, so it keeps boards to play back."""

from dataclasses import dataclass

import numpy as np

LARGEST_FOLLOWED = 100  # no eye follows single queens on a larger board
MOST_BOARDS = 1_000


@dataclass(frozen=True, eq=False)
class Moment:
    rows: np.ndarray


@dataclass(frozen=True, eq=False)
class Course:
    moments: tuple[Moment, ...]  # the boards that led to the present one; the latest, if there were too many
    checks: int  # of `thesis`: the queens in each chromosome that was tried, which its author counts
