"""Builds a first timetable as ICHEA does: in increments of largest degree, by intermarriage."""

import numpy as np

from solver.increments import increments
from solver.timetabling.construction.ejection import complete
from solver.timetabling.kernels.intermarriage import fuse
from solver.timetabling.kernels.placement import become
from solver.timetabling.run import Run, Work


def build(run: Run) -> Work[None]:
    """Two parents each take on half of an increment. Their child takes the rest, and is stored."""
    child, mate = run.new_state(), run.new_state()
    for number, exams in enumerate(increments(run.instance.degree), 1):
        become(mate, child.now)
        yield from complete(child, exams[0::2], patience=0)
        yield from complete(mate, exams[1::2], patience=0)
        fuse(child, mate.now, exams.astype(np.uint32))
        yield from complete(child, exams, run.parameters.ejection.brief)
        run.keep(child.now)
        run.store.put_increment(number, run.timetable)
        yield run.snapshot()
