"""Turns a printed report back into a table: each row gets what was written once for its group of rows."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from problems.sheets.sheet import Row, Sheet, cell, filled
from problems.timetabling.importing.evidence import EXAM_ID
from problems.timetabling.importing.header import find_table, is_total
from problems.timetabling.importing.lists import unquoted
from problems.timetabling.importing.plan import Table

_FEWEST_GROUPS = 3
_ROWS_LOOKED_AT = 3_000


def reshaped(table: Table) -> Iterator[Table]:
    """Rows keep their numbers."""
    if sheet := _with_titles_as_column(table.sheet):
        remark = "each line that stands alone was taken as the title of the rows below it, and as column A"
        yield replace(find_table(sheet, "enrolments"), remark=remark)
    if columns := _written_once(table):
        remark = f"an empty cell in {table.column_name(columns[0])} was taken to repeat the one above"
        yield replace(table, sheet=_filled_down(table, columns), remark=remark)


def _with_titles_as_column(sheet: Sheet) -> Sheet | None:
    if not _titles(sheet.rows[:_ROWS_LOOKED_AT], 1) or not (titles := _titles(sheet.rows, 2)):
        return None
    # Headings that come again under each title get one more of their own.
    under = Counter(next(filter(None, sheet.rows[index + 1 : index + 6]), ()) for index in titles)
    headings = next((row for row, times in under.items() if times == len(titles) and filled(row) > 1), None)
    narrow = sheet.width == 1
    rows: list[Row] = []
    title = ""
    for index, row in enumerate(sheet.rows):
        title = titles.get(index, title)
        is_body = title and row and index not in titles and (narrow or filled(row) > 1 or row[0][:1] == "[")
        if not is_body or is_total(row):
            rows.append(())
        else:
            rows.append(("Exam", *row) if row == headings else (title, *map(unquoted, row)))
    return replace(sheet, rows=rows) if any(rows) else None


def _titles(rows: Sequence[Row], fewest: int) -> dict[int, str]:
    """By row: lone cells that head a group. In a single column, an empty line must come before each."""
    narrow = all(len(row) <= 1 for row in rows)
    found: dict[int, str] = {}
    pending: list[tuple[int, str]] = []
    for index, row in enumerate(rows):
        opens = filled(row) == 1 and row[-1][0] != "[" and not (narrow and index and rows[index - 1])
        if opens and not is_total(row):
            pending.append((index, row[-1]))
        elif row and pending:
            codes = [code for _, text in pending if (code := _code_in(text))]
            found[pending[-1][0]] = codes[-1] if codes else pending[-1][1].rpartition(": ")[2]
            pending = []
    body = {
        text
        for index, row in enumerate(rows)
        if index not in found and (narrow or filled(row) > 1)
        for text in row
    }
    return found if len(set(found.values())) >= fewest and body.isdisjoint(found.values()) else {}


def _code_in(text: str) -> str:
    """'Course: ALG101 Algebra' gives ALG101."""
    text = text.rpartition(": ")[2] if re.match(r"\D+: ", text) else text
    found = EXAM_ID.match(text)
    return found[0] if found and not text[found.end() :][:1].isalnum() else ""


def _written_once(table: Table) -> list[int]:
    """The first columns, if they are filled only where a group begins, and never with the same twice."""
    found: list[int] = []
    for column in table.used_columns:
        cells = [cell(row, column) for row in table.sample]
        groups = sum(bool(text) and not following for text, following in pairwise(cells))
        values = list(filter(None, cells))
        like_first = found and all(
            bool(text) == bool(cell(row, found[0])) for text, row in zip(cells, table.sample, strict=True)
        )
        if like_first or (
            not found and cells[0] and groups >= _FEWEST_GROUPS and len(set(values)) == len(values)
        ):
            found.append(column)
        elif found and len(values) == len(cells):
            return found
    return []


def _filled_down(table: Table, columns: list[int]) -> Sheet:
    rows, above = list(table.sheet.rows), Row()
    for number, row in table.rows():
        if cell(row, columns[0]):
            above = row
        else:
            rows[number - 1] = tuple(cell(above if c in columns else row, c) for c in range(len(row)))
    return replace(table.sheet, rows=rows)
