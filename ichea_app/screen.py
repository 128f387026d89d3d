"""Says why no window can open, where Qt would abort or raise."""

import ctypes
import os
import sys
from importlib import import_module
from pathlib import Path

from problems.errors import InputError

_SCREEN_VARIABLES = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")


def require_screen() -> None:
    if sys.platform != "linux":
        return
    if not any(map(os.environ.get, _SCREEN_VARIABLES)):
        raise InputError("there is no screen for the window; `ichea solve` needs none (see `ichea --help`)")
    usual = "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    try:
        import_module("PySide6.QtWidgets")
        if os.environ.get("QT_QPA_PLATFORM", usual) == "xcb":
            plugins = Path(import_module("PySide6").__path__[0]) / "Qt" / "plugins"
            ctypes.CDLL(str(plugins / "platforms" / "libqxcb.so"))
    except (ImportError, OSError) as error:
        advice = "Install it; `python run.py` does so by itself"
        raise InputError(f"the window needs a system library that does not load: {error}. {advice}") from None
