"""A solution as a CSV file with the headings `column` and `row`, both counting from 1."""

import csv
from pathlib import Path

from problems.atomic import replacing
from problems.errors import InputError
from problems.queens.board import UNPLACED, Board, Rows
from problems.sheets.text import read_text

HEADINGS = ("column", "row")


def write_rows(path: Path, rows: Rows) -> None:
    lines = [f"{column + 1},{'' if row == UNPLACED else row + 1}" for column, row in enumerate(rows)]
    with replacing(path) as temporary:
        temporary.write_text("\n".join([",".join(HEADINGS), *lines, ""]), encoding="utf-8")


def read_rows(path: Path, board: Board) -> Rows:
    """A column that is absent, or whose row is empty, has no queen."""
    (first, headings), *records = _records(path)
    if not set(HEADINGS) <= set(headings):
        raise InputError("a board needs the headings 'column' and 'row'", path, first)
    rows: dict[int, int] = {}
    for line, cells in records:
        record = dict(zip(headings, cells, strict=False))
        column, row = (_index(record.get(name, ""), name, board, path, line) for name in HEADINGS)
        if column == UNPLACED:
            raise InputError("the column is empty", path, line)
        if column in rows:
            raise InputError(f"column {column + 1} is listed twice", path, line)
        rows[column] = row
    return tuple(rows.get(column, UNPLACED) for column in range(board.size))


def _records(path: Path) -> list[tuple[int, list[str]]]:
    """The lines that are not blank, with their numbers. No cell holds a separator, so any will do."""
    lines = read_text(path).lower().replace(";", ",").replace("\t", ",").splitlines()
    try:
        table = [[cell.strip() for cell in cells] for cells in csv.reader(lines)]
    except csv.Error as error:
        raise InputError(f"this is not a CSV file: {error}", path) from error
    records = [(number, cells) for number, cells in enumerate(table, 1) if any(cells)]
    if not records:
        raise InputError("the file is empty", path)
    return records


def _index(cell: str, name: str, board: Board, path: Path, line: int) -> int:
    if not cell:
        return UNPLACED
    digits = cell.removesuffix(".0")
    if not (digits.isdecimal() and len(digits) < 10 and 1 <= int(digits) <= board.size):
        raise InputError(f"the {name} must be a number from 1 to {board.size}, not '{cell}'", path, line)
    return int(digits) - 1
