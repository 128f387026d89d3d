"""The entries of the rota's Export menu."""

from functools import partial
from pathlib import Path

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from ichea_app.printing import write_rota_pdf
from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.exporting.saving import save_as
from ichea_app.window.shared.widgets import action
from problems.rota.exports.publication import RotaPublication
from problems.rota.subject import write_publication
from problems.sheets.sheet import Pulse

_FILES = (
    (".pdf", "Rota as &PDF…", "printer-outline", "By day, person and room"),
    (
        ".xlsx",
        "Rota as &workbook…",
        "file-excel-outline",
        "Also hours for payroll, and changes since publication",
    ),
    (".zip", "A &calendar for each person…", "calendar-export", "In one zip archive"),
    (".csv", "Rota as CS&V…", "file-delimited-outline", "One row for each duty"),
)


def rota_exports(parent: QWidget, control: SolveControl) -> list[QAction]:
    return [
        action(parent, text, partial(_export, parent, control, suffix), symbol, tip=tip)
        for suffix, text, symbol, tip in _FILES
    ]


def _export(parent: QWidget, control: SolveControl, suffix: str) -> None:
    """The search stops first, so that the project keeps the rota that was handed out."""
    control.stop()
    publication = RotaPublication.of(control.document.project)

    def write(path: Path, pulse: Pulse) -> None:
        if suffix == ".pdf":
            write_rota_pdf(path, publication, pulse)
        else:
            write_publication(path, publication)

    save_as(parent, "Export the rota", f"{publication.problem.name[:80]} rota{suffix}".strip(), write)
