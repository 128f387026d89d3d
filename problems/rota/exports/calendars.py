"""The rota as .ics events: everybody's, one person's, or a .zip with a file for each."""

import re
import zipfile
from collections import defaultdict
from pathlib import Path

from problems.atomic import replacing
from problems.errors import InputError
from problems.phrases import listed
from problems.rota.exports.publication import RotaPublication
from problems.rota.rota import Duty
from problems.timetabling.exports.ical import Entry, calendar_bytes, stable_id


def write_calendars(path: Path, publication: RotaPublication, person: str | None = None) -> None:
    """A duty that has gone since publication is there as cancelled."""
    problem, entries = publication.problem, _entries(publication)
    if person and person not in problem.index:
        raise InputError(f"there is no invigilator '{person}'")

    def calendar(whose: str | None) -> bytes:
        own = entries[whose] if whose else [entry for each in entries.values() for entry in each]
        name = publication.title + (f": {problem.label_of(whose)}" if whose else "")
        return calendar_bytes(name, problem.time_zone, own)

    with replacing(path) as temporary:
        if path.suffix.lower() != ".zip":
            temporary.write_bytes(calendar(person))
            return
        with zipfile.ZipFile(temporary, "w", zipfile.ZIP_DEFLATED) as archive:
            taken: set[str] = set()
            for whose in sorted(entries):
                name = re.sub(r"[^\w@-]+", " ", whose).strip() or "invigilator"
                while name.casefold() in taken:
                    name += "_"
                taken.add(name.casefold())
                archive.writestr(f"{name}.ics", calendar(whose))


def _entries(publication: RotaPublication) -> dict[str, list[Entry]]:
    problem, found = publication.problem, defaultdict[str, list[Entry]](list)

    def add(duty: Duty, status: str, exams: tuple[str, ...]) -> None:
        person, post = duty
        twins = sum(entry.start == post.start for entry in found[person])
        uid = stable_id(problem.calendar_key, f"duty/{person}/{post.start.isoformat()}/{twins}")
        summary, place = (
            f"{problem.label_of(person)}: {post.role}",
            ", ".join(filter(None, (post.room, post.site))),
        )
        found[person].append(Entry(uid, status, post.start, post.end, summary, place, listed(exams, most=20)))

    for duty in publication.rota.duties:
        add(duty, "TENTATIVE" if publication.warning else "CONFIRMED", publication.exams_at(duty.post))
    for person, was, now in publication.changes:
        if was and not now:
            add(Duty(person, was), "CANCELLED", ())
    return found
