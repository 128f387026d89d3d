"""What the last change did, as sentences and a list of moves."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from ichea_app.window.document import Document, State
from ichea_app.window.shared.jobs import LatestJob
from problems.phrases import counted
from problems.project import Scenario
from problems.queens.board import Board, moved_columns
from problems.timetabling.changes import Move, changes_between
from problems.timetabling.season import Season

_CARRIED_ON = "That was the repair. The first search had not finished, so it goes on with no move limit."


@dataclass(frozen=True)
class Report:
    repair: str = ""  # the first answer to the last edit
    overall: str = ""  # all that differs from the baseline, if that is more than the repair
    moves: tuple[Move, ...] = ()


def count_moved(problem: Any, before: Any, after: Any) -> int | None:
    """None for a kind of problem in which nothing counts as a move."""
    if isinstance(problem, Season):
        return len(after.moved_from(before))
    return len(moved_columns(before, after)) if isinstance(problem, Board) else None


def report_on(state: State) -> Report:
    scenario, repair, published = state.project.scenario, state.repair, state.project.published
    first, moves = "", ()
    if repair:
        first, moves = _between(scenario, repair.task.start, repair.solution, repair.seconds)
    baseline = state.moved_since if published is None else published
    if baseline is None or scenario.solution is None or (baseline is scenario.solution and not repair):
        return Report(first, _CARRIED_ON if repair and baseline is None else "", moves)
    overall, all_moves = _between(scenario, baseline, scenario.solution)
    if repair and published is None and (all_moves == moves and first.startswith(overall)):
        overall = ""
    elif all_moves and not moves:
        first = ""  # there was nothing to repair
    lead = "Since publishing: " if published is not None else "After improving: " if first else ""
    return Report(first, lead + overall if overall else "", all_moves)


def _between(scenario: Scenario, before: Any, after: Any, seconds: float | None = None) -> tuple[str, Any]:
    if isinstance(scenario.problem, Season):
        changes = changes_between(scenario.problem, scenario.hierarchy, before, after)
        return changes.sentence(seconds), changes.moves
    moved = count_moved(scenario.problem, before, after)
    parts = [] if moved is None else [f"{counted(moved, 'queen')} moved"]
    if seconds is not None:
        parts.append(f"{seconds:.2f} s" if parts else f"Re-solved in {seconds:.2f} s")
    return ", ".join(parts), ()


class Reporter(QObject):
    """Keeps `report` up to date, off the GUI thread."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.report = Report()
        self._document = document
        self._about: tuple[Any, ...] = (None, None, None)
        self._job = LatestJob(self)
        document.changed.connect(self._refresh)
        document.edited.connect(self._clear)
        self._refresh()

    def _refresh(self) -> None:
        document = self._document
        baseline = document.baseline
        about = (document.state.repair, baseline, None if baseline is None else document.scenario.solution)
        if any(now is not then for now, then in zip(about, self._about, strict=True)):
            self._about = about
            self._job.start(partial(report_on, document.state), self._take)

    def _clear(self) -> None:
        """The sentence about an earlier edit must not pass for the answer to this one."""
        if self._document.state.repair is None and self.report.repair:
            self._take(Report())

    def _take(self, report: Report) -> None:
        self.report = report
        self.changed.emit()
