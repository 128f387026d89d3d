"""Several ids in one cell."""

import re
from collections.abc import Callable, Collection

_SEPARATORS = re.compile(r" ?[\n;|,\uff0c\uff1b\u3001]+ ?")
_CODE = re.compile(r"(?:[^\W\d]{1,8}[ -]?)?\d[\w.-]*")
_SPACED_CODE = re.compile(r"[^\W\d]{2,8} \d[\w.-]*")
_NUMBER_WITH_COMMAS = re.compile(r"\d{1,2}(,\d{3})+|\d+,0")

Splitter = Callable[[str], list[str]]


def list_splitter(cells: Collection[str]) -> Splitter | None:
    """How the cells of a column come apart; None if each holds one item."""
    distinct = set(cells)
    for separator in (r" ?[\n;|\uff1b]+ ?", _SEPARATORS.pattern):
        if any(re.search(separator, text) for text in distinct):
            if separator == _SEPARATORS.pattern and _are_phrases(distinct):
                return None
            # Where semicolons set off names, a comma belongs to its name.
            pattern = _SEPARATORS if _are_codes(distinct, _SEPARATORS.split) else re.compile(separator)
            return lambda text: pattern.split(
                text.strip("[]{}").replace("'", "") if text[:1] in "[{" else text
            )
    spaced = [text for text in distinct if " " in text]
    if spaced and all(" ".join(_SPACED_CODE.findall(text)) == text for text in spaced):
        several = any(text.count(" ") > 1 for text in spaced)
        return (lambda text: _SPACED_CODE.findall(text) or [text]) if several else None
    for split in (str.split, _split_at_slashes):
        items = {item for text in distinct for item in split(text)}
        recur = 1.3 * len(items) <= sum(len(split(text)) for text in distinct)
        if (
            items != distinct
            and not _are_compounds(distinct, split)
            and (_are_codes(distinct, split) or recur)
        ):
            return split
    return None


def holds_code_lists(cells: Collection[str]) -> bool:
    """Whether cells plainly list codes, as 'MATH101; PHYS2' does and 'Ethics, Law and Society' does not."""
    several = {text for text in cells if _SEPARATORS.search(text) and not _NUMBER_WITH_COMMAS.fullmatch(text)}
    return bool(several) and _are_codes(several, _SEPARATORS.split)


def _are_phrases(cells: Collection[str]) -> bool:
    """Whether commas are part of names: the pieces between them are wordy, and none recurs."""
    items = [item for text in cells for item in _SEPARATORS.split(text)]
    wordy = any(" " in item for item in items) and not _are_codes(cells, _SEPARATORS.split)
    return wordy and len(set(items)) == len(items)


def _are_compounds(cells: Collection[str], split: Splitter) -> bool:
    """'B21/0300' is one id: every cell has the same parts, and each part has values of its own."""
    parts = list(map(split, cells))
    if len(parts) < 5 or len(set(map(len, parts))) > 1:
        return False
    places = list(map(set, zip(*parts, strict=True)))
    return sum(map(len, places)) == len(set[str]().union(*places))


def _are_codes(cells: Collection[str], split: Splitter) -> bool:
    return all(_CODE.fullmatch(item) for text in cells for item in split(text) if item)


def _split_at_slashes(text: str) -> list[str]:
    return re.split(r" ?[/+] ?", text)


def names_in(text: str) -> tuple[str, ...]:
    """The people in one cell. Commas set them off too, but for one before initials: 'Ng, A.' is one."""
    parts = re.split(r" ?[\n;|/&] ?| and ", text)
    if len(parts) == 1 and not re.fullmatch(r"[^,]+, ?(\w\.? ?){1,2}", text):
        parts = re.split(r" ?, ?", text)
    return tuple(dict.fromkeys(filter(None, parts)))


def unquoted(text: str) -> str:
    """One piece of a list as programs print it, such as "['S1'"."""
    return text.strip("[]'\"") if re.fullmatch(r"""\[?['"][^'"]*['"]\]?|\[\w+\]?|\w+\]""", text) else text
