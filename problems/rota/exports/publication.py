"""A rota as every export shows it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from problems.assessment import Score
from problems.phrases import counted
from problems.project import Edition, Project, Scenario
from problems.rota.invigilation import Invigilation, Post
from problems.rota.rota import Assignment, Duty, Rota
from problems.rota.scoring import assignment_of, score_assignment
from problems.timetabling.exports.publication import issue_line, long_date


class Change(NamedTuple):
    invigilator: str
    was: Post | None
    now: Post | None


def rota_project(project: Project) -> Project:
    """A season's rota as a project of its own, published as the season was. A rota's project as it is."""
    if project.scenario.rota is None:
        return project
    last = project.told or project.edition
    rota = last.scenario.rota if last else None
    edition = last and replace(last, scenario=rota or project.scenario.rota)
    published = rota.solution if rota and project.told else None
    return Project((project.scenario.rota,), 0, published, project.max_moves, edition)


def changes_between(before: Rota, after: Rota) -> list[Change]:
    """By person. A duty that goes and one that comes at the same start are one change."""
    was, now = (set(rota.duties) for rota in (before, after))
    lost = {(person, post.start): post for person, post in sorted(was - now)}
    found = [Change(person, lost.pop((person, post.start), None), post) for person, post in sorted(now - was)]
    found += [Change(person, post, None) for (person, _), post in lost.items()]
    return sorted(found, key=lambda change: (change.invigilator, change.now or change.was))


@dataclass(frozen=True, eq=False)
class RotaPublication:
    scenario: Scenario[Invigilation, Rota]
    told: Edition[Invigilation, Rota] | None = None  # the publication from which changes count
    number: int = 1  # of the issue that this would be
    earlier: Rota | None = None  # from which they count if nothing is published

    @classmethod
    def of(cls, project: Project, earlier: Rota | None = None) -> "RotaPublication":
        project = rota_project(project)
        last = project.told or project.edition
        return cls(project.scenario, project.told, last.number + 1 if last else 1, earlier)

    @cached_property
    def assignment(self) -> Assignment:
        return assignment_of(self.scenario.problem, self.scenario.hierarchy, self.scenario.solution)

    @property
    def problem(self) -> Invigilation:
        return self.assignment.problem

    @cached_property
    def rota(self) -> Rota:
        return self.assignment.rota()

    @property
    def before(self) -> Rota | None:
        return self.told.scenario.solution if self.told else self.earlier

    @cached_property
    def changes(self) -> list[Change]:
        return [] if self.before is None else changes_between(self.before, self.rota)

    @cached_property
    def with_vacancies(self) -> list[Duty]:
        """In order of time. Nobody holds a duty that is unfilled."""
        lacking, sessions = self.assignment.lacking, self.problem.sessions
        vacant = [Duty("", sessions[n].post) for n in np.repeat(np.arange(len(lacking)), lacking).tolist()]
        return sorted([*self.rota.duties, *vacant], key=lambda duty: (duty.post.identity, duty.post.end))

    def exams_at(self, post: Post) -> tuple[str, ...]:
        return self.problem.sessions[self.problem.post_index[post]].exams

    def described(self, post: Post | None) -> str:
        if post is None:
            return "no duty"
        until = f", until {post.end:%H:%M}" if self.problem.dated else ""
        return self.problem.post_name(post) + until

    @cached_property
    def score(self) -> Score:
        return score_assignment(self.assignment, self.scenario.hierarchy)

    @property
    def title(self) -> str:
        return f"Invigilation rota: {self.problem.name}" if self.problem.name else "Invigilation rota"

    @property
    def subtitle(self) -> str:
        count = counted(len(self.rota.duties), "duty", "duties")
        days = [post.start.date() for post in self.rota if self.problem.dated]
        return f"{count}, {long_date(days[0])} to {long_date(days[-1])}" if days else count

    @property
    def issue(self) -> str:
        return issue_line(None if self.changes else self.told, self.number)

    @property
    def warning(self) -> str:
        """Empty if the rota is fit to publish."""
        if self.score.unplaced:
            return f"Draft: {counted(len(self.score.unplaced), 'duty is', 'duties are')} not yet filled"
        return "" if self.score.feasible else "Draft: some hard rules do not hold"
