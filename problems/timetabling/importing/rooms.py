"""Reads rooms: their seats, where they are, what they have and when they are closed."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from problems.sheets.ids import IdMatcher
from problems.sheets.numbers import whole_number
from problems.sheets.sheet import Row
from problems.timetabling.importing.account import Account
from problems.timetabling.importing.cell_readers import count_reader, list_reader, text_reader
from problems.timetabling.importing.closures import periods_named
from problems.timetabling.season import MAX_ROOMS, Period, Room

_SAFEST = "so the room is closed throughout, until that is mended"


def read_room_rows(
    account: Account, periods: Sequence[Period] = (), before: Sequence[Room] = ()
) -> tuple[Room, ...]:
    """A room that was there `before` keeps whatever the sheet has no column for."""
    plan, numbers = account.plan, count(1)
    room_id = plan.id_reader("room", " ") if "room" in plan.columns else lambda _: str(next(numbers))
    if "room" not in plan.columns:
        account.remarks.append("the rooms have no names, so they are numbered from 1")
    readers: dict[str, Callable[[Row], Any]] = {
        "closed": account.spare(
            periods_named(account, "closed", periods), frozenset(range(len(periods))), _SAFEST
        ),
        "features": list_reader(account, "features"),
        **{key: text_reader(account, key) for key in ("site", "building", "zone", "part_of")},
        **{key: count_reader(account, key, f"the {key}") for key in ("rows", "columns")},
    }
    earlier = {room.id: room for room in before}

    def read(row: Row) -> tuple[str, dict[str, Any]]:
        name, facts = room_id(row), {key: read(row) for key, read in readers.items() if key in plan.columns}
        desks, seats = facts.get("rows", 0) * facts.get("columns", 0), plan.text(row, "seats")
        return name, facts | {
            "seats": desks if desks and not seats else whole_number(seats, f"the seats of '{name}'")
        }

    found = account.take_keyed(read, "rooms", MAX_ROOMS)
    rooms = [replace(earlier.get(name) or Room(name, 0), **facts) for name, facts in found.items()]
    known = IdMatcher(found)
    for room in rooms:
        if room.part_of and not known.find(room.part_of):
            account.remark(f"'{room.id}' is part of '{room.part_of}', which is not among the rooms")
        if 0 < room.rows * room.columns < room.seats:
            account.remark(f"'{room.id}' has more seats than its rows and columns give; more rows were added")
    return tuple(replace(room, part_of=known.find(room.part_of) or room.part_of) for room in rooms)
