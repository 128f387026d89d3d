"""The rota as CSV, or as a workbook by day, person and room, with hours for payroll and changes."""

from collections.abc import Iterable
from pathlib import Path

from problems.rota.exports.publication import RotaPublication
from problems.rota.invigilation import period_of
from problems.rota.rota import Duty
from problems.rota.rules.loads import unsocial
from problems.sheets.ids import natural_order
from problems.sheets.tables import Listing, write_tables
from problems.timetabling.staffing import RESERVE

_COLUMNS = {"invigilator": 14, "date": 18, "start": 9, "end": 9, "site": 14, "room": 24, "role": 14}


def write_listings(path: Path, publication: RotaPublication) -> None:
    """A CSV file has one row for each duty that somebody holds."""
    duties = publication.with_vacancies
    held = [duty for duty in duties if duty.invigilator]
    listings = (
        _duties("By day", publication, held),
        _duties("By person", publication, by_person(held)),
        _duties("By room", publication, by_room(held)),
        _duties("Unfilled", publication, (duty for duty in duties if not duty.invigilator)),
        hours(publication),
        changes(publication),
    )
    write_tables(path, listings, publication.title)


def by_person(duties: Iterable[Duty]) -> list[Duty]:
    return sorted(duties, key=lambda duty: natural_order(duty.invigilator))


def by_room(duties: Iterable[Duty]) -> list[Duty]:
    return sorted(duties, key=lambda duty: (duty.post.site, natural_order(duty.post.room)))


def _duties(name: str, publication: RotaPublication, duties: Iterable[Duty]) -> Listing:
    problem = publication.problem

    def row(duty: Duty) -> tuple[object, ...]:
        person, post = duty
        times = (post.start.date(), post.start.time(), post.end.time()) if problem.dated else (None,) * 3
        own_name = problem.invigilators[problem.index[person]].name if person else ""
        about = own_name, "; ".join(publication.exams_at(post))
        return person, *times, *post[2:], *about, *[period_of(post.start) + 1] * (not problem.dated)

    columns = _COLUMNS | {"name": 26, "exams": 30} | ({} if problem.dated else {"period": 9})
    return Listing(name, columns, map(row, duties), "There are none.")


def hours(publication: RotaPublication) -> Listing:
    """For payroll. The last two columns are parts of the hours."""
    problem, duties = publication.problem, publication.assignment
    minutes = problem.end - problem.start
    parts = minutes, minutes * unsocial(problem), minutes * problem.where("role", RESERVE.__eq__)
    totals = zip(
        duties.total().tolist(), *((duties.total(part) / 60).round(2).tolist() for part in parts), strict=True
    )
    rows = ((p.id, p.name, p.department, *own) for p, own in zip(problem.invigilators, totals, strict=True))
    columns = {"invigilator": 14, "name": 26, "department": 24, "duties": 9, "hours": 9}
    return Listing("Hours", columns | {"evening or weekend hours": 26, "hours in reserve": 18}, rows)


def changes(publication: RotaPublication) -> Listing:
    rows = (
        (person, publication.problem.label_of(person), publication.described(was), publication.described(now))
        for person, was, now in publication.changes
    )
    nothing = (
        "This rota has not been published yet." if publication.before is None else "Nothing has changed."
    )
    return Listing("Changes", {"invigilator": 14, "name": 26, "was": 56, "now": 56}, rows, nothing)
