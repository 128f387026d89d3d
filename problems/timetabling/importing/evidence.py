"""Weighs each reading of an enrolment table by its headings, its ids and the season that it makes.

Points add up. One that leads by `CLEAR` is taken without asking.
"""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from itertools import islice
from typing import NamedTuple

from problems.phrases import counted
from problems.sheets.ids import spelling_key
from problems.sheets.sheet import cell, column_letter
from problems.timetabling.importing.fields import FIELDS, Columns, is_vague
from problems.timetabling.importing.layouts import OTHER, readings
from problems.timetabling.importing.lists import list_splitter
from problems.timetabling.importing.marks import is_mark, mark_in
from problems.timetabling.importing.plan import Reading
from problems.timetabling.importing.profile import Profile
from problems.timetabling.importing.vocabulary import UNKNOWN, ideas_in

CLEAR = 1.5
A_HEADING = 5.0  # for a column whose heading names it, or that the user does
STUDENT_ID = re.compile(r"(?i)(s|st|stu|std|stud|student)[-_ ]?\d+|[a-z]{0,3}\d{6,}[a-z]?|.+@.+")
EXAM_ID = re.compile(r"(?i)(e|ex|exam|c|course)[-_ ]?\d+|(?!stu?d?[-_ ]?\d)[^\W\d_]{2,5}[-_ ]?\d{3,4}[a-z]?")
_FIELDS = {field.key: field for field in FIELDS["enrolments"]}
_ENOUGH_TO_TELL = 30  # students
_MOST_USUAL_LOAD = 14  # exams for a student
_IDS_LOOKED_AT = 300

Known = Mapping[str, Collection[str]]  # the spelling keys of ids that another sheet has, by field


class Outcome(NamedTuple):
    """The season that a reading makes."""

    students: int
    exams: int
    enrolments: int
    repeated: float  # the share of the rows that bring nothing new
    ids: dict[str, Collection[str]]  # some of the students and the exams

    @property
    def oddity(self) -> str:
        """Why no office would have such a season, if none would."""
        if self.students >= _ENOUGH_TO_TELL and self.enrolments <= self.students:
            return f"none of the {counted(self.students, 'student')} takes two exams"
        if self.students > 250 * self.exams and self.exams < 10:
            return f"there are only {counted(self.exams, 'exam')} for {counted(self.students, 'student')}"
        if self.enrolments > 2 * _MOST_USUAL_LOAD * self.students:
            return f"each student takes about {self.enrolments // self.students:,} exams"
        if self.exams >= _ENOUGH_TO_TELL and self.enrolments <= 1.1 * self.exams:
            return f"hardly any of the {counted(self.exams, 'exam')} has two students"
        return ""


class Verdict(NamedTuple):
    points: float
    reading: Reading
    outcome: Outcome


def verdicts(profile: Profile, named: Columns, known: Known) -> list[Verdict]:
    """From the likeliest. Of readings that differ only as an id and a name do, just the best is given."""
    found: list[Verdict] = []
    weighed = (_weigh(profile, reading, named, known) for reading in readings(profile, named))
    for verdict in sorted(filter(None, weighed), key=lambda verdict: -verdict.points):
        same = [
            n for n, other in enumerate(found[:5]) if _say_the_same(profile, verdict.reading, other.reading)
        ]
        if not same:
            found.append(verdict)
        elif _has_codes_for_names(profile, verdict.reading, found[same[0]].reading):
            found[same[0]] = verdict._replace(points=found[same[0]].points)
    return found


def _has_codes_for_names(profile: Profile, one: Reading, other: Reading) -> bool:
    """Two people may share a name, so an id is better, even under a heading that we do not know."""
    differing = [key for key in OTHER if one.columns.get(key) != other.columns.get(key)]
    if len(differing) != 1:
        return False
    mine, theirs = (profile[reading.columns[differing[0]][0]] for reading in (one, other))
    unknown = ideas_in(profile.table.heading(mine.index)) <= {UNKNOWN, "id", "number"}
    coded = all("9" in shape for shape in mine.shapes) and not (mine.counts_rows or mine.is_measure)
    return unknown and coded and not any("9" in shape for shape in theirs.shapes)


def _say_the_same(profile: Profile, one: Reading, other: Reading) -> bool:
    if one.layout != other.layout:
        return False
    for key in OTHER:
        mine, theirs = one.columns.get(key, ()), other.columns.get(key, ())
        narrow = key != one.across and mine and theirs
        if mine != theirs and not (narrow and profile.are_aliases(mine, theirs)):
            return False
    return True


def _weigh(profile: Profile, reading: Reading, named: Columns, known: Known) -> Verdict | None:
    outcome = _paired(profile, reading) if reading.layout == "pairs" else _listed(profile, reading)
    if not outcome.enrolments:
        return None
    size = min(1.0, outcome.enrolments / (2 * _ENOUGH_TO_TELL))  # small tables prove little
    points = _for_season(outcome, size) + _for_layout(profile, reading, outcome, size)
    for key, ids in outcome.ids.items():
        some = list(islice(sorted(ids), 0, None, 1 + len(ids) // _IDS_LOOKED_AT))
        points += _for_look(key, some) + _for_columns(profile, reading, key, named)
        if known.get(key):
            points += 5 * _share(spelling_key(text) in known[key] for text in some)
    return Verdict(points, reading, outcome)


def _paired(profile: Profile, reading: Reading) -> Outcome:
    (student,), exam = reading.columns["student"], reading.columns["exam"]
    new = profile.combinations(student, *exam) / len(profile.rows)
    filled = min(len(profile[column].values) for column in (student, *exam)) / len(profile.rows)
    codes = set(map("".join, zip(*(profile[column].cells for column in exam), strict=True))) - {""}
    return Outcome(
        profile[student].count,
        max(len(codes), *(profile[column].count for column in exam)),
        round(min(new, filled) * len(profile.all_rows)),
        1 - min(new, filled),
        {"student": profile[student].distinct, "exam": codes},
    )


def _listed(profile: Profile, reading: Reading) -> Outcome:
    table, item = profile.table, reading.across
    columns, owner = reading.columns[item], reading.columns.get(OTHER[item], ())
    split = list_splitter(profile[columns[0]].distinct) if len(columns) == 1 else None
    pairs: set[tuple[str, str]] = set()
    owners = []
    for number, row in enumerate(profile.rows):
        owners.append(name := "".join(cell(row, column) for column in owner) if owner else f"#{number}")
        for column in (column for column in columns if column < len(row) and row[column]):
            if reading.layout == "by-column":
                pairs.add((table.heading(column), row[column]))
            elif "matrix" not in reading.layout:
                pairs.update((name, text) for text in (split(row[column]) if split else [row[column]]))
            elif mark_in(row[column]):
                pairs.add((name, table.heading(column) or column_letter(column)))
    ids = {OTHER[item]: {first for first, _ in pairs}, item: {second for _, second in pairs}}
    repeated = 1 - len(set(owners) - {""}) / len(owners)
    return Outcome(len(ids["student"]), len(ids["exam"]), len(pairs), repeated, dict(ids))


def _for_season(outcome: Outcome, size: float) -> float:
    """Students outnumber exams, each takes a few, and an exam has a class."""
    load, in_class = outcome.enrolments / outcome.students, outcome.enrolments / outcome.exams
    points = max(-2.0, min(2.0, math.log2(outcome.students / outcome.exams)))
    points -= 3 * max(0.0, math.log2(load / _MOST_USUAL_LOAD))
    points -= 4 * (load < 1.05) + 4 * (in_class < 1.2)
    points -= 2 * (outcome.exams <= 6 and load > 0.35 * outcome.exams) + 2 * (outcome.exams < 3)
    return size * points - 8 * outcome.repeated


def _for_layout(profile: Profile, reading: Reading, outcome: Outcome, size: float) -> float:
    table, columns = profile.table, reading.columns
    if reading.layout == "pairs":
        student, exam = columns["student"], columns["exam"]
        # Other columns of a true reading describe the student or the exam.
        unexplained: float = sum(
            not (profile[c].counts_rows or profile.determines(student, c) or profile.determines(exam, c))
            for c in table.used_columns[:40]
        )
        both = profile[student[0]].distinct & profile[exam[0]].distinct
        unexplained += 3 * sum(not text.isdigit() for text in both) / len(profile[student[0]].distinct)
        return (student < exam) * (2 - 1.7 * size) - min(3.0, unexplained) + 0.1 * len(exam)
    if reading.layout == "by-column":
        return 3.0 if _are_class_lists(profile, columns["student"], size) else -8.0
    owner = columns.get(OTHER[reading.across], ())
    bonus = 6.0 if "matrix" in reading.layout else 3.0
    read = {column for found in columns.values() for column in found}
    unread = [column for column in table.used_columns if column not in read]
    if "matrix" not in reading.layout:  # more of the same ids would be left out
        first = profile[columns[reading.across][0]]
        shapes = {shape for shape in first.shapes if "9" in shape}
        alike = (c for c in unread[:40] if profile[c].shapes & shapes or profile[c].distinct & first.distinct)
        bonus -= 2 * min(5, sum(not profile[column].counts_rows for column in alike))
    if owner:
        in_pool = _share(
            any(cell(row, owner[0]) in profile[c].distinct for c in columns[reading.across][:5])
            for row in profile.rows
        )
        numbers = all(map(str.isdigit, profile[owner[0]].distinct))
        return (
            bonus
            + (reading.across == "exam") * (2 - 1.7 * size)
            - 6 * in_pool * (not numbers)
            - 4 * outcome.repeated
        )
    if "matrix" not in reading.layout:
        first = profile[columns["exam"][0]]
        bonus -= 6 * size * (first.is_unique and len(columns["exam"]) > 1)  # those would be the students' ids
        bonus += _for_sorted_lists(profile, columns["exam"])
    return bonus - 5 * bool(unread)


def _are_class_lists(profile: Profile, columns: tuple[int, ...], size: float) -> bool:
    """Each names nobody twice, under a heading that is a code, or at least no 'Exam 1', 'Exam 2'."""
    headings = [profile.table.heading(column) for column in columns]
    unheard = all(ideas_in(heading) <= {UNKNOWN} for heading in headings) and size == 1
    numbered = len({re.sub(r"\d{1,2}$", "", heading) for heading in headings}) == 1 and headings[0][-1] == "1"
    coded = _share(bool(EXAM_ID.fullmatch(heading)) for heading in headings) > 0.5
    return all(profile[column].is_unique for column in columns) and (coded or (unheard and not numbered))


def _for_sorted_lists(profile: Profile, columns: tuple[int, ...]) -> float:
    """Two full columns are more often a student and an exam, unless each row is in order."""
    if len(columns) != 2 or len(profile[columns[1]].values) < len(profile.rows):
        return 0.0
    first, second = (profile[column].cells for column in columns)
    return 2.0 if all(a < b for a, b in zip(first, second, strict=True)) else -4.0


def _for_look(key: str, ids: list[str]) -> float:
    own, other = (STUDENT_ID, EXAM_ID) if key == "student" else (EXAM_ID, STUDENT_ID)
    look = _share(bool(own.fullmatch(text)) for text in ids) - _share(
        bool(other.fullmatch(text)) for text in ids
    )
    lengths = Counter(map(len, ids))
    coded = _share(bool(re.search(r"\d", text)) and text.count(" ") < 2 and "@" not in text for text in ids)
    return 1.5 * look + 0.5 * coded + 0.1 * max(lengths.values()) / len(ids)


def _for_columns(profile: Profile, reading: Reading, key: str, named: Columns) -> float:
    columns = reading.columns.get(key, ())
    if not columns or (
        key == reading.across and ("matrix" in reading.layout or reading.layout == "by-column")
    ):
        return 0.0
    first = profile[columns[0]]
    if key == reading.across and all(is_mark(text) for c in columns[:5] for text in profile[c].distinct):
        return -A_HEADING
    numbering = first.counts_rows and (reading.layout == "pairs" or key == reading.across)
    points = -4.0 * first.is_measure - 2.0 * numbering - 0.5 * first.counts_rows
    if reading.layout != "pairs" and key != reading.across and not profile.table.header_row:
        points += 0.1 * (columns[0] == 0)
    said = named.get(key, ())
    heading = profile.table.heading(columns[0])
    trust = A_HEADING / 2 if is_vague(heading) else A_HEADING
    if not set(said).isdisjoint(columns):
        return points + trust - 2 * (key == reading.across and not set(said) <= set(columns))
    if _FIELDS[key].rank(heading) is not None:
        return points + trust - CLEAR - 0.5
    if _FIELDS[OTHER[key]].rank(heading) is not None or columns[0] in named.get(OTHER[key], ()):
        return points - trust
    return points - 2 * bool(ideas_in(heading) - {UNKNOWN, "id", "number", "name"})


def _share(flags: Iterable[bool]) -> float:
    found = list(flags)
    return sum(found) / max(1, len(found))
