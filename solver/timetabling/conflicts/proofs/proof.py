"""What every argument returns."""

from typing import NamedTuple

from solver.timetabling.conflicts.model.options import Options
from solver.timetabling.conflicts.phrases import exam_names


class Proof(NamedTuple):
    exams: int  # these alone have no timetable
    reason: str


def proof_about(options: Options, exams: int, reason: str) -> Proof:
    """For an argument from narrowed periods, which also rests on the exams that narrowed them."""
    behind = options.behind(exams)
    if others := behind & ~exams:
        reason += f" Other periods are ruled out by {exam_names(options.network.season, others)}."
    return Proof(behind, reason)
