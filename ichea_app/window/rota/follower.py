"""Keeps a season's rota in step with its timetable and seats, with no more changes than it must."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.shared.jobs import LatestJob
from problems import Invigilation, Scenario, SeatPlan
from problems.rota.demand import invigilation_of, with_problem
from problems.timetabling.seating.seater import seats_of


class Follower(QObject):
    changed = Signal()

    def __init__(self, season: SolveControl, rota: SolveControl) -> None:
        super().__init__(rota)
        self._season, self._rota = season, rota
        self._job = LatestJob(self)
        self._followed: tuple[object, ...] = (None,) * 4
        self._watched = False
        season.document.changed.connect(self._check)
        season.state_changed.connect(self._check)
        self._check()

    @property
    def in_step(self) -> bool:
        return not self._job.busy and not self._season.busy and self._is_current()

    def watch(self, watched: bool) -> None:
        """A rota that nobody has made yet is followed only while it is on show."""
        self._watched = watched
        self._check()

    def _sources(self) -> tuple[object, ...]:
        now = self._season.document.scenario
        return now.problem, now.solution, now.seats, now.rota and now.rota.problem

    def _is_current(self) -> bool:
        return all(one is other for one, other in zip(self._sources(), self._followed, strict=True))

    def _check(self) -> None:
        now = self._season.document.scenario
        wanted = (self._watched and now.problem.invigilators) or (now.rota and now.rota.solution is not None)
        if not self._is_current() and wanted and now.solution is not None and not self._season.busy:
            self._followed = self._sources()
            self._job.start(partial(_demand, now), self._adopt)
        self.changed.emit()

    def _adopt(self, found: tuple[SeatPlan, Invigilation]) -> None:
        document, (seats, problem) = self._season.document, found
        if self._is_current():
            now = document.scenario
            rota = with_problem(now.rota, problem)
            self._followed = now.problem, now.solution, seats, rota.problem
            document.keep(seats=seats, rota=rota)
            if rota is not now.rota:
                self._rota.mend("Follow the timetable", rota.solution)
        self._check()


def _demand(scenario: Scenario) -> tuple[SeatPlan, Invigilation]:
    seats = seats_of(scenario)
    return seats.plan, invigilation_of(seats)
