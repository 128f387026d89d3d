"""How the data editors change the project."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from ichea_app.window.document import Document
from ichea_app.window.season.parts import sentence
from problems.errors import InputError
from problems.project import Project
from problems.timetabling import editing
from problems.timetabling.season import Season

Edit = Callable[[Project], Project]


class Editor(QObject):
    """Makes each edit one undoable step, and tells what came of it."""

    told = Signal(str, str)  # whole sentences, and their tone

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document

    @property
    def season(self) -> Season:
        return self.document.scenario.problem

    def apply(self, name: str, edit: Edit, *, resolve: bool = True) -> str:
        """`name` is as the undo menu shows it. Returns why the edit was refused, or nothing."""
        before = self.document.project
        try:
            after = edit(before)
        except InputError as error:
            self.told.emit(f"{sentence(error)} Nothing was changed.", "bad")
            return sentence(error)
        notes = editing.consequences(before, after)
        self.document.edit(name, after, resolve=resolve)
        self.told.emit(" ".join([f"Done: {name}.", *notes]), "warning" if notes else "muted")
        return ""
