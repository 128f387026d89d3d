"""A number in the format 00000 shows as 00123, and that is the id that the office knows."""

import io
import re
import zipfile
from collections.abc import Iterator
from pathlib import PurePosixPath
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from problems.sheets.sheet import column_number

_STYLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d+)"[^>]*? s="(\d+)"')

Padding = dict[int, dict[int, int]]  # digits to show, by row and column from 0


def paddings(data: bytes) -> dict[str, Padding]:
    """By the sheet's name, for an .xlsx. The library that reads the values does not give their formats."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            digits = _digits_by_style(fromstring(archive.read("xl/styles.xml")))
            parts = _sheet_parts(archive) if digits else ()
            return {name: _padding(archive.read(part), digits) for name, part in parts}
    except (zipfile.BadZipFile, KeyError, SyntaxError, ValueError):
        return {}  # another kind of workbook, or one without styles


def _digits_by_style(styles: Element) -> dict[bytes, int]:
    codes = {found.get("numFmtId"): found.get("formatCode", "") for found in styles.iterfind(".//{*}numFmt")}
    shown = (codes.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {b"%d" % index: len(code) for index, code in enumerate(shown) if re.fullmatch("00+", code)}


def _sheet_parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    links = {
        link.get("Id"): link.get("Target") for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    }
    for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
        yield sheet.get("name"), str(PurePosixPath("/xl") / links[link]).lstrip("/")


def _padding(xml: bytes, digits: dict[bytes, int]) -> Padding:
    found: Padding = {}
    for letters, row, style in map(re.Match.groups, _STYLED_CELL.finditer(xml)):
        if style in digits:
            found.setdefault(int(row) - 1, {})[column_number(letters.decode())] = digits[style]
    return found
