"""Guesses the legacy code page of text that is not Unicode."""

import re
import unicodedata

_LATIN = ("cp1252", "cp1250", "mac_roman", "cp850")
# Each script's code page, with the letters in which its everyday text is written.
_SCRIPTS: dict[str, tuple[str, str | tuple[str, ...]]] = {
    "cp1251": ("cp1251", "CYRILLIC"),
    "cp1253": ("cp1253", "GREEK"),
    "cp1256": ("cp1256", "ARABIC"),
    "cp1255": ("cp1255", "HEBREW"),
    "gb18030": ("gb2312", "CJK"),
    "cp932": ("shift_jis", ("CJK", "HIRAGANA", "KATAKANA")),
    "cp949": ("euc_kr", "HANGUL"),
    "big5": ("big5", "CJK"),
}
CODE_PAGES = {
    "cp1252": "Western",
    "cp1250": "Central European",
    "mac_roman": "Western, Mac",
    "cp850": "Western, DOS",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1256": "Arabic",
    "cp1255": "Hebrew",
    "gb18030": "Simplified Chinese",
    "big5": "Traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
    "cp874": "Thai",
}

_SIGNS = frozenset("\xa0’‘“”„–—…«»°ºª€£§·×№")
_TOLERATED = 0.2


def guess_code_page(data: bytes) -> str:
    """Only the fields beyond ASCII are judged, or a long column of numbers would drown them."""
    fields = (field for field in re.split(rb'[\r\n,;\t"]', data[: 2**23]) if not field.isascii())
    sample = b"\n".join(list(dict.fromkeys(fields))[:500])[: 2**16]
    oddness = {page: _odd_in_latin(sample.decode(page, "replace")) for page in _LATIN}
    latin = min(_LATIN, key=oddness.__getitem__)
    if oddness[latin] < _TOLERATED:
        return latin
    oddness = {page: _odd_in_script(sample.decode(page, "replace"), *_SCRIPTS[page]) for page in _SCRIPTS}
    least = min(oddness.values())
    likely = [page for page in _SCRIPTS if oddness[page] <= least + 0.02]
    if least >= _TOLERATED:
        return latin
    if "cp949" in likely and re.search(rb"[\x80-\xff] [\x80-\xff]", sample):
        return "cp949"  # Korean shares its codes with Chinese, but puts spaces between words
    if len(likely) > 1:
        from charset_normalizer import from_bytes  # slow to import, and seldom needed

        # It tells languages apart by their letters' frequencies, which takes more than a word or two.
        best = from_bytes(sample, cp_isolation=likely).best()
        if best and best.coherence > 0.3:
            return best.encoding
    return likely[0]


def _foreign_signs(text: str) -> list[tuple[str, str, str]]:
    """Each character beyond ASCII, between its neighbours."""
    return [found for found in zip(f" {text}", text, f"{text[1:]} ", strict=False) if not found[1].isascii()]


def _odd_in_latin(text: str) -> float:
    signs, odd = _foreign_signs(text), 0
    for before, sign, after in signs:
        if sign in _SIGNS:
            odd += sign not in "\xa0’–—·" and before.isalpha() and after.isalpha()
        elif not _is_latin_letter(sign) or _breaks_case(before, sign, after):
            odd += 1
        else:
            odd += not before.isascii() and not after.isascii()
    return odd / max(1, len(signs))


def _is_latin_letter(sign: str) -> bool:
    """The florin sign is a letter only by its name. It is how Windows reads a Mac's É."""
    return sign != "ƒ" and unicodedata.name(sign, "").startswith("LATIN")


def _breaks_case(before: str, sign: str, after: str) -> bool:
    """A capital follows a small letter, as in 'cafÉ' or 'êCOLE'."""
    return before.islower() if sign.isupper() else after.isupper() and not before.isalpha()


def _odd_in_script(text: str, everyday: str, script: str | tuple[str, ...]) -> float:
    signs, odd = _foreign_signs(text), 0
    for before, sign, after in signs:
        if unicodedata.name(sign, "").startswith(script):
            in_latin_word = any(other.isascii() and other.islower() for other in (before, after))
            odd += (
                in_latin_word or not sign.encode(everyday, "ignore") or (sign.isupper() and before.islower())
            )
        else:
            is_wide_punctuation = unicodedata.east_asian_width(sign) in "WF" and not sign.isalpha()
            odd += sign not in _SIGNS and not is_wide_punctuation
    return odd / max(1, len(signs))
