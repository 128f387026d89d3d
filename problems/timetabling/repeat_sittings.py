"""Several sittings of one exam. Each is an exam of its own, with its share of the students."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from problems.errors import InputError
from problems.timetabling.season import Exam, Season, Student

MOST_SITTINGS = 50


def joined(season: Season) -> Season:
    """With each exam whole again."""
    whole = {exam.id: exam.sitting_of for exam in season.exams if exam.sitting_of}
    if not whole:
        return season
    exams = {whole.get(exam.id, exam.id): exam for exam in reversed(season.exams)}
    ids = dict.fromkeys(whole.get(exam.id, exam.id) for exam in season.exams)
    return replace(
        season,
        exams=tuple(replace(exams[name], id=name, sitting_of="") for name in ids),
        students=tuple(_with_exams(student, whole) for student in season.students),
    )


def split(season: Season, counts: Mapping[str, int], before: Season | None = None) -> Season:
    """Whoever had a sitting in `before` keeps it, unless the number of sittings has changed."""
    counts = {exam: count for exam, count in counts.items() if count > 1 and exam in season.exam_index}
    if not counts:
        return season
    if max(counts.values()) > MOST_SITTINGS:
        raise InputError(f"an exam can have at most {MOST_SITTINGS} sittings")
    sitting: dict[str, dict[str, str]] = {}
    for exam, count in counts.items():
        for student, name in _shared_out(season, exam, _names(exam, count), before).items():
            sitting.setdefault(student, {})[exam] = name
    exams: list[Exam] = []
    for whole in season.exams:
        names = _names(whole.id, counts.get(whole.id, 0))
        exams += [replace(whole, id=name, sitting_of=whole.id, first_id="") for name in names] or [whole]
    students = (_with_exams(student, sitting.get(student.id, {})) for student in season.students)
    return replace(season, exams=tuple(exams), students=tuple(students))


def counts_in(season: Season) -> dict[str, int]:
    return {exam: len(sittings) for exam, sittings in season.sittings.items()}


def _names(exam: str, count: int) -> tuple[str, ...]:
    return tuple(f"{exam} ({number})" for number in range(1, count + 1))


def _shared_out(season: Season, exam: str, names: tuple[str, ...], before: Season | None) -> dict[str, str]:
    """Students with the same other exams sit together, so that each sitting clashes with few exams."""
    students = sorted(season.students_of(exam), key=lambda s: (s.site, s.cohort, sorted(s.exams)))
    if not before or before.sittings.get(exam) != names:
        return {student.id: names[n * len(names) // len(students)] for n, student in enumerate(students)}
    had = {student.id: name for name in names for student in before.students_of(name)}
    found = {student.id: had[student.id] for student in students if student.id in had}
    sizes = Counter(found.values())
    for student in (student for student in students if student.id not in had):
        found[student.id] = min(names, key=sizes.__getitem__)
        sizes[found[student.id]] += 1
    return found


def _with_exams(student: Student, names: Mapping[str, str]) -> Student:
    if names.keys().isdisjoint(student.exams):
        return student
    return replace(student, exams=tuple(dict.fromkeys(names.get(exam, exam) for exam in student.exams)))
