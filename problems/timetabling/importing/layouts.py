"""Guesses how an enrolment sheet is laid out: from its headings if it can, or else from its cells."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from problems.phrases import listed
from problems.sheets.ids import natural_order
from problems.sheets.sheet import cell, filled
from problems.timetabling.importing.fields import Columns
from problems.timetabling.importing.lists import holds_code_lists, list_splitter
from problems.timetabling.importing.marks import is_mark, mark_in
from problems.timetabling.importing.plan import Layout, Table
from problems.timetabling.importing.vocabulary import UNKNOWN, ideas_in

_STUDENT_ID = re.compile(r"(?i)(s|st|stu|stud|student)[-_ ]?\d+|[a-z]{0,2}\d{6,}|.+@.+")
_EXAM_ID = re.compile(r"(?i)(e|ex|exam|c|course)[-_ ]?\d+|(?!stu?d?\d)[a-z]{2,5}[- ]?\d{3,4}[a-z]?")
_CLASS_SIZE = 10  # fewer ids than this could as well be the exams of a student or two
_OTHER = {"student": "exam", "exam": "student"}
_ROW_FOR_EACH: dict[str, Layout] = {"student": "by-student", "exam": "by-exam"}
_GRID_OF: dict[str, Layout] = {"student": "matrix", "exam": "exam-matrix"}


class Guess(NamedTuple):
    layout: Layout
    columns: Columns  # of students and of exams
    doubt: str = ""


def guess_layout(table: Table, named: Columns, joined: bool = False) -> Guess:
    """`named` holds what the headings say. With `joined`, the exam's columns are the parts of one code."""
    marks = _mark_columns(table, table.used_columns)
    if len(marks) > 1:  # in a grid, 'Exam 1' is the name of an exam
        named = {key: columns for key, columns in named.items() if not _are_marks_named(key, columns, marks)}
    ids = {key: named[key] for key in _OTHER if key in named}
    if len(ids) == 2:
        return Guess("pairs", ids) if joined else _with_both_named(table, ids)
    spoken_for = {column for columns in named.values() for column in columns}
    free = [column for column in table.used_columns if column not in spoken_for]
    if grid := _grid(table, ids, free):
        return grid
    return _with_one_named(table, ids, free) if ids else _with_none_named(table, free)


def _are_marks_named(key: str, columns: tuple[int, ...], marks: tuple[int, ...]) -> bool:
    return set(marks).issuperset(columns) and (len(columns) > 1 or key not in _OTHER)


def columns_for(layout: Layout, table: Table, named: Columns, joined: bool) -> Columns:
    """The likeliest columns in a layout that the user has chosen."""
    owner = "exam" if layout in ("by-exam", "exam-matrix") else "student"
    details = {column for key, columns in named.items() if key not in _OTHER for column in columns}
    free = [column for column in range(table.sheet.width) if column not in details]
    if layout == "no-ids":
        return {"exam": tuple(free)}
    items = named.get(_OTHER[owner], ())
    first = (
        named.get(owner, ())[: 1 + (joined and owner == "exam")]
        or tuple(c for c in table.used_columns if c in free and c not in items)[:1]
    )
    rest = tuple(column for column in free if column not in first)
    if layout == "pairs":
        return {
            "student": first,
            "exam": items[: 1 + joined] or tuple(c for c in rest if c in table.used_columns)[:1],
        }
    if layout in _GRID_OF.values():
        return {owner: first, _OTHER[owner]: _mark_columns(table, rest) or rest}
    return {owner: first, _OTHER[owner]: _with_unheaded(table, items) if items else rest}


def _with_both_named(table: Table, ids: Columns) -> Guess:
    for owner, item in _OTHER.items():
        across = _with_unheaded(table, ids[item])
        if len(across) > 1 and not _copies(table, across):
            numbered = any(re.search(r"\d", table.heading(column)) for column in across)
            if numbered or across != ids[item] or _share_values(table, across):
                return Guess(_ROW_FOR_EACH[owner], {owner: ids[owner][:1], item: across})
    single = {key: columns[:1] for key, columns in ids.items()}
    for owner, item in _OTHER.items():
        owners, cells = table.values(ids[owner][0]), table.values(ids[item][0])
        if holds_code_lists(cells) or (
            _are_unique(owners) and _lists_in(cells, table.heading(ids[item][0]), item)
        ):
            return Guess(_ROW_FOR_EACH[owner], single)
    for key, columns in ids.items():
        if len(columns) > 1 and not _copies(table, columns):
            names = listed(map(table.column_name, columns), "or")
            return Guess("pairs", single, f"the {key} could be in {names}")
    if _counts_students(table, single["student"][0], single["exam"][0]):
        return Guess("pairs", single, "this sheet seems to count each exam's students, not to list them")
    return Guess("pairs", single)


def _counts_students(table: Table, student: int, exam: int) -> bool:
    exams = table.values(exam)
    small_numbers = all(text.isdigit() and len(text) < 5 for text in table.values(student))
    plural = "students" in table.heading(student).lower()
    return plural and small_numbers and len(set(exams)) == len(exams) > 1


def _lists_in(cells: list[str], heading: str, item: str) -> bool:
    """Names hold commas, spaces and slashes too, so these make a list only with more to go on."""
    split = list_splitter(cells)
    plural = re.search(r"(s|en|list)\b", heading.lower())
    if split and not plural and not any(re.search(r"[;,|\n]|\d \D*\d", text) for text in cells):
        return False
    if split and item == "student":
        return any(len(split(text)) > 2 or ";" in text or re.search(r"\d", text) for text in cells)
    return bool(split)


def _with_one_named(table: Table, ids: Columns, free: list[int]) -> Guess:
    ((key, columns),) = ids.items()
    if key == "exam" and (len(columns) > 1 or not free) and not [c for c in free if c < columns[0]]:
        doubt = (
            "" if len(columns) > 1 or list_splitter(table.values(*columns)) else "no column names the student"
        )
        return Guess("no-ids", {"exam": _with_unheaded(table, columns)}, doubt)
    unknown = [column for column in free if ideas_in(table.heading(column)) <= {UNKNOWN, "id", "number"}]
    if len(unknown) > 1 and len(columns) == 1 and _share_values(table, unknown):
        return Guess(_ROW_FOR_EACH[key], {key: columns, _OTHER[key]: _with_unheaded(table, unknown)})
    varied = [column for column in unknown if len(set(table.values(column))) > 1] or unknown
    if len(varied) == 1 and (len(table.sample) == 1 or len(set(table.values(*varied))) > 1):
        return _with_both_named(table, {key: columns, _OTHER[key]: tuple(varied)})
    return Guess("pairs", ids, f"no column is headed as the {_OTHER[key]}")


def _with_none_named(table: Table, used: list[int]) -> Guess:
    if len(used) < 2:
        return Guess("no-ids", {"exam": tuple(used)}, "there is only one column, so nothing links two exams")
    first, rest = used[0], tuple(range(used[1], table.sheet.width))
    owners, items = table.values(first), table.values(*used[1:])
    if len(used) > 2 and all(map(is_mark, items)):
        return Guess("no-ids", {}, "this looks like a grid of marks, but no header row names its exams")
    if _is_without_ids(table, owners, items):
        return Guess("no-ids", {"exam": (first, *rest)})
    if len(used) > 2 and not (_are_unique(owners) and _is_across(table, used[1:])):
        return _pair_among(table, used)
    split = list_splitter(items) if _are_unique(owners) or holds_code_lists(items) else None
    owner = _first_is(owners, [item for text in items for item in split(text)] if split else items)
    if len(used) > 2 or split:
        return Guess(_ROW_FOR_EACH[owner], {owner: (first,), _OTHER[owner]: rest})
    return Guess("pairs", {owner: (first,), _OTHER[owner]: (used[1],)})


def _is_without_ids(table: Table, firsts: list[str], others: list[str]) -> bool:
    """Whether the first column holds exams, as the others do."""
    common = set(firsts) & set(others)
    ragged = _is_ragged(table)
    if not common:
        return ragged and not _are_unique(firsts) and _first_is(firsts, others) == "exam"
    if not all(text.isdigit() for text in common):
        return ragged or len(common) > 0.2 * len(set(firsts))
    # Numbered students and numbered exams overlap by chance. Then a row may hold one number twice.
    if sum(row[0] in row[1:] for row in table.sample) > len(table.sample) / 1000 and not ragged:
        return False
    if len(set(firsts)) == len(firsts):
        numbers = [int(text) for text in firsts if text.isdecimal() and len(text) < 20]
        return len(firsts) < 8 and ragged and numbers != list(range(1, len(firsts) + 1))
    ascending = all(list(row) == sorted(row, key=natural_order) for row in table.sample)
    return ragged or ascending or len(common) > 0.6 * len({*firsts, *others})


def _pair_among(table: Table, used: list[int]) -> Guess:
    """One row for each enrolment, where other columns describe the student or the exam."""
    first, *rest = used
    free = [column for column in rest if not _determines(table, first, column)]
    if not free:
        return Guess("pairs", {"student": (first,), "exam": (rest[0],)}, "no heading says which is the exam")
    second = max(free, key=lambda column: _share(_EXAM_ID, table.values(column)) > 0.8)
    owner = _first_is(table.values(first), table.values(second))
    sure = all(_determines(table, second, column) for column in free) or (
        _share(_EXAM_ID, table.values(second)) > 0.8
    )
    doubt = "" if sure else "no heading says which columns are the student and the exam"
    return Guess("pairs", {owner: (first,), _OTHER[owner]: (second,)}, doubt)


def _first_is(firsts: list[str], others: list[str]) -> str:
    """Students come first, unless the ids' look or their number says otherwise."""
    looks = [_share(_STUDENT_ID, ids) - _share(_EXAM_ID, ids) for ids in (firsts, others)]
    if abs(looks[0] - looks[1]) > 0.5:
        return "student" if looks[0] > looks[1] else "exam"
    return "exam" if len(set(others)) >= max(_CLASS_SIZE, 2 * len(set(firsts))) else "student"


def _grid(table: Table, ids: Columns, free: list[int]) -> Guess | None:
    marks = _mark_columns(table, free)
    others = [column for column in free if column not in marks]
    owner, columns = next(iter(ids.items()), ("student", tuple(others[:1])))
    if len(marks) < 2 or len(columns) > 1 or len(others) > len(marks):
        return None
    if not ids and columns:
        owner = _first_is(table.values(*columns), [table.heading(column) for column in marks])
    if not columns and owner == "student":
        return Guess("matrix", {"student": (), "exam": marks})
    return Guess(_GRID_OF[owner], {owner: columns, _OTHER[owner]: marks})


def _mark_columns(table: Table, candidates: Sequence[int]) -> tuple[int, ...]:
    """The headed columns from the first to the last that holds marks."""
    headed = [c for c in candidates if table.heading(c) and ideas_in(table.heading(c)) != {"count"}]
    marked = []
    for column in headed:
        cells = table.values(column)
        if cells and sum(map(is_mark, cells)) >= 0.75 * len(cells):
            marked.append(column)
    if not marked or not any(map(mark_in, table.values(*marked[:50]))):
        return ()
    return tuple(column for column in headed if marked[0] <= column <= marked[-1])


def _with_unheaded(table: Table, columns: Sequence[int]) -> tuple[int, ...]:
    """A list often runs on under no heading."""
    last = max(columns)
    if any(table.headings[last + 1 :]):
        return tuple(columns)
    beyond = range(last + 1, table.sheet.width)
    runs_on = len(columns) > 1 or _are_unique(table.values(table.used_columns[0]))
    return (*columns, *beyond) if runs_on else tuple(columns)


def _is_across(table: Table, columns: Sequence[int]) -> bool:
    return (
        _is_ragged(table) or _share_values(table, columns) or _share(_EXAM_ID, table.values(*columns)) > 0.8
    )


def _is_ragged(table: Table) -> bool:
    """A few short rows among many are faults, not a layout."""
    widths = [filled(row) for row in table.sample]
    return widths.count(max(set(widths), key=widths.count)) < 0.85 * len(widths)


def _share_values(table: Table, columns: Sequence[int]) -> bool:
    first = set(table.values(columns[0]))
    return not first.isdisjoint(table.values(*columns[1:]))


def _copies(table: Table, columns: Sequence[int]) -> bool:
    return all(len({cell(row, column) for column in columns}) == 1 for row in table.sample)


def _determines(table: Table, key: int, other: int) -> bool:
    pairs = {(cell(row, key), cell(row, other)) for row in table.sample}
    return len(pairs) <= 1.02 * len({first for first, _ in pairs})


def _are_unique(values: list[str]) -> bool:
    return len(set(values)) >= 0.9 * len(values) - 1 and len(set(values)) > 0.7 * len(values)


def _share(pattern: re.Pattern[str], values: list[str]) -> float:
    distinct = set(values)
    return sum(bool(pattern.fullmatch(text)) for text in distinct) / max(1, len(distinct))
