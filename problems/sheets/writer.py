"""Writes formatted tables into an .xlsx workbook. Text is always text, never a formula or a link.

The library makes the workbook with its headings. The rows are spliced in, since it is slow at those.
"""

import io
import re
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain, islice, starmap
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range
from xlsxwriter.worksheet import Worksheet

from problems.atomic import replacing
from problems.sheets.row_markup import RowMarkup, Styles
from problems.sheets.sheet import Pulse

ROWS_IN_A_SHEET = 1_048_575  # Excel's limit, less the headings
_ROWS_BETWEEN_PULSES = 2_000
_A4 = 9


@contextmanager
def new_workbook(path: Path | str, pulse: Pulse | None = None) -> Iterator["TableWriter"]:
    # Scratch files lie beside the result, so a full temporary folder does not matter.
    with (
        replacing(path) as temporary,
        TemporaryDirectory(prefix=".ichea-", dir=temporary.parent, ignore_cleanup_errors=True) as scratch,
    ):
        tables = TableWriter(Path(scratch), pulse)
        yield tables
        temporary.write_bytes(tables.packed())


class TableWriter:
    def __init__(self, scratch: Path, pulse: Pulse | None) -> None:
        self._scratch, self._pulse, self._frame = scratch, pulse, io.BytesIO()
        self._book = book = Workbook(self._frame, {"in_memory": True})
        self._filled: dict[str, tuple[Path, str]] = {}  # a sheet's part: its rows, and the cells they span
        top = {"valign": "top", "align": "left"}
        self._heading = book.add_format({"bold": True, "font_color": "white", "bg_color": "#1F3A5F"})
        self._text = book.add_format(top | {"num_format": "@", "text_wrap": True})
        others = (book.add_format(top | {"num_format": form}) for form in ("0", "ddd d mmm yyyy", "hh:mm"))
        self._styles = Styles(*(style._get_xf_index() for style in (self._text, *others)))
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
        path, written = self._scratch / str(sheet.index), 0
        marked = starmap(RowMarkup(widths, self._styles), enumerate(rows, 2))
        with path.open("wb") as file:
            while batch := list(islice(marked, _ROWS_BETWEEN_PULSES)):
                file.write("".join(batch).encode())
                written += len(batch)
                if self._pulse and len(batch) == _ROWS_BETWEEN_PULSES:
                    self._pulse()
        if written:
            span = xl_range(0, 0, written, len(widths) - 1)
            self._filled[f"xl/worksheets/sheet{sheet.index + 1}.xml"] = path, span
        return written

    def packed(self) -> memoryview:
        self._book.close()
        packed = io.BytesIO()
        with ZipFile(self._frame) as frame, ZipFile(packed, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            for name in frame.namelist():
                with archive.open(name, "w") as part:
                    markup = frame.read(name)
                    if name in self._filled:
                        path, span = self._filled[name]
                        end = markup.index(b"</sheetData>")
                        part.write(re.sub(rb'(?<=<dimension ref=")[^"]*', span.encode(), markup[:end]))
                        with path.open("rb") as rows:
                            shutil.copyfileobj(rows, part)
                        markup = markup[end:]
                    part.write(markup)
        return packed.getbuffer()
