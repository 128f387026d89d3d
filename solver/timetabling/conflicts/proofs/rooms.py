"""Exams that need more seats, or more rooms, than their rooms have in their periods."""

from collections import Counter, defaultdict

from solver.timetabling.conflicts.effort import Steps
from solver.timetabling.conflicts.model.bits import members, set_of, union
from solver.timetabling.conflicts.model.options import Options, confined_to
from solver.timetabling.conflicts.model.seating import Seating
from solver.timetabling.conflicts.phrases import exam_names, room_names, time_open
from solver.timetabling.conflicts.proofs.counting import Shortage, confinements, shortage
from solver.timetabling.conflicts.proofs.proof import Proof, proof_about


def too_few_rooms(options: Options) -> Steps[Proof | None]:
    seating, effort = options.network.seating, options.network.effort
    if not seating:
        return None
    by_rooms: dict[int, int] = defaultdict(int)
    for exam in options.periods:
        if seating.size(exam):
            by_rooms[seating.allowed(exam)] |= 1 << exam
    for rooms in dict.fromkeys([union(by_rooms), *by_rooms]):
        yield from effort.spend(len(by_rooms))
        for periods, exams in confinements(options, confined_to(rooms, by_rooms)):
            holds = _holds(seating, rooms, periods)
            yield from effort.spend(30 + rooms.bit_count() + (4 + len(holds) // 8) * exams.bit_count())
            if short := _shortage(seating, exams, holds):
                return proof_about(options, short.exams, _reason(seating, rooms, periods, short))
            if not effort.left:
                return None
    return None


def _holds(seating: Seating, rooms: int, periods: int) -> Counter[int]:
    """How often a room of each size is open."""
    holds: Counter[int] = Counter()
    for open_rooms, when in seating.estate.periods_by_open_rooms.items():
        if count := (when & periods).bit_count():
            for room in members(rooms & open_rooms):
                holds[seating.estate.seats[room]] += count
    return holds


def _shortage(seating: Seating, exams: int, holds: Counter[int]) -> Shortage | None:
    sizes = {exam: seating.size(exam) for exam in members(exams)}
    whole = set_of(exam for exam in sizes if seating.most_rooms(exam) == 1)
    return shortage(sizes, holds, whole) or _too_many_alone(sizes, holds, seating.alone, whole)


def _too_many_alone(sizes: dict[int, int], holds: Counter[int], alone: int, whole: int) -> Shortage | None:
    """Each exam that shares with none takes a room, and one that is large enough if it cannot be split."""
    least = {exam: size if whole >> exam & 1 else 1 for exam, size in sizes.items() if alone >> exam & 1}
    exams = 0
    for number, exam in enumerate(sorted(least, key=least.__getitem__, reverse=True), 1):
        exams |= 1 << exam
        places = sum(count for seats, count in holds.items() if seats >= least[exam])
        if number > places:
            return Shortage(exams, number, places, False)
    return None


def _reason(seating: Seating, rooms: int, periods: int, short: Shortage) -> str:
    season = seating.season
    names, when = exam_names(season, short.exams), time_open(season, periods)
    where = room_names(season, rooms) if rooms.bit_count() < max(2, len(season.rooms)) else "the rooms"
    if short.in_seats:
        return f"{names} need {short.need:,} seats, but {where} can give only {short.supply:,} in {when}."
    return f"Only {short.supply:,} of the {short.need:,} exams {names} can fit into {where} in {when}."
