"""Asks where a file goes, writes it off the GUI thread, and says how that went."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFileDialog, QMainWindow, QWidget

from ichea_app.window.control.preferences import Preferences
from ichea_app.window.shared import plain
from ichea_app.window.shared.jobs import Cancelled, run_with_progress
from problems.errors import InputError
from problems.sheets.sheet import Pulse

_KINDS = {
    ".pdf": "PDF",
    ".xlsx": "Excel workbook",
    ".html": "Web page",
    ".ics": "Calendar",
    ".zip": "Zip archive",
    ".csv": "CSV",
    ".json": "JSON",
    ".toml": "Numeric problem",
}
_MESSAGE_MS = 8_000


def save_as(parent: QWidget | None, title: str, name: str, write: Callable[[Path, Pulse], object]) -> bool:
    """`name` is the one to suggest, and its extension is the file's."""
    path = _ask_path(parent, title, re.sub(r'[\\/:*?"<>|\s]+', " ", name))
    if path is None:
        return False
    try:
        run_with_progress(parent, f"Writing {path.name}…", lambda progress: write(path, progress.report))
    except Cancelled:
        return False
    except InputError as error:
        plain.show_error(parent, title, f"{error}.")
        return False
    _announce(parent, path)
    return True


def _ask_path(parent: QWidget | None, title: str, name: str) -> Path | None:
    suffix, suggested = Path(name).suffix, str(Preferences().folder / name)
    typed, _ = QFileDialog.getSaveFileName(parent, title, suggested, f"{_KINDS[suffix]} (*{suffix})")
    if not typed or typed.lower().endswith(suffix):
        return Path(typed) if typed else None
    path = Path(typed + suffix)  # the dialog has not asked about this name
    if path.exists() and not plain.ask(parent, title, f"{path.name} already exists.", ["Replace it"]):
        return None
    return path


def _announce(parent: QWidget | None, path: Path) -> None:
    while parent and not isinstance(parent, QMainWindow):
        parent = parent.parentWidget()
    if isinstance(parent, QMainWindow):
        bar = parent.statusBar()
        bar.show()
        bar.showMessage(f"Saved to {path}", _MESSAGE_MS)
        QTimer.singleShot(_MESSAGE_MS + 500, bar, lambda: bar.setVisible(bool(bar.currentMessage())))
