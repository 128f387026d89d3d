"""Refuses a packed workbook that would exhaust the memory, before the library tries to hold it."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

from problems.errors import InputError
from problems.sheets.sheet import MAX_CELLS, column_letter, column_number

MAX_UNPACKED_BYTES = 500 * 2**20
DAMAGED = "the workbook is damaged, or is not a spreadsheet; save it again as .xlsx or .csv"

_SMALL_ARCHIVE = 20 * 2**20
_GREATEST_RATIO = 200  # real sheets pack 5 to 50 times
_CHUNK = 2**22
_XLSX_FILLED_CELL = re.compile(rb'r="([A-Z]{1,3})(\d{1,9})"[^>/]*>')
_ODS_TAG = re.compile(rb"<table:table(-row|-cell|)(?=[ />])([^>]*)>")
_ODS_REPEAT = re.compile(rb'-repeated="(\d{1,18})"')

Extent = tuple[int, int]  # the last row and column that hold a value, from 0


def check_archive(data: bytes, file: Path) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
            if size > min(MAX_UNPACKED_BYTES, max(_SMALL_ARCHIVE, _GREATEST_RATIO * len(data))):
                cause = f"the workbook unpacks to {size // 2**20:,} MB, which is past the limit"
                raise InputError(f"{cause}; save it as .csv", file)
            for member in archive.infolist():
                extent = _ods_extent if member.filename == "content.xml" else _xlsx_extent
                with archive.open(member) as part:  # reading it through also proves its stated size
                    check_extent(extent(_whole_tags(part)), file)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError):
        raise InputError(DAMAGED, file) from None


def check_extent(extent: Extent, file: Path) -> None:
    last_row, last_column = extent
    if (last_row + 1) * (last_column + 1) > MAX_CELLS:
        raise InputError(
            f"a sheet reaches to cell {column_letter(last_column)}{last_row + 1}, past the limit of "
            f"{MAX_CELLS:,} cells; delete whatever lies outside the table",
            file,
        )


def _whole_tags(part: IO[bytes]) -> Iterator[bytes]:
    """The part in pieces, none of which ends within a tag."""
    rest = b""
    while chunk := part.read(_CHUNK):
        whole, bracket, rest = (rest[-_CHUNK:] + chunk).rpartition(b">")
        yield whole + bracket


def _xlsx_extent(pieces: Iterable[bytes]) -> Extent:
    last_row = last_column = 0
    for piece in pieces:
        if found := _XLSX_FILLED_CELL.findall(piece):
            last_row = max(last_row, int(found[-1][1]) - 1)
            last_column = max(last_column, *(column_number(c.decode()) for c in {c for c, _ in found}))
    return last_row, last_column


def _ods_extent(pieces: Iterable[bytes]) -> Extent:
    """Here one tag can stand for a million rows."""
    last_row = last_column = row = column = 0
    for piece in pieces:
        for tag, attributes in _ODS_TAG.findall(piece):
            repeat = int(found[1]) if (found := _ODS_REPEAT.search(attributes)) else 1
            if tag == b"-cell":
                column += repeat
                if b"value-type" in attributes:
                    last_row, last_column = max(last_row, row - 1), max(last_column, column - 1)
            else:
                row, column = row + repeat if tag else 0, 0
    return last_row, last_column
