"""The numbers that tune the timetable search. The `thesis` method's own are in `thesis/parameters.py`."""

from dataclasses import dataclass


@dataclass(frozen=True)
class EjectionParameters:
    """Placing exams by pushing others out. Patience is how many insertions in a row may gain nothing."""

    brief: int = 500  # the patience for one increment
    thorough: int = 5_000  # and for exams that have already failed to find a place
    clearing: int = 2_000  # and for the last breaches of a soft level
    share_of_time: float = 0.6  # how far into the budget unplaced exams are pursued
    unlimited_seconds: float = 4.0  # how long, where there is no budget
    least_steps: int = 20_000  # for each thread, however few steps are allowed
    moves_an_insertion: int = 20  # one insertion takes about as long as this many steps


@dataclass(frozen=True)
class RepairParameters:
    """The search for the fewest moves. A node is one exam tried in one period."""

    exact_nodes: int = 20_000  # for the exact search, shared among up to four waiting exams
    tie_nodes: int = 150  # once a fewest-move repair is known, to find one that serves the soft levels better
    one_by_one_nodes: int = 5_000  # shared among the exams, when they are placed one at a time
    most_exact_exams: int = 100  # more waiting exams than this go straight to ejection
    most_extra_moves: int = 25  # the longest that the chains may be, in all
    share_of_time: float = 0.5  # that exact searches may take
    least_seconds: float = 0.2  # that repair may take, however little time is allowed
    most_broken_share: float = 0.02  # of its exams, in a stored timetable that is worth mending
    largest_group: int = 40  # of exams that take their places together from another timetable
    largest_needless_group: int = 12  # of exams that go back together, for having gained nothing


@dataclass(frozen=True)
class PerturbationParameters:
    """The search for few moves where the exact one gives up. Prices are in moves."""

    temperature: float = 0.55
    least_penalty: float = 0.5  # for an exam with no place
    rise: float = 0.9  # of its penalty, for each round that it waits
    fall: float = 0.3  # the share of a penalty that goes in each round with too many exams displaced
    focus: float = 0.8  # the share of the steps that go to waiting exams
    patience_a_move: int = 2_500  # steps without a record before it stops, for each exam displaced
    most_patience: int = 100_000


@dataclass(frozen=True)
class WalkBackParameters:
    """How a re-solve with no move limit chooses an increment to resume from."""

    whole_share: float = 0.65  # how far into a pass's cooling the whole timetable resumes
    increment_shares: tuple[float, ...] = (0.42, 0.2)  # and increments do, each further back than the last
    trial_share: float = 0.03  # of the budget, for each of those
    trial_seconds: float = 0.2  # where there is no limit to take a share of
    benefit_of_doubt: float = 1.04  # an earlier increment gains more from a long pass than a trial shows
    stake_to_join: float = 10.0  # exams join sooner than in a first solve, since the shape is settled
    members: int = 4  # at least; all but one put the increment's periods in a new order
    order_steps: int = 8  # times periods squared, to find such an order
    order_heat: float = 0.003  # its first temperature, as a share of the cost
    eviction: float = 0.6  # what it costs to put an exam where it may not stay, as a share of its stake
    eviction_spread: float = 0.7  # between members, as the deviation of its logarithm


@dataclass(frozen=True)
class ScheduleParameters:
    """Temperatures, as shares of what the instance puts at stake, and the pull of lower levels."""

    hot_for_stake: float = 0.07  # of the stake of the exams that set the timetable's shape
    hot_for_cost: float = 4.0  # of the mean cost of an exam; the lower of the two is the first temperature
    cold_for_stake: float = 0.015  # of the median stake
    cold_for_cost: float = 0.05  # of the mean cost of an exam; the lower of the two is the last temperature
    cold_for_weight: float = 0.2  # of the lightest rule; nothing moves below this
    stake_to_join: float = 16.0  # an exam joins when its stake is this many temperatures
    stake_a_push: float = 4.0  # in temperatures: so much stake holds an exam's place against one more push
    all_joined: float = 0.9  # the share of a pass by which every exam has joined
    quench: float = 0.04  # the last share of a pass, which takes the temperature to nothing
    lower_pull: float = 0.02  # the next level weighs this share of the one being cooled, in all
    nearly_met_pull: float = 0.07  # or this share, if it is nearly met
    pull_decay: float = 0.5  # from each lower level to the next
    few_breaches: float = 0.3  # for each exam, in a level that is nearly met


@dataclass(frozen=True)
class MoveParameters:
    """How often the annealer tries each kind of move, beside sweeps of Kempe chains."""

    lone_moves: float = 4.0  # for each sweep, where clashes are allowed
    reseats: float = 0.2  # for each sweep, where the level prices rooms
    idle_reseats: float = 0.1  # and where they only make space
    paired_chains: float = 0.15  # for each chain
    ejections: float = 2.0  # ejection chains, for each chain that found no seats
    rebate: float = 0.04  # the share of sweeps in which a chain too dear in time may still pay in rooms


@dataclass(frozen=True)
class PopulationParameters:
    """How many timetables cool together, and how they are compared and kept within limits."""

    generations: int = 120  # in a pass, at least; in each, every member has one slice
    selections: int = 30  # in a pass
    replaced_share: float = 0.25  # of the members, at each selection
    most_members: int = 64
    most_bytes: float = 100e6
    moves_a_member: int = 300  # times exams^1.5: what a member needs to cool slowly enough
    slower_with_rooms: int = 4  # times as many, where there are rooms to choose
    first_guard: float = 6.0  # the price of one unit over a limit, in temperatures
    guard_rise: float = 2.5  # after a slice that ended over the limit
    guard_fall: float = 0.85  # after one that was mostly within it


@dataclass(frozen=True)
class PassParameters:
    """How the budget is shared among passes, and a pass among levels."""

    trial_shares: tuple[float, ...] = (0.005, 0.015, 0.015)  # the second lets exams join, the others do not
    trial_seconds: tuple[float, ...] = (0.06, 0.25, 0.25)  # where there is no limit to take a share of
    preview_share: float = 0.08  # a long pass shows nothing new until its end
    benefit_of_doubt: float = 1.15  # joining gains more from a long pass than a short one shows
    top_share: float = 0.8  # of a pass, for the highest level that still costs something
    lower_share: float = 0.45  # of what is left, for each level below it
    tidying_share: float = 0.05  # of a re-solve's pass, for sending back exams that moved for no gain


@dataclass(frozen=True)
class Ingredients:
    """All are on. `ichea bench ingredients` leaves them out one at a time."""

    joining: bool = True  # exams join in increments as the level cools
    population: bool = True  # more than one member for each thread
    selection: bool = True  # the worst members give way to copies of the best
    inheritance: bool = True  # at the end, the best takes what each other member does better
    ejection_chains: bool = True  # an exam takes another's seats, which then looks for a place
    chain_pairs: bool = True  # two Kempe chains swap at once
    reseating: bool = True  # moves that change only rooms


@dataclass(frozen=True)
class Parameters:
    ejection: EjectionParameters = EjectionParameters()
    repair: RepairParameters = RepairParameters()
    perturbation: PerturbationParameters = PerturbationParameters()
    walk_back: WalkBackParameters = WalkBackParameters()
    schedule: ScheduleParameters = ScheduleParameters()
    moves: MoveParameters = MoveParameters()
    population: PopulationParameters = PopulationParameters()
    passes: PassParameters = PassParameters()
    ingredients: Ingredients = Ingredients()


DEFAULTS = Parameters()
