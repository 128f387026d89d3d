"""Tables in workbooks: .xlsx, .xls and .ods."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from problems.errors import InputError
from problems.sheets.padded_numbers import Padding, paddings
from problems.sheets.sheet import (
    MAX_CELLS,
    Pulse,
    Row,
    Sheet,
    cell,
    column_letter,
    column_number,
    tidy_rows,
)

MAX_UNPACKED_BYTES = 500 * 2**20
_SMALL_ARCHIVE = 20 * 2**20
_GREATEST_RATIO = 200  # real sheets pack 5 to 50 times
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = "the workbook is damaged, or is not a spreadsheet; save it again as .xlsx or .csv"
_FILLED_CELL = re.compile(rb'r="([A-Z]{1,3})(\d+)"[^>/]*>')
_CHUNK = 2**22


def is_workbook(data: bytes) -> bool:
    """By content, since many an '.xls' export is text."""
    return data.startswith((_ZIP, _OLE))


def read_workbook(data: bytes, file: Path, pulse: Pulse | None = None) -> list[Sheet]:
    """The sheets that hold anything, hidden ones last."""
    if data.startswith(_ZIP):
        _check_archive(data, file)
    sheets, padded = [], paddings(data)
    for source in _open_sheets(data, file):
        rows = tidy_rows(_values(source, padded.get(source.name, {})), file, pulse)
        sheets.append(Sheet(file, source.name, _fill_merged(rows, source)))
    return sheets


def _open_sheets(data: bytes, file: Path) -> list[CalamineSheet]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        listed = sorted(book.sheets_metadata, key=lambda sheet: sheet.visible != SheetVisibleEnum.Visible)
        sheets = [book.get_sheet_by_name(s.name) for s in listed if s.typ == SheetTypeEnum.WorkSheet]
    except PasswordError:
        raise InputError("the workbook has a password; save a copy without one", file) from None
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in the library's Rust is no Exception
        raise InputError(_DAMAGED, file) from None
    for sheet in sheets:
        if sheet.end:
            _check_extent(*sheet.end, file)
    return [sheet for sheet in sheets if sheet.end]


def _values(source: CalamineSheet, padding: Padding) -> Iterator[list]:
    """From cell A1, so that rows and columns keep the names that the user sees."""
    rows = source.to_python(skip_empty_area=False)
    for row, columns in padding.items():
        for column, digits in columns.items():
            value = rows[row][column] if row < len(rows) and column < len(rows[row]) else None
            if isinstance(value, int | float) and float(value).is_integer():
                rows[row][column] = f"{int(value):0{digits}}"
    rows.reverse()  # each row is freed as soon as it is text
    while rows:
        yield rows.pop()


def _fill_merged(rows: list[Row], source: CalamineSheet) -> list[Row]:
    """A cell merged down a column belongs to each of its rows."""
    for (top, column), (bottom, _) in source.merged_cell_ranges or ():
        if top < len(rows) and (text := cell(rows[top], column)):
            for index in range(top + 1, min(bottom + 1, len(rows))):
                if row := rows[index]:
                    rows[index] = (*row[:column], *[""] * (column - len(row)), text, *row[column + 1 :])
    return rows


def _check_archive(data: bytes, file: Path) -> None:
    """Refuse what would exhaust the memory, before the library tries to hold it."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
            if size > min(MAX_UNPACKED_BYTES, max(_SMALL_ARCHIVE, _GREATEST_RATIO * len(data))):
                raise InputError(
                    f"the workbook unpacks to {size // 2**20:,} MB, which is past the limit; save it as .csv",
                    file,
                )
            for member in archive.infolist():
                with archive.open(member) as part:  # reading it through also proves its stated size
                    _check_extent(*_extent(part, "worksheets/" in member.filename), file)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError):
        raise InputError(_DAMAGED, file) from None


def _extent(part: IO[bytes], is_sheet: bool) -> tuple[int, int]:
    """The last row and column that hold a value."""
    last_row = last_column = 0
    overlap = b""
    while chunk := part.read(_CHUNK):
        if is_sheet and (found := _FILLED_CELL.findall(overlap + chunk)):
            last_row = max(last_row, int(found[-1][1][:9]) - 1)
            last_column = max(last_column, *(column_number(c.decode()) for c in {c for c, _ in found}))
        overlap = chunk[-100:]
    return last_row, last_column


def _check_extent(last_row: int, last_column: int, file: Path) -> None:
    if (last_row + 1) * (last_column + 1) > MAX_CELLS:
        raise InputError(
            f"a sheet reaches to cell {column_letter(last_column)}{last_row + 1}, past the limit of "
            f"{MAX_CELLS:,} cells; delete whatever lies outside the table",
            file,
        )
