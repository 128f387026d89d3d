#!/usr/bin/env python3
"""Builds the app for this system, and an archive of it, in dist/. It needs nothing but Python."""

import argparse
import os
import shutil
import subprocess
import sys
import tarfile
from importlib.util import find_spec
from pathlib import Path

from installer import find_makensis, installer_in, makensis_arguments
from places import APP, ARCHIVE, BUILD, DIST, ICON, LOGO, NOTICES, PACKAGING, ROOT, SYSTEM

sys.path.insert(1, str(ROOT))
import run

_ICON_PIXELS = 512 if SYSTEM == "macos" else 256


def main() -> int:
    argparse.ArgumentParser(description=__doc__).parse_args()
    try:
        if Path(sys.prefix).resolve() != run.VENV.resolve():
            run.install_packages(testing=False)
            return run.hand_over([__file__])
        provide_tools()
    except run.SetupError as error:
        run.say(str(error))
        return 2
    BUILD.mkdir(exist_ok=True)
    for step in (compile_kernels, draw_icon, freeze, add_loose_files, make_archive):
        run.say(f"{step.__name__.replace('_', ' ').capitalize()}…")
        step()
    run.say(f"Built {APP} and {ARCHIVE} ({ARCHIVE.stat().st_size / 1e6:.0f} MB).")
    if SYSTEM == "windows":
        make_installer()
    return 0


def provide_tools() -> None:
    run.provide_libraries(list(run.LIBRARIES))
    if not find_spec("PyInstaller") and (lacking := run.install(f"{ROOT}[build]")):
        raise run.SetupError(f"{lacking} is not published for this Python.")
    if SYSTEM == "linux" and not shutil.which("objdump"):
        run.install_for_system(run.apt_command(["binutils"]), "PyInstaller needs objdump")


def compile_kernels() -> None:
    import kernels  # like Qt below, it loads only inside .venv

    kernels.compile_kernels()


def draw_icon() -> None:
    from PySide6.QtCore import QSize
    from PySide6.QtGui import QGuiApplication, QIcon

    application = QGuiApplication(["build", "-platform", "offscreen"])
    if not QIcon(str(LOGO)).pixmap(QSize(_ICON_PIXELS, _ICON_PIXELS), 1).save(str(ICON)):
        raise SystemExit(f"Could not write {ICON}")
    application.shutdown()


def freeze() -> None:
    options = ("--noconfirm", "--log-level=WARN", f"--distpath={DIST}", f"--workpath={BUILD / 'pyinstaller'}")
    command = [sys.executable, "-P", "-m", "PyInstaller", *options, str(PACKAGING / "ichea.spec")]
    subprocess.run(command, check=True, env={**os.environ, "PYTHONPATH": str(ROOT)})


def add_loose_files() -> None:
    """Those that belong beside the executable, where PyInstaller puts nothing."""
    loose = {"linux": [NOTICES, ICON, *(PACKAGING / "linux").iterdir()], "windows": [NOTICES]}
    for file in loose.get(SYSTEM, []):
        shutil.copy(file, APP)


def make_archive() -> None:
    ARCHIVE.unlink(missing_ok=True)
    if SYSTEM == "macos":  # a plain zip would lose the bundle's links
        subprocess.run(["ditto", "-c", "-k", "--keepParent", APP, ARCHIVE], check=True)
    elif SYSTEM == "windows":
        shutil.make_archive(str(ARCHIVE.with_suffix("")), "zip", DIST, APP.name)
    else:
        with tarfile.open(ARCHIVE, "w:xz", preset=2) as archive:
            archive.add(APP, APP.name, filter=_without_owner)


def make_installer() -> None:
    installer_in(ROOT).unlink(missing_ok=True)
    if makensis := find_makensis():
        subprocess.run([makensis, *makensis_arguments(ROOT)], check=True)
        run.say(f"Built {installer_in(ROOT)}.")
    else:
        run.say("No installer was built, since NSIS is not installed.")


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


if __name__ == "__main__":
    sys.exit(main())
