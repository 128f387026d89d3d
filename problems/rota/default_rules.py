"""The hierarchy with which a new rota starts."""

from problems.hierarchy import Hierarchy, Level, Rule
from problems.rota import rules
from problems.rota.invigilation import Invigilation
from problems.rota.rules.loads import unsocial


def default_hierarchy(problem: Invigilation) -> Hierarchy:
    """Only rules for which there is the data."""
    soft: tuple[list[Rule], ...] = (
        [rules.EvenDuties()],
        [rules.Break(), *[rules.OneSiteADay()] * (len(problem.names("site")) > 1)] if problem.dated else [],
        [rules.EvenHours(), *[rules.EvenUnsocial()] * bool(unsocial(problem).any())],
        [rules.FewDays()] if problem.dated else [],
    )
    hard = Level(tuple(stated_rules(problem)), hard=True)
    return Hierarchy((hard, *(Level(tuple(level)) for level in soft if level)))


def stated_rules(problem: Invigilation) -> list[Rule]:
    """Those that hold the rota to what the sheets state."""
    people = problem.invigilators
    stated: dict[type[Rule], object] = {
        rules.OnePlace: True,
        rules.Absences: any(person.away for person in people),
        rules.OwnRoles: any(person.roles for person in people),
        rules.OwnSite: any(person.site for person in people),
        rules.OwnLimit: any(person.most_duties is not None for person in people),
        rules.Travel: problem.travel,
    }
    return [rule() for rule, data in stated.items() if data]
