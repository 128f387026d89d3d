"""Reads who takes what, in any layout."""

from collections import Counter
from collections.abc import Callable
from itertools import chain

from problems.errors import InputError
from problems.sheets.ids import IdColumn
from problems.sheets.sheet import Row
from problems.timetabling.importing.account import Account, PastLimit
from problems.timetabling.importing.cautions import cautions
from problems.timetabling.importing.lists import holds_code_lists, list_splitter
from problems.timetabling.importing.marks import mark_in
from problems.timetabling.importing.plan import Plan
from problems.timetabling.season import MAX_EXAMS, MAX_STUDENTS

Taken = dict[str, set[str]]  # each student's exams
RowReader = Callable[[int, Row], tuple[list[str], list[str]]]  # a row's students and exams


def read_enrolments(account: Account) -> tuple[Taken, set[str]]:
    """Who takes what, and all the exams named. A row is repeated if it holds no enrolment that is new."""
    read = _row_reader(account.plan)
    respelled: dict[str, dict[str, str]] = {"student": {}, "exam": {}}
    taken, exams = _gather(account, read, respelled)
    respelled = {
        "student": account.unify({student: len(own) for student, own in taken.items()}, "students"),
        "exam": account.unify(Counter(chain.from_iterable(taken.values())), "exams"),
    }
    if any(respelled.values()):
        account.accepted, account.repeated, account.rejected = 0, 0, []
        taken, exams = _gather(account, read, respelled)
    if not taken:
        raise InputError("the sheet holds no enrolments", account.place)
    account.remarks += cautions(account.plan, taken)
    return taken, exams


def _gather(
    account: Account, read: RowReader, respelled: dict[str, dict[str, str]]
) -> tuple[Taken, set[str]]:
    taken: Taken = {}
    named: set[str] = set()
    usual_student, usual_exam = respelled["student"], respelled["exam"]

    def take(number: int, row: Row) -> bool:
        students, exams = read(number, row)
        if usual_exam:
            exams = [usual_exam.get(exam, exam) for exam in exams]
        named.update(exams)
        new = False
        for student in students:
            known = taken.setdefault(usual_student.get(student, student), set())
            before = len(known)
            known.update(exams)
            new |= len(known) > before
        if len(named) > MAX_EXAMS or len(taken) > MAX_STUDENTS:
            noun, most = ("exams", MAX_EXAMS) if len(named) > MAX_EXAMS else ("students", MAX_STUDENTS)
            raise PastLimit(f"there are more {noun} than the limit of {most:,}")
        return new or not (students and exams)

    account.take_rows(take)
    return {student: exams for student, exams in taken.items() if exams}, named


def _row_reader(plan: Plan) -> RowReader:
    if plan.layout in ("by-exam", "exam-matrix"):
        exam = _one(plan, "exam")
        students = _marked(plan, "student") if plan.layout == "exam-matrix" else _many(plan, "student")
        return lambda _, row: (students(row), exam(row))
    exams = {"pairs": _one, "matrix": _marked}.get(plan.layout, _many)(plan, "exam")
    if plan.layout == "no-ids" or "student" not in plan.columns:
        ordinal = {number: str(n) for n, (number, _) in enumerate(plan.table.rows(), 1)}
        return lambda number, row: ([ordinal[number]], exams(row))
    student = _one(plan, "student")
    return lambda _, row: (student(row), exams(row))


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
        return [found for item in items if (found := ids[item.strip()])]

    return read


def _marked(plan: Plan, key: str) -> Callable[[Row], list[str]]:
    ids = IdColumn(plan.table.headings)
    names = {column: ids[plan.table.heading(column)] for column in plan.columns.get(key, ())}

    def read(row: Row) -> list[str]:
        found = []
        for column, text in enumerate(row):
            if (mark := mark_in(text)) is not False and (name := names.get(column)):
                if mark is None:
                    raise InputError(f"'{text}' under '{name}' is not a mark; write 1 or 0")
                found.append(name)
        return found

    return read
