"""Whether a tiny season has a timetable, by trying them all. It uses the rules' plain checks, not terms."""

from collections import defaultdict
from itertools import combinations, product

from problems.timetabling.rules import RoomCapacity
from problems.timetabling.timetable import Placement, Seating, Timetable
from solver.timetabling.conflicts import prove_conflict


def proved(season, rules, suspects=()):
    steps = prove_conflict(season, rules, suspects)
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return end.value


def seatings(season, exam):
    """Every way to spread the exam's students over rooms."""
    size = int(season.demand[season.exam_index[exam]])
    if not size:
        yield ()
    for count in range(1, min(size, season.exam(exam).max_rooms or size) + 1):
        for rooms in combinations(season.rooms, count):
            for seats in product(*(range(1, min(size, room.seats) + 1) for room in rooms)):
                if sum(seats) == size:
                    yield tuple(Seating(room.id, taken) for room, taken in zip(rooms, seats, strict=True))


def feasible(season, rules, exams=None):
    seated = season.rooms and any(isinstance(rule, RoomCapacity) for rule in rules)

    def keeps_rules(placed):
        return not any(next(iter(rule.violations(season, Timetable(placed))), None) for rule in rules)

    places = defaultdict(list)
    for exam in exams or season.exam_index:
        ways = list(seatings(season, exam)) if seated else [()]
        candidates = (Placement(period, rooms) for period in range(len(season.periods)) for rooms in ways)
        places[exam] = [place for place in candidates if keeps_rules({exam: place})]

    def extend(placed, waiting):
        if not waiting:
            return True
        exam = min(waiting, key=lambda exam: len(waiting[exam]))
        for place in waiting[exam]:
            now = placed | {exam: place}
            rest = {
                e: [p for p in own if keeps_rules(now | {e: p})] for e, own in waiting.items() if e != exam
            }
            if extend(now, rest):
                return True
        return False

    return extend({}, places)
