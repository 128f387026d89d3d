"""The numbers that tune the search for a rota."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Parameters:
    """
    Attributes:
        sample: how many people who fit are compared for a duty, when many duties are vacant.
        slice_steps: moves between two looks at the clock.
        slice_pairs: people tried for duties, between two looks at the clock.
        first_pass: moves for each duty, on each level. It is cold; each later pass is twice as long.
        hot, cold: temperatures, as shares of a level's greatest and least stake.
        hot_from: moves for each duty that a pass needs in order to start fully hot.
        patience: passes in a row that may gain nothing.
        long_pass: moves for each duty, and in all, from which a pass counts towards that.
        restarts: of a repair that has not met its lower bound.
        restart_steps: moves that each spends on taking changes back.
        repair_seconds: that a repair may always take.
        hard_share: of the budget, that the hard rules may take before the soft ones get their turn.
    """

    sample: int = 80
    slice_steps: int = 4_000
    slice_pairs: int = 200_000
    first_pass: int = 40
    hot: float = 0.35
    cold: float = 0.08
    hot_from: int = 600
    patience: int = 3
    long_pass: tuple[int, int] = (4_000, 250_000)
    restarts: int = 12
    restart_steps: int = 2_500
    repair_seconds: float = 0.2
    hard_share: float = 0.6


PARAMETERS = Parameters()
