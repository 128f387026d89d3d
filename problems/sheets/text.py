"""The one place that turns a file's bytes into text."""

import codecs
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from problems.errors import InputError

MAX_FILE_BYTES = 200 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER_PAGES = ("cp1251", "cp1253", "cp1256", "cp1255", "gb18030", "cp932", "cp949", "big5", "cp874")
CODE_PAGES = (*_LATIN_PAGES, "cp1254", "cp1257", *_OTHER_PAGES)
_SAMPLE = 2**16
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_CONTROL = re.compile("[\x01-\x08\x0e-\x19]")
_ORDINARY_SIGNS = frozenset("\xa0’‘“”„–—…«»°ºª€£§·×")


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
    strays = text.encode(errors="ignore")
    stray_count = len(data) - len(strays)
    sound_count = len(text) - stray_count - len(text.encode("ascii", "ignore"))
    if data.startswith(codecs.BOM_UTF8) or sound_count >= 2 * stray_count or sound_count == stray_count == 1:
        # UTF-8 into which another program has written a few letters.
        return Decoded(_STRAY_BYTE.sub(_as_western, text), "utf-8 and cp1252")
    page = _guess_code_page(data)
    return Decoded(data.decode(page, "replace"), page)


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", "replace")


def _guess_code_page(data: bytes) -> str:
    """Only the fields beyond ASCII are judged, or a long column of numbers would drown them."""
    fields = (field for field in re.split(rb'[\r\n,;\t"]', data[: 2**23]) if not field.isascii())
    sample = b" ".join(list(dict.fromkeys(fields))[:500])
    oddness, _, latin = min(
        (_oddness(sample.decode(page, "replace")), rank, page) for rank, page in enumerate(_LATIN_PAGES)
    )
    if oddness < 0.2:
        return latin
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    if best := from_bytes(sample, cp_isolation=list(_OTHER_PAGES)).best():
        return best.encoding
    return "gb18030" if _oddness(sample.decode("gb18030", "replace")) < 0.2 else latin


def _oddness(text: str) -> float:
    """The share of the characters beyond ASCII that would be out of place in a Latin script."""
    odd = total = 0
    for match in re.finditer(r"[^\x00-\x7f]", text):
        sign, at = match[0], match.start()
        before, after = text[at - 1 : at] if at else "", text[at + 1 : at + 2]
        total += 1
        if sign in _ORDINARY_SIGNS:
            odd += sign not in "\xa0’–—·" and before.isalpha() and after.isalpha()
        elif not unicodedata.name(sign, "").startswith("LATIN") or (sign.isupper() and before.islower()):
            odd += 1
        else:
            odd += bool(before and after) and not before.isascii() and not after.isascii()
    return odd / max(1, total)
