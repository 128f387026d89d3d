"""Period and room tables, summed for the kernels."""

import numpy as np

from solver.ranking import Ranked


def table_rows(tables: list[Ranked], exams: int, levels: int, width: int) -> tuple[np.ndarray, np.ndarray]:
    """Sum period or room tables into [row, level, column]. Exams under the same tables share a row."""
    row = np.zeros(exams, np.int64)
    costs = [np.zeros((levels, width))]
    for term, level, weight in tables:
        if len(term.exams) == 1:  # a pin, of which there may be thousands
            costs.append(costs[row[term.exams[0]]].copy())
            costs[-1][level] += weight * term.cost
            row[term.exams[0]] = len(costs) - 1
            continue
        members, times = np.unique(term.exams, return_counts=True)
        kinds, inverse = np.unique(row[members] * (len(term.exams) + 1) + times, return_inverse=True)
        row[members] = len(costs) + inverse
        for kind in kinds.tolist():
            parent, repeats = divmod(kind, len(term.exams) + 1)
            costs.append(costs[parent].copy())
            costs[-1][level] += weight * repeats * term.cost
    kept, row = np.unique(row, return_inverse=True)
    return row, np.array([costs[index] for index in kept]).reshape(len(kept), levels, width)
