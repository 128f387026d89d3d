"""The one object that all views show and edit. Each open project has its own, of one kind of problem."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal

from ichea_app.window.shared.history import History
from ichea_app.window.shared.jobs import LatestJob
from problems.assessment import Conflict, Score
from problems.hierarchy import Hierarchy
from problems.project import PartialSolution, Project, Scenario
from problems.subjects import score
from problems.timetabling.seating.plan import SeatPlan
from solver import Snapshot


@dataclass(frozen=True, eq=False)
class Frame:
    """One moment of a replay."""

    caption: str
    solution: Any
    moved: frozenset[str] = frozenset()  # exams that have just taken a place
    breaking: frozenset[str] = frozenset()  # exams that the changed rules do not allow where they are
    entry: str = ""  # the label of the stored entry that it shows


class Reversal(NamedTuple):
    text: str  # such as 'Undone: Close a room'
    left: Any  # the solution that was on show until then


@dataclass(frozen=True, eq=False)
class State:
    """What undo brings back."""

    project: Project
    score: Score | None = None
    snapshot: Snapshot | None = None
    repair: Snapshot | None = None  # the solver's first answer to the last edit
    moved_since: Any = None  # the solution before the last edit
    rough: bool = False  # the first search has not settled, so the solution is not worth holding still
    reversal: Reversal | None = None  # if undo or redo, and not the last edit, led here


class Document(QObject):
    problem_changed = Signal()
    hierarchy_changed = Signal()
    solution_changed = Signal()  # of `shown_solution`; several times a second during a search
    score_changed = Signal()
    selection_changed = Signal()
    changed = Signal()  # after any of the above but selection, and for scenarios, publishing and saving
    edited = Signal(str, bool)  # what was done, and whether it calls for a re-solve
    restored = Signal(str)  # by undo or redo
    reveal_requested = Signal()

    def __init__(self, project: Project, path: Path | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.path = path  # of the project's file, once it has one
        self.history: History[State] = History()
        self.selection: tuple[str, ...] = ()
        self.viewed: PartialSolution | Frame | None = None  # on show in place of the solution
        self.state = State(project)
        self._saved: Project | None = project
        self._scoring = LatestJob(self)
        self._ensure_score()

    @property
    def project(self) -> Project:
        return self.state.project

    @property
    def scenario(self) -> Scenario:
        return self.project.scenario

    @property
    def score(self) -> Score | None:
        """Always of the present rules and solution. None without a solution, and briefly after an edit."""
        return self.state.score

    @property
    def snapshot(self) -> Snapshot | None:
        """The solver's latest, unless the problem or the rules have changed since."""
        return self.state.snapshot

    @property
    def conflicts(self) -> tuple[Conflict, ...]:
        first = self.snapshot.conflict if self.snapshot else None
        return (first, *first.others) if first else ()

    @property
    def shown_solution(self) -> Any:
        """What views draw: the stored partial solution being viewed, or else the scenario's. May be None."""
        return self.viewed.solution if self.viewed else self.scenario.solution

    @property
    def baseline(self) -> Any:
        """The solution from which moves count: the published one, or that before the last edit, or None."""
        return self.state.moved_since if self.project.published is None else self.project.published

    @property
    def answer(self) -> Snapshot | None:
        """The latest snapshot of the re-solve that answers the last edit."""
        state = self.state
        same = state.repair and state.snapshot and state.snapshot.task is state.repair.task
        return state.snapshot if same and not state.reversal else None

    @property
    def selected_exam(self) -> str | None:
        return self.selection[0] if self.selection else None

    @property
    def modified(self) -> bool:
        return self.project is not self._saved

    def edit(self, text: str, project: Project, *, resolve: bool = True) -> None:
        """One undoable step, named like 'Close a room'. Make `project` from `self.project` just before."""
        self._record(text, project)
        state = replace(self.state, project=project, reversal=None)
        if not _same_answer(self.scenario, project.scenario):
            since = project.scenario.solution if resolve and not state.rough else None
            state = State(project, moved_since=since, rough=state.rough)
        self._become(state)
        self.edited.emit(text, resolve)

    def _record(self, text: str, project: Project) -> None:
        self.history.record(text, self.state)

    def edit_rules(self, text: str, hierarchy: Hierarchy) -> None:
        if hierarchy != self.scenario.hierarchy:
            self.edit(text, self.project.with_scenario(hierarchy=hierarchy))

    def undo(self) -> None:
        if text := self.history.undo_text:
            self._restore(self.history.undo(self.state), f"Undone: {text}")

    def redo(self) -> None:
        if text := self.history.redo_text:
            self._restore(self.history.redo(self.state), f"Redone: {text}")

    def _restore(self, state: State, text: str) -> None:
        self._become(replace(state, reversal=Reversal(text, self.scenario.solution)))
        self.restored.emit(text)

    def select(self, exam_ids: Iterable[str], *, reveal: bool = False) -> None:
        """With `reveal`, the window also turns to the main board."""
        chosen = tuple(dict.fromkeys(exam_ids))
        if chosen != self.selection:
            self.selection = chosen
            self.selection_changed.emit()
        if reveal:
            self.reveal_requested.emit()

    def view(self, stored: PartialSolution | Frame | None) -> None:
        if stored is not self.viewed:
            self.viewed = stored
            self.solution_changed.emit()
            self.changed.emit()

    def take_snapshot(self, snapshot: Snapshot, rough: bool = False) -> None:
        """The solver's progress, which is part of the last undoable step."""
        project = self.project.with_scenario(solution=snapshot.solution, store=snapshot.store)
        state = replace(self.state, project=project, score=snapshot.score, snapshot=snapshot, rough=rough)
        self._become(replace(state, reversal=None), self.viewed)

    def amend(self, **fields: Any) -> None:
        """Change fields of the state within the last undoable step."""
        self._become(replace(self.state, **fields), self.viewed)

    def keep_seats(self, plan: SeatPlan) -> None:
        """Later seating keeps to these."""
        self.keep(seats=plan)

    def keep(self, **fields: Any) -> None:
        """Set fields of the scenario that follow from the rest of it, and so are no unsaved change."""
        project = self.project.with_scenario(**fields)
        self._saved = self._saved if self.modified else project
        self.amend(project=project)

    def mark_saved(self, project: Project | None, path: Path | None) -> None:
        """`project` is what the file holds; None if no file holds this work."""
        self._saved, self.path = project, path
        self.changed.emit()

    def _become(self, state: State, viewed: PartialSolution | Frame | None = None) -> None:
        before, shown, old_score = self.scenario, self.shown_solution, self.score
        self.state, self.viewed = state, viewed
        self._ensure_score()
        selection = self.selection
        if self.scenario.problem is not before.problem:
            known = getattr(self.scenario.problem, "exam_index", ())
            self.selection = tuple(exam for exam in selection if exam in known)
        for signal, differs in (
            (self.problem_changed, self.scenario.problem is not before.problem),
            (self.hierarchy_changed, self.scenario.hierarchy is not before.hierarchy),
            (self.solution_changed, self.shown_solution is not shown),
            (self.score_changed, self.score is not old_score),
            (self.selection_changed, self.selection != selection),
            (self.changed, True),
        ):
            if differs:
                signal.emit()

    def _ensure_score(self) -> None:
        now = self.scenario
        if self.score or now.solution is None:
            self._scoring.cancel()
        else:
            self._scoring.start(partial(score, now.problem, now.hierarchy, now.solution), self._scored)

    def _scored(self, found: Score) -> None:
        self.amend(score=found)


def _same_answer(a: Scenario, b: Scenario) -> bool:
    return a.problem is b.problem and a.hierarchy is b.hierarchy and a.solution is b.solution
