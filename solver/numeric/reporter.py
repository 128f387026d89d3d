"""Turns the state of a run into frames and snapshots."""

from collections import deque

import numpy as np

from problems.numeric.problem import Point
from problems.numeric.scoring import score
from solver.numeric.conflict import name_conflict
from solver.numeric.frames import Frame, History
from solver.numeric.run import Run
from solver.task import Account, Phase, Snapshot

MOST_FRAMES = 300
MOST_POINTS = 200
FRAME_GROWTH = 0.15  # frames thin out as evaluations mount, since most of the change comes early
FRAMES_PER_ENVIRONMENT = 8


class Reporter:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._frames: deque[Frame] = deque(maxlen=MOST_FRAMES)
        self._next_frame = 0.0
        self.first_feasible_seconds: float | None = None

    def observe(self) -> None:
        """Call after each step of the search."""
        run, evaluator = self._run, self._run.evaluator
        run.budget.steps = evaluator.spent
        if self.first_feasible_seconds is None and evaluator.is_feasible(evaluator.model.best):
            self.first_feasible_seconds = run.budget.seconds
        if evaluator.spent >= self._next_frame or run.lens.active is not self._frames[-1].active:
            self._frames.append(self._frame())
            gap = evaluator.model.period / FRAMES_PER_ENVIRONMENT or evaluator.spent * FRAME_GROWTH
            self._next_frame = evaluator.spent + gap

    def snapshot(self, phase: Phase, final: bool = False) -> Snapshot:
        run, task, evaluator = self._run, self._run.task, self._run.evaluator
        if final:
            run.lens = evaluator.lens()._replace(spheres=run.lens.spheres)
            self.observe()
        point = self._best()
        found = score(task.problem, task.hierarchy, point)
        if final and evaluator.spent:
            run.store.sign(found, evaluator.spent)
        broken = sum(rule.violations > 0 for level in found.levels if level.hard for rule in level.rules)
        total = int(evaluator.hard_rules.sum())
        return Snapshot(
            task=task,
            phase=phase,
            solution=point,
            score=found,
            placed=total - broken,
            total=total,
            seconds=run.budget.seconds,
            steps=evaluator.spent,
            progress=1.0 if final else run.budget.progress,
            first_feasible_seconds=self.first_feasible_seconds,
            store=run.store.entries if evaluator.spent else task.store,
            restarted_from=run.restarted_from.label if run.restarted_from else None,
            account=None if task.start is None else self._account(),
            conflict=name_conflict(run) if final and evaluator.spent and not found.feasible else None,
            detail=History(tuple(self._frames), run.generations, evaluator.model.samples.copy()),
        )

    def _account(self) -> Account[Point]:
        run, entry = self._run, self._run.restarted_from
        other = entry if entry is not run.store.start_entry else None
        return Account(
            from_nothing=run.resume_failed,
            repair_seconds=self.first_feasible_seconds,
            recalled=other if other and other.stage != "increment" else None,
            increment=other if other and other.stage == "increment" else None,
        )

    def _best(self) -> Point:
        evaluator = self._run.evaluator
        return (
            evaluator.point(evaluator.best)
            if evaluator.spent
            else evaluator.problem.fitted(self._run.task.start)
        )

    def _frame(self) -> Frame:
        evaluator, lens, rows = self._run.evaluator, self._run.lens, self._run.population[:MOST_POINTS]
        past_the_limit = np.isnan(rows[:, evaluator.values]).all(axis=1)
        rows = rows[~past_the_limit]
        met = ((evaluator.misses(rows, lens)[:, :-1] == 0) & lens.active).sum(axis=1)
        points = rows[:, : evaluator.size].copy()
        whole = evaluator.model.variables["integer"]
        points[:, whole] = points[:, whole].round()
        marriage, self._run.marriage = self._run.marriage, None
        seen = lens.active, lens.tolerance, lens.spheres
        return Frame(evaluator.spent, self._best(), points, met, *seen, marriage)
