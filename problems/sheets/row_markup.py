"""A worksheet's rows as XML. Tables repeat themselves, so each column spells each of its values once.

A cell goes without its address, which is optional, so an empty one must hold its place.
"""

import re
from collections.abc import Sequence
from datetime import date, time
from operator import getitem
from typing import NamedTuple
from xml.sax.saxutils import escape

from problems.sheets.dates import SPREADSHEET_EPOCH

_LINE = "\1"  # stands for an extra line; no cell's markup holds it
_UNSPEAKABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_LONGEST_TEXT = 32_767  # Excel's limit
_LINE_POINTS = 15
_MOST_LINES = 27


class Styles(NamedTuple):
    """The workbook's number for each."""

    text: int
    number: int
    date: int
    time: int


class _Column(dict[object, str]):
    def __init__(self, width: int, styles: Styles) -> None:
        self._width, self._styles = width, styles

    def __missing__(self, value: object) -> str:
        markup = self[value] = (
            f'<c s="{self._styles.text}"/>' if value is None or value == "" else self._spelled(value)
        )
        return markup

    def _spelled(self, value: object) -> str:
        if isinstance(value, str):
            text = _UNSPEAKABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", escape(value[:_LONGEST_TEXT]))
            space = ' xml:space="preserve"' * (text != text.strip())
            # Not every spreadsheet program fits a row's height to its text on opening.
            lines = min(_MOST_LINES, sum(1 + len(line) // self._width for line in value.split("\n")))
            cell = f'<c s="{self._styles.text}" t="inlineStr"><is><t{space}>{text}</t></is></c>'
            return cell + _LINE * (lines - 1)
        style = self._styles.number
        if isinstance(value, time):
            style, value = self._styles.time, (value.hour * 60 + value.minute) / (24 * 60)
        elif isinstance(value, date):
            style, value = self._styles.date, (value - SPREADSHEET_EPOCH).days
        return f'<c s="{style}"><v>{value:.16G}</v></c>'


class RowMarkup:
    def __init__(self, widths: Sequence[int], styles: Styles) -> None:
        self._columns = [_Column(width, styles) for width in widths]

    def __call__(self, number: int, row: Sequence[object]) -> str:
        assert len(row) <= len(self._columns), "a cell with no heading would be lost"
        cells, height = "".join(map(getitem, self._columns, row)), ""
        if _LINE in cells:
            lines = 1 + max(cell.count(_LINE) for cell in map(getitem, self._columns, row))
            cells, height = cells.replace(_LINE, ""), f' ht="{lines * _LINE_POINTS}" customHeight="1"'
        return f'<row r="{number}"{height}>{cells}</row>'
