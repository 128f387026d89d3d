"""What a re-solve did to a timetable, in a planner's terms."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from problems.hierarchy import Hierarchy, Rule
from problems.phrases import counted
from problems.timetabling.scoring import score_timetable
from problems.timetabling.season import Season
from problems.timetabling.timetable import Placement, Timetable


class Move(NamedTuple):
    """None stands for unplaced."""

    exam: str
    before: Placement | None
    after: Placement | None


@dataclass(frozen=True)
class Changes:
    moved: tuple[Move, ...]  # to another period
    reseated: tuple[Move, ...]  # to other rooms in the same period
    placed: tuple[Move, ...]
    unplaced: tuple[Move, ...]
    students: int  # who sit any of those exams
    soft_rules: tuple[tuple[Rule, float], ...]  # each soft rule whose violations changed, and by how many

    @property
    def moves(self) -> tuple[Move, ...]:
        return self.moved + self.reseated + self.placed + self.unplaced

    def sentence(self, seconds: float | None = None) -> str:
        """Such as '3 exams moved, 41 students affected, back-to-back +12, 0.04 s'."""
        parts = [f"{counted(len(self.moved), 'exam')} moved" if self.moved else "No exam moved"]
        for moves, what in (
            (self.reseated, "changed rooms"),
            (self.placed, "placed"),
            (self.unplaced, "unplaced"),
        ):
            if moves:
                parts.append(f"{len(moves):,} {what}")
        if self.moves:
            parts.append(f"{counted(self.students, 'student')} affected")
        parts += [
            f"{rule.name or rule.breach or rule.type} {change:+,.0f}" for rule, change in self.soft_rules[:3]
        ]
        if seconds is not None:
            parts.append(f"{seconds:.2f} s")
        return ", ".join(parts)


def changes_between(season: Season, hierarchy: Hierarchy, before: Timetable, after: Timetable) -> Changes:
    def moves(exams: tuple[str, ...] | list[str]) -> tuple[Move, ...]:
        return tuple(Move(e, before.get(e), after.get(e)) for e in exams if e in season.exam_index)

    kinds = (
        moves(after.moved_from(before)),
        moves(after.reseated_from(before)),
        moves([exam for exam in after if exam not in before]),
        moves([exam for exam in before if exam not in after]),
    )
    students, exams = season.enrolments
    touched = np.isin(exams, [season.exam_index[move.exam] for kind in kinds for move in kind])
    old, new = (score_timetable(season, hierarchy, timetable).levels for timetable in (before, after))
    soft_rules = tuple(
        (rule, change)
        for (level, position), rule in hierarchy.rules()
        if not new[level].hard
        and (change := new[level].rules[position].violations - old[level].rules[position].violations)
    )
    return Changes(*kinds, len(np.unique(students[touched])), soft_rules)
