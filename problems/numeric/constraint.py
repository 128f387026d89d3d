"""The one rule of numeric problems: a formula that should hold."""

from dataclasses import dataclass, replace

from problems.hierarchy import Hierarchy, Place, Rule, setting
from problems.numeric.formula import Comparison, parse_constraint, renamed
from problems.numeric.problem import NumericProblem


@dataclass(frozen=True, kw_only=True)
class Constraint(Rule):
    """Its violation is the distance by which the formula fails (thesis eq. 3.1)."""

    type = "constraint"
    title = "Constraint"
    topic = "Formulas"

    formula: str = setting("formula", "Formula", "")

    def __post_init__(self) -> None:
        super().__post_init__()
        parse_constraint(self.formula)

    @property
    def comparisons(self) -> tuple[Comparison, ...]:
        return parse_constraint(self.formula)

    def sentence(self, problem: NumericProblem) -> str:
        return " ".join(self.formula.split())

    def check_names(self, problem: NumericProblem) -> None:
        """Raise a `FormulaError` at a name that the problem lacks."""
        for comparison in self.comparisons:
            comparison.gap.check_names(problem.known_names)

    def missing(self, problem: NumericProblem) -> list[str]:
        """What the formula names and the problem lacks. Such a rule has no value, and so is violated."""
        used = {name.text for comparison in self.comparisons for name in comparison.gap.names}
        return [f"variable '{name}'" for name in sorted(used - problem.known_names)]


def constraints(hierarchy: Hierarchy) -> list[tuple[Place, Constraint]]:
    """From the top, switched off or not."""
    return [(place, rule) for place, rule in hierarchy.rules() if isinstance(rule, Constraint)]


def with_name_changed(hierarchy: Hierarchy, old: str, new: str) -> Hierarchy:
    for place, rule in constraints(hierarchy):
        hierarchy = hierarchy.replace_rule(place, replace(rule, formula=renamed(rule.formula, old, new)))
    return hierarchy
