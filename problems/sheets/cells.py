"""Every cell becomes tidy text, whatever kind of file it came from."""

import re
import unicodedata
from datetime import date, datetime, time, timedelta

_INVISIBLE = re.compile(
    r"\x1b\[[0-9;]*m|_x000D_|[\x00-\x08\x0e-\x1f\x7f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]"
)
_SPACES = re.compile(r"[^\S\n]+")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')  # how exports keep leading zeros from Excel
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|(?-i:nan|NaN)", re.IGNORECASE)  # Nan is a name
_NOTHING = re.compile(rf"{_ERROR.pattern}|n/a|null|none|[-–—]*", re.IGNORECASE)
_FORMULA_START = re.compile(r"'*[=+\-@\t\r]")
_PLAIN_PUNCTUATION = str.maketrans("’‘“”–—−\u2010\u2011", "''\"\"-----")


class CellTexts(dict[object, str]):
    """Gives each value's text. Tables repeat themselves, so remembering saves both time and memory."""

    def __missing__(self, value: object) -> str:
        text = self[value] = cell_text(value)
        return text


def cell_text(value: object) -> str:
    match value:
        case str():
            return value if value.isascii() and value.isalnum() else _tidy(value)
        case float() | int():
            return str(int(value)) if float(value).is_integer() else f"{value:.12g}"
        case datetime():
            moment = value + timedelta(seconds=30)  # stored as a fraction of a day, 09:00 may be 08:59:59.99
            return f"{moment:%H:%M}" if value.year <= 1904 else f"{moment:%Y-%m-%d %H:%M}"
        case time():
            return cell_text(datetime.combine(date(1900, 1, 1), value))
        case timedelta():
            return "{}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    return "" if value is None else str(value)


def _tidy(text: str) -> str:
    text = _SPACES.sub(" ", _INVISIBLE.sub("", text).replace("\r\n", "\n").replace("\r", "\n")).strip()
    formula = _TEXT_FORMULA.fullmatch(text)
    return unicodedata.normalize("NFC", formula[1].strip() if formula else text)


def is_nothing(text: str) -> bool:
    """Whether a cell is empty, a spreadsheet's error, or a database's word for no value."""
    return bool(_NOTHING.fullmatch(text))


def is_error(text: str) -> bool:
    """Whether a cell holds what a failed formula leaves."""
    return bool(_ERROR.fullmatch(text))


def plain(text: str) -> str:
    """In lower case, with ordinary digits, letters and punctuation."""
    if text.isascii():
        return text.lower()
    return unicodedata.normalize("NFKC", text).translate(_PLAIN_PUNCTUATION).casefold()


def unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFD", plain(text))
    return unicodedata.normalize("NFC", "".join(c for c in letters if not unicodedata.combining(c)))


def guarded(text: str) -> str:
    """With an apostrophe before anything that a spreadsheet would run as a formula."""
    return f"'{text}" if _FORMULA_START.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA_START.match(text) else text
