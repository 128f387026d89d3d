"""The ways in which a table could list who takes what. `evidence` chooses among them."""

import re
from collections.abc import Iterator, Sequence
from itertools import permutations

from problems.sheets.sheet import cell
from problems.timetabling.importing.fields import Columns, split_code
from problems.timetabling.importing.lists import holds_code_lists, list_splitter
from problems.timetabling.importing.marks import is_mark, mark_in
from problems.timetabling.importing.plan import Layout, Reading, Table
from problems.timetabling.importing.profile import Profile
from problems.timetabling.importing.vocabulary import UNKNOWN, ideas_in

OTHER = {"student": "exam", "exam": "student"}
_ROW_FOR_EACH: dict[str, Layout] = {"student": "by-student", "exam": "by-exam"}
_GRID_OF: dict[str, Layout] = {"student": "matrix", "exam": "exam-matrix"}
_MOST_ID_COLUMNS = 12
_MOST_PAPERS = 6  # of one course


def readings(profile: Profile, named: Columns) -> Iterator[Reading]:
    """`named` holds what the headings, or the user, say."""
    table = profile.table
    marks = mark_columns(table, named)
    loose = [column for column in table.used_columns if column not in marks]
    runs = list(_runs(profile, loose, named))
    inner = {column for run in runs for column in run[2:]}
    ids = _id_columns(profile, [column for column in loose if column not in inner], named)
    if marks:
        yield Reading("matrix", {"student": (), "exam": marks})
        yield from _with_owner(profile, _GRID_OF, ids, marks)
    for run in runs:
        yield from _with_owner(profile, _ROW_FOR_EACH, [c for c in ids if c not in run], run)
        if len(run) > 2:
            yield from _with_owner(profile, _ROW_FOR_EACH, run[:1], run[1:])
        yield Reading("no-ids", {"exam": run})
    listing = [column for column in ids if _holds_lists(profile, column, ids)]
    for column in listing:
        yield from _with_owner(profile, _ROW_FOR_EACH, [c for c in ids if c != column], (column,))
        yield Reading("no-ids", {"exam": (column,)})
    if len(loose) > 1 and not marks and all(map(table.heading, loose)):
        yield Reading("by-column", {"student": tuple(loose)})
    single = [c for c in ids if c not in listing or not holds_code_lists(profile[c].distinct)]
    for student, exam in permutations(single, 2):
        yield Reading("pairs", {"student": (student,), "exam": _whole_code(profile, exam, student)})


def _with_owner(
    profile: Profile, layouts: dict[str, Layout], owners: Sequence[int], items: tuple[int, ...]
) -> Iterator[Reading]:
    for owner in owners:
        yield Reading(layouts["student"], {"student": (owner,), "exam": items})
        yield Reading(layouts["exam"], {"exam": _whole_code(profile, owner, *items), "student": items})


def _id_columns(profile: Profile, columns: list[int], named: Columns) -> list[int]:
    headed = {column for key in OTHER for column in named.get(key, ())[:2]}
    varied = [c for c in columns[:100] if c in headed or len(profile[c].distinct) > 1 or len(columns) < 3]
    return sorted(
        sorted(varied, key=lambda c: (c not in headed, -len(profile[c].distinct)))[:_MOST_ID_COLUMNS]
    )


def _whole_code(profile: Profile, exam: int, *taken: int) -> tuple[int, ...]:
    """An exam's code may lie in two columns: ACCT and 1002, or a course and the number of its paper."""
    table = profile.table
    parts = split_code(table.headings)
    if parts and exam in parts and set(parts).isdisjoint(taken) and are_code_parts(table, *parts):
        return parts
    for parts in ((exam, exam + 1), (exam - 1, exam))[: 1 + bool(exam)]:
        unknown = all(ideas_in(table.heading(column)) <= {UNKNOWN, "id", "number"} for column in parts)
        if unknown and set(parts).isdisjoint(taken) and _look_split(profile, *parts):
            return parts
    for other in (c for c in table.used_columns if c != exam and c not in taken):
        numbers_papers = ideas_in(table.heading(other)) - {"number", "id"} in ({"exam"}, {"part"})
        few = len(profile[other].distinct) <= _MOST_PAPERS
        if numbers_papers and few and not profile.determines((exam,), other):
            return (exam, other) if "course" in ideas_in(table.heading(exam)) else (exam,)
    return (exam,)


def _look_split(profile: Profile, subject: int, number: int) -> bool:
    letters = all(re.fullmatch(r"[A-Z]{2,5}", text) for text in profile[subject].distinct)
    digits = all(re.fullmatch(r"\d{3,4}[A-Z]?", text) for text in profile[number].distinct)
    varied = min(len(profile[subject].distinct), len(profile[number].distinct)) > 1
    return letters and digits and varied and profile.combinations(subject, number) < len(profile.rows) / 2


def are_code_parts(table: Table, subject: int, number: int) -> bool:
    """ACCT | 1002, and not Accounting | ACCT1002."""
    subjects, numbers = set(table.values(subject)), set(table.values(number))
    short = sum(len(text) <= 8 for text in subjects) >= 0.9 * len(subjects)
    return short and sum(text[0].isdigit() for text in numbers) >= 0.8 * len(numbers)


def _holds_lists(profile: Profile, column: int, ids: list[int]) -> bool:
    """Names hold commas, spaces and slashes too, so these make a list only with more to go on."""
    cells = profile[column].distinct
    if holds_code_lists(cells):
        return True
    split = list_splitter(cells)
    if not split or not (len(ids) == 1 or any(profile[c].is_unique for c in ids if c != column)):
        return False
    heading = profile.table.heading(column)
    plural = len(ids) == 1 or re.search(r"(s|en|list)\b", heading.lower())
    if not plural and not any(re.search(r"[;,|\n]|\d \D*\d", text) for text in cells):
        return False
    of_people = ideas_in(heading) & {"student", "name"} or (
        len(ids) > 2 and "course" not in ideas_in(heading)
    )
    return not of_people or any(len(split(t)) > 2 or ";" in t or re.search(r"\d \D*\d", t) for t in cells)


def _runs(profile: Profile, columns: list[int], named: Columns) -> Iterator[tuple[int, ...]]:
    """Neighbouring columns that draw on one pool of ids, as a student's exams across a row do."""
    table, run, pool = profile.table, list[int](), set[str]()
    for column in columns:
        if run and not _continues(profile, run, pool, column):
            if len(run) > 1:
                yield tuple(run)
            run, pool = [], set()
        run.append(column)
        pool |= profile[column].distinct
    if len(run) > 1:  # rows beyond the sample may be longer
        yield (*run, *(c for c in range(run[-1] + 1, table.sheet.width) if not table.heading(c)))
    for several in (named[key] for key in OTHER if len(named.get(key, ())) > 1):
        in_parts = (
            len(several) == 2 and profile[several[0]].shapes == {"a"} and are_code_parts(table, *several)
        )
        if not (in_parts or _are_copies(profile, several)):
            yield several


def _continues(profile: Profile, run: list[int], pool: set[str], column: int) -> bool:
    table, own, last = profile.table, profile[column], profile[run[-1]]
    before, heading = (re.sub(r"\d+", "", table.heading(c)) for c in (run[-1], column))
    alike = any("9" in shape for shape in own.shapes & last.shapes)
    if heading and heading != before and not (alike and UNKNOWN in ideas_in(heading)):
        return False
    if own.counts_rows or last.counts_rows or own.is_measure:
        return False
    pairs = [(a, b) for a, b in zip(last.cells, own.cells, strict=True) if b]
    if sum(not a or a == b for a, b in pairs) > len(pairs) // 20:
        return False  # a list fills from the left, and names nothing twice
    if len(own.distinct & pool) >= 0.2 * min(len(own.distinct), len(pool)):
        return True
    runs_on = len(pairs) < len(last.values) or len(run) > 1 or (table.header_row and heading in ("", before))
    return bool(last.index and runs_on and (alike or (table.header_row and not table.heading(column)))) or (
        alike and len(table.used_columns) > 2 and not table.header_row
    )


def _are_copies(profile: Profile, columns: Sequence[int]) -> bool:
    return all(len({cell(row, column) for column in columns}) == 1 for row in profile.rows)


def mark_columns(table: Table, named: Columns) -> tuple[int, ...]:
    """The columns of a grid, from the first to the last that holds marks, without those of totals."""
    owners = {named[key][0] for key in OTHER if len(named.get(key, ())) == 1}
    marked = []
    for column in table.used_columns:
        cells = table.values(column)
        if column not in owners and sum(map(is_mark, cells)) >= 0.75 * len(cells):
            marked.append(column)
    if len(marked) > 1 and _sums_row(table, marked[-1], marked[:-1]):
        marked.pop()
    if len(marked) < 2 or len(marked) < 0.6 * sum(marked[0] <= c <= marked[-1] for c in table.used_columns):
        return ()
    if not any(map(mark_in, table.values(*marked[:50]))):
        return ()
    last = marked[-1]
    while table.heading(last + 1) and last + 1 not in table.used_columns:  # an exam that nobody takes
        last += 1
    return tuple(
        column
        for column in range(marked[0], last + 1)
        if column not in owners
        and (table.heading(column) or not table.header_row)
        and ideas_in(table.heading(column)) != {"count"}
    )


def _sums_row(table: Table, total: int, columns: list[int]) -> bool:
    sums = [str(sum(bool(mark_in(cell(row, column))) for column in columns)) for row in table.sample]
    return len(sums) > 5 and sums == [cell(row, total) for row in table.sample]


def columns_for(layout: Layout, table: Table, named: Columns) -> Columns:
    """For a layout that the user has chosen, though the table does not look it."""
    owner = "exam" if layout in ("by-exam", "exam-matrix") else "student"
    details = {column for key, columns in named.items() if key not in OTHER for column in columns}
    free = tuple(column for column in range(table.sheet.width) if column not in details)
    if layout in ("no-ids", "by-column"):
        return {"exam" if layout == "no-ids" else "student": free}
    items = named.get(OTHER[owner], ())
    first = (
        named.get(owner, ())[:1] or tuple(c for c in table.used_columns if c in free and c not in items)[:1]
    )
    rest = tuple(column for column in free if column not in first)
    if layout == "by-sheet":
        return {"student": first}
    if layout == "pairs":
        return {"student": first, "exam": items[:1] or tuple(c for c in rest if c in table.used_columns)[:1]}
    return {owner: first, OTHER[owner]: rest if layout in _GRID_OF.values() else items or rest}
