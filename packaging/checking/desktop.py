"""A screen, a window manager and a keyboard for the app."""

import os
import shutil
import struct
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from PySide6.QtGui import QImage

import run

T = TypeVar("T")

_TOOLS = {"Xvfb": "xvfb", "openbox": "openbox", "xdotool": "xdotool", "fc-list": "fontconfig"}
_WIDTH, _HEIGHT = 1440, 900
_REPEAT_SECONDS = 10
_PATIENCE_SECONDS = 60  # so long that only a fault, and no busy machine, runs it out


class CheckError(Exception):
    pass


def expect(holds: object, what: str) -> None:
    if not holds:
        raise CheckError(f"expected {what}")


def wait_for(what: str, look: Callable[[], T | None], every: float = 0.03) -> T:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not (found := look()):
        expect(time.monotonic() < deadline, f"{what} within {_PATIENCE_SECONDS} s")
        time.sleep(every)
    return found


@contextmanager
def running(command: list[Any], **options: Any) -> Iterator[subprocess.Popen]:
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.wait(3)
            except subprocess.TimeoutExpired:
                process.kill()


class Desktop:
    def __init__(self, display: str, frame: Path) -> None:
        self.display = display
        self._frame = frame

    def xdotool(self, *words: str) -> str:
        variables = {**os.environ, "DISPLAY": self.display, "LC_ALL": "C.UTF-8"}
        return subprocess.run(
            ["xdotool", *words], env=variables, capture_output=True, text=True
        ).stdout.strip()

    @property
    def title(self) -> str:
        """Of the window on top. It is given the keyboard, which can get lost as dialogs come and go."""
        on_top = self.xdotool("search", "--onlyvisible", "--desktop", "0", "--name", ".").split()[-1:]
        if on_top and on_top != [self.xdotool("getactivewindow")]:
            self.xdotool("windowactivate", *on_top)
        return self.xdotool("getactivewindow", "getwindowname")

    def wait_for_window(self, title: str) -> None:
        wait_for(f"the window “{title}”", lambda: self.title.endswith(title))

    def press(self, *keys: str) -> None:
        self.xdotool("key", "--delay", "80", *keys)

    def press_until(self, key: str, what: str, holds: Callable[[], object]) -> None:
        def pressed() -> object:
            self.press(key)
            time.sleep(0.5)
            return holds()

        wait_for(what, pressed)

    def confirm(self, dialog: str, leads_to: str) -> None:
        """A dialog that is still laying itself out drops a key, so Enter is pressed until it takes."""
        self.wait_for_window(dialog)
        asking, again = self.xdotool("getactivewindow"), 0.0

        def moved_on() -> bool:
            nonlocal again
            if self.xdotool("getactivewindow") != asking:
                return self.title == leads_to
            if time.monotonic() > again:
                self.press("Return")
                again = time.monotonic() + _REPEAT_SECONDS
            return False

        wait_for(f"the window “{leads_to}”", moved_on)

    def give_file(self, dialog: str, path: str) -> None:
        self.wait_for_window(dialog)
        self.press("ctrl+a")
        self.xdotool("type", "--delay", "4", path)
        self.press("Return")
        wait_for(f"“{dialog}” to close", lambda: self.title not in ("", dialog))

    def shows(self, colour: str, last_rows: int = _HEIGHT) -> bool:
        """Whether the window that has the keyboard shows this colour in the rows at its foot."""
        lines = self.xdotool("getactivewindow", "getwindowgeometry", "--shell").split()
        box = {name: int(value) for name, value in (line.split("=") for line in lines)}
        if not box:
            return False
        foot = box["Y"] + box["HEIGHT"]
        return bool((self._pixels()[max(0, foot - last_rows) : foot] == int(colour[1:], 16)).any())

    def photograph(self, path: Path) -> None:
        QImage((self._pixels() | 0xFF000000).tobytes(), _WIDTH, _HEIGHT, QImage.Format.Format_RGB32).save(
            str(path)
        )

    def _pixels(self) -> np.ndarray:
        """Xvfb keeps its screen in a file, in xwd's format."""
        dump = self._frame.read_bytes()
        (header,), (colours,) = struct.unpack_from(">I", dump), struct.unpack_from(">I", dump, 76)
        pixels = np.frombuffer(dump, np.uint32, _WIDTH * _HEIGHT, header + 12 * colours)
        return pixels.reshape(_HEIGHT, _WIDTH) & 0xFFFFFF


def provide_desktop() -> None:
    if missing := [package for tool, package in _TOOLS.items() if not shutil.which(tool)]:
        run.install_for_system(run.apt_command([*missing, "fonts-dejavu-core"]), "The check needs a screen")


@contextmanager
def virtual_desktop(folder: Path) -> Iterator[Desktop]:
    screen = ["-screen", "0", f"{_WIDTH}x{_HEIGHT}x24", "-fbdir", folder, "-nolisten", "tcp", "-noreset"]
    quiet = {"stderr": subprocess.DEVNULL}
    with running(["Xvfb", "-displayfd", "1", *screen], stdout=subprocess.PIPE, text=True, **quiet) as server:
        assert server.stdout
        desktop = Desktop(f":{server.stdout.readline().strip()}", folder / "Xvfb_screen0")
        variables = {**os.environ, "DISPLAY": desktop.display, "HOME": str(folder)}
        with running(["openbox"], env=variables, stdout=subprocess.DEVNULL, **quiet):
            wait_for("the window manager", lambda: desktop.xdotool("get_num_desktops"))
            yield desktop
