"""A pin is an ordinary hard rule that holds one exam to one period."""

from ichea_app.window.document import Document
from problems.hierarchy import Hierarchy, Place
from problems.timetabling.rules import NotIn, OnlyIn


def _is_pin(rule: OnlyIn) -> bool:
    scope = (rule.department, rule.cohort, rule.dates, rule.weekdays, rule.starts_from, rule.starts_before)
    return rule.enabled and len(rule.exams) == len(rule.periods) == 1 and not any(scope)


def _pins(hierarchy: Hierarchy) -> list[tuple[Place, str]]:
    return [
        (place, rule.exams[0])
        for place, rule in hierarchy.rules()
        if hierarchy.levels[place.level].hard and isinstance(rule, OnlyIn) and _is_pin(rule)
    ]


def pinned_exams(hierarchy: Hierarchy) -> frozenset[str]:
    return frozenset(exam for _, exam in _pins(hierarchy))


def without_pin(hierarchy: Hierarchy, exam: str) -> Hierarchy:
    """Every level stays, even if empty, so that prices keep their levels' numbers."""
    for place, pinned in reversed(_pins(hierarchy)):
        if pinned == exam:
            hierarchy = hierarchy.drop_rule(place)
    return hierarchy


def pin(document: Document, exam: str, period: int) -> None:
    hierarchy = without_pin(document.scenario.hierarchy, exam).add_hard_rule(
        OnlyIn(exams=(exam,), periods=(period,))
    )
    document.edit_rules(f"Pin {exam}", hierarchy.without_empty_levels())


def unpin(document: Document, exam: str) -> None:
    document.edit_rules(
        f"Unpin {exam}", without_pin(document.scenario.hierarchy, exam).without_empty_levels()
    )


def ban(document: Document, exam: str, period: int) -> None:
    hierarchy = without_pin(document.scenario.hierarchy, exam).add_hard_rule(
        NotIn(exams=(exam,), periods=(period,))
    )
    document.edit_rules(f"Ban {exam} from a period", hierarchy.without_empty_levels())
