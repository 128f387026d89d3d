"""Tables in text files: CSV, TSV and their kin."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from problems.errors import InputError
from problems.sheets.sheet import MAX_CELLS, MAX_ROWS, Pulse, Row, tidy_rows, too_large

DELIMITERS = "\t;|,"
_NO_DELIMITER = "\x1f"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*$', re.IGNORECASE | re.MULTILINE)
_NOT_DATA = re.compile(r"^(```\w*|# [^,;\t\n]*)[,;\t ]*$", re.MULTILINE)  # code fences and comments
_SAMPLE_CHARACTERS = 2**17
_SAMPLE_ROWS = 300
_LONGEST_CELL = 2**24  # an exam's whole list of students may stand in one


def read_delimited(
    text: str, file: Path, delimiter: str | None = None, pulse: Pulse | None = None
) -> list[Row]:
    if text.count("\n") > MAX_ROWS or max(map(text.count, DELIMITERS)) > MAX_CELLS:
        raise too_large(file)
    if declared := _DECLARED.match(text):
        delimiter, text = delimiter or declared[1], text[declared.end() :]
    text = _NOT_DATA.sub("", text.replace("\0", ""))
    csv.field_size_limit(_LONGEST_CELL)
    return tidy_rows(_records(text, delimiter or guess_delimiter(text), file), file, pulse)


def _records(text: str, delimiter: str, file: Path) -> Iterator[list[str]]:
    # An unclosed quote swallows all that follows, and so also this last line.
    end = "\x1e"
    number = 0
    try:
        for number, record in enumerate(_reader(f"{text}\n{end}", delimiter), 1):
            if record == [end]:
                return
            if record and record[-1].endswith(end):
                raise InputError('a quotation mark (") opens here and never closes', file, number)
            yield record
    except csv.Error as error:
        raise InputError(f"this is not a readable table ({error})", file, number + 1) from None


def _reader(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def guess_delimiter(text: str) -> str:
    """The sign that splits the most rows, and most evenly. Lists within cells split them unevenly."""
    sample = text[:_SAMPLE_CHARACTERS]
    if not sample.strip(f"{DELIMITERS} \n"):
        return max(DELIMITERS, key=sample.count)
    merits = {sign: _merit(sample, sign) for sign in DELIMITERS if sign in sample}
    best = max(merits, key=merits.__getitem__, default=None)
    return best if best and merits[best][0] > 0.5 else _NO_DELIMITER


def _merit(sample: str, sign: str) -> tuple[float, bool, int]:
    rows = [row for row in islice(_reader(sample, sign), _SAMPLE_ROWS) if "".join(row).strip()]
    split = [row for row in rows if len(row) > 1]
    if not split:
        return 0, False, 0
    even = Counter(map(len, split)).most_common(1)[0][1]
    torn_quotes = sum(any(field.count('"') % 2 for field in row) for row in split)
    # On a tie: prose puts a space after its commas, and lists come after the id that they belong to.
    is_prose = sign == "," and sample.count(", ") == sample.count(",")
    return (len(split) + (even - torn_quotes) / 2) / len(rows), not is_prose, -len(split[-1][0])
