"""Opens any file that holds tables."""

from dataclasses import replace
from pathlib import Path

from problems.errors import InputError
from problems.sheets.delimited import read_delimited
from problems.sheets.sheet import Pulse, Sheet
from problems.sheets.text import decode, read_bytes
from problems.sheets.workbook import is_workbook, read_workbook

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_OTHER_DOCUMENTS = {"%PDF": "a PDF", "<?xml": "XML", "<html": "a web page", "<!DOCTYPE": "a web page"}


def read_sheets(
    path: Path | str, encoding: str | None = None, delimiter: str | None = None, pulse: Pulse | None = None
) -> list[Sheet]:
    """At least one sheet, and none that is empty."""
    file = Path(path)
    data = read_bytes(file)
    if is_workbook(data):
        sheets = read_workbook(data, file, pulse)
    else:
        for start, what in _OTHER_DOCUMENTS.items():
            if data[:100].lstrip(b"\xef\xbb\xbf \r\n").lower().startswith(start.lower().encode()):
                raise InputError(f"this is {what}, not a table; save the table as .xlsx or .csv", file)
        text, guessed = decode(data, file, encoding)
        sheets = [Sheet(file, "", read_delimited(text, file, delimiter, pulse), guessed)]
    sheets = [sheet for sheet in sheets if sheet.width]
    if not sheets:
        raise InputError("the file is empty", file)
    names = tuple(sheet.name for sheet in sheets)
    return [replace(sheet, book=names) for sheet in sheets]
