"""Wraps the Windows app in an installer, with NSIS."""

import os
import shutil
from pathlib import Path

from places import APP, ICON, PACKAGING, ROOT, VERSION

_NAME = Path("dist") / f"ichea-{VERSION}-windows-setup.exe"


def installer_in(checkout: Path) -> Path:
    return checkout / _NAME


def find_makensis() -> str | None:
    """NSIS's own set-up leaves it off the path."""
    usual = Path(os.environ.get("PROGRAMFILES(X86)", "")) / "NSIS"
    return shutil.which("makensis") or shutil.which("makensis", path=usual)


def makensis_arguments(checkout: Path) -> list[str]:
    """For the app that was built in `checkout`."""
    definitions = {
        "VERSION": VERSION,
        "APP": checkout / APP.relative_to(ROOT),
        "ICON": checkout / ICON.relative_to(ROOT).with_suffix(".ico"),
        "INSTALLER": installer_in(checkout),
    }
    script = checkout / PACKAGING.name / "installer.nsi"
    return ["-V2", "-WX", *(f"-D{name}={value}" for name, value in definitions.items()), str(script)]
