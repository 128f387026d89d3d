"""Reads what a sheet says about each exam."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from problems.phrases import listed
from problems.sheets.cells import is_nothing, unaccented
from problems.sheets.ids import spelling_key
from problems.sheets.numbers import Durations
from problems.sheets.sheet import Row
from problems.timetabling.importing.account import Account
from problems.timetabling.importing.cell_readers import count_reader, list_reader, text_reader
from problems.timetabling.importing.lists import names_in
from problems.timetabling.season import MAX_EXAMS, Exam

DETAILS = ("title", "duration", "department", "examiners")
Words = tuple[str, ...]
_NO_ROOM = re.compile(r"(?i)no ?room|on-?line|take[- ]?home|remote")
_STAND_IN = re.compile(
    r"(the)?(staff|faculty|team|department)?(tb[acd]|tobe(announced|confirmed|decided|determined|assigned))?"
    r"|un(known|assigned)|notassigned|various|vacant|pending|nn|adefinir|porasignar"
)


def read_exam_rows(account: Account) -> tuple[Exam, ...]:
    return read_exams_and_sittings(account)[0]


def read_exams_and_sittings(account: Account) -> tuple[tuple[Exam, ...], dict[str, int]]:
    plan = account.plan
    exam_id = plan.id_reader("exam")
    details = {key: detail_reader(account, key) for key in plan.columns if key != "exam"}
    details |= {key: account.spare(details[key], 0) for key in ("duration", "delay") if key in details}
    examiners: dict[str, tuple[str, ...]] = {}
    read_examiners = details.pop("examiners", lambda _: ())

    def read(row: Row) -> tuple[str, dict]:
        name, values = exam_id(row), {key: read_detail(row) for key, read_detail in details.items()}
        # A list may give each of an exam's examiners a row.
        examiners[spelling_key(name)] = (*examiners.get(spelling_key(name), ()), *read_examiners(row))
        return name, values

    found = account.take_keyed(read, "exams", MAX_EXAMS)
    untimed = [name for name, values in found.items() if values.get("duration") == 0]
    if untimed:
        account.remarks.append(f"exams with no duration last as long as their period: {listed(untimed)}")
    sittings = {name: values.pop("sittings") for name, values in found.items() if "sittings" in values}
    exams = (_exam(name, examiners[spelling_key(name)], **values) for name, values in found.items())
    return with_usual_names(account, exams), sittings


def _exam(
    name: str, examiners: tuple[str, ...], mode: str = "", needs: Words = (), site: Words = (), **facts: Any
) -> Exam:
    """'Online' may stand as the mode, among the needs or as the site."""
    in_person = (tuple(word for word in words if not _NO_ROOM.fullmatch(word)) for words in (needs, site))
    roomless = any(map(_NO_ROOM.fullmatch, (mode, *needs, *site)))
    return Exam(
        name, examiners=examiners, needs=next(in_person), sites=next(in_person), roomless=roomless, **facts
    )


def detail_reader(account: Account, key: str) -> Callable[[Row], Any]:
    plan = account.plan
    if key in ("duration", "delay"):
        durations = duration_column(account, key) if key == "duration" else Durations("minutes", ())
        return lambda row: durations.minutes(plan.text(row, key))
    if key == "examiners":
        return lambda row: tuple(
            name for name in names_in(plan.text(row, key, ";")) if _is_someone(account, name)
        )
    if key in ("needs", "site"):
        return list_reader(account, key, ";,|" if key == "needs" else ";|")
    if key in ("sittings", "max_rooms"):
        return count_reader(account, key, f"the number of {key.removeprefix('max_')}")
    return text_reader(account, key)


def _is_someone(account: Account, name: str) -> bool:
    """A stand-in would be one person who clashes with themselves in all their exams."""
    if stand_in := _STAND_IN.fullmatch(re.sub(r"[\W_]+", "", unaccented(name))) and not is_nothing(name):
        account.remark(f"'{name}' names nobody, so it is not an examiner")
    return not (stand_in or is_nothing(name))


def duration_column(account: Account, key: str) -> Durations:
    durations = Durations(account.plan.heading(key), set(account.plan.texts(key)))
    if durations.unit == "hours" and not durations.stated:
        account.remarks.append(f"the numbers for the {key} are small, and were read as hours")
    return durations


def with_usual_names(account: Account, exams: Iterable[Exam]) -> tuple[Exam, ...]:
    """With one spelling for each department and examiner."""
    exams = list(exams)
    departments = account.unify(Counter(exam.department for exam in exams), "departments")
    people = account.unify(Counter(name for exam in exams for name in exam.examiners), "examiners")
    return tuple(
        replace(
            exam,
            department=departments.get(exam.department, exam.department),
            examiners=tuple(dict.fromkeys(people.get(name, name) for name in exam.examiners)),
        )
        for exam in exams
    )
