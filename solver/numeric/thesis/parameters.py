"""The settings of the published method, and the variants that its tables compare."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """The defaults are IICHEA's (5.6), which has every enhancement."""

    population: int | None = None  # None: 25 for a satisfaction problem of over 6 variables, or else 100
    generations: int = 1_000
    crossover_rate: float = 1.0
    mutation_rate: float = 0.1
    arranged_rate: float = 0.5  # the share of marriages that are arranged (3.2.2)
    violation_slots: bool = True
    forced_violations: bool = True
    order: Literal["rising", "falling"] | None = "rising"  # of ρ; None takes all constraints at once
    strength_sample: int = 10_000
    generations_per_increment: int = 100


VARIANTS = {
    "ICHEA": Parameters(  # table 3.1
        population=25,
        generations=10_000,
        crossover_rate=0.8,
        violation_slots=False,
        forced_violations=False,
        order=None,
    ),
    "ICHEA for optima": Parameters(forced_violations=False, order=None),  # table 4.1
    "ICHEA+": Parameters(order=None),
    "IICHEA": Parameters(),
    "IICHEA, ρ falling": Parameters(order="falling"),
}
