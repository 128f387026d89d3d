"""The tables of the timetable's workbook."""

from collections.abc import Iterable, Iterator

from problems.phrases import listed
from problems.sheets.tables import Listing
from problems.timetabling.exports.publication import UNPLACED, Publication, day_of, hours_of, rooms_of
from problems.timetabling.people import Appointment
from problems.timetabling.revisions import ExamChange, exam_changes
from problems.timetabling.rules import SeasonRule
from problems.timetabling.season import Season
from problems.timetabling.seating.seats import Seat

MOST_VIOLATIONS_OF_A_RULE = 2_000

Cells = tuple[object, ...]


def listings(publication: Publication) -> Iterator[Listing]:
    for make in (_master, _by_room, _by_department, _by_student, _violations, _changes):
        yield make(publication)


def _time_columns(season: Season) -> dict[str, int]:
    return {"Period": 14, "Date": 18, "Start": 9, "End": 9} if season.dated else {"Period": 14}


def _times(season: Season, entry: Appointment) -> Cells:
    period = UNPLACED if entry.period is None else entry.period + 1
    if not (entry.start and entry.end):
        return (period, None, None, None) if season.dated else (period,)
    return period, entry.start.date(), entry.start.time(), entry.end.time() if entry.minutes else None


def _exam_columns(season: Season) -> dict[str, int]:
    def width(texts: Iterable[str], most: int) -> int:
        return min(most, max(9, *map(len, texts), 0) + 3)

    return {"Exam": width(season.exam_index, 30), "Title": width((e.title for e in season.exams), 50)}


def _rooms_width(season: Season) -> int:
    return min(60, 10 + 2 * max((len(room.id) for room in season.rooms), default=0))


def _master(publication: Publication) -> Listing:
    season = publication.season
    columns = _time_columns(season) | _exam_columns(season)
    columns |= {"Students": 12, "Rooms": _rooms_width(season)}
    columns |= {"Department": 24 if season.departments else 14, "Examiners": 26 if season.examiners else 13}

    def row(entry: Appointment) -> Cells:
        exam = season.exam(entry.exam)
        about = (exam.id, exam.title, publication.size(exam.id), rooms_of(entry.rooms), exam.department)
        return (*_times(season, entry), *about, "; ".join(exam.examiners))

    return Listing("Timetable", columns, map(row, publication.entries))


def _by_room(publication: Publication) -> Listing:
    season = publication.season
    columns = {"Room": _rooms_width(season) // 2 + 4} | _time_columns(season) | _exam_columns(season)
    rows = (
        (room.id, *_times(season, entry), entry.exam, season.exam(entry.exam).title, seats, room.seats)
        for room, entry, seats in publication.bookings
    )
    return Listing("By room", columns | {"Seats": 10, "Capacity": 12}, rows, "No exam has a room.")


def _by_department(publication: Publication) -> Listing:
    season = publication.season
    columns = {"Department": 24} | _time_columns(season) | _exam_columns(season)
    exams = ((season.exam(entry.exam), entry) for entry in publication.entries if season.departments)
    rows = (
        (
            exam.department,
            *_times(season, at),
            exam.id,
            exam.title,
            publication.size(exam.id),
            rooms_of(at.rooms),
        )
        for exam, at in sorted(exams, key=lambda pair: (not pair[0].department, pair[0].department))
    )
    columns |= {"Students": 12, "Rooms": _rooms_width(season)}
    return Listing("By department", columns, rows, "No exam has a department.")


def _by_student(publication: Publication) -> Listing:
    season, seats = publication.season, publication.seats
    named = any(student.name for student in season.students)
    columns = (
        {"Student": 16} | ({"Name": 26} if named else {}) | _time_columns(season) | _exam_columns(season)
    )
    ordinary = {entry.exam: entry.minutes for entry in publication.entries}
    who = [(student.id, student.name)[: 1 + named] for student in season.students]

    def sitting(at: Seat) -> Cells:
        times = _times(season, Appointment(at.exam, at.period, at.start, at.minutes))
        return *times, at.exam, season.exam(at.exam).title, at.room, at.minutes - ordinary[at.exam]

    (examples, group), order = seats.sittings(), seats.in_order()
    shared = list(map(sitting, examples))
    numbers = zip(*(column[order].tolist() for column in (seats.student, group, seats.seat)), strict=True)
    rows = ((*who[student], *shared[kind], seat or None) for student, kind, seat in numbers)
    columns |= {"Rooms": _rooms_width(season), "Extra minutes": 16, "Seat": 8}
    return Listing("By student", columns, rows)


def _violations(publication: Publication) -> Listing:
    columns = {"Level": 9, "Kind": 9, "Rule": 44, "What": 70, "Count": 10, "Exams": 30, "Students": 30}
    return Listing("Violations", columns, _violation_rows(publication), "Every rule holds.")


def _violation_rows(publication: Publication) -> Iterator[Cells]:
    season = publication.season
    for exam in publication.score.unplaced:
        yield None, "Hard", "Every exam has a period", f"{exam} is not placed", 1, exam
    for (level, position), rule in publication.hierarchy.rules():
        scored = publication.score.levels[level]
        name, left = scored.rules[position].name, scored.rules[position].violations
        if not left or not isinstance(rule, SeasonRule):
            continue
        about = (level + 1, "Hard" if scored.hard else "Soft", name)
        for number, violation in enumerate(rule.violations(season, publication.timetable)):
            if number == MOST_VIOLATIONS_OF_A_RULE:
                yield *about, "All the others, which are not listed", left, None
                break
            left -= violation.count
            yield (
                *about,
                violation.text,
                violation.count,
                listed(violation.exams, most=30),
                listed(violation.students, most=30),
            )


def _changes(publication: Publication) -> Listing:
    season, told = publication.season, publication.told
    columns = _exam_columns(season) | {"Change": 26, "Was": 30, "Now": 30}
    columns |= {"Rooms were": _rooms_width(season), "Rooms now": _rooms_width(season), "Students": 12}
    if told is None:
        return Listing("Changes", columns, (), "This timetable has not been published yet.")

    def when(entry: Appointment) -> str:
        return "" if entry.period is None else f"{day_of(entry, short=True)} {hours_of(entry)}".strip()

    def row(change: ExamChange) -> Cells:
        exam, kinds, was, now = change
        remains = exam in season.exam_index
        title = (season if remains else told.scenario.problem).exam(exam).title
        places = when(was), when(now), rooms_of(was.rooms), rooms_of(now.rooms)
        return exam, title, "; ".join(kinds), *places, publication.size(exam) if remains else None

    changes = exam_changes(told.scenario, season, publication.timetable)
    return Listing("Changes", columns, map(row, changes), "Nothing has changed since publication.")
