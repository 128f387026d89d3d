"""How closely a search tracks a moving optimum (thesis 5.3, eq. 5.3)."""

from typing import NamedTuple

import numpy as np


class OfflineErrors(NamedTuple):
    traditional: float  # takes the best point as it is, feasible or not
    feasibility: float  # while no point is feasible, takes the worst value that a feasible one could have


def offline_errors(samples: np.ndarray, optima: np.ndarray, worst: np.ndarray) -> OfflineErrors:
    """`samples` are rows of [objective, feasible], as many for each environment as for any other."""
    objective, feasible = samples.T.reshape(2, len(optima), -1)
    counted = np.where(feasible == 1, objective, worst[:, None])
    return OfflineErrors(*(float(np.abs(optima[:, None] - found).mean()) for found in (objective, counted)))
