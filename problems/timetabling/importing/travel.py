"""Reads the time that it takes to get from one site to another."""

from problems.errors import InputError
from problems.sheets.numbers import Durations, unit_named
from problems.sheets.sheet import Row
from problems.timetabling.importing.account import Account
from problems.timetabling.records import Journey

_MOST_JOURNEYS = 10_000


def read_journeys(account: Account) -> tuple[Journey, ...]:
    plan = account.plan
    origin, destination = plan.id_reader("from"), plan.id_reader("to")
    minutes = Durations(unit_named(plan.heading("minutes")) or "minutes", ())

    def read(row: Row) -> tuple[str, Journey]:
        if not (text := plan.text(row, "minutes")):
            raise InputError("there is no time for the journey")
        journey = Journey(origin(row), destination(row), minutes.minutes(text))
        return f"{journey.origin} to {journey.destination}", journey

    return tuple(account.take_keyed(read, "journeys", _MOST_JOURNEYS).values())
