"""The rota: the grid, who could step in, and what can be done to a duty or a person."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QMenu, QSplitter, QWidget

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.rota.chart import UNFILLED, Cell, Chart
from ichea_app.window.rota.exports import rota_exports
from ichea_app.window.rota.forms import OffSickForm
from ichea_app.window.rota.grid import RotaGrid
from ichea_app.window.rota.stand_ins import StandIns
from ichea_app.window.season.parts import sentence
from ichea_app.window.shared import plain, widgets
from ichea_app.window.shared.jobs import LatestJob
from ichea_app.window.shared.pickers import search_box
from problems import Duty, InputError, Rota, Scenario
from problems.rota import editing
from problems.rota.editing import Handover

_HINT = (
    "Drag a duty to another person, or onto a duty to swap. "
    "Bold is a chief or other role, * is pinned, amber is new, and grey cannot serve."
)


class RotaView(QWidget):
    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self._control, self.document = control, control.document
        self.chart: Chart | None = None
        self._job = LatestJob(self)
        self._about: tuple[object, ...] = (None,) * 4
        self._before_sickness: Rota | None = None
        self.grid, self.stand_ins, self.hint = RotaGrid(), StandIns(), widgets.OneLine("muted")
        self.search = search_box("Find a person")
        self.off_sick = widgets.button(
            "Off sick…", self._ask_days_off, "Mend the rota with the fewest changes"
        )
        self.pin = widgets.button("Pin", self._toggle_pin, "Hold this person to this duty, or let them go")
        self.export = widgets.action(self, "E&xport the rota", lambda: None, "export-variant")
        self.export.setMenu(menu := QMenu(self))
        menu.addActions(rota_exports(self, control))
        self.tools = widgets.row(
            self.search, self.off_sick, self.pin, None, widgets.tool_button(self.export, text=True)
        )
        split = QSplitter(childrenCollapsible=False, handleWidth=8)
        split.addWidget(self.grid)
        split.addWidget(self.stand_ins)
        split.setStretchFactor(0, 1)
        split.setSizes([680, 320])
        layout = widgets.column(self.tools, split, self.hint, margin=6, spacing=4)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.grid)
        self.search.textChanged.connect(self.grid.narrow)
        self.grid.chosen.connect(self._follow_selection)
        self.grid.dropped.connect(self._drop)
        self.stand_ins.handed.connect(lambda handover: self._hand_over("Give a duty", [handover]))
        self.document.changed.connect(self._refresh)
        self._tell(_HINT)

    @property
    def settled(self) -> bool:
        return self.chart is not None and not self._job.busy and self.stand_ins.settled

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        document, now = self.document, self.document.scenario
        self.export.setEnabled(bool(now.solution))
        about = now.problem, now.hierarchy, document.shown_solution, document.baseline
        if self.isVisible() and any(one is not other for one, other in zip(about, self._about, strict=True)):
            self._about = about
            self._job.start(
                partial(Chart, replace(now, solution=document.shown_solution), document.baseline), self._show
            )

    def _show(self, chart: Chart) -> None:
        self.chart = chart
        self.grid.show_chart(chart)
        self.grid.narrow(self.search.text())
        if (before := self._before_sickness) is not None and chart.scenario.solution is not before:
            self._before_sickness = None
            vacant = [cell for cell in chart.sessions if cell.person == UNFILLED]
            for cell in [*vacant, *map(chart.cell_of, chart.duties.rota().new_since(before))][:1]:
                self.grid.go_to(cell)
        self._follow_selection()

    def _selected_duty(self) -> Duty | None:
        cell, session = self.grid.current, self.stand_ins.session
        if self.chart and cell and cell.person != UNFILLED and session is not None:
            return self.chart.duty(cell.person, session)
        return None

    def _follow_selection(self) -> None:
        if chart := self.chart:
            self.stand_ins.follow(chart, cell := self.grid.current)
            duty = self._selected_duty()
            self.off_sick.setEnabled(cell is not None and cell.person != UNFILLED)
            self.pin.setEnabled(duty is not None)
            self.pin.setText("Unpin" if duty and chart.is_pinned(duty) else "Pin")

    def _drop(self, source: Cell, target: Cell) -> None:
        assert self.chart
        chart, taker = self.chart, self.chart.problem.invigilators[target.person].id
        if not chart.at(source):  # the search has moved it meanwhile
            return
        giver, post = chart.duty(source.person, chart.at(source)[0])
        back = [
            Handover(chart.duty(target.person, s).post, taker, giver) for s in chart.at(target)[:1] if giver
        ]
        self._hand_over("Swap two duties" if back else "Give a duty", [Handover(post, giver, taker), *back])

    def _hand_over(self, text: str, handovers: list[Handover]) -> None:
        self._edit(text, lambda now: editing.handed_over(now, handovers))

    def _toggle_pin(self) -> None:
        if self.chart and (duty := self._selected_duty()):
            pinned = not self.chart.is_pinned(duty)
            self._edit(
                "Pin a duty" if pinned else "Unpin a duty", lambda now: editing.with_pin(now, duty, pinned)
            )

    def _ask_days_off(self) -> None:
        if not (self.chart and (cell := self.grid.current)):
            return
        person = self.chart.problem.invigilators[cell.person]
        form = OffSickForm(self, self.chart.problem, person.id, self.chart.starts[cell.column].date())

        def apply() -> None:
            self._edit(
                f"{person.label} is off sick",
                lambda now: editing.off_sick(now, person.id, form.days.values()),
            )
            self._before_sickness = self.document.state.moved_since

        form.accepted.connect(apply)
        form.open()

    def _edit(self, text: str, edit: Callable[[Scenario], Scenario]) -> None:
        """It starts from the rota on show, and only what must follow from it changes."""
        now = self.document.scenario
        if not self.chart or self.chart.scenario.problem is not now.problem:
            return
        try:
            edited = edit(now)
        except InputError as error:
            self._tell(sentence(error), "bad")
            return
        project = self.document.project.with_scenario(hierarchy=edited.hierarchy, solution=edited.solution)
        self.document.edit(text, project, resolve=False)
        self._control.mend(text, now.solution)
        self._tell(_HINT)

    def _tell(self, text: str, tone: plain.Tone = "muted") -> None:
        self.hint.setText(text)
        plain.set_tone(self.hint, tone)
