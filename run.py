#!/usr/bin/env python3
"""Sets ICHEA up in .venv on first use, then runs it. It needs nothing but Python.

python run.py [ARGS]           run `ichea ARGS`; with none, open the window
python run.py --test [ARGS]    run the tests; ARGS go to pytest
"""

import ctypes
import hashlib
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036 (before any line that an old Python would fail on)
    sys.exit(f"ICHEA needs Python 3.11 or newer, and this is {sys.version.split()[0]}. See python.org.")

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "installed.txt"
DESCRIBE = "import platform as p; print('Python', p.python_version(), 'on', p.system(), p.machine())"
NO_WINDOW = ("solve", "check", "bench", "prepare", "--version", "--help", "-h")

# Each library that Qt needs on Linux, with its package on Debian and on Arch. Others install by library name.
DRAWING_LIBRARIES = {
    "libEGL.so.1": ("libegl1", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd"),
    "libX11.so.6": ("libx11-6", "libx11"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
}
X11_LIBRARIES = {
    "libX11-xcb.so.1": ("libx11-xcb1", "libx11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
}
LIBRARIES = {**DRAWING_LIBRARIES, **X11_LIBRARIES}


class SetupError(Exception):
    """Its text tells the user what to do."""


def main(arguments: list[str]) -> int:
    testing = arguments[:1] == ["--test"]
    try:
        install_packages(testing)
        provide_libraries(needed_libraries(arguments))
    except SetupError as error:
        say(str(error))
        return 2
    except KeyboardInterrupt:
        say("Set-up was interrupted. It carries on next time.")
        return 130
    if testing:
        os.chdir(ROOT)
        return hand_over(["-m", "pytest", *arguments[1:]])
    return hand_over(["-P", "-m", "ichea_app.main", *arguments])  # -P: the user's folder shadows no package


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def succeeds(*command: object, quiet: bool = False) -> bool:
    """Set-up speaks on standard error, which leaves standard output to the program."""
    output = subprocess.DEVNULL if quiet else sys.stderr
    try:
        words = [str(word) for word in command]
        return subprocess.call(words, stdin=subprocess.DEVNULL, stdout=output, stderr=output) == 0
    except OSError:
        return False


def install_packages(testing: bool) -> None:
    """The stamp is written last, so an install that was cut short, or whose pins have changed, repeats."""
    pins = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = STAMP.read_text().split() if STAMP.is_file() and PYTHON.exists() else []
    if pins in stamp and (not testing or "test" in stamp):
        return
    STAMP.unlink(missing_ok=True)
    target = f"{ROOT}[test]" if testing else str(ROOT)
    has_environment = succeeds(PYTHON, "-P", "-m", "pip", "--version", quiet=True)
    lacking = []
    for python in [None] * has_environment + pythons():
        if python and not make_environment(python):
            continue
        say("Installing ICHEA's packages into .venv. This happens once, and takes a minute or two.")
        package = install(target)
        if package is None:
            STAMP.write_text(f"{pins} test\n" if testing else f"{pins}\n")
            return
        lacking.append(f"{package} is not published for {answer(PYTHON, '-c', DESCRIBE)[1].strip()}.")
        say(f"{lacking[-1]} Looking for another Python.")
        shutil.rmtree(VENV, ignore_errors=True)
    advice = (
        "Install Python 3.11 and run this again. If 3.11 is named above, ICHEA cannot run on this computer."
    )
    raise SetupError("\n".join([*dict.fromkeys(lacking), advice]))


def pythons() -> list[list[str]]:
    """This one, then the others that are installed, from the oldest: it has the most packages."""
    found = [[sys.executable]]
    for minor in range(11, 30):
        command = ["py", f"-3.{minor}"] if os.name == "nt" else [f"python3.{minor}"]
        if minor != sys.version_info[1] and shutil.which(command[0]) and succeeds(*command, "-V", quiet=True):
            found.append(command)
    return found


def answer(*command: object) -> tuple[bool, str]:
    """Whether it succeeded, and all that it printed."""
    words = [str(word) for word in command]
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
    return done.returncode == 0, done.stdout + done.stderr


def install(target: str) -> str | None:
    """Returns a package that has no wheel for this Python, if there is one."""
    options = ("--disable-pip-version-check", "-q", "--only-binary=:all:")
    worked, output = answer(PYTHON, "-P", "-m", "pip", "install", *options, "-e", target)
    if worked:
        link_to_checkout()
        return None
    absent = re.search(
        r"No matching distribution found for (\S+)|Package '(\S+)' requires a different", output
    )
    # An index that cannot be reached seems to lack the first package asked for, which is the build tool.
    if absent and not re.search(r"Retrying|Could not fetch|for hatchling", output):
        return absent[1] or absent[2]
    raise SetupError(f"{output}\nThe packages could not be installed. Check the network and run this again.")


def link_to_checkout() -> None:
    """pip writes the path in UTF-8, and Python 3.11 reads it in Windows's code page. This one is ASCII."""
    for link in VENV.glob("[Ll]ib/**/site-packages/*ichea.pth"):
        link.write_text(os.path.relpath(ROOT, link.parent), encoding="ascii")


def make_environment(python: list[str]) -> bool:
    """Only for this Python is a failure an error."""
    is_this = python == [sys.executable]
    if is_this and shutil.which("apt-get") and not succeeds(*python, "-c", "import ensurepip", quiet=True):
        package = f"python{sys.version_info[0]}.{sys.version_info[1]}-venv"  # Debian ships it apart
        install_for_system(apt_command([package]), "Python cannot make a virtual environment yet")
    if succeeds(*python, "-m", "venv", "--clear", VENV):
        return True
    shutil.rmtree(VENV, ignore_errors=True)
    if is_this:
        raise SetupError(f"Could not make a virtual environment in {VENV} (see above).")
    return False


def needed_libraries(arguments: list[str]) -> list[str]:
    """Solving needs none; tests and PDFs draw without a screen."""
    if arguments and arguments[0] in NO_WINDOW and arguments[:2] != ["bench", "window"]:
        return list(DRAWING_LIBRARIES) if any(word.lower().endswith(".pdf") for word in arguments) else []
    on_x11 = os.environ.get("QT_QPA_PLATFORM", "xcb").startswith("xcb")
    return list(LIBRARIES if on_x11 and arguments[:1] != ["--test"] else DRAWING_LIBRARIES)


def provide_libraries(needed: list[str]) -> None:
    missing = [name for name in needed if sys.platform == "linux" and not loads(name)]
    if missing:
        command = library_command(missing)
        if not command:
            raise SetupError(f"Qt needs these system libraries. Please install them: {' '.join(missing)}")
        install_for_system(command, "Qt needs some system libraries")


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def library_command(missing: list[str]) -> str | None:
    debian, arch = (sorted(set(names)) for names in zip(*(LIBRARIES[name] for name in missing), strict=True))
    provided = shlex.join(f"{name}()(64bit)" for name in missing)
    commands = {
        "apt-get": apt_command(debian),
        "dnf": f"dnf install -y {provided}",
        "zypper": f"zypper --non-interactive install {provided}",
        "pacman": f"pacman -S --needed --noconfirm {' '.join(arch)}",
    }
    return next((command for manager, command in commands.items() if shutil.which(manager)), None)


def apt_command(packages: list[str]) -> str:
    install = "DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends"
    return f"apt-get update -qq; {install} {' '.join(packages)}"


def install_for_system(command: str, reason: str) -> None:
    """Run the command if that takes no password, and otherwise leave it to the user."""
    root = sys.platform != "win32" and os.geteuid() == 0
    if root or succeeds("sudo", "-n", "true", quiet=True):
        say(f"{reason}. Running: {command}")
        if succeeds(*([] if root else ["sudo", "-n"]), "sh", "-c", command):
            return
    raise SetupError(f'{reason}. Run this, then try again:\n\n    sudo sh -c "{command}"\n')


def hand_over(arguments: list[str]) -> int:
    command = [str(PYTHON), *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C reaches the program too, and is for it to answer
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
