"""The one place that turns a file's bytes into text."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from problems.errors import InputError
from problems.sheets.code_pages import guess_code_page

MAX_FILE_BYTES = 200 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 2**16
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_CONTROL = re.compile("[\x01-\x08\x0e-\x19]")


class Decoded(NamedTuple):
    text: str
    guessed: str = ""  # the code page, where the file did not say


def read_text(path: Path | str, encoding: str | None = None) -> str:
    """The file's text, without a byte-order mark and with every line ending in a line feed."""
    return decode(read_bytes(path), path, encoding).text


def read_bytes(path: Path | str) -> bytes:
    if Path(path).is_dir():
        raise InputError("this is a folder, not a file", path)
    try:
        with Path(path).open("rb") as file:
            too_large = Path(path).stat().st_size > MAX_FILE_BYTES
            data = b"" if too_large else file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError("there is no such file", path) from None
    except OSError as error:
        raise InputError(f"the file cannot be read ({error.strerror})", path) from None
    if too_large or len(data) > MAX_FILE_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_FILE_BYTES // 2**20} MB", path)
    return data


def decode(data: bytes, path: Path | str, encoding: str | None = None) -> Decoded:
    encoding = _marked_encoding(data) or encoding
    try:
        text, guessed = (data.decode(encoding), "") if encoding else _decode_unmarked(data)
    except LookupError:
        raise InputError(f"'{encoding}' is not an encoding; try utf-8 or cp1252", path) from None
    except UnicodeError:
        raise InputError(f"the file is damaged, or is not in the encoding {encoding}", path) from None
    sample = text[:_SAMPLE]
    if len(_CONTROL.findall(sample)) > 1 + len(sample) // 100 or sample.count("\0") > len(sample) // 2:
        raise InputError("the file holds no readable text", path)
    text = re.sub("\r+\n?" if "\r\r\n" in sample else "\r\n?", "\n", text)
    return Decoded(text.lstrip("\ufeff").rstrip("\x1a"), guessed)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark shows itself by a zero in every other byte.
    even, odd = (data[start:_SAMPLE:2].count(0) for start in (0, 1))
    if max(even, odd) > min(len(data), _SAMPLE) / 5 and min(even, odd) * 10 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_unmarked(data: bytes) -> Decoded:
    try:
        return Decoded(data.decode())
    except UnicodeDecodeError:
        text = data.decode(errors="surrogateescape")
    stray_count = len(data) - len(text.encode(errors="ignore"))
    sound_count = len(text) - stray_count - len(text.encode("ascii", "ignore"))
    lone_strays = not re.search("[\udc80-\udcff][^\0-\x7f]|[^\0-\x7f][\udc80-\udcff]", text[:_SAMPLE])
    if data.startswith(codecs.BOM_UTF8) or sound_count >= 3 * stray_count or (sound_count and lone_strays):
        # UTF-8 into which another program has written a few letters.
        return Decoded(_STRAY_BYTE.sub(_as_western, text), "utf-8 and cp1252")
    page = guess_code_page(data)
    return Decoded(data.decode(page, "replace"), page)


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", "replace")
