"""An exam that its partners' few periods leave with none."""

from problems.phrases import listed
from solver.timetabling.conflicts.effort import Steps
from solver.timetabling.conflicts.model.bits import members
from solver.timetabling.conflicts.model.network import Network
from solver.timetabling.conflicts.model.options import Options
from solver.timetabling.conflicts.proofs.proof import Proof
from solver.timetabling.conflicts.wording import exam_names, period_names, time_open


def squeeze(options: Options) -> Steps[Proof | None]:
    """It leaves `options` narrowed for the arguments that follow."""
    exam = yield from options.narrow(sorted(options.periods, key=lambda e: options.periods[e].bit_count()))
    return None if exam is None else no_way(options.network, options.blame[exam])


def no_way(network: Network, exams: int) -> Proof:
    """For exams of which every arrangement fails, with no one figure to say why."""
    season, everything = network.season, network.inquiry.all_periods
    names, every = exam_names(season, exams), "both" if exams.bit_count() == 2 else "all"
    choices = Options.of(network).by_periods(members(exams))
    if len(choices) == 1:
        where = time_open(season, next(iter(choices)))
        return Proof(exams, f"{names} cannot {every} be placed in {where} without breaking a rule.")
    limits = [
        f"{exam_names(season, held)} must be in {period_names(season, periods, 'or')}"
        if periods.bit_count() <= (everything & ~periods).bit_count()
        else f"{exam_names(season, held)} cannot be in {period_names(season, everything & ~periods, 'or')}"
        for periods, held in choices.items()
        if periods != everything
    ]
    return Proof(
        exams, f"{names} cannot {every} be placed without breaking a rule: {listed(limits, most=5)}."
    )
