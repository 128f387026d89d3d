"""The last re-solve beside a search from nothing: the same rules, the same time, one after the other."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from ichea_app.narration import moved_items
from ichea_app.window.control.plans import brief
from ichea_app.window.progress.chart import Chart
from ichea_app.window.progress.plots import steps
from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import series_colour
from ichea_app.window.shared.widgets import OneLine, TextTable, button, card, column, row
from ichea_app.window.shared.wording import capitalised, level_title, pieces, pieces_noun
from problems import Invigilation, Score, Season
from problems.queens.board import Board
from solver import Snapshot, Solver, Task


@dataclass
class _Contender:
    name: str
    task: Task
    seconds: list[float] = field(default_factory=list)
    scores: list[Score] = field(default_factory=list)
    moved: list[float] = field(default_factory=list)
    last: Snapshot | None = None

    def summary(self, level: int | None) -> list[str]:
        if self.last is None:
            return [self.name, "", "", "", ""]
        first = self.last.first_feasible_seconds
        figures = (self.moved[0], self.moved[-1], _cost(self.last.score, level))
        shown = ["" if math.isnan(number) else plain.figure(number) for number in figures]
        return [self.name, "not yet" if first is None else f"{first:.2f} s", *shown]


def _cost(score: Score, level: int | None) -> float:
    return score.cost if level is None else score.levels[level].cost


def _count_moved(problem: object, before: Any, after: Any) -> float:
    """In period or rooms. NaN for a kind of problem in which nothing counts as a move."""
    if isinstance(problem, Season):
        return after.moves_from(before)
    moved = moved_items(problem, before, after)
    return math.nan if moved is None else len(moved)


def _deciding_level(first: Score, second: Score) -> int | None:
    levels = zip(first.levels, second.levels, strict=True)
    return next((n for n, (one, other) in enumerate(levels) if one.cost != other.cost), None)


def verdict(again: Snapshot, fresh: Snapshot) -> str:
    """Which is better, by the highest level on which they differ, and what each moves."""
    task, winner, loser = again.task, *sorted((again, fresh), key=lambda each: each.score.rank)
    name = "Re-solving" if winner is again else "The fresh start"
    level = _deciding_level(again.score, fresh.score)
    if len(winner.score.unplaced) != len(loser.score.unplaced):
        few, many = (len(each.score.unplaced) for each in (winner, loser))
        quality = f"{name} is better: it leaves {few:,} unplaced, against {many:,}."
    elif level is not None or not math.isclose(winner.score.cost, loser.score.cost, rel_tol=1e-6):
        what = "the objective" if level is None else f"“{level_title(task.hierarchy, level)}”"
        low, high = (plain.figure(_cost(each.score, level)) for each in (winner, loser))
        unit = "" if level is None else " points"
        quality = f"{name} is better on {what}: {low}{unit} against {high}."
    else:
        quality = "The two are equally good."
    ours, theirs = (_count_moved(task.problem, task.start, each.solution) for each in (again, fresh))
    if math.isnan(ours):
        return quality
    moves = pieces(task.problem, int(ours))
    return f"{quality} Re-solving moves {moves}, and the fresh start {int(theirs):,}."


class FromScratch(QDialog):
    def __init__(self, parent: QWidget, resolve: Task) -> None:
        super().__init__(parent)
        self.setWindowTitle("Compare with solving from scratch")
        settings = brief(resolve.settings)
        self._before = resolve.start
        self.contenders = (
            _Contender("━━  From the stored solutions", replace(resolve, settings=settings)),
            _Contender("╍╍  From scratch", Task(resolve.problem, resolve.hierarchy, settings)),
        )
        self._turn = 0
        # Levels are strict, so where there are several it is the top one that counts, not their sum.
        line = resolve.hierarchy.hard_count
        has_one_figure = getattr(resolve.problem, "objective", None) or len(resolve.hierarchy.levels) == line
        self._level = None if has_one_figure else line
        self._solver = Solver()
        moved = capitalised(f"{pieces_noun(resolve.problem)} moved")
        self._counts_moves = isinstance(resolve.problem, Season | Board | Invigilation)
        self._headings = (
            "",
            "Hard rules hold after",
            *(["Moved by then", "Moved in the end"] if self._counts_moves else ["", ""]),
            "Objective in the end" if self._level is None else "Points in the end",
        )
        self.charts = Chart("Quality"), Chart(moved)
        self._titles = OneLine("heading"), OneLine("heading")
        self._titles[1].setText(moved)
        self.table = TextTable("Results", (5, 4, 3, 3, 4))
        self.verdict = plain.label("", "heading", wrap=True)
        self._bar = QProgressBar(maximum=200, textVisible=False)
        self._bar.setAccessibleName("Progress of the comparison")
        self._close = button("Cancel", self.reject)
        self._lay_out(settings.seconds or 0)
        self._timer = QTimer(self, interval=200)
        self._timer.timeout.connect(self._poll)
        self._timer.start()
        self._solver.start(self.contenders[0].task)
        self._draw()

    @property
    def running(self) -> bool:
        return self._timer.isActive()

    def _lay_out(self, seconds: float) -> None:
        about = f"Your last change is answered twice, with {seconds:g} s each. Your project is left as it is."
        charts = row(spacing=10)
        for title, chart in list(zip(self._titles, self.charts, strict=True))[: 1 + self._counts_moves]:
            charts.addWidget(card(column(title, chart, margin=8), "plain"), 1)
        self.table.setFixedHeight(3 * self.table.verticalHeader().defaultSectionSize() + 10)
        self.setLayout(
            column(
                plain.label(about, "muted"),
                charts,
                self.table,
                self.verdict,
                row(self._bar, None, self._close),
                margin=14,
                spacing=10,
            )
        )
        self.resize(820, 470)

    def done(self, result: int) -> None:
        self._timer.stop()
        self._solver.stop()
        super().done(result)

    def _poll(self) -> None:
        contender, ended = self.contenders[self._turn], self._solver.state == "idle"
        for snapshot in self._solver.take():
            self._bar.setValue(100 * self._turn + int(100 * (snapshot.progress or 0)))
            if snapshot.phase in ("repaired", "improving"):
                contender.seconds.append(snapshot.seconds)
                contender.scores.append(snapshot.score)
                contender.moved.append(_count_moved(snapshot.task.problem, self._before, snapshot.solution))
                contender.last = snapshot
        self._draw()
        if ended:
            self._next_turn()

    def _next_turn(self) -> None:
        self._turn += 1
        if self._turn < len(self.contenders) and not self._solver.error:
            self._solver.start(self.contenders[self._turn].task)
            return
        self._timer.stop()
        self._bar.hide()
        self._close.setText("Close")
        if self._solver.error:
            plain.show_error(self, "The comparison failed", str(self._solver.error))
        elif (again := self.contenders[0].last) and (fresh := self.contenders[1].last):
            self.verdict.setText(verdict(again, fresh))

    def _draw(self) -> None:
        again, fresh = (contender.last for contender in self.contenders)
        if again and fresh and self._level is not None:  # show the level that decides between them
            self._level = _deciding_level(again.score, fresh.score) or self._level
        hierarchy = self.contenders[0].task.hierarchy
        self._titles[0].setText(
            "Objective" if self._level is None else f"Points for {level_title(hierarchy, self._level)}"
        )
        self.table.show_rows(
            self._headings, [contender.summary(self._level) for contender in self.contenders]
        )
        end = max((moment for contender in self.contenders for moment in contender.seconds), default=1)
        for chart, key in zip(self.charts, ("costs", "moved"), strict=True):
            known = []
            for index, contender in enumerate(self.contenders):
                x, y = steps(
                    contender.seconds,
                    contender.moved
                    if key == "moved"
                    else [_cost(score, self._level) for score in contender.scores],
                )
                chart.draw(index, x, y, series_colour(index), dashed=bool(index))
                known += [value for value in y if not math.isnan(value)]
            chart.frame((0, end), min(known, default=0) if key == "costs" else 0, max(known, default=0))
