"""A season's Invigilators tab. The rota's own document and search are made when they are first needed."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent, QShowEvent

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.rota.document import RotaDocument
from ichea_app.window.rota.follower import Follower
from ichea_app.window.rota.forms import DemandForm
from ichea_app.window.rota.view import RotaView
from ichea_app.window.season.live import SeasonView
from ichea_app.window.shared import widgets
from problems.timetabling import editing


class RotaTab(SeasonView):
    ready_changed = Signal()

    def __init__(self, season: SolveControl) -> None:
        super().__init__(season.document, "account-group-outline")
        self._season = season
        self.control: SolveControl | None = None
        self.ready = False  # whether a rota is on show, for the rules panel and Solve to act on
        season.document.changed.connect(self._refresh)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        now = self.document.scenario
        wanted = self.isVisible() and now.problem.invigilators and now.solution is not None
        if not self.control and (wanted or (now.rota and now.rota.solution is not None)):
            self._open()
        if self.control:
            self.follower.watch(self.isVisible())
        else:
            self._present()

    def _open(self) -> None:
        self.control = SolveControl(RotaDocument(self.document), self._season.preferences)
        self.view = RotaView(self.control)
        self.demand = widgets.button("How many…", self._ask_demand, "How many invigilators each room needs")
        self.view.tools.insertWidget(3, self.demand)
        self.content.setLayout(widgets.column(self.view))
        self.follower = Follower(self._season, self.control)
        self.follower.changed.connect(self._present)

    def _present(self) -> None:
        now, ready = self.document.scenario, False
        if not now.problem.invigilators:
            advice = "Add them here, or from a sheet with File > Update from spreadsheets."
            self.show_notice("No invigilators yet", advice, "Add invigilators…", "invigilators")
        elif now.solution is None:
            self.show_notice("No timetable yet", "Press Solve. The rota's sessions come from the timetable.")
        elif self._season.busy or now.rota is None or not self.control:
            self.show_notice("Waiting for the timetable", "The rota follows it once its search has ended.")
        else:
            self.show_content()
            self.view.setEnabled(self.follower.in_step)
            ready = self.isVisible()
        if ready != self.ready:
            self.ready = ready
            self.ready_changed.emit()

    def _ask_demand(self) -> None:
        form = DemandForm(self, self.document.scenario.problem.supervision)

        def apply() -> None:
            if form.supervision != self.document.scenario.problem.supervision:
                project = editing.set_supervision(self.document.project, form.supervision)
                self.document.edit("Change how many each room needs", project, resolve=False)
                self._season.mend("Change how many each room needs", project.scenario.solution)

        form.accepted.connect(apply)
        form.open()
