"""Finished runs, one JSON object a line, so that an interrupted suite carries on where it stopped."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

from problems.atomic import check_writable, write_text
from problems.errors import InputError
from problems.sheets.text import read_text

Record = dict[str, Any]


class Results:
    """With no file, nothing is kept."""

    def __init__(self, path: Path | None) -> None:
        self._path = path
        self._runs: list[tuple[Record, Record]] = []
        if path:
            check_writable(path)
            self._runs = _read(path) if path.exists() and path.stat().st_size else []

    def get(self, key: Record, measure: Callable[[], Record]) -> Record:
        """The result kept under `key`, which holds every setting that matters; or else a new one."""
        key = json.loads(json.dumps(key))
        for known, result in self._runs:
            if known == key:
                return result
        self._runs.append((key, measure()))
        if self._path:
            write_text(self._path, "".join(json.dumps({"run": k, "result": r}) + "\n" for k, r in self._runs))
        return self._runs[-1][1]


def _read(path: Path) -> list[tuple[Record, Record]]:
    lines = [line for line in read_text(path).splitlines() if line.strip()]
    try:
        return [(record["run"], record["result"]) for record in map(json.loads, lines)]
    except (ValueError, LookupError, TypeError):
        raise InputError("is not a results file of 'ichea bench'", path) from None
