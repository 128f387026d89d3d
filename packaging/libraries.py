"""Keeps the shared libraries that something in the app links to, and no others."""

import os
import re
from pathlib import Path

from contents import Entry, is_unused
from places import SYSTEM
from PyInstaller.depend.bindepend import get_imports

from run import X11_LIBRARIES

_QT_LIBRARY = re.compile(r"(lib)?Qt6?[A-Z]\w+(\.so\.6|\.dll)")


def pruned(binaries: list[Entry], datas: list[Entry]) -> tuple[list[Entry], list[Entry]]:
    """PyInstaller gathers every Qt plugin with all that it links to. Dropping a plugin leaves those over."""
    wanted = [entry for entry in binaries if not is_unused(entry[0])]
    spare = {_file_name(entry): entry for entry in wanted if _is_only_linked_to(entry)}
    waiting = [entry for entry in wanted if _file_name(entry) not in spare]
    while waiting:
        _, source, _ = waiting.pop()
        linked = (Path(name).name.lower() for name, _ in get_imports(source))
        waiting += [spare.pop(name) for name in linked if name in spare]
    kept = [entry for entry in wanted if _file_name(entry) not in spare]
    return kept, [entry for entry in datas if not is_unused(entry[0]) and _file_name(entry) not in spare]


def _file_name(entry: Entry) -> str:
    return Path(entry[0]).name.lower()


def _is_only_linked_to(entry: Entry) -> bool:
    """As against loaded by name, like Python itself, its extensions and Qt's plugins."""
    name, _, kind = entry
    from_the_system = SYSTEM == "linux" and os.sep not in name and not name.startswith("libpython")
    return kind == "BINARY" and (from_the_system or bool(_QT_LIBRARY.fullmatch(Path(name).name)))


def require_x_libraries(binaries: list[Entry]) -> None:
    """PyInstaller only warns of one that it cannot find, and the app would then open no window."""
    present = set(map(_file_name, binaries))
    missing = [packages[0] for name, packages in X11_LIBRARIES.items() if name.lower() not in present]
    if SYSTEM == "linux" and missing:
        raise SystemExit(f"The app must carry X libraries that are not installed: {' '.join(missing)}")
