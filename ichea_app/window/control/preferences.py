"""What is remembered from one launch to the next, and where."""

import os
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import platformdirs
from PySide6.QtCore import QByteArray, QSettings

from solver import Settings

DEFAULT_SEARCH = Settings(seconds=30)
_SEARCH_KEYS = {"seconds": lambda text: float(text) or None, "seed": int, "threads": int, "method": str}
_MOST_RECENT = 8


def home() -> Path:
    """The folder for preferences, autosaves and the log."""
    return Path(os.environ.get("ICHEA_HOME") or platformdirs.user_data_path("ichea", appauthor=False))


class Preferences:
    """A value that cannot be read counts as never set."""

    def __init__(self) -> None:
        self._file = QSettings(str(home() / "preferences.ini"), QSettings.Format.IniFormat)

    def text(self, key: str) -> str:
        value = self._file.value(key)
        return str(value) if isinstance(value, str | int | float) else ""

    def layout(self, key: str) -> QByteArray:
        value = self._file.value(key)
        return value if isinstance(value, QByteArray) else QByteArray()

    def remember(self, key: str, value: Any) -> None:
        self._file.setValue(key, value)

    @property
    def search(self) -> Settings:
        settings = DEFAULT_SEARCH
        for key, read in _SEARCH_KEYS.items():
            with suppress(ValueError):
                settings = replace(settings, **{key: read(self.text(f"search/{key}"))})  # type: ignore[operator]
        return settings

    @search.setter
    def search(self, settings: Settings) -> None:
        for key in _SEARCH_KEYS:
            self.remember(f"search/{key}", getattr(settings, key) or 0)

    @property
    def recent(self) -> list[Path]:
        return [Path(text) for index in range(_MOST_RECENT) if (text := self.text(f"recent/{index}"))]

    def add_recent(self, path: Path) -> None:
        paths = list(dict.fromkeys([path.absolute(), *self.recent]))
        for index, kept in enumerate(paths[:_MOST_RECENT]):
            self.remember(f"recent/{index}", str(kept))
        self._file.sync()

    @property
    def folder(self) -> Path:
        """Where a file dialog opens."""
        return next((path.parent for path in self.recent), Path.home())
