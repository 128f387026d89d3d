"""Need against supply, for limits and rooms alike."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from solver.timetabling.conflicts.model.bits import members, union
from solver.timetabling.conflicts.model.options import Options, confined_to

_MOST_SETS = 60


class Shortage(NamedTuple):
    exams: int
    need: int
    supply: int
    in_seats: bool  # else in whole exams


def confinements(options: Options, exams: int) -> Iterator[tuple[int, int]]:
    """Sets of periods worth counting, each with those of the exams that cannot go elsewhere."""
    suspects = [exam for exam in options.network.suspects[:_MOST_SETS] if exams >> exam & 1]
    by_periods = options.by_periods([*suspects, *members(exams)])
    narrowed = union(own for own in by_periods if own != options.network.inquiry.all_periods)
    for periods in dict.fromkeys([union(by_periods), *list(by_periods)[:_MOST_SETS], narrowed]):
        if (confined := confined_to(periods, by_periods)).bit_count() > 1:
            yield periods, confined


def shortage(sizes: Mapping[int, int], holds: Mapping[int, int], whole: int = -1) -> Shortage | None:
    """The fewest exams that overflow the holds, given as how many there are of each capacity.

    The `whole` exams cannot be split, so a hold takes only so many of them, whatever is left over.
    """
    supply = sum(capacity * count for capacity, count in holds.items())
    exams = need = 0
    largest = sorted(sizes, key=sizes.__getitem__, reverse=True)
    for exam in largest:
        exams, need = exams | 1 << exam, need + sizes[exam]
        if need > supply:
            return Shortage(exams, need, supply, True)
    exams = 0
    for number, exam in enumerate((exam for exam in largest if whole >> exam & 1), 1):
        exams |= 1 << exam
        places = sum(capacity // sizes[exam] * count for capacity, count in holds.items())
        if number > places:
            return Shortage(exams, number, places, False)
        if places >= len(sizes):
            break
    return None
