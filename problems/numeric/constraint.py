"""The one rule of numeric problems: a formula that should hold."""

from dataclasses import dataclass

from problems.hierarchy import Rule, setting
from problems.numeric.formula import Comparison, parse_constraint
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
