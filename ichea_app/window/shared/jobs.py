"""Work off the GUI thread. The work must touch no widget; its result is handed over by a timer."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, TypeVar

from PySide6.QtCore import QEventLoop, QObject, Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from ichea_app.window.shared import plain

T = TypeVar("T")

_POLL_MS = 10
_UNNOTICED_SECONDS = 0.03
_DIALOG_AFTER_MS = 300


class Cancelled(Exception):
    """The user gave up waiting."""


class Progress:
    """How long work tells how far it is, and learns that it is no longer wanted."""

    def __init__(self) -> None:
        self.share: float | None = None
        self.cancelled = False

    def report(self, share: float | None = None) -> None:
        """`share` runs from 0 to 1. Raises `Cancelled`, which the work should let through."""
        if self.cancelled:
            raise Cancelled
        self.share = share


def in_background(work: Callable[[], T]) -> Future[T]:
    """Unlike an executor's, the thread does not keep the program from closing."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, name="ichea-job", daemon=True).start()
    return future


class LatestJob(QObject):
    """Runs one piece of work at a time, and hands over only the result of the latest that was asked for."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._running: Future[Any] | None = None
        self._waiting: Callable[[], Any] | None = None
        self._done: Callable[[Any], object] | None = None
        self._failed: Callable[[BaseException], object] | None = None
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    @property
    def busy(self) -> bool:
        return self._done is not None

    def start(
        self,
        work: Callable[[], T],
        done: Callable[[T], object],
        failed: Callable[[BaseException], object] | None = None,
    ) -> None:
        """`done` and `failed` run on the GUI thread. Without `failed`, an error is raised there."""
        self._waiting, self._done, self._failed = work, done, failed
        self._timer.start()
        self._poll()

    def cancel(self) -> None:
        self._waiting = self._done = self._failed = None

    def finish(self) -> None:
        """Cancel, and block until the work under way has ended."""
        self.cancel()
        if self._running:
            wait([self._running])

    def _poll(self) -> None:
        ended = self._running
        if ended and not ended.done():
            return
        if self._waiting:
            self._running, self._waiting = in_background(self._waiting), None
            return
        done, failed = self._done, self._failed
        self._running = None
        self._timer.stop()
        self.cancel()
        if ended and done:
            if failed and (error := ended.exception()):
                failed(error)
            else:
                done(ended.result())


def run_with_progress(parent: QWidget | None, text: str, work: Callable[[Progress], T]) -> T:
    """Wait for the work behind a dialog, with the window alive. Raises what it raises, or `Cancelled`."""
    progress = Progress()
    future = in_background(lambda: work(progress))
    if not wait([future], _UNNOTICED_SECONDS).done:
        _wait_unseen(future)
    if not future.done():
        _wait_behind_dialog(parent, text, future, progress)
    if not future.done():
        progress.cancelled = True
        raise Cancelled
    return future.result()


def _wait_unseen(future: Future[Any]) -> None:
    """Short work should not flash a dialog. Clicks and keys wait until it is over."""
    loop = QEventLoop()
    poll, patience = QTimer(loop), QTimer(loop)
    poll.timeout.connect(lambda: loop.quit() if future.done() else None)
    patience.timeout.connect(loop.quit)
    poll.start(_POLL_MS)
    patience.start(_DIALOG_AFTER_MS)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    poll.stop()
    patience.stop()


def _wait_behind_dialog(parent: QWidget | None, text: str, future: Future[Any], progress: Progress) -> None:
    dialog = QProgressDialog(parent, autoClose=False, autoReset=False, maximum=0)
    dialog.setMinimumWidth(360)
    dialog.setWindowTitle("ICHEA")
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    dialog.setLabel(plain.label(text))
    dialog.canceled.connect(dialog.reject)

    def poll() -> None:
        if future.done():
            dialog.accept()
        elif progress.share is not None:
            dialog.setMaximum(100)
            dialog.setValue(int(100 * progress.share))

    timer = QTimer(dialog)
    timer.timeout.connect(poll)
    timer.start(3 * _POLL_MS)
    dialog.exec()
    timer.stop()
    dialog.deleteLater()
