"""Reads who takes what, in any layout."""

from collections import Counter
from collections.abc import Callable
from itertools import chain

from problems.errors import InputError
from problems.sheets.ids import IdColumn
from problems.sheets.sheet import Row
from problems.timetabling.importing.account import Account, Fatal
from problems.timetabling.importing.cautions import cautions, oddities
from problems.timetabling.importing.lists import holds_code_lists, list_splitter, unquoted
from problems.timetabling.importing.marks import mark_in
from problems.timetabling.importing.plan import Plan
from problems.timetabling.season import MAX_EXAMS, MAX_STUDENTS

Taken = dict[str, set[str]]  # each student's exams
RowReader = Callable[[int, Row], list[tuple[list[str], list[str]]]]  # students, and exams that all take


def read_enrolments(account: Account) -> tuple[Taken, set[str]]:
    """Who takes what, and all the exams named. A row is repeated if it holds no enrolment that is new."""
    readers = [(part, _row_reader(part.plan, number)) for number, part in enumerate(account.parts)]

    def gather(respelled: dict[str, dict[str, str]]) -> tuple[Taken, set[str]]:
        taken: Taken = {}
        named: set[str] = set()
        for part, read in readers:
            part.accepted, part.repeated, part.rejected = 0, 0, []
            _gather(part, read, respelled, taken, named)
        return {student: exams for student, exams in taken.items() if exams}, named

    taken, exams = gather({"student": {}, "exam": {}})
    respelled = {
        "student": account.unify({student: len(own) for student, own in taken.items()}, "students"),
        "exam": account.unify(Counter(chain.from_iterable(taken.values())), "exams"),
    }
    if any(respelled.values()):
        taken, exams = gather(respelled)
    if not taken:
        raise InputError("the sheet holds no enrolments", account.place)
    for part in account.parts:
        part.remarks += cautions(part.plan)
    account.remarks += oddities(taken, exams)
    return taken, exams


def _gather(
    account: Account, read: RowReader, respelled: dict[str, dict[str, str]], taken: Taken, named: set[str]
) -> None:
    usual_student, usual_exam = respelled["student"], respelled["exam"]

    def take(number: int, row: Row) -> bool:
        new = False
        for students, exams in read(number, row):
            if usual_exam:
                exams = [usual_exam.get(exam, exam) for exam in exams]
            named.update(exams)
            new |= not (students and exams)
            for student in students:
                known = taken.setdefault(usual_student.get(student, student), set())
                before = len(known)
                known.update(exams)
                new |= len(known) > before
        if len(named) > MAX_EXAMS or len(taken) > MAX_STUDENTS:
            noun, most = ("exams", MAX_EXAMS) if len(named) > MAX_EXAMS else ("students", MAX_STUDENTS)
            raise Fatal(f"there are more {noun} than the limit of {most:,}")
        return new

    account.take_rows(take)


def _row_reader(plan: Plan, part: int) -> RowReader:
    """`part` numbers the sheets, so that students with no ids are not taken for those of another."""
    if plan.layout == "by-sheet":
        student = _one(plan, "student")
        return lambda _, row: [(student(row), [plan.table.sheet.name or plan.table.sheet.file.stem])]
    if plan.layout == "by-column":
        ids = IdColumn(chain.from_iterable(plan.table.sheet.rows))
        exams = {column: plan.table.heading(column) or str(column + 1) for column in plan.columns["student"]}
        return lambda _, row: [
            ([ids[text]], [exams[c]]) for c, text in enumerate(row) if c in exams and ids[text]
        ]
    if plan.layout in ("by-exam", "exam-matrix"):
        exam = _one(plan, "exam")
        students = _marked(plan, "student") if plan.layout == "exam-matrix" else _many(plan, "student")
        return lambda _, row: [(students(row), exam(row))]
    listed = {"pairs": _one, "matrix": _marked}.get(plan.layout, _many)(plan, "exam")
    if plan.layout == "no-ids" or "student" not in plan.columns:
        ordinal = {
            number: f"{part + 1}-{n}" if part else str(n)
            for n, (number, _) in enumerate(plan.table.rows(), 1)
        }
        return lambda number, row: [([ordinal[number]], listed(row))]
    student = _one(plan, "student")
    return lambda _, row: [(student(row), listed(row))]


def _one(plan: Plan, key: str) -> Callable[[Row], list[str]]:
    read = plan.id_reader(key)
    return lambda row: [read(row)]


def _many(plan: Plan, key: str) -> Callable[[Row], list[str]]:
    columns = frozenset(plan.columns.get(key, ()))

    def cells(row: Row) -> list[str]:
        return [text for column, text in enumerate(row) if text and column in columns]

    distinct = {text for _, row in plan.table.rows() for text in cells(row)}
    # Across columns, a cell is one name unless it plainly lists codes.
    split = list_splitter(distinct) if len(columns) == 1 or holds_code_lists(distinct) else None
    ids = IdColumn(chain.from_iterable(map(split, distinct)) if split else distinct)

    def read(row: Row) -> list[str]:
        items = chain.from_iterable(map(split, cells(row))) if split else cells(row)
        return [found for item in items if (found := ids[unquoted(item.strip())])]

    return read


def _marked(plan: Plan, key: str) -> Callable[[Row], list[str]]:
    ids = IdColumn(plan.table.headings)
    names = {
        column: ids[plan.table.heading(column)] if plan.table.header_row else str(column + 1)
        for column in plan.columns.get(key, ())
    }

    def read(row: Row) -> list[str]:
        found = []
        for column, text in enumerate(row):
            if (mark := mark_in(text)) is not False and (name := names.get(column)):
                if mark is None:
                    raise InputError(f"'{text}' under '{name}' is not a mark; write 1 or 0")
                found.append(name)
        return found

    return read
