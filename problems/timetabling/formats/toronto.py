"""Carter's Toronto files: `.stu` with an optional `.crs`, and `.sol` timetables."""

from pathlib import Path

from problems.atomic import write_text
from problems.errors import InputError
from problems.hierarchy import Hierarchy, Level
from problems.phrases import counted, listed
from problems.timetabling.formats.lines import Line, read_lines
from problems.timetabling.rules import NoClash, Proximity
from problems.timetabling.season import Exam, Period, Season, Student
from problems.timetabling.timetable import Placement, Timetable

HIERARCHY = Hierarchy((Level((NoClash(),), hard=True), Level((Proximity(),))))


def read_toronto(path: Path, periods: tuple[Period, ...]) -> tuple[Season, list[str]]:
    """The season, and notes on how it was read."""
    courses = path.with_suffix(".CRS" if path.suffix.isupper() else ".crs")
    spelling: dict[int, str] = {}  # 1 and 0001 are one exam, spelled as it first appears
    if courses.is_file():
        for line in read_lines(courses):
            _exam_id(line, line.text.split()[0], spelling)
    declared = set(spelling)
    students = tuple(
        Student(str(number), tuple(dict.fromkeys(_exam_id(line, w, spelling) for w in line.text.split())))
        for number, line in enumerate(read_lines(path), 1)
    )
    if not students:
        raise InputError("has no students", path)
    notes = []
    if declared and (extra := [spelling[number] for number in spelling if number not in declared]):
        notes.append(f"{courses.name} lacks {counted(len(extra), 'exam')} with students: {listed(extra)}.")
    exams = tuple(Exam(spelling[number]) for number in sorted(spelling))
    return Season(exams, students, periods, name=path.stem, benchmark="toronto"), notes


def _exam_id(line: Line, word: str, spelling: dict[int, str]) -> str:
    return spelling.setdefault(line.integer(word, "an exam"), word)


def read_sol(path: Path, season: Season) -> Timetable:
    """Lines of '<exam> <period from 0>'. An exam that is absent, or has a negative period, is unplaced."""
    unpadded = {exam.id.lstrip("0"): exam.id for exam in season.exams if exam.id.isdigit()}
    periods: dict[str, int] = {}
    for line in read_lines(path):
        words = line.text.rsplit(maxsplit=1)
        if len(words) < 2:
            raise line.fault(f"expected an exam and its period, not '{line.text[:40]}'")
        exam, period = words[0], line.integer(words[1], "the period", least=None)
        if exam not in season.exam_index:
            exam = unpadded.get(exam.lstrip("0"), exam)
        if periods.setdefault(exam, period) != period:
            raise line.fault(f"exam '{exam}' is given two periods")
    return Timetable((exam, Placement(period)) for exam, period in periods.items() if period >= 0)


def write_sol(path: Path, season: Season, timetable: Timetable) -> None:
    placed = (exam.id for exam in season.exams if exam.id in timetable)
    write_text(path, "".join(f"{exam} {timetable[exam].period}\n" for exam in placed))
