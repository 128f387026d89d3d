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
_CELLS_IN_ANY_WORKBOOK = 3_000_000
_CELLS_A_BYTE = 20  # unpacked. A grid of students by exams, with a mark in one cell of 500, has about 13
_CHUNK = 2**22
_XLSX_FILLED_CELL = re.compile(rb'r="([A-Z]{1,3})(\d{1,9})"[^>/]*>')
_ODS_TAG = re.compile(rb"<table:table(-row|-cell|)(?=[ />])([^>]*)>")
_ODS_REPEAT = re.compile(rb'-repeated="(\d{1,18})"')

Extent = tuple[int, int]  # the last row and column that hold a value, from 0


class Grid:
    """The cells that a workbook's sheets span, empty ones too: the library holds them all.

    One stray cell far away spans millions in a few bytes, so a small workbook is allowed fewer.
    """

    def __init__(self, file: Path, size: int) -> None:
        self._file = file
        self._most = min(MAX_CELLS, max(_CELLS_IN_ANY_WORKBOOK, _CELLS_A_BYTE * size))
        self._cells = 0

    def add(self, extent: Extent) -> None:
        last_row, last_column = extent
        self._cells += (last_row + 1) * (last_column + 1)
        if self._cells > self._most:
            raise InputError(
                f"a sheet reaches to cell {column_letter(last_column)}{last_row + 1}, past the limit of "
                f"{self._most:,} cells for a workbook of this size; delete whatever lies outside the table",
                self._file,
            )


def check_archive(data: bytes, file: Path) -> int:
    """Returns its unpacked size."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
            if size > min(MAX_UNPACKED_BYTES, max(_SMALL_ARCHIVE, _GREATEST_RATIO * len(data))):
                cause = f"the workbook unpacks to {size // 2**20:,} MB, which is past the limit"
                raise InputError(f"{cause}; save it as .csv", file)
            grid = Grid(file, size)
            for member in archive.infolist():
                with archive.open(member) as part:  # reading it through also proves its stated size
                    is_ods = member.filename == "content.xml"
                    for extent in (_ods_extents if is_ods else _xlsx_extents)(_whole_tags(part)):
                        grid.add(extent)
            return size
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError):
        raise InputError(DAMAGED, file) from None


def _whole_tags(part: IO[bytes]) -> Iterator[bytes]:
    """The part in pieces, none of which ends within a tag."""
    rest = b""
    while chunk := part.read(_CHUNK):
        whole, bracket, rest = (rest[-_CHUNK:] + chunk).rpartition(b">")
        yield whole + bracket


def _xlsx_extents(pieces: Iterable[bytes]) -> Iterator[Extent]:
    last_row = last_column = 0
    for piece in pieces:
        if found := _XLSX_FILLED_CELL.findall(piece):
            last_row = max(last_row, max(int(row) for _, row in found) - 1)
            last_column = max(last_column, *(column_number(c.decode()) for c in {c for c, _ in found}))
    yield last_row, last_column


def _ods_extents(pieces: Iterable[bytes]) -> Iterator[Extent]:
    """Here one tag can stand for a million rows."""
    last_row = last_column = row = column = 0
    for piece in pieces:
        for tag, attributes in _ODS_TAG.findall(piece):
            repeat = int(found[1]) if (found := _ODS_REPEAT.search(attributes)) else 1
            if tag == b"-cell":
                column += repeat
                if b"value-type" in attributes:
                    last_row, last_column = max(last_row, row - 1), max(last_column, column - 1)
            elif tag:
                row, column = row + repeat, 0
            else:
                yield last_row, last_column
                last_row = last_column = row = column = 0
    yield last_row, last_column
