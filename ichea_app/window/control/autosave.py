"""Keeps a copy of unsaved work, and finds the copies that a crash left behind."""

import logging
import os
import threading
import uuid
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from ichea_app.window.control.preferences import home
from ichea_app.window.document import Document
from ichea_app.window.shared.jobs import LatestJob
from problems.atomic import write_text
from problems.errors import InputError
from problems.project import Project
from problems.project_file import SUFFIX, write_project

_log = logging.getLogger(__name__)

AFTER_EDIT_MS = 2_000
AFTER_PROGRESS_MS = 15_000


@dataclass(frozen=True)
class Backup:
    """A project file, a note of whose it is, and a lock that its window holds while it lives."""

    file: Path

    @property
    def note(self) -> Path:
        return self.file.with_suffix(".txt")

    def lock(self) -> QLockFile:
        lock = QLockFile(str(self.file.with_suffix(".lock")))
        lock.setStaleLockTime(0)  # only the death of its process frees it
        return lock

    @property
    def title(self) -> str:
        return self._noted()[0] or "Untitled"

    @property
    def origin(self) -> Path | None:
        """The file to which the work belongs."""
        return Path(text) if (text := self._noted()[2]) else None

    @property
    def written(self) -> datetime:
        return datetime.fromtimestamp(self.file.stat().st_mtime)

    def discard(self) -> None:
        for path in (self.file, self.note):
            with suppress(OSError):
                path.unlink()

    def _noted(self) -> tuple[str, str, str]:
        try:
            return self.note.read_text(encoding="utf-8").partition("\n")
        except (OSError, ValueError):
            return "", "", ""


def abandoned_backups() -> list[Backup]:
    """Newest first."""
    found = []
    for file in {path.with_suffix(SUFFIX) for path in (home() / "autosave").glob("[!.]*")}:
        lock = Backup(file).lock()
        if lock.tryLock(0):
            lock.unlock()  # which also clears away the lock of a crash that left no work
            found += [Backup(file)] if file.is_file() else []
    return sorted(found, key=lambda backup: backup.written, reverse=True)


class Autosave(QObject):
    failed = Signal(str)

    def __init__(self, document: Document, title: str, backup: Backup | None = None) -> None:
        """With `backup`, recovered work carries on in the copy that it came from."""
        super().__init__(document)
        self.backup = backup or Backup(home() / "autosave" / f"{uuid.uuid4().hex}{SUFFIX}")
        self._document = document
        self._title = " ".join(title.split())
        self._wanted = True
        self._writing = threading.Lock()
        self._lock = self.backup.lock()
        with suppress(OSError):  # the first write will say so
            self.backup.file.parent.mkdir(parents=True, exist_ok=True)
        self._lock.tryLock(0)
        self._kept: Project | None = None
        self._job = LatestJob(self)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._save)
        document.changed.connect(self._changed)
        document.edited.connect(self.save_soon)
        document.restored.connect(self.save_soon)
        self._changed()

    def save_now(self) -> bool:
        """Block until the work is safe, and say whether it is."""
        try:
            if self._document.modified:
                self._write(self._document.project, self._document.path)
        except Exception:
            _log.exception("The work could not be kept")
            return False
        return True

    def close(self) -> None:
        """The work is saved, or the user has let it go."""
        self._forget()
        self._lock.unlock()

    def _changed(self) -> None:
        if not self._document.modified:
            self._forget()
            return
        self._wanted = True
        if not self._timer.isActive() and self._document.project is not self._kept:
            self._timer.start(AFTER_PROGRESS_MS)

    def save_soon(self) -> None:
        if not 0 <= self._timer.remainingTime() < AFTER_EDIT_MS:
            self._timer.start(AFTER_EDIT_MS)

    def _save(self) -> None:
        if self._document.modified:
            self._kept = self._document.project
            self._job.start(partial(self._write, self._kept, self._document.path), bool, self._report)

    def _write(self, project: Project, origin: Path | None) -> None:
        with self._writing:
            write_text(
                self.backup.note, f"{origin.stem if origin else self._title}\n{os.fspath(origin or '')}"
            )
            write_project(self.backup.file, project)
            if not self._wanted:
                self.backup.discard()

    def _forget(self) -> None:
        self._wanted, self._kept = False, None
        self._timer.stop()
        self._job.cancel()
        self.backup.discard()

    def _report(self, error: BaseException) -> None:
        _log.error("Autosave failed", exc_info=error)
        self.failed.emit(f"Autosave failed: {error.cause if isinstance(error, InputError) else error}")
