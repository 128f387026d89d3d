"""Days and times that a sheet of periods gives only in words."""

import re

from problems.sheets.cells import unaccented

_SESSIONS = {
    9 * 60: "morning am fn forenoon matin vormittag morgen manana manha mattina sang утро 上午",
    12 * 60: "midday noon mittag midi",
    14 * 60: "afternoon pm an apresmidi nachmittag tarde pomeriggio chieu день 下午",
    18 * 60: "evening eve night soir abend noche noite sera toi вечер 晚上",
}
_WEEKDAYS = (
    "monday lundi montag lunes segunda lunedi",
    "tuesday mardi dienstag martes terca martedi",
    "wednesday mercredi mittwoch miercoles quarta mercoledi",
    "thursday jeudi donnerstag jueves quinta giovedi",
    "friday vendredi freitag viernes sexta venerdi",
    "saturday samedi samstag sabado sabato",
    "sunday dimanche sonntag domingo domenica",
)


def start_of_session(text: str) -> int | None:
    """The minute of the day at which 'Morning' or 'PM' is taken to start."""
    word = re.sub(r"session|[\W_]", "", unaccented(text))
    return next((start for start, words in _SESSIONS.items() if word in words.split()), None)


def weekday_in(text: str) -> int | None:
    """From 0 for Monday, if the cell is no more than a day's name."""
    word = unaccented(text).rstrip(".")
    days = [day for day, names in enumerate(_WEEKDAYS) if len(word) > 2 and f" {word}" in f" {names}"]
    return days[0] if len(days) == 1 else None


def day_number_in(text: str) -> int | None:
    """From 'Day 3' or '3'."""
    found = re.fullmatch(r"(?:[^\W\d]+ ?)?(\d{1,3})", text)
    return int(found[1]) if found else None
