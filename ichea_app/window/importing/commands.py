"""What the window's menu calls."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from ichea_app.window.document import Document
from ichea_app.window.exporting.saving import save_as
from ichea_app.window.importing.wizard import ImportWizard
from problems.project import Project, Scenario
from problems.timetabling import editing
from problems.timetabling.default_rules import default_hierarchy
from problems.timetabling.next_season import next_project
from problems.timetabling.season import Season


def run_import(parent: QWidget | None, paths: Sequence[Path | str] = ()) -> Project | None:
    """A new project, or None if the user gives up."""
    season = _ask(ImportWizard(parent), paths)
    return Project((Scenario(season, default_hierarchy(season)),)) if season else None


def run_next_season(parent: QWidget | None, last: Scenario) -> Project | None:
    season = _ask(ImportWizard(parent, last=last), ())
    return next_project(last, season)[0] if season else None


def run_reimport(
    parent: QWidget | None, document: Document, paths: Sequence[Path | str] = (), adding: bool = False
) -> None:
    wizard = ImportWizard(parent, document.project)
    wizard.files.adding.setChecked(adding)
    season = _ask(wizard, paths)
    if season and season != document.scenario.problem:
        document.edit(
            "Add late enrolments" if adding else "Import changed files",
            editing.replace_season(document.project, season),
        )


def save_template(parent: QWidget | None) -> None:
    from problems.timetabling.importing.template import write_template  # loads the .xlsx writer

    save_as(parent, "Save the template", "Exam data.xlsx", lambda path, _: write_template(path))


def _ask(wizard: ImportWizard, paths: Sequence[Path | str]) -> Season | None:
    QTimer.singleShot(0, wizard, lambda: wizard.files.add_files([Path(path) for path in paths]))
    try:
        return wizard.season if wizard.exec() else None
    finally:
        wizard.deleteLater()
