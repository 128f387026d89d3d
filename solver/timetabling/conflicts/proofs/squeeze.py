"""An exam that its partners' few periods leave with none."""

from problems.phrases import counted, listed
from solver.timetabling.conflicts.effort import Steps
from solver.timetabling.conflicts.model.bits import members
from solver.timetabling.conflicts.model.network import Network
from solver.timetabling.conflicts.model.options import Options
from solver.timetabling.conflicts.phrases import exam_names, period_names, time_open
from solver.timetabling.conflicts.proofs.proof import Proof


def squeeze(options: Options) -> Steps[Proof | None]:
    """It leaves `options` narrowed for the arguments that follow."""
    exam = yield from options.narrow(sorted(options.periods, key=lambda e: options.periods[e].bit_count()))
    return None if exam is None else no_way(options.network, options.blame[exam])


def no_way(network: Network, exams: int) -> Proof:
    """For exams of which every arrangement fails, with no one figure to say why."""
    reason = _reason(network, exams)
    if network.seating or not all(quota.counts_exams for quota in network.quotas):
        seats = int(network.season.demand[list(members(exams))].sum())
        reason += f" Between them they need {counted(seats, 'seat')}."
    return Proof(exams, reason)


def _reason(network: Network, exams: int) -> str:
    season, everything = network.season, network.inquiry.all_periods
    names, every = exam_names(season, exams), "both" if exams.bit_count() == 2 else "all"
    choices = Options.of(network).by_periods(members(exams))
    if len(choices) > 1:
        limits = [_limit(network, held, own) for own, held in choices.items() if own != everything]
        return (
            f"{names} cannot {every} be placed without breaking a rule, given that {listed(limits, most=5)}."
        )
    [periods] = choices
    if periods.bit_count() == 1:
        return f"{names} must {every} be in {period_names(season, periods)}, but they cannot share a period."
    return f"{names} cannot {every} be placed in {time_open(season, periods)} without breaking a rule."


def _limit(network: Network, exams: int, periods: int) -> str:
    season, closed = network.season, network.inquiry.all_periods & ~periods
    verb, named = ("must", periods) if periods.bit_count() <= closed.bit_count() else ("cannot", closed)
    return f"{exam_names(season, exams)} {verb} be in {period_names(season, named, 'or')}"
