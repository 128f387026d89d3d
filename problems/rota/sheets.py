"""Reads an office's own sheets of sessions, invigilators and travel, and a rota from a sheet."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path

from problems.errors import InputError
from problems.rota.invigilation import Invigilation, Post, Session, period_of
from problems.rota.rota import Rota
from problems.sheets.ids import IdMatcher
from problems.sheets.numbers import whole_number
from problems.sheets.reader import read_sheets
from problems.sheets.sheet import Row
from problems.timetabling.formats.stand_in_dates import FIRST_DAY
from problems.timetabling.importing import Overrides
from problems.timetabling.importing.account import Account
from problems.timetabling.importing.assembly import name_unread_sheets
from problems.timetabling.importing.cell_readers import list_reader, strict, text_reader
from problems.timetabling.importing.fields import Kind
from problems.timetabling.importing.from_files import naming_flags
from problems.timetabling.importing.guessing import plan_for
from problems.timetabling.importing.invigilators import read_invigilator_rows
from problems.timetabling.importing.periods import PeriodReader
from problems.timetabling.importing.places import usual_names
from problems.timetabling.importing.plan import Hints
from problems.timetabling.importing.travel import read_journeys
from problems.timetabling.records import Journey, Period
from problems.timetabling.season import quarter_of
from problems.timetabling.staffing import ASSUMED_MINUTES, PLAIN


def read_invigilation(
    files: Mapping[Kind, Path], overrides: Overrides | None = None
) -> tuple[Invigilation, list[Account]]:
    """A period, as under 'away', is one of the sessions' start times, counting from 1."""
    with _accounts(files, overrides) as accounts:
        sessions = _sessions(accounts["sessions"])
        ends = dict(sorted(((s.post.start, s.post.minutes) for s in sessions), reverse=True))
        people = read_invigilator_rows(
            accounts["invigilators"], [Period(*each) for each in sorted(ends.items())]
        )
        travel = read_journeys(accounts["travel"]) if "travel" in accounts else ()
    offered = [session.post.site for session in sessions if session.post.site]
    wanted = [
        *(p.site for p in people if p.site),
        *(site for journey in travel for site in journey[:2]),
        *offered,
    ]
    usual = usual_names(accounts["invigilators"], "site", offered, wanted, "session")

    def site(name: str) -> str:
        return usual.get(name, name)

    try:
        problem = Invigilation(
            tuple(replace(person, site=site(person.site)) for person in people),
            tuple(s._replace(post=s.post._replace(site=site(s.post.site))) for s in sessions),
            tuple(Journey(site(a), site(b), minutes) for a, b, minutes in travel),
            calendar_key=quarter_of(min(ends)),
        )
    except InputError as error:
        raise InputError(error.cause, accounts["sessions"].place) from None
    name_unread_sheets(list(accounts.values()))
    return problem, list(accounts.values())


def read_rota(path: Path, problem: Invigilation) -> Rota:
    """As the file has it, with any people and posts that the problem lacks."""
    duties: list[tuple[str, Post]] = []
    with _accounts({"rota": path}, None) as accounts:
        account, known = accounts["rota"], IdMatcher(problem.index)
        person, post = text_reader(account, "invigilator"), _post_reader(account, problem.dated)

        def take(_: int, row: Row) -> bool:
            if name := person(row):
                duties.append((known.find(name) or name, strict(post)(row)))
            return True

        if account.plan.table.sample:
            account.take_rows(take)
    for file, row, reason in account.rejected:
        raise InputError(reason, file, row)
    return Rota(duties)


@contextmanager
def _accounts(files: Mapping[Kind, Path], overrides: Overrides | None) -> Iterator[dict[Kind, Account]]:
    hints = {kind: (overrides or {}).get(kind, Hints()) for kind in files}
    books = {
        kind: read_sheets(path, hints[kind].encoding, hints[kind].delimiter) for kind, path in files.items()
    }
    plans = {kind: plan_for(books[kind], kind, hints[kind]) for kind in files}
    with naming_flags(plans, hints):
        yield {kind: Account(plan) for kind, plan in plans.items()}


def _sessions(account: Account) -> list[Session]:
    """A rota without one of them would pass for whole, so a bad row stops the import."""
    found: list[Session] = []
    post, exams = _post_reader(account), list_reader(account, "exams")
    examiners = list_reader(account, "examiners", ";")

    def read(row: Row) -> Session:
        text = account.plan.text(row, "needed") if "needed" in account.plan.columns else "1"
        return Session(post(row), whole_number(text, "the number needed"), exams(row), examiners(row))

    def take(_: int, row: Row) -> bool:
        found.append(strict(read)(row))
        return True

    account.take_rows(take)
    for file, row, reason in account.rejected:
        raise InputError(reason, file, row)
    if len({session.post for session in found}) < len(found):
        account.remarks.append("rows with the same times, place and role were added together")
    return found


def _post_reader(account: Account, dated: bool = True) -> Callable[[Row], Post]:
    site, room, role = (text_reader(account, key) for key in ("site", "room", "role"))
    when = PeriodReader(account)

    def read(row: Row) -> Post:
        period = when.read(row) if dated else _numbered(account, row)
        if period.start is None:
            raise InputError("there is no date")
        if not period.length:
            account.remark(f"sessions with no end were taken to last {ASSUMED_MINUTES // 60} hours")
        end = period.start + timedelta(minutes=period.length or ASSUMED_MINUTES)
        return Post(period.start, end, site(row), room(row), role(row) or PLAIN)

    return read


def _numbered(account: Account, row: Row) -> Period:
    number = whole_number(account.plan.text(row, "period"), "the period", 1)
    if number > period_of(datetime.max):
        raise InputError(f"there is no period {number}")
    return Period(FIRST_DAY + timedelta(number - 1))
