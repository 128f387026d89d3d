"""One Windows: a Wine prefix, and a Python to run in it."""

import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import run
from under_wine import root

PYTHON = root.FOLDER / "python" / "python.exe"
_USER = "Zoë Müller"  # so every folder of the user's has a space and an accent in its path
HOME = Path("drive_c", "users", _USER)

# Qt links to Windows's ICU for rare text encodings, and asks for the screen's colour profile.
_ICU_FUNCTIONS = (
    *("cbFromUWriteUChars", "cbToUWriteUChars", "close", "countAvailable", "fromUCountPending"),
    *("fromUnicode", "getAvailableName", "getFromUCallBack", "getMaxCharSize", "getName", "getStandardName"),
    *("getToUCallBack", "open", "reset", "setFromUCallBack", "setToUCallBack"),
    *("toUCountPending", "toUnicode"),
)
_STAND_INS = {  # each function answers that it has failed
    "icuuc": [f"ucnv_{name}" for name in _ICU_FUNCTIONS],
    "mscms": ["CloseColorProfile", "GetColorProfileFromHandle", "OpenColorProfileW", "WcsCreateIccProfile"],
}


def provide_python() -> None:
    """conda-forge's, which brings Microsoft's C runtime along."""
    if PYTHON.is_file():
        return
    if not shutil.which("micromamba"):
        raise run.SetupError("Install micromamba, which fetches Python for Windows from conda-forge.")
    options = ("--yes", "--quiet", "--platform=win-64", "--override-channels", "--channel=conda-forge")
    subprocess.run(["micromamba", "create", *options, "--prefix", PYTHON.parent, "python=3.11"], check=True)


def windows_path(path: Path) -> str:
    _, on_c, below = str(path).partition("/drive_c/")
    return (f"C:/{below}" if on_c else f"Z:{path}").replace("/", "\\")


class Prefix:
    def __init__(self, folder: Path, display: str) -> None:
        self.folder = folder
        self.home = folder / HOME
        self._variables = {
            "WINEPREFIX": str(folder),
            "DISPLAY": display,
            "USER": _USER,
            "WINEDEBUG": "-all",
            "PIP_CERT": windows_path(root.CERTIFICATES / "ca-certificates.crt"),  # trust what the host does
            # No .NET or browser to download. Wine's own C runtime lacks functions that numpy calls.
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=;ucrtbase,mscms=n,b",
        }

    def command(self, *words: Any, folder: Path = root.FOLDER, **variables: str) -> list[Any]:
        spelt = (windows_path(word) if isinstance(word, Path) else word for word in words)
        return root.command("wine64", *spelt, folder=folder, **self._variables | variables)

    def run(self, *words: Any, folder: Path = root.FOLDER, **variables: str) -> int:
        """Passes on what it prints, which is in Windows's code page."""
        pipes: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        command = self.command(*words, folder=folder, **variables)
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, **pipes) as program:
            for line in program.stdout or ():
                print(line.decode("cp1252", "replace").rstrip(), flush=True)
        return program.returncode

    def server(self, option: str) -> None:
        subprocess.run(
            root.command("wineserver", option, WINEPREFIX=str(self.folder)), stdin=subprocess.DEVNULL
        )

    def boot(self) -> None:
        """Wine's services keep the streams of the program that starts them, so no caller's may be first."""
        self.folder.mkdir(exist_ok=True)
        self.server("--persistent")
        quiet: dict[str, Any] = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        subprocess.run(self.command("wineboot"), stdin=subprocess.DEVNULL, check=True, **quiet)

    def add_what_windows_has(self) -> None:
        system = self.folder / "drive_c" / "windows" / "system32"
        if (done := self.folder / "completed").exists():
            return
        (system / "ucrtbase.dll").unlink()
        shutil.copy(PYTHON.with_name("ucrtbase.dll"), system)
        shutil.copytree(root.FONTS, system.with_name("Fonts"), dirs_exist_ok=True)
        for library, functions in _STAND_INS.items():
            source = "".join(f"void *{name}(void) {{ return 0; }}\n" for name in functions)
            compiler = ("x86_64-w64-mingw32-gcc", "-shared", "-o", system / f"{library}.dll", "-x", "c", "-")
            subprocess.run(root.command(*compiler), input=source, text=True, check=True)
        done.touch()


@contextmanager
def booted(folder: Path, display: str) -> Iterator[Prefix]:
    prefix = Prefix(folder, display)
    try:
        prefix.boot()
        prefix.add_what_windows_has()
        yield prefix
    finally:
        prefix.server("--kill")
        prefix.server("--wait")
