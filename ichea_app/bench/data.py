"""Finds a suite's public data, its reference figures and the independent judge."""

import csv
import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from problems.errors import InputError
from problems.phrases import listed
from problems.sheets.text import read_text

REFERENCE = "reference.csv"


def data_root(data: Path | None) -> Path | None:
    given = data or os.environ.get("ICHEA_DATA")
    return Path(given) if given else None


def suite_folder(data: Path | None, suite: str) -> Path:
    """`data` may be the root of the data or the suite's own folder."""
    root = data_root(data)
    if not root:
        raise InputError(f"the suite '{suite}' needs --data, the folder of public benchmark data")
    for folder in (root / suite, root):
        if (folder / REFERENCE).is_file():
            return folder
    raise InputError(f"holds neither {REFERENCE} nor {suite}/{REFERENCE}", root)


def reference_columns(folder: Path) -> list[str]:
    return next(csv.reader(read_text(folder / REFERENCE).splitlines()), [])


def read_reference(
    folder: Path, columns: Sequence[str], only: Sequence[str] = ()
) -> dict[str, dict[str, float]]:
    """Each instance's figures in the given columns. `only` keeps the names that contain one of its words."""
    path = folder / REFERENCE
    try:
        rows = csv.DictReader(read_text(path).splitlines())
        found = {row["instance"]: {column: float(row[column]) for column in columns} for row in rows}
    except (KeyError, ValueError, TypeError):
        raise InputError(f"needs an instance in each row, with numbers for {listed(columns)}", path) from None
    words = [word for group in only for word in group.split(",") if word]
    if strays := [word for word in words if not any(word in name for name in found)]:
        raise InputError(
            f"has no instance like {listed(strays, 'or')}; it has {listed(found, most=20)}", path
        )
    return {name: row for name, row in found.items() if not words or any(word in name for word in words)}


def find_judge(folder: Path) -> Path | None:
    """`tools/judge.py` beside the root of the data. A packaged application has no Python to run it."""
    judge = folder.resolve().parent.parent / "tools" / "judge.py"
    return judge if judge.is_file() and not getattr(sys, "frozen", False) else None


def verdict(judge: Path, *arguments: object) -> dict[str, Any]:
    done = subprocess.run([sys.executable, judge, *map(str, arguments)], capture_output=True, text=True)
    try:
        return json.loads(done.stdout)
    except ValueError:
        raise InputError(f"gave no verdict: {done.stderr.strip()[-200:]}", judge) from None
