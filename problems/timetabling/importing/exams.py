"""Reads exams' titles, durations, departments and examiners."""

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
from problems.timetabling.importing.lists import names_in
from problems.timetabling.season import MAX_EXAMS, Exam

DETAILS = ("title", "duration", "department", "examiners")
_STAND_IN = re.compile(
    r"(the)?(staff|faculty|team|department)?(tb[acd]|tobe(announced|confirmed|decided|determined|assigned))?"
    r"|un(known|assigned)|notassigned|various|vacant|pending|nn|adefinir|porasignar"
)


def read_exam_rows(account: Account) -> tuple[Exam, ...]:
    exam_id = account.plan.id_reader("exam")
    details = {key: detail_reader(account, key) for key in DETAILS if key in account.plan.columns}
    if "duration" in details:
        details["duration"] = account.spare(details["duration"], 0)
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
    exams = (Exam(name, examiners=examiners[spelling_key(name)], **values) for name, values in found.items())
    return with_usual_names(account, exams)


def detail_reader(account: Account, key: str) -> Callable[[Row], Any]:
    plan = account.plan
    if key == "duration":
        durations = duration_column(account, key)
        return lambda row: durations.minutes(plan.text(row, key))
    if key == "examiners":
        return lambda row: tuple(
            name for name in names_in(plan.text(row, key, ";")) if _is_someone(account, name)
        )
    return lambda row: "" if is_nothing(text := plan.text(row, key, " ")) else text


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
