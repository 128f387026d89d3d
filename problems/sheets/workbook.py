"""Tables in workbooks: .xlsx, .xls and .ods."""

import io
from collections.abc import Iterator
from pathlib import Path

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from problems.errors import InputError
from problems.sheets.archives import DAMAGED, Grid, check_archive
from problems.sheets.padded_numbers import Padding, paddings
from problems.sheets.sheet import Pulse, Row, Sheet, cell, tidy_rows

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    """By content, since many an '.xls' export is text."""
    return data.startswith((_ZIP, _OLE))


def read_workbook(data: bytes, file: Path, pulse: Pulse | None = None) -> list[Sheet]:
    """The sheets that hold anything, hidden ones last."""
    size = check_archive(data, file) if data.startswith(_ZIP) else len(data)
    sheets, padded = [], paddings(data)
    for source, hidden in _open_sheets(data, file, Grid(file, size)):
        rows = tidy_rows(_values(source, padded.get(source.name, {})), file, pulse)
        sheets.append(Sheet(file, source.name, _fill_merged(rows, source), hidden=hidden))
    return sheets


def _open_sheets(data: bytes, file: Path, grid: Grid) -> list[tuple[CalamineSheet, bool]]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        listed = sorted(book.sheets_metadata, key=lambda sheet: sheet.visible != SheetVisibleEnum.Visible)
        sheets = [book.get_sheet_by_name(s.name) for s in listed if s.typ == SheetTypeEnum.WorkSheet]
    except PasswordError:
        raise InputError("the workbook has a password; save a copy without one", file) from None
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in the library's Rust is no Exception
        raise InputError(DAMAGED, file) from None
    for sheet in sheets:
        if sheet.end:
            grid.add(sheet.end)
    hidden = {sheet.name for sheet in listed if sheet.visible != SheetVisibleEnum.Visible}
    return [(sheet, sheet.name in hidden) for sheet in sheets if sheet.end]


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
