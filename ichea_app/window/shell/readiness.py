"""Whether each step of a season's work is ready, and why."""

from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

from PySide6.QtCore import QObject, Signal

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.shared.jobs import LatestJob
from ichea_app.window.what_if.scenarios import is_as_published
from problems import Scenario
from problems.phrases import counted
from problems.subjects import score
from problems.timetabling.seating.seater import seats_of


class Verdict(NamedTuple):
    state: Literal["ready", "trouble", "to do", "working"]
    reason: str


_CHECKING = Verdict("working", "Checking…")
_NEEDS_TIMETABLE = Verdict("to do", "This follows once there is a timetable.")


class Readiness(QObject):
    changed = Signal()

    def __init__(self, control: SolveControl) -> None:
        super().__init__(control)
        self._control, self._document = control, control.document
        self._seating, self._staffing = _Check(self), _Check(self)
        self._document.changed.connect(self.changed)
        control.state_changed.connect(self.changed)

    def verdicts(self) -> dict[str, Verdict]:
        return {
            "Data": self._data(),
            "Rules": self._rules(),
            "Timetable": self._timetable(),
            "Seats": self._seats(),
            "Invigilators": self._invigilators(),
            "Publish": self._publication(),
        }

    def _data(self) -> Verdict:
        season = self._document.scenario.problem
        needed = {"exam": season.exams, "student": season.students, "period": season.periods}
        if lacking := [noun for noun, things in needed.items() if not things]:
            return Verdict("to do", f"There are no {lacking[0]}s yet.")
        return Verdict(
            "ready", ", ".join(counted(len(things), noun) for noun, things in needed.items()) + "."
        )

    def _rules(self) -> Verdict:
        if any(conflict.proved for conflict in self._document.conflicts):
            return Verdict("trouble", "Some hard rules cannot hold together.")
        count = sum(rule.enabled for _, rule in self._document.scenario.hierarchy.rules())
        if not count:
            return Verdict("to do", "No rule is switched on.")
        return Verdict("ready", f"{counted(count, 'rule')} switched on.")

    def _timetable(self) -> Verdict:
        if self._control.busy:
            return Verdict("working", "A search is under way.")
        if self._document.scenario.solution is None:
            return Verdict("to do", "Press Solve.")
        if (found := self._document.score) is None:
            return _CHECKING
        if not found.feasible:
            return Verdict("trouble", "An exam is not placed, or a hard rule is broken.")
        return Verdict("ready", "Every exam is placed, and all hard rules hold.")

    def _seats(self) -> Verdict:
        now = self._document.scenario
        if not now.problem.rooms:
            return Verdict("to do", "There are no rooms. You can publish without seats.")
        if self._timetable().state != "ready":
            return _NEEDS_TIMETABLE
        return self._seating.of((now.problem, now.solution, now.seats), partial(_seated, now))

    def _invigilators(self) -> Verdict:
        now = self._document.scenario
        if not now.problem.invigilators:
            return Verdict("to do", "There are no invigilators. You can publish without a rota.")
        if self._timetable().state != "ready":
            return _NEEDS_TIMETABLE
        if (rota := now.rota) is None or rota.solution is None:
            return Verdict("to do", "Turn to this step and press Solve.")
        return self._staffing.of((rota.problem, rota.hierarchy, rota.solution), partial(_staffed, rota))

    def _publication(self) -> Verdict:
        project = self._document.project
        if project.published is None:
            return Verdict("to do", "Nothing is published yet.")
        if not is_as_published(project):
            return Verdict("trouble", "Something has changed since you published.")
        return Verdict("ready", "This is what people have been told.")


class _Check:
    """A verdict that is reached off the GUI thread, once for the same sources."""

    def __init__(self, owner: Readiness) -> None:
        self._owner, self._job = owner, LatestJob(owner)
        self._sources: tuple[object, ...] = ()
        self._verdict = _CHECKING

    def of(self, sources: tuple[object, ...], judge: Callable[[], Verdict]) -> Verdict:
        if list(map(id, sources)) != list(map(id, self._sources)):
            self._sources, self._verdict = sources, _CHECKING
            self._job.start(judge, self._take)
        return self._verdict

    def _take(self, verdict: Verdict) -> None:
        self._verdict = verdict
        self._owner.changed.emit()


def _seated(scenario: Scenario) -> Verdict:
    seats = seats_of(scenario)
    if seats.faults:
        return Verdict(
            "trouble",
            f"{counted(len(seats.faults), 'seat or arrangement', 'seats or arrangements')} to see to.",
        )
    return Verdict("ready", "Seats are given, and every arrangement is met.")


def _staffed(rota: Scenario) -> Verdict:
    if score(rota.problem, rota.hierarchy, rota.solution).feasible:
        return Verdict("ready", "Every duty is filled, and all hard rules hold.")
    return Verdict("trouble", "A duty is not filled, or a hard rule is broken.")
