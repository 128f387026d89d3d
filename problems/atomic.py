"""Writes that either happen whole or leave the old file alone."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from time import sleep

from problems.errors import InputError

_PAUSES = (0.02, 0.05, 0.1, 0.3, 0.5)


def check_writable(path: Path | str) -> None:
    """Refuse now what could not be written later."""
    target = Path(os.path.realpath(path))
    try:
        if target.exists() and not target.is_file():
            raise InputError("is a folder or a device, not a file", path)
        if not target.parent.is_dir():
            raise InputError(f"cannot be written: there is no folder '{Path(path).parent}'", path)
        if not os.access(target.parent, os.W_OK) or (target.exists() and not os.access(target, os.W_OK)):
            raise InputError("cannot be written: the file or its folder is read-only", path)
        if target.exists():
            target.open("rb+").close()  # on Windows this fails while a program such as Excel has it open
    except OSError as error:
        raise _unwritable(path, error) from error


@contextmanager
def replacing(path: Path | str) -> Iterator[Path]:
    """Give a temporary path, with the same extension, that takes the place of `path` if all goes well."""
    check_writable(path)
    target = Path(os.path.realpath(path))  # a link keeps pointing at the file
    temporary = target.with_name(f".ichea-{secrets.token_hex(4)}.part{target.suffix}")
    try:
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        with suppress(OSError):  # a new file, or a file system without permissions
            shutil.copymode(target, temporary)
        _replace(target, temporary)
    except OSError as error:
        raise _unwritable(path, error) from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_text(path: Path | str, text: str) -> None:
    with replacing(path) as temporary:
        temporary.write_text(text, encoding="utf-8", newline="\n")


def _replace(target: Path, temporary: Path) -> None:
    """On Windows, a virus scanner or a folder that syncs may hold either file for a moment."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            temporary.replace(target)
            return
        sleep(pause)
    temporary.replace(target)


def _unwritable(path: Path | str, error: OSError) -> InputError:
    hint = " (is it open in another program?)" if isinstance(error, PermissionError) else ""
    return InputError(f"cannot be written: {error.strerror or error}{hint}", path)
