"""Students whose extra time or rest breaks run into a later period, and so hold their seats there."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from problems.timetabling.season import Season


class Overruns(NamedTuple):
    """One row for each exam and allowance that overruns in some period, in order of exams."""

    exam: np.ndarray
    students: np.ndarray
    last_moment: np.ndarray  # [row, period]


def overruns(season: Season) -> Overruns:
    return season.remember("overruns", lambda: _overruns(season))


def _overruns(season: Season) -> Overruns:
    clock, rows = season.clock, []
    slow = [each for each in season.arranged.values() if any(each.allowance)] if clock.may_overlap else []
    sitters = {student.allowance: student for student in slow}
    counts = Counter((season.exam_index[e], s.allowance) for s in slow for e in season.exams_sat(s))
    known: dict[object, np.ndarray | None] = {}
    for (exam, allowance), count in sorted(counts.items()):
        if (key := (span := season.exams[exam].span, allowance)) not in known:
            minutes = [sitters[allowance].time_for(length) for length in clock.minutes(span).tolist()]
            last = clock.last_moments(np.array(minutes))
            known[key] = last if (last > clock.moments(span)[1]).any() else None
        if known[key] is not None:
            rows.append((exam, count, known[key]))
    exams, students, moments = (np.array([row[n] for row in rows], np.int64) for n in range(3))
    return Overruns(exams, students, moments.reshape(-1, len(season.periods)))
