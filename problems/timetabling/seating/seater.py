"""Seats a season: clashes first, then rooms, then desks."""

from dataclasses import replace

import numpy as np

from problems.errors import InputError
from problems.project import Scenario
from problems.timetabling.layout import Layout
from problems.timetabling.scoring import fitted
from problems.timetabling.season import Season
from problems.timetabling.seating import clashes
from problems.timetabling.seating.allocation import allocate_rooms
from problems.timetabling.seating.earlier import Earlier
from problems.timetabling.seating.faults import faults_in
from problems.timetabling.seating.numbering import number_seats
from problems.timetabling.seating.plan import SeatPlan
from problems.timetabling.seating.seats import Seats
from problems.timetabling.timetable import Timetable


def seat(season: Season, timetable: Timetable, earlier: SeatPlan | None = None) -> Seats:
    """Give each student a room, seat, start and end. The same arguments always give the same seats.

    Args:
        season: with its students' arrangements.
        timetable: which gives each exam its rooms, and its number of seats in each.
        earlier: the `plan` of an earlier seating. Only those who must are then reseated.
    """
    timetable = fitted(season, timetable)
    seats = Seats(season, timetable, Layout.of(season, timetable), earlier.order if earlier else "surname")
    before = Earlier.of(seats, earlier)
    clashes.shift_clashes(seats)
    allocate_rooms(seats, before)
    clashes.find_rooms(seats, before)
    number_seats(seats, before)
    seats.faults += faults_in(seats)
    # A student's other codes of a paper have the same seat, as long as they have the same period.
    same = seats.period == seats.period[season.sat_as]
    for column in (seats.room, seats.seat, seats.shift):
        column[same] = column[season.sat_as][same]
    return seats


def seats_of(scenario: Scenario[Season, Timetable]) -> Seats:
    """Remembered, for as long as the scenario's timetable and seat plan are the same objects."""
    slot: list[tuple[object, object, Seats]] = scenario.problem.remember("seats", list)
    for solution, plan, found in slot:
        if solution is scenario.solution and (plan is scenario.seats or found.plan is scenario.seats):
            return found
    found = seat(scenario.problem, scenario.solution or Timetable(), scenario.seats)
    slot[:] = [*slot[-1:], (scenario.solution, scenario.seats, found)]
    return found


def with_student_moved(seats: Seats, row: int, room: int, number: int) -> SeatPlan:
    """Pin a student to a seat in one of their exam's rooms. Whoever has it takes theirs."""
    season, (since, until) = seats.season, seats.spans()
    exam, target = season.exams[seats.exam[row]].id, season.rooms[room]
    there = (
        seats.sat
        & (seats.room == room)
        & (seats.seat == number)
        & (since < until[row])
        & (since[row] < until)
    )
    others = [other for other in np.flatnonzero(there).tolist() if other != row]
    if not 1 <= number <= target.seats:
        raise InputError(f"{target.id} has no seat {number}")
    if room != seats.room[row] and [seats.exam[other] for other in others] != [seats.exam[row]]:
        raise InputError(f"to change rooms, a student changes places with another who sits {exam}")
    if any(since[other] != since[row] for other in others):
        raise InputError("somebody from another sitting has that seat for part of the time")
    places = np.cumsum(seats.sat & (seats.room >= 0)) - 1
    plan = replace(
        seats.plan, room=seats.plan.room.copy(), seat=seats.plan.seat.copy(), pinned=seats.plan.pinned.copy()
    )
    for who, its_room, its_seat in (
        (row, room, number),
        *((other, seats.room[row], seats.seat[row]) for other in others),
    ):
        plan.room[places[who]], plan.seat[places[who]], plan.pinned[places[who]] = its_room, its_seat, True
    return plan
