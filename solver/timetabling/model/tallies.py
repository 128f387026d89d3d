"""Tally terms as arrays."""

import numpy as np

from solver.ranking import Ranked, joined, rows_by
from solver.timetabling.kernels.arrays import TallyArrays


def compile_tallies(tallies: list[Ranked], exams: int, periods: int) -> TallyArrays:
    terms = [entry.term for entry in tallies]
    groups = [len(term.group_weight) for term in terms]
    first_group = np.cumsum([0, *groups])
    exam = joined([term.exam for term in terms])
    group = joined([term.group + first for term, first in zip(terms, first_group, strict=False)])
    amount = joined([term.amount for term in terms])
    entry_start, by_exam = rows_by(exam, exams)
    member_start, by_group = rows_by(group, int(first_group[-1]))
    widths = np.repeat(np.array([term.last_bin.max() + 1 for term in terms], np.int64), groups)
    return TallyArrays(
        entry_start=entry_start,
        entry_group=group[by_exam],
        entry_amount=amount[by_exam],
        member_start=member_start,
        member=exam[by_group],
        member_amount=amount[by_group],
        group_offset=np.cumsum(widths) - widths,
        group_term=np.repeat(np.arange(len(terms)), groups),
        group_weight=joined([weight * term.group_weight for term, _, weight in tallies], np.float64),
        first_bin=np.reshape([term.first_bin for term in terms], (-1, periods)),
        last_bin=np.reshape([term.last_bin for term in terms], (-1, periods)),
        limit=[min(term.limit, 2**40) for term in terms],
        level=[entry.level for entry in tallies],
        bins=widths.sum(),
    )
