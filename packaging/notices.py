"""Gathers the licences of all that the app carries."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from urllib.request import urlopen

from contents import Entry, dependencies
from places import NOTICES, PACKAGING

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_COMMON_LICENCES = Path("/usr/share/common-licenses")
_QT_LICENCES = {name: f"https://www.gnu.org/licenses/{name.lower()}.0.txt" for name in ("LGPL-3", "GPL-3")}


def write_notices(binaries: list[Entry]) -> None:
    preface = (PACKAGING / "notices.txt").read_text(encoding="utf-8")
    sections = [
        _python(),
        *map(_distribution, [*dependencies(), metadata.distribution("pyinstaller")]),
        *_system_packages(binaries),
    ]
    text = preface + "".join(map(_section, sections))
    NOTICES.write_text(text + "".join(map(_section, _licences_named_in(text))), encoding="utf-8")


def _section(section: tuple[str, str]) -> str:
    title, text = section
    return f"\n\n{'=' * 79}\n{title}\n{'=' * 79}\n\n{text.strip()}\n"


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def _python() -> tuple[str, str]:
    places = (Path(folder) / "LICENSE.txt" for folder in (sysconfig.get_path("stdlib"), sys.base_prefix))
    text = next((_read(file) for file in places if file.is_file()), "https://docs.python.org/3/license.html")
    return f"Python {sys.version.split()[0]}", text


def _distribution(package: metadata.Distribution) -> tuple[str, str]:
    fields = ("License-Expression", "License", "Home-page", "Project-URL")
    facts = [f"{field}: {value}" for field in fields for value in package.metadata.get_all(field, [])]
    files = [
        Path(file.locate())
        for file in package.files or ()
        if file.parts[0].endswith(".dist-info") and _LICENCE_FILE.search(str(file))
    ]
    return f"{package.name} {package.version}", "\n\n".join(["\n".join(facts), *map(_read, files)])


def _system_packages(binaries: list[Entry]) -> Iterator[tuple[str, str]]:
    """Libraries taken from the building machine. Debian and its kin can say whose they are."""
    names = [name for name, _, kind in binaries if kind == "BINARY" and Path(name).name == name]
    yield "System libraries", "\n".join(sorted(names))
    if shutil.which("dpkg-query"):
        query = ["dpkg-query", "--search", *(f"*/{name}" for name in names)]
        found = subprocess.run(query, capture_output=True, text=True).stdout
        for package in sorted({line.partition(":")[0] for line in found.splitlines()}):
            if (file := Path("/usr/share/doc") / package / "copyright").is_file():
                yield package, _read(file)


def _licences_named_in(text: str) -> list[tuple[str, str]]:
    """Debian's notices point to these, and Qt's wheels carry no text of the LGPL."""
    named = re.findall(rf"{re.escape(_COMMON_LICENCES.as_posix())}/([\w.-]*\w)", text)
    found = {
        name: _read(file) for name in {*_QT_LICENCES, *named} if (file := _COMMON_LICENCES / name).is_file()
    }
    found |= {name: _fetched(address) for name, address in _QT_LICENCES.items() if name not in found}
    return sorted(found.items())


def _fetched(address: str) -> str:
    """The app may not be passed on without this text, so the build stops without it."""
    try:
        with urlopen(address, timeout=60) as answer:
            text = str(answer.read(), "utf-8", "replace")
    except OSError as error:
        raise SystemExit(f"Qt's licence could not be fetched from {address}: {error}") from None
    if "GENERAL PUBLIC LICENSE" not in text[:200]:
        raise SystemExit(f"{address} did not give the text of a licence.")
    return text
