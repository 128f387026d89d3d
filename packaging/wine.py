"""Tries the Windows program on Linux, under Wine. Run it as root, with the Python of .venv."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from checking.desktop import CheckError, Desktop, expect, provide_desktop, virtual_desktop
from installer import installer_in, makensis_arguments
from places import PROJECT, ROOT
from under_wine import root
from under_wine.installation import Installation
from under_wine.prefix import HOME, PYTHON, booted, provide_python, windows_path

import run

_DEVELOPER, _PLANNER = root.FOLDER / "developer", root.FOLDER / "planner"
_SOURCE = _DEVELOPER / HOME / "source"
_LICENCES = "usr/share/common-licenses"
_DATA = {name: Path(os.environ[name]).resolve() for name in ("ICHEA_DATA",) if os.environ.get(name)}


def main() -> int:
    steps = {"test": test, "build": build, "check": check}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("step", nargs="?", choices=steps, help="default: all three")
    parser.add_argument("for_pytest", nargs=argparse.REMAINDER, help="after `test`")
    args = parser.parse_args()
    steps["test"] = partial(test, arguments=args.for_pytest)
    try:
        with_judge = (each for folder in _DATA.values() for each in (folder, folder.with_name("tools")))
        root.enter([folder for folder in with_judge if folder.is_dir()])
        provide_python()
        provide_desktop()
        with tempfile.TemporaryDirectory() as scratch, virtual_desktop(Path(scratch)) as desktop:
            for step in [args.step] if args.step else steps:
                steps[step](desktop)
    except (CheckError, run.SetupError, subprocess.CalledProcessError) as error:
        run.say(f"The trial under Wine failed: {error}")
        return 1
    return 0


def test(desktop: Desktop, arguments: Sequence[str] = ()) -> None:
    oracles = PROJECT["optional-dependencies"]["oracles"]
    with _developer(desktop) as succeed:
        succeed(PYTHON, "run.py", "--version")
        succeed(
            _SOURCE / ".venv/Scripts/python.exe",
            "-m",
            "pip",
            "--disable-pip-version-check",
            "install",
            "-q",
            *oracles,
        )
        succeed(PYTHON, "run.py", "--test", *arguments)


def build(desktop: Desktop) -> None:
    """This Windows has no NSIS, so Debian's wraps the app: in a 64-bit installer, for a 64-bit Wine."""
    with _developer(desktop) as succeed:
        # With Qt's licence on its drive, the build need not fetch it.
        shutil.copytree(f"/{_LICENCES}", _DEVELOPER / "drive_c" / _LICENCES, dirs_exist_ok=True)
        succeed(PYTHON, "packaging/build.py")
    subprocess.run(
        root.command("makensis", "-XTarget amd64-unicode", *makensis_arguments(_SOURCE)), check=True
    )
    run.say(f"Built {installer_in(_SOURCE)}, which is for trying only.")


def check(desktop: Desktop) -> None:
    installer = installer_in(_SOURCE)
    expect(installer.is_file(), "the installer, which the step `build` makes")
    shutil.rmtree(_PLANNER, ignore_errors=True)
    with booted(_PLANNER, desktop.display) as prefix:
        downloaded = Path(shutil.copy(installer, prefix.home / "Downloads"))
        for figure in Installation(prefix, desktop, downloaded).check():
            print(replace(figure, most=None), flush=True)  # Wine's times say little of Windows's
    print("The app was installed, opened by a double click, used, upgraded and uninstalled.")


@contextmanager
def _developer(desktop: Desktop) -> Iterator[Callable[..., None]]:
    """Gives what runs a program in a copy of the checkout."""
    with booted(_DEVELOPER, desktop.display) as prefix:
        _copy_checkout()
        folders = {**_DATA, "WINEPATH": PYTHON.parent / "Library" / "bin"}  # where PyInstaller finds its DLLs
        variables = {name: windows_path(folder) for name, folder in folders.items()}

        def succeed(program: Path, *words: str) -> None:
            status = prefix.run(program, *words, folder=_SOURCE, **variables)
            expect(status == 0, f"`{' '.join(words)}` to succeed")

        yield succeed


def _copy_checkout() -> None:
    """Windows needs a .venv, a build and a dist of its own."""
    for folder in (each for each in _SOURCE.glob("*/") if each.name not in (".venv", "build", "dist")):
        shutil.rmtree(folder)
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0"):
        if (ROOT / name).is_file():
            (_SOURCE / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / name, _SOURCE / name)


if __name__ == "__main__":
    sys.exit(main())
