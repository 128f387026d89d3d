"""Keeps the store of timetables equal to the best one: whole for each level, and cut into increments."""

from dataclasses import replace

import numpy as np

from problems.assessment import Score
from problems.timetabling.layout import Layout
from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable
from solver.increments import increments
from solver.store import Store
from solver.task import Task
from solver.timetabling.model import Instance
from solver.timetabling.model.stakes import joining_order


class TimetableStore(Store[Timetable]):
    def __init__(self, task: Task[Season, Timetable]) -> None:
        super().__init__(task if task.start else replace(task, start=None, store=()), len(task.start or ()))
        self._start = task.start
        self._increments: list[list[str]] = []
        self._recorded: Timetable | None = None

    def put_increment(
        self, number: int, timetable: Timetable, population: tuple[Timetable, ...] = ()
    ) -> None:
        self.put("increment", number, timetable, len(timetable), self._kept(timetable), population)

    def record(self, instance: Instance, best: Timetable, score: Score, steps: int, cut: bool) -> None:
        """With `cut`, each increment becomes the best timetable's own part, in the order that exams join.

        Without, those that `thesis` optimised one by one stay, while they hold.
        """
        if best is not self._recorded:
            self._recorded = best
            self._cut(instance, best, cut)
            self.put_levels(best, len(best), self._kept(best))
        self.sign(score, steps)

    def _cut(self, instance: Instance, best: Timetable, anew: bool) -> None:
        if not self._increments:
            ids = np.array([exam.id for exam in instance.season.exams], object)
            difficulty = -np.argsort(joining_order(instance)) if anew else instance.degree
            self._increments = [ids[part].tolist() for part in increments(difficulty)]
            if self.inherited and not anew:
                self.keep_those_that_hold(lambda entry: _holds(instance, entry.solution))
        last = len(self._increments)
        so_far, kept = Timetable(), 0
        for number, exams in enumerate(self._increments, 1):
            joining = best.only(exams)
            so_far = best if number == last else so_far.joined(joining)
            kept += self._kept(joining) or 0
            known = self.get("increment", number)
            if anew or not known or (number == last and known.solution != best):
                population = known.population if known and not anew else ()
                self.put("increment", number, so_far, len(so_far), kept if self._start else None, population)
        self.discard(lambda entry: entry.stage == "increment" and entry.number > last)

    def _kept(self, timetable: Timetable) -> int | None:
        return timetable.kept_from(self._start) if self._start else None


def _holds(instance: Instance, timetable: Timetable) -> bool:
    layout = Layout.of(instance.season, timetable)
    broken = (term.count(layout) for term, level, _ in instance.ranked if level < instance.model.walls)
    return np.count_nonzero(layout.period >= 0) == len(timetable) and not any(broken)
