"""Shares out groups of students among the rooms that suit them, so that the most get a seat."""

from collections.abc import Sequence

Suits = Sequence[Sequence[bool]]  # [group][room]


def shortfall(wanted: Sequence[int], seats: Sequence[int], suits: Suits) -> int:
    return sum(wanted) - sum(map(sum, share_out(wanted, seats, suits)))


def share_out(
    wanted: Sequence[int], seats: Sequence[int], suits: Suits, start: list[list[int]] | None = None
) -> list[list[int]]:
    """How many of each group sit in each room. From a `start`, it changes only what it must."""
    given = start or [[0] * len(seats) for _ in wanted]
    free = [total - sum(row[room] for row in given) for room, total in enumerate(seats)]

    def push(group: int, most: int, seen: set[int]) -> int:
        """Find seats for up to `most`, if need be by moving others on."""
        rooms = [room for room, fits in enumerate(suits[group]) if fits and room not in seen]
        seen.update(rooms)
        for room in rooms:
            if free[room] > 0:
                amount = min(most, free[room])
                free[room] -= amount
                given[group][room] += amount
                return amount
        for room in rooms:
            for other, row in enumerate(given):
                if other != group and row[room] and (amount := push(other, min(most, row[room]), seen)):
                    row[room] -= amount
                    given[group][room] += amount
                    return amount
        return 0

    for group, count in enumerate(wanted):
        left = count - sum(given[group])
        while left > 0 and (amount := push(group, left, set())):
            left -= amount
    return given
