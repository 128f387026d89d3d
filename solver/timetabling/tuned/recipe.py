"""The ingredients of the `tuned` method."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Recipe:
    """All are on. `ichea bench ingredients` leaves them out one at a time."""

    joining: bool = True  # exams join in increments as the level cools
    population: bool = True  # more than one member for each thread
    selection: bool = True  # the worst members give way to copies of the best
    inheritance: bool = True  # at the end, the best takes what each other member does better
    chain_pairs: bool = True  # two Kempe chains swap at once
    reseating: bool = True  # moves that change only rooms
