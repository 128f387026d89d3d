"""Finds where a table starts and ends, among titles, units and totals."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, zip_longest
from statistics import median_low

from problems.errors import InputError
from problems.sheets.cells import unaccented
from problems.sheets.delimited import DELIMITERS
from problems.sheets.sheet import Row, Sheet, cell, filled, tidy_rows
from problems.timetabling.importing.fields import Kind, columns_named
from problems.timetabling.importing.marks import is_mark
from problems.timetabling.importing.plan import Table
from problems.timetabling.importing.vocabulary import UNKNOWN, ideas_in

_SEARCHED_ROWS = 40
_UNIT = re.compile(
    r"[-=_+: ]*|[(\[]?(min(ute)?s?|h|hrs|hours|%|seats|h+:mm|[dmy]+([-/.][dmy]+){2}|text)[)\]]?"
)
_TOTAL = re.compile(
    r"(grand |sub)?(totals?|totale|totaal|sum|summe|gesamt|итого|合计)( \w+s)?:?( \d+)?"
    r"|\(?\d+ (rows?|records?)\b.*"
)


def find_table(sheet: Sheet, kind: Kind, header_row: int | None = None) -> Table:
    if sheet.width == 1:
        sheet = _split_single_column(sheet, kind)
    top = list(islice(((n, row) for n, row in enumerate(sheet.rows, 1) if row), 5 * _SEARCHED_ROWS))
    if header_row is None:
        header_row = _by_headings(top, kind) or _by_contrast(_without_titles(top), kind)
    elif header_row > len(sheet.rows):
        raise InputError(f"there is no row {header_row} to be the header", sheet.place)
    if not header_row:
        return Table(sheet, 0, _without_titles(top)[0][0], (), _totals(sheet, 1))
    headings, first_row = sheet.rows[header_row - 1], header_row + 1
    below = sheet.rows[header_row] if header_row < len(sheet.rows) else ()
    if below and all(_UNIT.fullmatch(text.lower()) for text in below):
        units = (unit.strip("-=_+: ") for unit in below)
        headings = tuple(" ".join(pair).strip() for pair in zip_longest(headings, units, fillvalue=""))
        first_row += 1
    return Table(sheet, header_row, first_row, headings, _totals(sheet, first_row))


def _split_single_column(sheet: Sheet, kind: Kind) -> Sheet:
    """Columns may be set off by spaces, or a whole CSV line may have been pasted into one cell."""
    lines = [row[0] for row in islice(filter(None, sheet.rows), 200)]
    sign = max(DELIMITERS, key=lambda sign: sum(sign in line for line in lines))
    uses = sum(sign in line for line in lines)
    even = len({line.count(" ") for line in lines}) == 1
    if uses > len(lines) / 2 or (kind == "enrolments" and uses > 1):
        pattern = rf" ?{re.escape(sign)} ?"
    elif kind == "rooms":
        pattern = r" (?=\S+$)"
    elif kind == "enrolments" or (
        even and (kind != "exams" or len(columns_named(kind, lines[0].split())) > 1)
    ):
        pattern = r"(?i)(?<!^[a-z]{4})(?<! [a-z]{4}) | (?!\d{3,4}\b)" if _all_spaced_codes(lines) else r"\s"
    else:
        return sheet
    rows = tidy_rows((re.split(pattern, row[0]) if row else () for row in sheet.rows), sheet.file)
    return replace(sheet, rows=rows) if any(rows) else sheet


def _all_spaced_codes(lines: list[str]) -> bool:
    """Whether each line ends in a code such as 'ACCT 1002'."""
    return all(re.search(r"\b[A-Z]{4} \d{3,4}$", line) for line in lines[1:] or lines)


def _by_headings(top: Sequence[tuple[int, Row]], kind: Kind) -> int:
    """The row that names the most fields."""
    best, best_merit = 0, (0, 0)
    narrow = median_low(filled(row) for _, row in top) == 1
    for index, (number, row) in enumerate(top[:_SEARCHED_ROWS]):
        below = [later for _, later in top[index + 1 : index + 21]]
        named = [
            columns[0]
            for columns in columns_named(kind, row).values()
            if not _resembles_data(row, columns[0], below or [earlier for _, earlier in top[:index]])
        ]
        sure = sum(UNKNOWN not in ideas_in(row[column]) for column in named)
        has_numbers = any(text[:1].isdigit() for text in row) and not _heads_grid(row, below, kind)
        if (has_numbers and sure < 2) or (len(named) < 2 and not sure) or (filled(row) == 1 and not narrow):
            continue
        if len(named) == 1 and any(filled(earlier) >= filled(row) > 1 for _, earlier in top[:index][-3:-1]):
            continue  # a lone word in the midst of data, such as a room called 'Hall'
        if (merit := (len(named) + sure, filled(row))) > best_merit:
            best, best_merit = number, merit
    return best


def _resembles_data(row: Row, column: int, below: Sequence[Row]) -> bool:
    """'Student 1' above 'Student 2' is no heading."""
    text = row[column]
    shape = _shape(text)
    return shape != text and any(_shape(cell(other, column)) == shape for other in below)


def _shape(text: str) -> str:
    return re.sub(r"\d+|(?<= )[A-Z]$", "9", text)


def _heads_grid(row: Row, below: Sequence[Row], kind: Kind) -> bool:
    """Whether this row names the columns of a grid of marks, or numbers those of a student's exams."""
    if kind != "enrolments" or len(row) < 3 or not below:
        return False
    if row[1:] == tuple(str(number) for number in range(1, len(row))) and not row[0][-1:].isdigit():
        return True
    marks = [is_mark(text) for other in below for text in other[1:] if text]
    return sum(marks) > len(marks) / 2 and sum(not is_mark(text) for text in row[1:]) > len(row) / 3


def _without_titles(top: Sequence[tuple[int, Row]]) -> Sequence[tuple[int, Row]]:
    """Without the lone phrases above a table."""
    if median_low(filled(row) for _, row in top) == 1:
        return top
    for index, (number, row) in enumerate(top[:-1]):
        set_apart = top[index + 1][0] > number + 1
        wordy = row[-1].isalpha() and all(re.search(r"\d", other[0]) for _, other in top[index + 1 :])
        if filled(row) > 1 or not (set_apart or wordy or re.search(r"[^\W\d]{2}:? [^\W\d]|: ", row[-1])):
            return top[index:]
    return top[-1:]


def _by_contrast(top: Sequence[tuple[int, Row]], kind: Kind) -> int:
    """The first row, if it is in words that we do not know but is plainly unlike the rest."""
    (number, row), below = top[0], [row for _, row in top[1:]]
    if _heads_grid(row, below[:20], kind):
        return number
    seen_below = {text for other in below for text in other}
    if not below or any(re.search(r"\d", text) or (text and text in seen_below) for text in row):
        return 0
    for column in range(len(row)):
        with_digits = sum(bool(re.search(r"\d", cell(other, column))) for other in below)
        if row[column] and with_digits >= 0.9 * len(below) and (kind != "enrolments" or len(row) > 1):
            return number
    return 0


def _totals(sheet: Sheet, first_row: int) -> frozenset[int]:
    last = ((n, row) for n in range(len(sheet.rows), first_row, -1) if (row := sheet.rows[n - 1]))
    return frozenset(
        number for number, row in islice(last, 3) if _TOTAL.fullmatch(unaccented(next(filter(None, row))))
    )
