"""What a re-solve did to a timetable, in a planner's terms."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from problems.assessment import Score
from problems.hierarchy import Hierarchy
from problems.phrases import Measure, counted
from problems.timetabling.scoring import score_timetable
from problems.timetabling.season import Season
from problems.timetabling.timetable import Placement, Timetable


class Move(NamedTuple):
    """None stands for unplaced."""

    exam: str
    before: Placement | None
    after: Placement | None


class Effect(NamedTuple):
    """How the violations of a rule changed. Unnamed rules of one kind in one level count as one."""

    name: str
    measure: Measure
    before: float
    after: float

    def __str__(self) -> str:
        verdict = "better" if self.after < self.before else "worse"
        return f"{self.name}: {verdict}, {self.before:,.0f} → {self.after:,.0f} {self.measure.of(self.after)}"


def effects_between(hierarchy: Hierarchy, before: Score, after: Score) -> tuple[Effect, ...]:
    totals: dict[tuple[int, str, Measure], list[float]] = defaultdict(lambda: [0, 0])
    for (level, position), rule in hierarchy.rules():
        if not hierarchy.levels[level].hard:
            for side, score in enumerate((before, after)):
                violations = score.levels[level].rules[position].violations
                totals[level, rule.name or rule.title, rule.measure][side] += violations
    return tuple(
        Effect(name, measure, old, new) for (_, name, measure), (old, new) in totals.items() if old != new
    )


@dataclass(frozen=True)
class Changes:
    moved: tuple[Move, ...]  # to another period
    reseated: tuple[Move, ...]  # to other rooms in the same period
    placed: tuple[Move, ...]
    unplaced: tuple[Move, ...]
    students: int  # who sit any of those exams
    effects: tuple[Effect, ...]  # on the soft rules, from the top

    @property
    def moves(self) -> tuple[Move, ...]:
        return self.moved + self.reseated + self.placed + self.unplaced

    def sentence(self) -> str:
        """Such as '3 exams moved, 1 changed rooms, 41 students affected'."""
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
    old, new = (score_timetable(season, hierarchy, timetable) for timetable in (before, after))
    # An exam with no place breaks no rule, which is no gain.
    effects = effects_between(hierarchy, old, new) if old.unplaced == new.unplaced else ()
    return Changes(*kinds, len(np.unique(students[touched])), effects)
