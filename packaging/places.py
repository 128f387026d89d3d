"""Where a build reads and writes, and what it calls things."""

import platform
import sys
import tomllib
from pathlib import Path

PACKAGING = Path(__file__).resolve().parent
ROOT = PACKAGING.parent
BUILD = ROOT / "build"
DIST = ROOT / "dist"

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
VERSION: str = PROJECT["version"]
SYSTEM = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)

LOGO = ROOT / "resources" / "icons" / "ichea.svg"
ICON = BUILD / f"ichea.{ {'windows': 'ico', 'macos': 'icns'}.get(SYSTEM, 'png') }"
NOTICES = BUILD / "THIRD-PARTY-NOTICES.txt"

APP = DIST / ("ICHEA.app" if SYSTEM == "macos" else "ichea")
_ENDING = "tar.xz" if SYSTEM == "linux" else "zip"
ARCHIVE = DIST / f"ichea-{VERSION}-{SYSTEM}-{platform.machine().lower()}.{_ENDING}"
