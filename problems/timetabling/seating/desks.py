"""Chooses desks in one room. Seats count from 1, row by row from the front."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from problems.timetabling.season import Room


class Party(NamedTuple):
    """Those who sit one paper, and still need desks."""

    paper: int
    on_time: list[int]  # rows of the seating
    late: list[int]  # who have extra time or rest breaks

    @property
    def size(self) -> int:
        return len(self.on_time) + len(self.late)


def columns_in(room: Room) -> int:
    """0 if the room has no plan of its desks."""
    return room.columns or (-(-room.seats // room.rows) if room.rows else 0)


def neighbours(seat: int, columns: int) -> Iterator[int]:
    """To the sides, in front and behind."""
    yield from (seat - columns, seat + columns)
    yield from [seat - 1] * ((seat - 1) % columns > 0) + [seat + 1] * (seat % columns > 0)


def choose_desks(
    room: Room, free: list[int], parties: Sequence[Party], seated: Mapping[int, int]
) -> dict[int, int]:
    """A seat for each row while they last. `seated` has the paper at each seat that is taken already."""
    columns, chosen = columns_in(room), dict[int, int]()
    present = set(seated.values()) if columns else ()
    for party in (party for party in parties if party.paper in present):
        free = _slip_in(party, free, columns, dict(seated), chosen)
    rest = sorted((party for party in parties if party.paper not in present), key=lambda party: -party.size)
    if not columns:
        _fill(free, rest, chosen)
        return chosen
    # As on a chessboard: no two desks of one colour are neighbours.
    black, white = (
        [seat for seat in free if sum(divmod(seat - 1, columns)) % 2 == colour] for colour in (0, 1)
    )
    on_black, on_white = [], []
    for party, count in zip(
        rest, _black_shares([party.size for party in rest], len(black), len(white)), strict=True
    ):
        late = min(len(party.late), count)
        on_black.append(Party(party.paper, party.on_time[: count - late], party.late[:late]))
        on_white.append(Party(party.paper, party.on_time[count - late :], party.late[late:]))
    _fill(black, on_black, chosen)
    _fill(white, on_white, chosen)
    return chosen


def _black_shares(sizes: list[int], black: int, white: int) -> list[int]:
    """Whole papers on each colour, evenly, if they fit so. Else one runs on from the back to the front."""
    left, shares = [black, white], []
    for size in sizes:
        colour = int(left[1] > left[0])
        left[colour] -= size
        shares.append(0 if colour else size)
    if min(left) >= 0:
        return shares
    return [max(0, min(size, black - sum(sizes[:number]))) for number, size in enumerate(sizes)]


def _fill(free: list[int], parties: Sequence[Party], chosen: dict[int, int]) -> None:
    """From the front; those who finish late from the back, where others' leaving disturbs them least."""
    late = [row for party in reversed(parties) for row in party.late][: len(free)]
    chosen.update(zip(late, reversed(free), strict=False))
    chosen.update(
        zip((row for party in parties for row in party.on_time), free[: len(free) - len(late)], strict=False)
    )


def _slip_in(
    party: Party, free: list[int], columns: int, seated: dict[int, int], chosen: dict[int, int]
) -> list[int]:
    """Among classmates who keep their seats. Returns the seats that are left."""
    beside = {
        seat: sum(seated.get(other) == party.paper for other in neighbours(seat, columns)) for seat in free
    }
    for rows, side in ((party.late, -1), (party.on_time, 1)):
        for row in rows[: len(beside)]:
            chosen[row] = seat = min((count, side * seat) for seat, count in beside.items())[1] * side
            del beside[seat]
            for other in beside.keys() & neighbours(seat, columns):
                beside[other] += 1
    return list(beside)
