"""The dialogs and messages around reading and writing files. A failure leaves the open project as it was."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QWidget

import problems
from ichea_app.window.document import Document
from ichea_app.window.importing import run_import
from ichea_app.window.shared import plain
from ichea_app.window.shared.jobs import Cancelled, run_with_progress
from problems.errors import InputError
from problems.loading import ranked_rules
from problems.project import Project
from problems.project_file import SUFFIX, write_project
from problems.sheets.reader import SUFFIXES as SHEETS
from problems.subjects import subject_for
from problems.timetabling.rules.times import idle_notes
from problems.timetabling.scoring import fitted
from problems.timetabling.season import MAX_PERIODS, Season

T = TypeVar("T")

TIMETABLES = (".sol", ".sln")
_KINDS = {
    "ICHEA projects": (SUFFIX,),
    "Spreadsheets": SHEETS,
    "Toronto, ITC 2007 and UniTime files": (".stu", ".exam", ".xml"),
    "Numeric problems": (".toml",),
}
_MOST_NOTES = 6


class Opened(NamedTuple):
    project: Project
    title: str
    path: Path | None = None  # of a project file, to which Save writes
    notes: tuple[str, ...] = ()
    unsaved: bool = False  # it took work to make, so closing it should ask


def attempt(parent: QWidget, doing: str, work: Callable[[], T]) -> T | None:
    """None if the work was refused, which the user is told, or cancelled."""
    try:
        return run_with_progress(parent, f"{doing}…", lambda _: work())
    except InputError as error:
        plain.show_error(parent, doing, str(error))
    except Cancelled:
        pass
    return None


def choose_inputs(parent: QWidget, folder: Path) -> list[str]:
    kinds = {"All that ICHEA reads": sum(_KINDS.values(), ()), **_KINDS, "All files": ("",)}
    filters = ";;".join(f"{name} ({' '.join('*' + end for end in ends)})" for name, ends in kinds.items())
    return QFileDialog.getOpenFileNames(parent, "Open", str(folder), filters)[0]


def choose_output(parent: QWidget, title: str, suggested: Path, kind: str) -> Path | None:
    """The name always ends as `suggested` does, so that saving cannot overwrite an input."""
    name = QFileDialog.getSaveFileName(parent, title, str(suggested), f"{kind} (*{suggested.suffix})")[0]
    if not name or name.lower().endswith(suggested.suffix):
        return Path(name) if name else None
    path = Path(name + suggested.suffix)
    replacing = path.exists() and not plain.ask(parent, title, f"{path.name} already exists.", ["Replace it"])
    return None if replacing else path


def are_sheets(sources: Sequence[str]) -> bool:
    return all(Path(source).suffix.lower() in SHEETS for source in sources)


def read_inputs(parent: QWidget, sources: Sequence[str]) -> Opened | None:
    """Spreadsheets go to the import wizard together. Of other files and built-in names, the first opens."""
    if are_sheets(sources):
        project = run_import(parent, [Path(source) for source in sources])
        if project is None:
            return None
        return Opened(project, project.scenario.problem.name or Path(sources[0]).stem, unsaved=True)
    path = next(Path(source) for source in sources if not are_sheets([source]))
    if path.suffix.lower() == ".crs":
        path = path.with_suffix(".stu")
    needs_periods = path.suffix.lower() == ".stu" and path.is_file()
    periods = _ask_periods(parent, path) if needs_periods else None
    if needs_periods and periods is None:
        return None
    loaded = attempt(parent, f"Opening {path.name}", lambda: problems.load(path, periods=periods))
    if loaded is None:
        return None
    title = path.stem if path.is_file() else loaded.project.scenario.problem.name or path.name
    return Opened(
        loaded.project, title, path.absolute() if path.suffix.lower() == SUFFIX else None, loaded.notes
    )


def read_rota_sheets(parent: QWidget, folder: Path) -> Opened | None:
    """For an office that has its timetable already. Travel is asked for if there are several sites."""

    def choose(what: str) -> str:
        kinds = f"Spreadsheets ({' '.join('*' + end for end in SHEETS)})"
        return QFileDialog.getOpenFileName(parent, f"Choose the sheet of {what}", str(folder), kinds)[0]

    def read(travel: str | None = None) -> problems.Loaded | None:
        return attempt(
            parent, "Reading the sheets", lambda: problems.load_rota(sessions, people, travel=travel)
        )

    if not (sessions := choose("sessions")):
        return None
    folder = Path(sessions).parent
    loaded = read() if (people := choose("invigilators")) else None
    if (
        loaded
        and loaded.project.scenario.problem.names("site")[1:]
        and (travel := choose("travel times, if any"))
    ):
        loaded = read(travel)
    if loaded is None:
        return None
    notes = (*loaded.notes, *map(str, loaded.rejected))
    return Opened(loaded.project, Path(sessions).stem, notes=notes, unsaved=True)


def _ask_periods(parent: QWidget, path: Path) -> int | None:
    question = "This kind of file does not say how many periods there are.\n\nNumber of periods:"
    periods, given = QInputDialog.getInt(parent, f"Open {path.name}", question, 30, 1, MAX_PERIODS)
    return periods if given else None


def show_notes(parent: QWidget, notes: Sequence[str]) -> None:
    if not notes:
        return
    box = QMessageBox(QMessageBox.Icon.Information, "About this file", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText("\n\n".join(notes[:_MOST_NOTES]))
    if len(notes) > _MOST_NOTES:
        box.setDetailedText("\n".join(notes))
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


def save_project(parent: QWidget, document: Document, path: Path) -> bool:
    project = document.project

    def write() -> bool:
        write_project(path, project)
        return True

    if saved := bool(attempt(parent, f"Saving {path.name}", write)):
        document.mark_saved(project, path)
    return saved


def load_rules(parent: QWidget, document: Document, folder: Path) -> None:
    name = QFileDialog.getOpenFileName(parent, "Load rules", str(folder), "Rules (*.toml)")[0]
    problem, notes = document.scenario.problem, list[str]()
    if name and (hierarchy := attempt(parent, "Loading rules", lambda: ranked_rules(name, problem, notes))):
        if isinstance(problem, Season):
            notes += idle_notes(problem, hierarchy)
        document.edit_rules("Load rules", hierarchy)
        show_notes(parent, notes)


def save_rules(parent: QWidget, document: Document, folder: Path) -> None:
    if path := choose_output(parent, "Save the rules", folder / "rules.toml", "Rules"):
        attempt(parent, "Saving the rules", lambda: problems.write_rules(path, document.scenario.hierarchy))


def choose_timetable(parent: QWidget, document: Document, folder: Path) -> None:
    if name := QFileDialog.getOpenFileName(
        parent, "Load a timetable", str(folder), "Timetables (*.csv *.xlsx *.xls *.ods *.sol *.sln)"
    )[0]:
        load_timetable(parent, document, Path(name))


def load_timetable(parent: QWidget, document: Document, path: Path) -> None:
    """It is shown as it is, so that it can be checked or published."""
    season = document.scenario.problem
    found = attempt(
        parent,
        f"Loading {path.name}",
        lambda: fitted(season, subject_for(season).read_solution(path, season)),
    )
    if found is not None:
        document.edit(
            "Load a timetable", document.project.with_scenario(solution=found, store=()), resolve=False
        )
        document.amend(rough=False)
