"""What a printed rota says."""

from collections.abc import Iterator
from itertools import groupby

from ichea_app.printing.sections import Line, Section, filled_columns
from problems.phrases import counted, listed
from problems.rota.exports.listings import by_person, by_room
from problems.rota.exports.publication import RotaPublication
from problems.rota.rota import Duty
from problems.sheets.ids import natural_order
from problems.timetabling.exports.publication import long_date


def rota_sections(publication: RotaPublication) -> Iterator[Section]:
    """By day and by room, a line has all the people at one post."""
    problem, duties = publication.problem, publication.with_vacancies

    def cells(own: list[Duty], *columns: str) -> dict[str, str]:
        post, vacant = own[0].post, sum(not duty.invigilator for duty in own)
        names = [problem.label_of(person) for person, _ in own if person]
        found = {
            "When": problem.day_name(post.start),
            "Time": f"{post.start:%H:%M}–{post.end:%H:%M}" if problem.dated else "",
            **dict(zip(("Site", "Room", "Role"), post[2:], strict=True)),
            "Exams": listed(publication.exams_at(post)),
            "People": "; ".join(names + [f"{vacant:,} UNFILLED"] * bool(vacant)),
        }
        return {column: found[column] for column in columns}

    def by_post(ordered: list[Duty]) -> list[list[Duty]]:
        return [list(own) for _, own in groupby(ordered, lambda duty: duty.post)]

    def day(duty: Duty) -> str:
        return long_date(duty.post.start) if problem.dated else problem.day_name(duty.post.start).capitalize()

    held = dict(zip(problem.index, publication.assignment.total().tolist(), strict=True))
    parts: dict[str, list[Line]] = {
        "By day": [
            (day(own[0]), cells(own, "Time", "Site", "Room", "Role", "People")) for own in by_post(duties)
        ],
        "By person": [
            (
                f"{problem.label_of(duty.invigilator)}, {counted(held[duty.invigilator], 'duty', 'duties')}",
                cells([duty], "When", "Time", "Site", "Room", "Role", "Exams"),
            )
            for duty in sorted(
                by_person(publication.rota.duties),
                key=lambda duty: natural_order(problem.label_of(duty.invigilator)),
            )
        ],
        "By room": [
            (
                ", ".join(filter(None, (own[0].post.room, own[0].post.site))),
                cells(own, "When", "Time", "Role", "People"),
            )
            for own in by_post(by_room(duties))
            if problem.names("room") or problem.names("site")
        ],
        "Changes": [
            (problem.label_of(person), {"Was": publication.described(was), "Now": publication.described(now)})
            for person, was, now in publication.changes
        ],
    }
    yield from (Section(title, filled_columns(lines), lines) for title, lines in parts.items() if lines)
