"""Numbered lines of a plain text file, whose faults name their place."""

import re
from pathlib import Path
from typing import NamedTuple

from problems.errors import InputError
from problems.sheets.text import read_text

_WHOLE = re.compile(r"[+-]?[0-9]{1,18}")


class Line(NamedTuple):
    file: Path
    number: int
    text: str

    def fault(self, cause: str) -> InputError:
        return InputError(cause, self.file, self.number)

    def integer(self, word: str, what: str, least: int | None = 0) -> int:
        if not _WHOLE.fullmatch(word):
            raise self.fault(f"{what} must be a whole number, not '{word[:40]}'")
        if least is not None and int(word) < least:
            raise self.fault(f"{what} must be {least} or more, not {word}")
        return int(word)


def read_lines(path: Path) -> list[Line]:
    """Every line that is not blank, trimmed."""
    texts = (text.strip() for text in read_text(path).splitlines())
    return [Line(path, number, text) for number, text in enumerate(texts, 1) if text]
