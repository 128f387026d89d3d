"""An unexpected error is logged, the work is kept, and the user is told where both are."""

import faulthandler
import logging
import sys
import threading
from collections.abc import Callable
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from ichea_app.window.control.preferences import home
from ichea_app.window.shared import plain

_log = logging.getLogger(__name__)

TITLE = "Something went wrong"
_MOST_LOG_BYTES = 1_000_000


def log_path() -> Path:
    return home() / "ichea.log"


def start_log() -> None:
    try:
        home().mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(log_path(), maxBytes=_MOST_LOG_BYTES, backupCount=1, encoding="utf-8")
        faulthandler.enable((home() / "crash.log").open("a"))
    except OSError:
        return  # with nowhere to write, messages go to the terminal
    logging.basicConfig(handlers=[handler], format="%(asctime)s %(levelname)s %(name)s: %(message)s")


class FailureReporter(QObject):
    _raised = Signal(str)

    def __init__(self, window: QWidget, keep_work: Callable[[], bool]) -> None:
        super().__init__(window)
        self._window = window
        self._keep_work = keep_work
        self._told: set[str] = set()
        # Queued, since the error may come from another thread or from the middle of a paint.
        self._raised.connect(self._tell, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = self.report
        threading.excepthook = lambda args: self.report(args.exc_type, args.exc_value, args.exc_traceback)

    def report(
        self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None
    ) -> None:
        _log.error("Unexpected error", exc_info=(kind, error or kind(), trace))
        self._raised.emit(f"{kind.__name__}: {error}"[:300])

    def _tell(self, cause: str) -> None:
        """An error that comes with each repaint must not bury the window in messages."""
        showing = any(
            box.isVisible() and box.windowTitle() == TITLE for box in self._window.findChildren(QMessageBox)
        )
        if showing or cause in self._told:
            return
        self._told.add(cause)
        work = (
            "A copy of any unsaved work is safe. If ICHEA closes, it will offer that copy next time."
            if self._keep_work()
            else "A copy of your work could not be made. Please save it now."
        )
        plain.show_error(
            self._window, TITLE, f"{TITLE} ({cause}).\n\n{work}\n\nThe details are in {log_path()}"
        )
