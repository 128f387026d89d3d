"""A user who is not root, with an empty home, no Python, and the app in a read-only folder."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from checking.desktop import expect

_NOBODY = 65534


class Planner:
    def __init__(self, archive: Path, folder: Path) -> None:
        self.home = folder / "home"
        self._unpacked = folder / "Emploi d'été"
        self.command = self._unpacked / "ichea" / "ichea"
        self._user = _NOBODY if os.geteuid() == 0 else None
        folder.chmod(0o755)
        self.home.mkdir()
        shutil.unpack_archive(archive, self._unpacked)
        subprocess.run(["chmod", "-R", "a-w", self._unpacked], check=True)
        if self._user:
            os.chown(self.home, self._user, self._user)

    def options(self, **variables: str) -> dict[str, Any]:
        """For `subprocess`."""
        bare = {"HOME": str(self.home), "PATH": str(self.home / "bin"), "LANG": "C.UTF-8"}
        user = {"user": self._user, "group": self._user, "extra_groups": []} if self._user else {}
        return {"env": bare | variables, "cwd": self.home, **user}

    def run(self, *arguments: str, **variables: str) -> str:
        done = subprocess.run(
            [self.command, *arguments], capture_output=True, text=True, **self.options(**variables)
        )
        expect(done.returncode == 0, f"`ichea {' '.join(arguments)}` to succeed, but:\n{done.stderr}")
        return done.stdout

    def solve(self, *arguments: str, **variables: str) -> dict[str, Any]:
        return json.loads(self.run("solve", *arguments, "--json", **variables))

    def own_kernels(self) -> list[Path]:
        """Those that the app had to compile for this user."""
        return list((self.home / ".cache").rglob("*.nbc"))
