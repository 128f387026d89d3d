"""A Debian root that holds Wine, so that the host's own packages stay as they are."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from places import BUILD

import run

FOLDER = BUILD / "wine"
_ROOT = FOLDER / "root"
FONTS = _ROOT / "usr/share/fonts/truetype/liberation"
_RELEASE = "trixie"  # Wine 10
_PACKAGES = ("wine", "wine64", "nsis", "gcc-mingw-w64-x86-64-win32", "fonts-wine", "fonts-liberation")
CERTIFICATES = Path("/etc/ssl/certs")
_FROM_THE_HOST = (Path("/proc"), Path("/dev"), Path("/tmp"), CERTIFICATES)
_INSIDE = "ICHEA_OWN_MOUNTS"


def enter(shared: list[Path]) -> None:
    """Start this script again with mounts of its own, which end with it. `shared` keep their paths."""
    if sys.platform != "linux" or os.geteuid() != 0:
        raise run.SetupError("Run this on Linux as root: it needs chroot and mount.")
    if _INSIDE not in os.environ:
        os.execvpe("unshare", ["unshare", "--mount", *sys.orig_argv], {**os.environ, _INSIDE: "1"})
    _provide()
    for folder in (*_FROM_THE_HOST, FOLDER, *shared):
        inside = _ROOT / folder.relative_to("/")
        inside.mkdir(parents=True, exist_ok=True)
        subprocess.run(
            ["mount", "--rbind" if folder == Path("/dev") else "--bind", folder, inside], check=True
        )
    for name in ("etc/hosts", "etc/resolv.conf"):
        shutil.copyfile(f"/{name}", _ROOT / name)


def _provide() -> None:
    if _ROOT.is_dir():
        return
    if not shutil.which("debootstrap"):
        run.install_for_system(run.apt_command(["debootstrap"]), "Wine's root needs debootstrap")
    run.say(f"Making a Debian root with Wine in {_ROOT}…")
    unfinished = FOLDER / "root.part"
    shutil.rmtree(unfinished, ignore_errors=True)
    unfinished.mkdir(parents=True)
    options = ("--variant=minbase", f"--include={','.join(_PACKAGES)}")
    subprocess.run(["debootstrap", *options, _RELEASE, unfinished], stdout=subprocess.DEVNULL, check=True)
    unfinished.rename(_ROOT)


def command(*words: Any, folder: Path = FOLDER, **variables: str) -> list[Any]:
    """What runs `words` in the root, with none of the host's variables."""
    bare = {"HOME": str(FOLDER), "LANG": "C.UTF-8", "PATH": "/usr/bin:/usr/lib/wine"}
    settings = (f"{name}={value}" for name, value in (bare | variables).items())
    return ["chroot", _ROOT, "env", "-i", f"--chdir={folder}", *settings, *words]
