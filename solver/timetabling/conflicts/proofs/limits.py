"""Exams that need more than a limit allows in their periods: seats, or one student's exams in some days."""

from collections.abc import Iterator

import numpy as np

from problems.phrases import counted
from solver.timetabling.conflicts.effort import Steps
from solver.timetabling.conflicts.model.bits import members, set_of
from solver.timetabling.conflicts.model.options import Options
from solver.timetabling.conflicts.model.quotas import Quota
from solver.timetabling.conflicts.phrases import exam_names, time_open
from solver.timetabling.conflicts.proofs.counting import Shortage, confinements, shortage
from solver.timetabling.conflicts.proofs.proof import Proof, proof_about


def over_limit(options: Options) -> Steps[Proof | None]:
    effort = options.network.effort
    for quota, group in _groups(options):
        amounts = quota.amounts(group)
        for periods, exams in confinements(options, quota.exams_of[group] & options.exams):
            yield from effort.spend(20 + periods.bit_count() + 2 * exams.bit_count())
            if not effort.left:
                return None
            if not periods & quota.unlimited:
                holds = {quota.limit: quota.spans_to_cover(periods)}
                if short := shortage({exam: amounts[exam] for exam in members(exams)}, holds):
                    return proof_about(options, short.exams, _reason(options, quota, periods, short))
    return None


def _groups(options: Options) -> Iterator[tuple[Quota, int]]:
    """The groups that could pass their limit: the fullest few, the suspects', and then the rest."""
    network = options.network
    for quota in sorted(network.quotas, key=lambda quota: len(quota.totals)):
        fullest = np.argsort(-quota.totals, kind="stable")
        fullest = fullest[quota.totals[fullest] > quota.limit]
        exams = network.suspects[:20] if options.exams.bit_count() > 40 else list(options.periods)
        near = np.isin(fullest, np.concatenate([fullest[:20], *map(quota.groups_of.values, exams)]))
        rest = fullest[~near] if set_of(exams) != options.exams else fullest[:0]
        yield from ((quota, group) for group in np.append(fullest[near], rest).tolist())


def _reason(options: Options, quota: Quota, periods: int, short: Shortage) -> str:
    season = options.network.season
    names, where = exam_names(season, short.exams), time_open(season, periods)
    if quota.counts_exams or not short.in_seats:
        return f"The limit lets only {short.supply:,} of the {short.need:,} exams {names} into {where}."
    need = counted(short.need, quota.unit)
    return f"{names} need {need}, but the limit allows only {short.supply:,} in {where}."
