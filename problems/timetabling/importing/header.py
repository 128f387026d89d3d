"""Finds where a table starts and ends, among titles, units and totals."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice, zip_longest
from statistics import median_low

from problems.errors import InputError
from problems.sheets.cells import unaccented
from problems.sheets.delimited import DELIMITERS
from problems.sheets.sheet import Row, Sheet, cell, filled, tidy_rows
from problems.timetabling.importing.fields import Kind, columns_named
from problems.timetabling.importing.marks import is_mark, mark_in
from problems.timetabling.importing.plan import Table
from problems.timetabling.importing.vocabulary import UNKNOWN, ideas_in

_SEARCHED_ROWS = 40
_SEARCHED_TITLES = 6
_FEWEST_SUMMED = 4
_UNIT = re.compile(
    r"[-=_+: ]*|[(\[]?(min(ute)?s?|h|hrs|hours|%|seats|h+:mm|[dmy]+([-/.][dmy]+){2}|text)[)\]]?"
)
_TOTAL = re.compile(
    r"(grand |sub)?(totals?|totale|totaal|sum|summe|gesamt|итого|合计)( \w+s)?:?( \d+)?"
    r"|\(?\d+ (rows?|records?)\b.*"
)
_SUBTOTAL = re.compile(r"(grand |sub-?)?(totals?|totale|totaal|summe|gesamt|итого)( \w+s| for .+)?:?(: \d+)?")


def find_table(sheet: Sheet, kind: Kind, header_row: int | None = None) -> Table:
    if sheet.width == 1:
        sheet = _split_single_column(sheet, kind)
    top = list(islice(((n, row) for n, row in enumerate(sheet.rows, 1) if row), 5 * _SEARCHED_ROWS))
    if header_row is None:
        header_row = _by_headings(top, kind) or _by_contrast(_without_titles(top), kind)
    elif header_row > len(sheet.rows):
        raise InputError(f"there is no row {header_row} to be the header", sheet.place)
    if not header_row:
        first_row = _without_titles(top)[0][0]
        return Table(sheet, 0, first_row, (), _totals(sheet, first_row, kind))
    headings, first_row = sheet.rows[header_row - 1], header_row + 1
    below = sheet.rows[header_row] if header_row < len(sheet.rows) else ()
    if below and all(_UNIT.fullmatch(text.lower()) for text in below):
        units = (unit.strip("-=_+: ") for unit in below)
        headings = tuple(" ".join(pair).strip() for pair in zip_longest(headings, units, fillvalue=""))
        first_row += 1
    return Table(sheet, header_row, first_row, headings, _totals(sheet, first_row, kind))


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
    elif (kind == "enrolments" and any(re.search(r"\s", line) for line in lines[1:] or lines)) or (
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
        below = below[:-1] if len(below) > _FEWEST_SUMMED else below  # the last may be a total
        named = [
            columns[0]
            for columns in columns_named(kind, row).values()
            if not _resembles_data(row, columns[0], [*below, *(earlier for _, earlier in top[:index])])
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
    columns = ([text for other in below if (text := cell(other, column))] for column in range(len(row)))
    marked = [c for c, cells in enumerate(columns) if cells and sum(map(is_mark, cells)) >= 0.9 * len(cells)]
    return len(marked) >= max(2, len(row) / 3) and sum(not is_mark(row[c]) for c in marked) > len(marked) / 3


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
    """The last row before the data, if it is in words that we do not know but is plainly unlike them."""
    rows = [row for _, row in top[: -1 if len(top) > _FEWEST_SUMMED else None]]  # the last may be a total
    narrow = all(filled(row) == 1 for row in rows)
    for index, (number, row) in enumerate(top[:_SEARCHED_TITLES]):
        if _heads_grid(row, rows[index + 1 : index + 21], kind):
            return number
    found = 0
    for index, (number, row) in enumerate(top[: min(_SEARCHED_TITLES, len(top) - 1)]):
        below = [other for other in rows[index + 1 :] if other != row]
        if not _is_unlike(row, below):
            break
        if filled(row) > 1 or narrow or (kind != "enrolments" and not found):
            found = number
    return found


def _is_unlike(row: Row, below: Sequence[Row]) -> bool:
    """Whether, over the columns of codes and numbers, this row has none of their shapes."""
    unlike = like = 0
    for column in range(max(map(len, below), default=0)):
        cells = [text for other in below[len(below) // 4 :] if (text := cell(other, column))]
        shapes, text = set(map(_outline, cells)), cell(row, column)
        if text and text in cells:
            like += 1
        elif cells and sum(bool(re.search(r"\d", other)) for other in cells) >= 0.9 * len(cells):
            foreign = _outline(text) not in shapes and (len(below) > 8 or not re.search(r"\d", text))
            lengths = set(map(len, cells))
            foreign |= (
                len(below) > 8 and len(lengths) == 1 and abs(len(text) - lengths.pop()) > 2 * (len(row) < 4)
            )
            unlike += foreign
            like += not foreign
    return unlike > 3 * like


@lru_cache(maxsize=4096)
def _outline(text: str) -> str:
    """'MATH 101' gives 'A 9', and a list gives its first item's."""
    first = re.split(r"[;,|\n]|(?<=\d) ", text)[0]
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d]+", lambda word: "A" if word[0].isupper() else "a", first))


def is_total(row: Row) -> bool:
    return _says_total(next(filter(None, row), ""))


@lru_cache(maxsize=4096)
def _says_total(text: str) -> bool:
    return bool(_SUBTOTAL.fullmatch(unaccented(text)))


def _totals(sheet: Sheet, first_row: int, kind: Kind) -> frozenset[int]:
    """Rows that say that they are totals, and a last one in any language whose figures add up."""
    rows = [(number, row) for number, row in enumerate(sheet.rows, 1) if number > first_row and row]
    texts = {row[0] or next(filter(None, row)) for _, row in rows}
    said = {
        text
        for text in texts
        if len(text) > 4 and not text.isdigit() and _SUBTOTAL.fullmatch(unaccented(text))
    }
    found = {number for number, row in rows if (row[0] or next(filter(None, row))) in said} if said else set()
    found |= {number for number, row in rows[-3:] if _TOTAL.fullmatch(unaccented(next(filter(None, row))))}
    # A last room may chance to have as many seats as all the others.
    if kind == "enrolments" and len(rows) > 2 and rows[-1][0] not in found:
        header = sheet.rows[first_row - 2] if first_row > 1 else ()
        body = [sheet.rows[first_row - 1], *(row for n, row in rows[:-1] if n not in found and row != header)]
        found |= {rows[-1][0]} if _adds_up(rows[-1][1], list(filter(None, body))) else set()
    return frozenset(found)


def _adds_up(last: Row, body: Sequence[Row]) -> bool:
    figures = {column: int(text) for column, text in enumerate(last) if text.isdecimal() and len(text) < 10}
    labels = [column for column, text in enumerate(last) if text and column not in figures]
    if not figures or len(labels) > 1 or any(re.search(r"\d", last[column]) for column in labels):
        return False
    foreign = all(
        re.search(r"\d", cell(row, column)) for column in labels for row in body[:50] if cell(row, column)
    )
    foreign |= filled(last) < min(map(filled, body[-50:]))
    if not labels and filled(last) == filled(body[-1]):
        return False

    def agrees(column: int, figure: int) -> bool:
        cells = [text for row in body if (text := cell(row, column))]
        total = sum(
            int(text) if text.isdecimal() and len(text) < 20 else bool(mark_in(text)) for text in cells
        )
        return figure == total or (foreign and figure == len(body))

    return all(agrees(column, figure) for column, figure in figures.items())
