"""A whole problem as arrays, with the way back to names."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from problems.hierarchy import Hierarchy
from problems.timetabling.layout import Layout, Parts
from problems.timetabling.season import Season
from problems.timetabling.terms import Pairs, PeriodTable, Tally
from problems.timetabling.timetable import Placement, Seating, Timetable
from solver.native.bundle import aligned_zeros
from solver.ranking import Ranked, of_kind, ranked_terms
from solver.timetabling.kernels.arrays import UNPLACED, Assignment, Model
from solver.timetabling.model.pairs import compile_pairs
from solver.timetabling.model.rooms import compile_rooms
from solver.timetabling.model.tables import table_rows
from solver.timetabling.model.tallies import compile_tallies


@dataclass(frozen=True, eq=False)
class Instance:
    season: Season
    hierarchy: Hierarchy
    model: Model
    ranked: list[Ranked]
    units: list[float]  # what one of a level's whole-number costs is worth to the user

    @cached_property
    def degree(self) -> np.ndarray:
        """How many others each exam is tied to."""
        return np.diff(self.model.pairs.cell_start.astype(int)) + np.diff(
            self.model.pairs.link_start.astype(int)
        )

    @cached_property
    def largest_degree_first(self) -> np.ndarray:
        return np.argsort(-self.degree, kind="stable").astype(np.uint32)

    def assignment(self, timetable: Timetable | None = None) -> Assignment:
        """A timetable as a chromosome, empty by default. Its costs are not filled in."""
        exams, width = self.model.rooms.baseline_rooms.shape
        made = Assignment(
            period=aligned_zeros(exams, np.int32),
            parts=aligned_zeros(exams, np.int32),
            room=aligned_zeros((exams, width), np.int32),
            seats=aligned_zeros((exams, width), np.int32),
            cost=aligned_zeros(self.model.levels, np.float64),
        )
        made.period[:] = UNPLACED
        if timetable:
            layout = Layout.of(self.season, timetable)
            made.period[:] = layout.period
            part = layout.part_numbers
            exam, room, seats, part = (column[part < width] for column in (*layout.parts, part))
            made.parts[:] = np.bincount(exam, minlength=exams)
            made.room[exam, part], made.seats[exam, part] = room, seats
        return made

    def layout(self, assignment: Assignment) -> Layout:
        parts = assignment.parts * (assignment.period != UNPLACED)
        exam, part = np.nonzero(np.arange(assignment.room.shape[1]) < parts[:, None])
        room, seats = (table[exam, part].astype(np.int64) for table in (assignment.room, assignment.seats))
        return Layout(self.season, assignment.period.copy(), Parts(exam, room, seats))

    def timetable(self, layout: Layout) -> Timetable:
        exams, rooms = self.season.exams, self.season.rooms
        plain = [Placement(period) for period in range(self.model.periods)]
        seated: dict[int, list[Seating]] = {}
        for exam, room, seats in zip(*(column.tolist() for column in layout.parts), strict=True):
            seated.setdefault(exam, []).append(Seating(rooms[room].id, seats))
        return Timetable(
            (exams[exam].id, Placement(period, tuple(seated[exam])) if exam in seated else plain[period])
            for exam, period in enumerate(layout.period.tolist())
            if period != UNPLACED
        )


def compile_instance(
    season: Season, hierarchy: Hierarchy, walls: int | None = None, baseline: Timetable | None = None
) -> Instance:
    """`walls` top levels may never be broken: by default the hard ones. Moves count from `baseline`."""
    walls = hierarchy.hard_count if walls is None else walls
    exams, periods, levels = len(season.exams), len(season.periods), len(hierarchy.levels) + 1
    ranked, units = ranked_terms(season, hierarchy)
    baselines = Layout.of(season, baseline or Timetable())
    row, cost = table_rows(of_kind(ranked, PeriodTable), exams, levels, periods)
    if baseline:
        kinds, row = np.unique(row * (periods + 1) + baselines.period + 1, return_inverse=True)
        parent, baseline_period = np.divmod(kinds, periods + 1)
        cost = cost[parent]
        cost[:, -1] = (baseline_period[:, None] > 0) & (baseline_period[:, None] != np.arange(1, periods + 1))
    pairs = of_kind(ranked, Pairs)
    model = Model(
        exams=exams,
        periods=periods,
        levels=levels,
        walls=walls,
        baseline=baselines.period,
        period_row=row,
        period_cost=cost,
        period_barred=cost[:, :walls].any(axis=1),
        pairs=season.remember_latest(
            "pair arrays",
            (tuple(pairs), levels, walls),
            lambda: compile_pairs(pairs, exams, periods, levels, walls),
        ),
        tallies=compile_tallies(of_kind(ranked, Tally), exams, periods),
        rooms=compile_rooms(season, ranked, levels, walls, baselines),
    )
    return Instance(season, hierarchy, model, ranked, units)
