"""What the grid shows, worked out off the GUI thread: a row for each person, a column for each start time."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from problems import Duty, Rota, Scenario
from problems.phrases import counted, listed, shortened
from problems.rota.editing import pin_for, pins_in
from problems.rota.rules.facts import chances
from problems.rota.scoring import assignment_of
from problems.timetabling.staffing import PLAIN

UNFILLED = -1  # the person of the first row


class Cell(NamedTuple):
    person: int
    column: int


class Chart:
    def __init__(self, scenario: Scenario, baseline: Rota | None) -> None:
        self.scenario = scenario
        self.duties = duties = assignment_of(scenario.problem, scenario.hierarchy, scenario.solution)
        self.problem = problem = duties.problem
        _, firsts, column = np.unique(problem.start, return_index=True, return_inverse=True)
        self.starts = [problem.sessions[first].post.start for first in firsts.tolist()]
        self.sessions: dict[Cell, list[int]] = defaultdict(list)
        vacant = [(UNFILLED, session) for session in np.flatnonzero(duties.lacking).tolist()]
        for person, session in (*vacant, *zip(duties.person.tolist(), duties.session.tolist(), strict=True)):
            self.sessions[Cell(person, int(column[session]))].append(session)
        able = chances(problem)
        self.able = np.logical_or.reduceat(able, firsts, axis=1) if len(firsts) else able
        self.new = set(duties.rota().new_since(baseline)) if baseline is not None else set()
        self._pins = pins_in(scenario.hierarchy)
        self._loads = duties.total().tolist(), (duties.total(problem.end - problem.start) / 60).tolist()

    def at(self, cell: Cell) -> list[int]:
        return self.sessions.get(cell, [])

    def duty(self, person: int, session: int) -> Duty:
        return Duty(
            "" if person == UNFILLED else self.problem.invigilators[person].id,
            self.problem.sessions[session].post,
        )

    def cell_of(self, duty: Duty) -> Cell:
        return Cell(self.problem.index[duty.invigilator], self.starts.index(duty.post.start))

    def is_pinned(self, duty: Duty) -> bool:
        return bool(self._pins) and pin_for(self.problem, duty) in self._pins

    def row_title(self, person: int) -> str:
        if person == UNFILLED:
            return f"Unfilled: {self.duties.lacking.sum():,}"
        count, hours = (load[person] for load in self._loads)
        return f"{shortened(self.problem.invigilators[person].label, 28)}   {count:,} · {hours:.0f} h"

    def about(self, person: int) -> str:
        own, (count, hours) = self.problem.invigilators[person], (load[person] for load in self._loads)
        facts = own.id, own.name, own.department, own.site, *own.roles, f"share {own.share:g}"
        return f"{', '.join(filter(None, facts))}\n{counted(count, 'duty', 'duties')}, {hours:.1f} hours"

    def text(self, cell: Cell) -> str:
        if cell.person == UNFILLED:
            return f"{count:,} lacking" if (count := self.duties.lacking[self.at(cell)].sum()) else ""
        duties = (self.duty(cell.person, session) for session in self.at(cell))
        return "; ".join(
            "* " * self.is_pinned(duty) + (duty.post.room or duty.post.site or duty.post.role)
            for duty in duties
        )

    def has_special_role(self, cell: Cell) -> bool:
        return any(self.problem.sessions[session].post.role.casefold() != PLAIN for session in self.at(cell))

    def describe(self, cell: Cell) -> str:
        if cell.person != UNFILLED and not self.at(cell):
            return "Free" if self.able[cell] else "Cannot serve at this time"
        return "\n".join(map(self.session_name, self.at(cell)))

    def session_name(self, session: int) -> str:
        post, _, exams, *_ = self.problem.sessions[session]
        until = f", until {post.end:%H:%M}" * self.problem.dated
        return self.problem.post_name(post) + until + f": {listed(exams)}" * bool(exams)
