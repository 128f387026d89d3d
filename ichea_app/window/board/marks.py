"""Which exams sit where, and which of them stand out."""

from collections import defaultdict

from ichea_app.window.board.chips import Look
from ichea_app.window.board.grid import TRAY
from ichea_app.window.board.pins import pinned_exams
from ichea_app.window.document import Document, Frame
from problems.timetabling.timetable import Timetable


class Marks:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._shown: Timetable | None = None
        self.by_period: dict[int, list[str]] = {}
        self.selected: frozenset[str] = frozenset()
        self.found: frozenset[str] | None = None  # None while nothing is searched for
        self.pinned: frozenset[str] = frozenset()
        self.fresh: frozenset[str] = frozenset()  # placed or moved by the search's latest step
        self.moved: frozenset[str] = frozenset()  # since the last edit, or since publishing
        self.trouble: frozenset[str] = frozenset()
        self.blocking: frozenset[str] = frozenset()  # in the way of the exam being dragged

    def look(self, exam: str) -> Look:
        if exam in self.selected:
            return "selected and moved" if exam in self.moved else "selected"
        if self.found is not None:
            return "found" if exam in self.found else "dim"
        if exam in self.trouble or exam in self.blocking:
            return "trouble"
        return "moved" if exam in self.moved else "fresh" if exam in self.fresh else "plain"

    def refresh(self) -> None:
        document, before = self._document, self._shown
        self._shown = now = document.shown_solution
        self.pinned = pinned_exams(document.scenario.hierarchy)
        self._sort_into_periods(now or Timetable())
        baseline, repair = document.baseline, document.state.repair
        if baseline is None and repair and repair.solution is now:
            baseline = repair.task.start
        if document.state.reversal and document.project.published is None:
            baseline = document.state.reversal.left
        self.moved = now.changed_from(baseline) if now and baseline else frozenset()
        if now is not before:
            self.fresh = now.changed_from(before) if now and before and baseline is None else frozenset()
        self.trouble = frozenset(self.by_period.get(TRAY, ())).union(*(c.exams for c in document.conflicts))
        if isinstance(frame := document.viewed, Frame):
            self.moved, self.trouble, self.fresh = frame.moved, frame.breaking, frozenset()

    def _sort_into_periods(self, timetable: Timetable) -> None:
        document, season = self._document, self._document.scenario.problem
        self.by_period = defaultdict(list)
        for exam in season.remember("ids in order", lambda: sorted(season.exam_index)):
            period = timetable.period_of(exam)
            self.by_period[TRAY if period is None or period >= len(season.periods) else period].append(exam)
        building = document.snapshot is not None and document.snapshot.phase == "building"
        if building or document.viewed or document.shown_solution is None:
            self.by_period.pop(TRAY, None)
