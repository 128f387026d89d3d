"""Where a pass begins: how far into its cooling, and from which timetable."""

from dataclasses import dataclass

from problems.project import PartialSolution
from problems.timetabling.timetable import Timetable


@dataclass(frozen=True, eq=False)
class Restart:
    """With `joining`, exams join as the level cools; without, every member begins as the best timetable."""

    joining: bool
    share: float = 0.0  # of the cooling that is skipped
    increment: PartialSolution[Timetable] | None = None  # the exams that have joined by then, in their places
    whole: Timetable | None = None  # of which that is a part
