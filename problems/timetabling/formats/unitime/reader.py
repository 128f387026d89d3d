"""UniTime's `<examtt>` XML, read into a season and ordinary rules. The notes list what is left behind."""

import re
from collections import Counter, defaultdict
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from problems.errors import InputError
from problems.project import Scenario
from problems.sheets.text import decode, read_bytes
from problems.timetabling.formats.stand_in_dates import overlap
from problems.timetabling.formats.unitime.document import Document, flag, number
from problems.timetabling.formats.unitime.periods import read_periods
from problems.timetabling.formats.unitime.rules import read_hierarchy
from problems.timetabling.season import Exam, Room, Season, Student
from problems.timetabling.timetable import Placement, Seating, Timetable

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
DEFAULT_MAX_ROOMS = 4  # UniTime's own

# What the season has no place for, by where it stands in the file.
_LEFT_BEHIND = {
    "rooms/room[@coordinates]": "room coordinates",
    "rooms/room/travel-time": "travel times",
    "exams/exam/owner": "the courses that own each exam",
    "exams/exam[@average]": "each exam's period in earlier terms",
    "exams/exam[@printOffset]": "print offsets",
    "exams/exam/initial": "the initial timetable",
    "exams/exam/best": "the best timetable saved",
    "parameters/property": "solver parameters and weights, but for maxRooms",
}


def read_unitime(path: Path) -> tuple[Scenario, list[str]]:
    """The scenario, with the file's assignments as its solution, and notes on how it was read."""
    root = _parse(path)
    try:
        document = Document(root)
        season = _season(document, path.stem)
        scenario = Scenario(season, read_hierarchy(document, season), _assignments(document, season))
    except InputError as error:
        raise InputError(error.cause, path) from None
    lost = [what for where, what in _LEFT_BEHIND.items() if root.find(where) is not None] + list(
        document.lost
    )
    return scenario, [*document.notes, *(f"Not carried over: {what}." for what in lost)]


def _parse(path: Path) -> Element:
    data = read_bytes(path)
    declared = _DECLARED_ENCODING.match(data)
    code_page = declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else None
    text = decode(data, path, code_page).text  # editors change a file's encoding and leave its declaration
    try:
        root = ElementTree.fromstring(text.lstrip())
    except DefusedXmlException:
        raise InputError("declares XML entities, which are refused for safety", path) from None
    except ParseError as error:
        raise InputError(f"is not valid XML: {error}", path) from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]  # any namespace
    if root.tag != "examtt":
        raise InputError(f"is not a UniTime exam file: it holds <{root.tag}>, not <examtt>", path)
    return root


def _season(document: Document, name: str) -> Season:
    periods = read_periods(document)
    students = tuple(Student(id_, document.exams_of(student)) for id_, student in document.students.items())
    return Season(_exams(document), students, periods, _rooms(document), name, by_clock=not overlap(periods))


def _exams(document: Document) -> tuple[Exam, ...]:
    examiners = defaultdict(list)
    for id_, instructor in document.instructors.items():
        for exam in document.exams_of(instructor):
            examiners[exam].append(document.instructor_names[id_])
    given = document.root.find("parameters/property[@name='maxRooms']")
    max_rooms = DEFAULT_MAX_ROOMS if given is None else number(given, "value")
    return tuple(
        Exam(
            id_,
            title=exam.get("name", "").strip(),
            duration=number(exam, "length"),
            examiners=tuple(examiners[id_]),
            max_rooms=number(exam, "maxRooms", max_rooms),
            min_seats=number(exam, "minSize", 0),
            roomless=not number(exam, "maxRooms", max_rooms),
            size=number(exam, "size") if "size" in exam.attrib else None,
        )
        for id_, exam in document.exams.items()
    )


def _rooms(document: Document) -> tuple[Room, ...]:
    """A room has one capacity here, so where exams differ, the smaller one counts for all."""
    wants = Counter(flag(exam, "alt", False) for exam in document.exams.values())
    if len(wants) > 1 and document.rooms:
        document.lose("two kinds of seating (each room has the smaller of 'size' and 'alt')")
    return tuple(
        Room(
            document.room_names[id_],
            min(number(room, "alt" if alt and "alt" in room.attrib else "size") for alt in wants),
            frozenset(document.unavailable(room)),
            part_of=document.room(Element("room", id=room.get("parentId", "")))
            if room.get("parentId")
            else "",
            virtual=not flag(room, "hard", True),
        )
        for id_, room in document.rooms.items()
    )


def _assignments(document: Document, season: Season) -> Timetable | None:
    placements = {}
    for (id_, exam), size in zip(document.exams.items(), season.demand.tolist(), strict=True):
        if (period := exam.find("assignment/period")) is not None:
            rooms = [
                season.rooms[season.room_index[document.room(r)]] for r in exam.iterfind("assignment/room")
            ]
            placements[id_] = Placement(document.period(period), _filled(rooms, size))
    return Timetable(placements) if placements else None


def _filled(rooms: list[Room], students: int) -> tuple[Seating, ...]:
    """The file gives no seats, so each room is filled in turn and the last takes the rest."""
    parts = []
    for room in rooms:
        parts.append(Seating(room.id, students if room is rooms[-1] else min(students, room.seats)))
        students -= parts[-1].seats
    return tuple(parts)
