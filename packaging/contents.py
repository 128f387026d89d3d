"""What goes into the app, and what stays out."""

import re
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from kernels import compiled_folders, kernel_folders
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from places import PROJECT, ROOT

from solver.kernel_cache import SHIPPED

Entry = tuple[str, str, str]  # PyInstaller's: the name in the app, the source, and the kind

_PACKAGES = ("ichea_app", "solver", "problems", "resources")
_QT_MODULES = ("Core", "Gui", "Widgets", "Svg", "PrintSupport", "OpenGL", "OpenGLWidgets")  # pyqtgraph: GL
_UNUSED_MODULES = (
    *("_tkinter", "tkinter", "curses", "readline", "sqlite3", "ssl", "_ssl", "_hashlib", "pydoc_data"),
    *("numba.cuda", "numba.tests", "numba.np.ufunc.omppool", "numba.np.ufunc.tbbpool", "numpy.f2py"),
    *("pyqtgraph.examples", "pyqtgraph.opengl", "pyqtgraph.jupyter"),
)
_UNUSED_QT_FILES = re.compile(
    r"/translations/|opengl32sw"
    r"|/plugins/(egldeviceintegrations|generic|networkinformation|tls|xcbglintegrations|wayland-graphics)"
    r"|/plugins/.*q(eglfs|linuxfb|minimal|vkkhrdisplay|vnc|direct2d|gtk3|tvirtualkeyboard)"
    r"|/plugins/imageformats/(?!(lib)?qsvg)"
)


def own_modules() -> list[str]:
    """Many are imported by name, which PyInstaller cannot see. Importing them here would compile kernels."""
    files = (file for package in _PACKAGES for file in (ROOT / package).rglob("*.py"))
    return sorted(_module_name(file.with_suffix("")).removesuffix(".__init__") for file in files)


def modules_kept_as_source() -> dict[str, str]:
    return {_module_name(folder): "py" for folder in kernel_folders()}


def _module_name(path: Path) -> str:
    return ".".join(path.relative_to(ROOT).parts)


def data_files() -> Iterator[tuple[str, str]]:
    """Each source, with its folder in the app."""
    for folder, home in ((ROOT / "resources", "resources"), (ROOT / "docs", "resources/docs")):
        for file in folder.rglob("*.*"):
            if file.suffix not in (".py", ".pyc"):
                yield str(file), str(home / file.parent.relative_to(folder))
    for target, folder in compiled_folders().items():
        yield str(folder), str(SHIPPED.relative_to(ROOT) / target)


def dependencies() -> list[metadata.Distribution]:
    """Every distribution that ICHEA needs in order to run, directly or not."""
    found: dict[str, metadata.Distribution] = {}
    waiting = list(PROJECT["dependencies"])
    while waiting:
        needed = Requirement(waiting.pop())
        name = canonicalize_name(needed.name)
        if name not in found and (not needed.marker or needed.marker.evaluate({"extra": ""})):
            found[name] = metadata.distribution(name)
            waiting += found[name].requires or ()
    return [found[name] for name in sorted(found)]


def excluded_modules() -> list[str]:
    """Libraries import much only if it is there, so whatever else is installed must be shut out."""
    needed = {canonicalize_name(each.name) for each in dependencies()} | {"ichea"}
    others = [
        module
        for module, owners in metadata.packages_distributions().items()
        if module.isidentifier() and needed.isdisjoint(map(canonicalize_name, owners))
    ]
    qt_folder = Path(str(metadata.distribution("PySide6-Essentials").locate_file("PySide6")))
    qt = {file.stem for file in qt_folder.glob("Qt*.pyi")} - {f"Qt{name}" for name in _QT_MODULES}
    return [*others, *_UNUSED_MODULES, *(f"PySide6.{name}" for name in sorted(qt))]


def is_unused(name: str) -> bool:
    name = Path(name).as_posix()
    return name.startswith("PySide6/") and bool(_UNUSED_QT_FILES.search(name))
