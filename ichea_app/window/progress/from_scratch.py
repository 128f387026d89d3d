"""The last re-solve beside a search from nothing: the same rules, the same time, one after the other."""

import math
from dataclasses import dataclass, field, replace

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from ichea_app.window.control.plans import brief
from ichea_app.window.control.reports import count_moved
from ichea_app.window.progress.chart import Chart
from ichea_app.window.progress.plots import steps
from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import series_colour
from ichea_app.window.shared.widgets import TextTable, button, card, column, row
from ichea_app.window.shared.wording import capitalised, piece_noun
from solver import Snapshot, Solver, Task


@dataclass
class _Contender:
    name: str
    task: Task
    seconds: list[float] = field(default_factory=list)
    costs: list[float] = field(default_factory=list)
    moved: list[float] = field(default_factory=list)
    last: Snapshot | None = None

    def summary(self) -> list[str]:
        if self.last is None:
            return [self.name, "", "", "", ""]
        first = self.last.first_feasible_seconds
        figures = [
            "" if math.isnan(n) else plain.figure(n) for n in (self.moved[0], self.moved[-1], self.costs[-1])
        ]
        return [self.name, "not yet" if first is None else f"{first:.2f} s", *figures]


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
        self._level = line if len(resolve.hierarchy.levels) > line + 1 else None
        cost = "Cost" if self._level is None else f"Level {line + 1} cost"
        self._solver = Solver()
        moved = capitalised(f"{piece_noun(resolve.problem)}s moved")
        self._counts_moves = count_moved(resolve.problem, self._before, self._before) is not None
        self._headings = (
            "",
            "Hard rules hold after",
            *(["Moved by then", "Moved in the end"] if self._counts_moves else ["", ""]),
            f"{cost} in the end",
        )
        self.charts = Chart(cost), Chart(moved)
        self.table = TextTable("Results", (5, 4, 3, 3, 4))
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
        about = f"Your last change is answered twice, for {seconds:g} s each. Your project is left as it is."
        charts = row(spacing=10)
        for chart in self.charts[: 1 + self._counts_moves]:
            charts.addWidget(
                card(column(plain.label(chart.accessibleName(), "heading"), chart, margin=8), "plain"), 1
            )
        self.table.setFixedHeight(3 * self.table.verticalHeader().defaultSectionSize() + 10)
        self.setLayout(
            column(
                plain.label(about, "muted"),
                charts,
                self.table,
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
                moved = count_moved(snapshot.task.problem, self._before, snapshot.solution)
                contender.seconds.append(snapshot.seconds)
                score = snapshot.score
                contender.costs.append(score.cost if self._level is None else score.levels[self._level].cost)
                contender.moved.append(math.nan if moved is None else moved)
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

    def _draw(self) -> None:
        self.table.show_rows(self._headings, [contender.summary() for contender in self.contenders])
        end = max((moment for contender in self.contenders for moment in contender.seconds), default=1)
        for chart, key in zip(self.charts, ("costs", "moved"), strict=True):
            known = []
            for index, contender in enumerate(self.contenders):
                x, y = steps(contender.seconds, getattr(contender, key))
                chart.draw(index, x, y, series_colour(index), dashed=bool(index))
                known += [value for value in y if not math.isnan(value)]
            chart.frame((0, end), min(known, default=0) if key == "costs" else 0, max(known, default=0))
