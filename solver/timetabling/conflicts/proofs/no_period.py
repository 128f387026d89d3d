"""An exam that has no period, even with the season to itself."""

from problems.phrases import counted
from solver.timetabling.conflicts.effort import Steps
from solver.timetabling.conflicts.model.bits import members, union
from solver.timetabling.conflicts.model.network import Network
from solver.timetabling.conflicts.model.options import Options
from solver.timetabling.conflicts.model.seating import Seating
from solver.timetabling.conflicts.phrases import period_names
from solver.timetabling.conflicts.proofs.proof import Proof


def no_period(options: Options) -> Steps[Proof | None]:
    network = options.network
    yield from network.effort.spend(len(network.periods) // 10)
    for exam, periods in network.periods.items():
        if not periods:
            return Proof(1 << exam, _reason(network, exam))
    return None


def _reason(network: Network, exam: int) -> str:
    season = network.season
    name, duration = season.exams[exam].id, season.exams[exam].span
    for demand in network.demands:
        if exam in demand.hopeless:
            return demand.hopeless[exam]
    bans = [union(ban for exams, ban in d.period_bans if exams >> exam & 1) for d in network.demands]
    if left := network.inquiry.all_periods & ~union(bans):
        for quota in network.quotas:
            if exam in quota.oversized():
                needed = counted(quota.most_of(exam), quota.unit)
                return f"{name} needs {needed}, but the limit is {quota.limit:,}."
        if network.seating:
            return _too_large(network.seating, exam, left)
    if season.clock.length.all() and duration > (longest := season.clock.length.max()):
        return f"{name} takes {duration} minutes, but the longest period has {longest}."
    choices = [network.inquiry.all_periods & ~ban for ban in bans if ban]
    if len(choices) > 1 and (fewest := min(choices, key=int.bit_count)):
        others = "another rule forbids" if len(choices) == 2 else "the other rules forbid"
        return f"{name} must be in {period_names(season, fewest, 'or')}, which {others}."
    return f"No period is open to {name}."


def _too_large(seating: Seating, exam: int, periods: int) -> str:
    season, most = seating.season, seating.most_rooms(exam)
    seats = max(seating.estate.capacity(seating.usable(exam, period), most) for period in members(periods))
    start = f"{season.exams[exam].id} needs {counted(seating.size(exam), 'seat')}"
    when = "" if periods.bit_count() == len(season.periods) else f" in {period_names(season, periods, 'or')}"
    if not seats:
        return f"{start}, but no room is open to it{when}."
    if most == 1:
        return f"{start} in one room, but the largest open to it{when} has {seats:,}."
    within = f" in at most {most} rooms" if most else ""
    return f"{start}{within}, but the rooms open to it{when} give only {seats:,}."
