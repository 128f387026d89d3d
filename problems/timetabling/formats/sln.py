"""ITC 2007 timetables: one line of '<period>, <room>' for each exam in turn, counting from 0."""

from pathlib import Path

from problems.atomic import write_text
from problems.errors import InputError
from problems.phrases import counted
from problems.timetabling.formats.lines import read_lines
from problems.timetabling.season import Season
from problems.timetabling.timetable import Placement, Seating, Timetable

NONE = -1  # stands for no period or no room


def read_sln(path: Path, season: Season) -> Timetable:
    lines = read_lines(path)
    if len(lines) != len(season.exams):
        exams = counted(len(season.exams), "exam")
        raise InputError(f"has {counted(len(lines), 'line')} for {exams}; it needs one for each", path)
    placements = {}
    for exam, size, line in zip(season.exams, season.sizes.tolist(), lines, strict=True):
        words = line.text.replace(",", " ").split()
        if len(words) != 2:
            raise line.fault(f"expected a period and a room, not '{line.text[:40]}'")
        period, room = line.integer(words[0], "the period", None), line.integer(words[1], "the room", None)
        rooms = (Seating(season.rooms[room].id, size),) if 0 <= room < len(season.rooms) else ()
        if period >= 0:
            placements[exam.id] = Placement(period, rooms)
    return Timetable(placements)


def check_one_room_each(path: Path, season: Season) -> None:
    if len(season.rooms) > 1 and any(exam.max_rooms != 1 for exam in season.exams):
        raise InputError("a .sln file cannot hold exams that may be split over rooms; use .csv", path)


def write_sln(path: Path, season: Season, timetable: Timetable) -> None:
    check_one_room_each(path, season)
    lines = []
    for exam in season.exams:
        period, rooms = timetable.get(exam.id, Placement(NONE))
        lines.append(f"{period}, {season.room_index.get(rooms[0].room, NONE) if rooms else NONE}\n")
    write_text(path, "".join(lines))
