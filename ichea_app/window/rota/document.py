"""A season's rota, as a document of its own. The season holds it, saves it and undoes it."""

from dataclasses import replace
from typing import Any

from ichea_app.window.document import Document, Frame, Reversal, State
from problems import Hierarchy, Invigilation, Project, Scenario
from problems.project import PartialSolution
from problems.rota.exports.publication import rota_project

_NONE_YET: Scenario = Scenario(Invigilation((), ()), Hierarchy())


class RotaDocument(Document):
    def __init__(self, season: Document) -> None:
        self.season = season
        self._held = season.scenario.rota or _NONE_YET  # as the season has it
        self._seen, self._left = self._surroundings(), None
        super().__init__(self._project(), parent=season)
        self.history = season.history
        season.changed.connect(self._follow)
        season.restored.connect(self._announce)

    def undo(self) -> None:
        self.season.undo()

    def redo(self) -> None:
        self.season.redo()

    def _record(self, text: str, project: Project) -> None:
        self.season.edit(text, replace(self.season.project, max_moves=project.max_moves), resolve=False)

    def _become(self, state: State, viewed: PartialSolution | Frame | None = None) -> None:
        if state.project.scenario is not self._held:
            self._held = state.project.scenario
            self.season.amend(project=self.season.project.with_scenario(rota=self._held))
        super()._become(state, viewed)

    def _project(self) -> Project:
        return rota_project(self.season.project.with_scenario(rota=self._held))

    def _surroundings(self) -> tuple[Any, ...]:
        project = self.season.project
        return project.edition, project.published is None, project.max_moves

    def _follow(self) -> None:
        """Take up a change that came from the season. Any search was for what was there before."""
        rota, self._left = self.season.scenario.rota or _NONE_YET, self.scenario.solution
        now = self._surroundings()
        if rota is self._held and now[0] is self._seen[0] and now[1:] == self._seen[1:]:
            return
        same, self._held, self._seen = rota is self._held and now[0] is self._seen[0], rota, now
        self._become(replace(self.state, project=self._project()) if same else State(self._project()))
        self.restored.emit("")

    def _announce(self, text: str) -> None:
        if self._left is not self.scenario.solution:
            self.amend(reversal=Reversal(text, self._left))
        self.restored.emit(text)
