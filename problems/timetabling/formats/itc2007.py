"""The examination track of ITC 2007: `.exam` problems, read into ordinary rules.

Exams and rooms are named by their place in the file, counting from 0, as its constraints name them.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

from problems.errors import InputError
from problems.hierarchy import Hierarchy, Level, Rule
from problems.phrases import counted, listed
from problems.project import Scenario
from problems.timetabling import rules
from problems.timetabling.formats import stand_in_dates
from problems.timetabling.formats.lines import Line, read_lines
from problems.timetabling.formats.penalties import period_penalties, room_penalties
from problems.timetabling.season import Exam, Period, Room, Season, Student

_HEADING = re.compile(r"\[\s*(\w+)\s*(?::\s*(\d{1,9})\s*)?\]")
_NEEDED = ("Exams", "Periods", "Rooms")
_OPTIONAL = ("PeriodHardConstraints", "RoomHardConstraints", "InstitutionalWeightings")
_WEIGHTINGS = {"TWOINAROW": 1, "TWOINADAY": 1, "PERIODSPREAD": 1, "NONMIXEDDURATIONS": 1, "FRONTLOAD": 3}


def read_itc2007(path: Path) -> tuple[Scenario, list[str]]:
    """The scenario, whose one soft level costs what the competition counts, and notes on how it was read."""
    part = _sections(path)
    notes: list[str] = []
    exams, students = _exams(part["Exams"])
    periods = _periods(part["Periods"], notes)
    rooms = tuple(
        Room(str(number), line.integer(_cells(line, 2)[0], "the number of seats"))
        for number, line in enumerate(part["Rooms"])
    )
    season = Season(exams, students, periods, rooms, path.stem, by_clock=not stand_in_dates.overlap(periods))
    hard = (
        *(rules.NoClash(), rules.FitsPeriod(), rules.RoomCapacity()),
        *_period_constraints(part["PeriodHardConstraints"], season, notes),
        *_room_constraints(part["RoomHardConstraints"], season),
    )
    soft = (
        *_weightings(part["InstitutionalWeightings"]),
        *period_penalties(dict(enumerate(map(_penalty, part["Periods"])))),
        *room_penalties({str(number): _penalty(line) for number, line in enumerate(part["Rooms"])}),
    )
    return Scenario(season, Hierarchy((Level(hard, hard=True), Level(soft))).without_empty_levels()), notes


def _sections(path: Path) -> dict[str, list[Line]]:
    names = {name.lower(): name for name in _NEEDED + _OPTIONAL}
    found: dict[str, list[Line]] = {}
    promised = []
    current = None
    for line in read_lines(path):
        if heading := _HEADING.fullmatch(line.text):
            name = names.get(heading[1].lower())
            if name is None or name in found:
                raise line.fault(f"the section [{heading[1]}] is {'repeated' if name else 'unknown'}")
            current = found[name] = []
            if heading[2]:
                promised.append((line, int(heading[2]), current))
        elif current is None:
            raise line.fault("an ITC 2007 file starts with a heading such as [Exams:607]")
        else:
            current.append(line)
    for line, count, lines in promised:
        if count != len(lines):
            raise line.fault(f"{line.text} is followed by {counted(len(lines), 'line')}")
    if absent := [f"[{name}]" for name in _NEEDED if not found.get(name)]:
        raise InputError(f"has no {listed(absent, 'or')}", path)
    return {name: found.get(name, []) for name in names.values()}


def _cells(line: Line, count: int | None = None) -> list[str]:
    cells = [cell for cell in map(str.strip, line.text.split(",")) if cell]
    if not cells or count not in (None, len(cells)):
        raise line.fault(f"expected {count or 'some'} values with commas between, not '{line.text[:60]}'")
    return cells


def _penalty(line: Line) -> int:
    return line.integer(_cells(line)[-1], "the penalty")


def _exams(lines: list[Line]) -> tuple[tuple[Exam, ...], tuple[Student, ...]]:
    exams = []
    taken: dict[int, list[str]] = defaultdict(list)
    for number, line in enumerate(lines):
        duration, *sitters = _cells(line)
        exams.append(Exam(str(number), duration=line.integer(duration, "the duration"), max_rooms=1))
        for student in {line.integer(sitter, "a student") for sitter in sitters}:
            taken[student].append(exams[-1].id)
    return tuple(exams), tuple(Student(str(student), tuple(taken[student])) for student in sorted(taken))


def _periods(lines: list[Line], notes: list[str]) -> tuple[Period, ...]:
    starts, lengths = [], []
    for line in lines:
        day, time, length, _ = _cells(line, 4)
        try:
            starts.append(datetime.strptime(f"{day} {time}", "%d:%m:%Y %H:%M:%S"))
        except ValueError:
            raise line.fault(
                f"expected a start such as '15:04:2005, 09:30:00', not '{day}, {time}'"
            ) from None
        lengths.append(line.integer(length, "the length", least=1))
    if starts == sorted(starts):
        return tuple(map(Period, starts, lengths))
    notes.append(f"The periods are not in order of time, {stand_in_dates.NOTE}.")
    return stand_in_dates.stand_in_periods([start.date() for start in starts], lengths)


def _exam_id(line: Line, word: str, season: Season) -> str:
    exam = str(line.integer(word, "an exam"))
    if exam not in season.exam_index:
        raise line.fault(f"there is no exam {exam}; they run from 0 to {len(season.exams) - 1}")
    return exam


def _period_constraints(lines: list[Line], season: Season, notes: list[str]) -> list[Rule]:
    """Each constraint once, however often the file repeats or mirrors it."""
    found: dict[Rule, None] = {}
    void: dict[str, None] = {}
    for line in lines:
        first, kind, second = _cells(line, 3)
        a, b = _exam_id(line, first, season), _exam_id(line, second, season)
        pair = tuple(sorted((a, b), key=int))
        match kind.upper():
            case "AFTER" | "EXCLUSION" if a == b:
                raise line.fault(f"{kind} needs two different exams")
            case "AFTER":
                found[rules.Before(exams=(b, a))] = None
            case "EXCLUSION":
                found[rules.DifferentPeriod(exams=pair)] = None
            case "EXAM_COINCIDENCE" if a == b:
                pass
            case "EXAM_COINCIDENCE" if any(b in student.exams for student in season.students_of(a)):
                void[" with ".join(pair)] = None
            case "EXAM_COINCIDENCE":
                found[rules.SamePeriod(exams=pair)] = None
            case _:
                raise line.fault(f"expected AFTER, EXCLUSION or EXAM_COINCIDENCE, not '{kind[:40]}'")
    if void:
        notes.append(f"Coincidences of exams that share students are void in this format: {listed(void)}.")
    return list(found)


def _room_constraints(lines: list[Line], season: Season) -> list[Rule]:
    exams = []
    for line in lines:
        exam, kind = _cells(line, 2)
        if kind.upper() != "ROOM_EXCLUSIVE":
            raise line.fault(f"expected ROOM_EXCLUSIVE, not '{kind[:40]}'")
        exams.append(_exam_id(line, exam, season))
    return [rules.RoomExclusive(exams=tuple(exams))] if exams else []


def _weightings(lines: list[Line]) -> Iterator[Rule]:
    given = {name: [0] * count for name, count in _WEIGHTINGS.items()}
    for line in lines:
        name = _cells(line)[0].upper()
        if name not in given:
            raise line.fault(f"expected {listed(given, 'or', 5)}, not '{name[:40]}'")
        given[name] = [line.integer(cell, name) for cell in _cells(line, 1 + _WEIGHTINGS[name])[1:]]
    if weight := given["TWOINAROW"][0]:
        yield rules.BackToBack(weight=weight)
    if weight := given["TWOINADAY"][0]:
        yield rules.TwoInADay(weight=weight, skip_adjacent=True)
    if gap := given["PERIODSPREAD"][0]:
        yield rules.Spread(gap=gap)
    if weight := given["NONMIXEDDURATIONS"][0]:
        yield rules.NoMixedDurations(weight=weight)
    largest, last, weight = given["FRONTLOAD"]
    if largest and last and weight:
        yield rules.LargeExamsEarly(weight=weight, largest=largest, last=last)
