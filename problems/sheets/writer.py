"""Writes formatted tables into an .xlsx workbook. Text is always text, never a formula or a link."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from datetime import date, time
from functools import lru_cache
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.worksheet import Worksheet

from problems.atomic import replacing
from problems.sheets.dates import SPREADSHEET_EPOCH
from problems.sheets.sheet import Pulse

ROWS_IN_A_SHEET = 1_048_575  # Excel's limit, less the headings
_ROWS_BETWEEN_PULSES = 2_000
_A4 = 9
_LINE_POINTS = 15
_MOST_LINES = 27


@contextmanager
def new_workbook(path: Path | str, pulse: Pulse | None = None) -> Iterator["TableWriter"]:
    with replacing(path) as temporary:
        packed = io.BytesIO()
        # The library's scratch files lie beside the result, so a full temporary folder does not matter.
        with TemporaryDirectory(
            prefix=".ichea-", dir=temporary.parent, ignore_cleanup_errors=True
        ) as scratch:
            book = Workbook(packed, {"constant_memory": True, "tmpdir": scratch})
            try:
                yield TableWriter(book, pulse)
                book.close()
            except FileCreateError as error:
                raise error.args[0] from None
            finally:
                for sheet in book.worksheets():
                    with suppress(OSError):
                        sheet.row_data_fh.close()
        temporary.write_bytes(packed.getbuffer())


class TableWriter:
    def __init__(self, book: Workbook, pulse: Pulse | None) -> None:
        self._book, self._pulse = book, pulse
        top = {"valign": "top", "align": "left"}
        self._heading = book.add_format({"bold": True, "font_color": "white", "bg_color": "#1F3A5F"})
        self._text = book.add_format(top | {"num_format": "@", "text_wrap": True})
        self._number = book.add_format(top | {"num_format": "0"})
        self._date = book.add_format(top | {"num_format": "ddd d mmm yyyy"})
        self._time = book.add_format(top | {"num_format": "hh:mm"})
        self._aside = book.add_format({"italic": True})

    def add(
        self,
        name: str,
        columns: Mapping[str, int],
        rows: Iterable[Sequence[object]],
        if_empty: str = "",
        page_title: str = "",
    ) -> None:
        """`columns` gives each heading its width. A table too long for a sheet runs on over further ones."""
        remaining, part = iter(rows), 1
        while True:
            sheet = self._new_sheet(name if part == 1 else f"{name} {part}", columns, page_title)
            written = self._fill(sheet, islice(remaining, ROWS_IN_A_SHEET), list(columns.values()))
            if written:
                sheet.autofilter(0, 0, written, len(columns) - 1)
            elif if_empty:
                sheet.write_string(1, 0, if_empty, self._aside)
            if (following := next(remaining, None)) is None:
                return
            remaining, part = chain([following], remaining), part + 1

    def _new_sheet(self, name: str, columns: Mapping[str, int], page_title: str) -> Worksheet:
        sheet = self._book.add_worksheet(name)
        for column, (heading, width) in enumerate(columns.items()):
            sheet.set_column(column, column, width, self._text)  # so that a typed 00123 keeps its zeros
            sheet.write_string(0, column, heading, self._heading)
        sheet.freeze_panes(1, 0)
        sheet.ignore_errors({"number_stored_as_text": "A1:Z1048576"})
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        sheet.hide_gridlines(0)
        sheet.set_header(f"&L{' '.join(page_title[:110].split()).replace('&', '&&')}&R&A")
        sheet.set_footer("&CPage &P of &N")
        return sheet

    def _fill(self, sheet: Worksheet, rows: Iterable[Sequence[object]], widths: list[int]) -> int:
        number = 0
        for number, row in enumerate(rows, 1):
            if self._pulse and number % _ROWS_BETWEEN_PULSES == 0:
                self._pulse()
            if (lines := max(map(_lines_needed, row, widths))) > 1:
                sheet.set_row(number, min(lines, _MOST_LINES) * _LINE_POINTS)
            for column, value in enumerate(row):
                if isinstance(value, str):
                    self._write_text(sheet, number, column, value)
                elif isinstance(value, date | time):
                    style = self._time if isinstance(value, time) else self._date
                    sheet.write_number(number, column, _serial(value), style)
                elif value is not None:
                    sheet.write_number(number, column, value, self._number)
        return number

    def _write_text(self, sheet: Worksheet, row: int, column: int, text: str) -> None:
        if text.startswith("<r>") and text.endswith("</r>"):  # the library would take it for its own markup
            sheet.write_rich_string(row, column, text[0], text[1], text[2:], self._text)
        elif text:
            sheet.write_string(row, column, text, self._text)


@lru_cache(maxsize=4096)
def _serial(value: date | time) -> float:
    """In days, as spreadsheets count."""
    if isinstance(value, time):
        return (value.hour * 60 + value.minute) / (24 * 60)
    return (value - SPREADSHEET_EPOCH).days


@lru_cache(maxsize=2**16)
def _lines_needed(value: object, width: int) -> int:
    """Not every spreadsheet program fits a row's height to its text on opening."""
    if not isinstance(value, str):
        return 1
    return sum(1 + len(line) // width for line in value.split("\n"))
