"""Guesses the columns that no heading names, from what they hold."""

import re
from collections import Counter
from collections.abc import Callable, Collection

from problems.errors import InputError
from problems.sheets.dates import minute_of_day, order_shown_by, read_date, split_moment, split_range
from problems.sheets.ids import spelling_key
from problems.sheets.numbers import Durations, number_in, whole_number
from problems.sheets.sheet import cell
from problems.timetabling.importing.day_names import start_of_session, weekday_in
from problems.timetabling.importing.evidence import Known
from problems.timetabling.importing.fields import FIELDS, Columns, Kind
from problems.timetabling.importing.plan import Table
from problems.timetabling.importing.profile import Profile
from problems.timetabling.importing.vocabulary import UNKNOWN, ideas_in


def columns_by_content(kind: Kind, table: Table, named: Columns, known: Known) -> Columns:
    """Under headings that we know, only what is missing is looked for."""
    found = dict(named)
    if (key := FIELDS[kind][0].key) in known:
        found = _with_matching_ids(table, found, key, known[key])

    def take(key: str, test: Callable[[str], object] = bool, alone: bool = False) -> None:
        spoken_for = {column for columns in found.values() for column in columns}
        fitting = [c for c in table.used_columns if c not in spoken_for and _mostly(test, table.values(c))]
        if key not in found and fitting and (len(fitting) == 1 or not alone):
            found[key] = (fitting[0],)

    if kind in ("periods", "sessions"):
        if not any(_mostly(_is_date, table.values(*found.get(key, ()))) for key in ("date", "start")):
            found.pop("date", None)
            take("date", _is_date)
            if "date" in named:
                found.setdefault("date", named["date"])
        if "start" not in found and "period" in found and _mostly(_is_time, table.values(*found["period"])):
            found["start"] = found.pop("period")
        take("start", _is_time)
        if "start" not in found and _mostly(start_of_session, table.values(*found.get("period", ()))):
            found["start"] = found.pop("period")
        take("start", start_of_session)
        take("date", lambda text: weekday_in(text) is not None)
        if kind == "sessions":
            take("needed", _is_count, alone=True)
        elif not named:
            take("period", lambda text: _counts_rows(table, text))
            take("end", lambda text: _is_time(text) and not _is_short(text))
            take("length", _is_duration)
    elif kind == "rooms":
        if not named:
            take("room", lambda text: number_in(text) is None)
        if len(table.used_columns) == 1 and not table.heading(table.used_columns[0]):
            take("seats", _is_count)
        take("room")
        take("seats", _is_count, alone=True)
        _tell_rooms_apart(table, found)
    elif kind == "exams" and not named:
        _exam_columns(table, found, take)
    elif kind in ("students", "extra-time"):
        take("student")
        take("email", lambda text: "@" in text)
        if kind == "extra-time" and found.keys() <= {"student", "name", "email"}:
            take("extra", alone=bool(named))
    elif kind == "invigilators":
        take("invigilator")
    elif kind == "travel" and not named:
        for key in ("from", "to", "minutes"):
            take(key)
    elif kind == "timetable" and not named:
        for key in ("exam", "period", "room", "seats"):
            take(key)
    return found


def _with_matching_ids(table: Table, found: Columns, key: str, known: Collection[str]) -> Columns:
    """The column of ids is the one that has the other sheets' ids, whatever its heading."""

    def share(columns: tuple[int, ...]) -> float:
        ids = {"".join(cell(row, column) for column in columns) for row in table.sample[:2000]} - {""}
        return sum(spelling_key(text) in known for text in ids) / max(1, len(ids))

    best = max(((column,) for column in table.used_columns[:40]), key=share)
    if share(best) < 0.5 or share(best) < 5 * share(found.get(key, ())) or len(found.get(key, ())) > 1:
        return found
    return {other: columns for other, columns in found.items() if columns != best} | {key: best}


def _tell_rooms_apart(table: Table, found: Columns) -> None:
    """Two buildings may each have a room 101, and what is headed as the room may be the building."""
    room = found.get("room", ())
    names = table.values(*room)
    if len(room) != 1 or len(set(names)) == len(names):
        return
    facts = {
        column for key, columns in found.items() if key not in ("building", "site") for column in columns
    }
    profile = Profile(table)
    for column in sorted(set(table.used_columns) - facts, key=lambda c: (c,) != found.get("building")):
        fits = ideas_in(table.heading(column)) <= {
            UNKNOWN,
            "room",
            "building",
            "site",
            "number",
            "id",
            "name",
        }
        if (
            fits
            and not profile[column].counts_rows
            and profile.combinations(*room, column) == len(profile.rows)
        ):
            numbered = all(text[-1].isdigit() for text in names) or (column,) == found.get("building")
            found["room"] = (column, *room) if numbered else (*room, column)
            if found["room"][:1] != found.get("site"):
                found.setdefault("building", found["room"][:1])
            return


def _is_count(text: str) -> bool:
    return whole_number(text, "") >= 0


def _exam_columns(table: Table, found: Columns, take: Callable[..., None]) -> None:
    first, second = [*table.used_columns, 0, 0][:2]
    if _mostly(str.isalpha, table.values(first)) and _mostly(str.isdigit, table.values(second)) and not found:
        codes = table.values(first)
        if len(set(codes)) < len(codes):
            found["exam"] = (first, second)
    take("exam")
    take("duration", _is_duration, alone=True)
    for key in ("title", "department"):
        take(key, lambda text: number_in(text) is None)


def _mostly(test: Callable[[str], object], cells: list[str]) -> bool:
    def passes(text: str) -> bool:
        try:
            return bool(test(text))
        except InputError:
            return False

    sample = Counter(cells[:200])
    return sum(count for text, count in sample.items() if passes(text)) > sample.total() / 2


def _is_date(text: str) -> bool:
    day = split_moment(text)[0]
    return bool(read_date(day, order_shown_by([day]) or "day-first"))


def _is_time(text: str) -> bool:
    time = split_moment(text)[1]
    return bool(re.search(r"\D|^0\d{3}$", time)) and minute_of_day(split_range(time)[0]) >= 0


def _is_short(text: str) -> bool:
    """'3:00' beside a start is a length, not an end."""
    return minute_of_day(split_range(split_moment(text)[1])[0]) <= 6 * 60


def _is_duration(text: str) -> bool:
    number = number_in(text)
    return 0 < number <= 600 if number is not None else Durations("", []).minutes(text) > 0


def _counts_rows(table: Table, text: str) -> bool:
    return text.isdigit() and any(row[0] == text == str(n) for n, row in enumerate(table.sample, 1))
