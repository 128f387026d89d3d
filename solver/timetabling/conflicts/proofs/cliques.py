"""More exams that must all be apart than their periods can keep apart."""

from collections.abc import Iterator
from functools import cache

from solver.timetabling.conflicts.effort import Steps
from solver.timetabling.conflicts.model.bits import lowest, members, set_of, union
from solver.timetabling.conflicts.model.network import Network
from solver.timetabling.conflicts.model.options import Options, confined_to
from solver.timetabling.conflicts.phrases import exam_names, time_open
from solver.timetabling.conflicts.proofs.graphs import Rivals, cliques_around, unmatched
from solver.timetabling.conflicts.proofs.proof import Proof, proof_about

Spacing = tuple[int, ...]  # for each period, those too near to it

_MOST_SPACINGS = 6
_MOST_POOLS = 30


def clique(options: Options) -> Steps[Proof | None]:
    network = options.network
    pools = _pools(options)
    yield from network.effort.spend(len(options.periods))
    hunts = [_hunt(options, spacing, pools) for spacing in _spacings(network)]
    while hunts and network.effort.left:  # by turns, so that no spacing uses up the others' effort
        hunt = hunts.pop(0)
        if (step := next(hunt, None)) is not None:
            work, proof = step
            yield from network.effort.spend(work)
            if proof:
                return proof
            hunts.append(hunt)
    return None


def _spacings(network: Network) -> list[Spacing]:
    """Different periods, and what the most far-reaching links ask beyond that."""
    if not any(link.relation.apart for link in network.links):
        return []
    links = sorted(network.links, key=lambda link: -(link.partners.keys & network.exams).bit_count())
    plain = tuple(1 << period for period in range(len(network.season.periods)))
    relations = dict.fromkeys(link.relation for link in links)
    return list(dict.fromkeys([plain, *(relation.too_near for relation in relations)]))[:_MOST_SPACINGS]


def _pools(options: Options) -> list[int]:
    """Sets of exams in which to look: all, all with fewer periods, and those confined to the same few."""
    by_periods = options.by_periods([*options.network.suspects, *options.periods])
    narrowed = options.exams & ~by_periods.get(options.network.inquiry.all_periods, 0)
    confined = [confined_to(periods, by_periods) for periods in list(by_periods)[:_MOST_POOLS]]
    return [pool for pool in dict.fromkeys([options.exams, narrowed, *confined]) if pool.bit_count() > 1]


def _rivals(network: Network, spacing: Spacing) -> Rivals:
    """For an exam, those that must keep the spacing from it."""
    wide = {
        relation
        for relation in {link.relation for link in network.links}
        if not any(asked & ~given for asked, given in zip(spacing, relation.too_near, strict=True))
    }

    @cache
    def rivals(exam: int) -> int:
        spaced = union(partners[exam] for relation, partners in network.links_of[exam] if relation in wide)
        return network.kept_apart_from(exam) & spaced

    return rivals


def _hunt(options: Options, spacing: Spacing, pools: list[int]) -> Iterator[tuple[int, Proof | None]]:
    """Grow a clique from each exam, the suspects and then the most entangled. Yields each step's work."""
    rivals = _rivals(options.network, spacing)
    degree = {}
    for exam in options.periods:
        degree[exam] = rivals(exam).bit_count()
        yield 8, None
    entangled = sorted(degree, key=degree.__getitem__, reverse=True)
    suspects = sorted(options.network.suspects, key=degree.__getitem__, reverse=True)[:20]
    seen = set()
    for seed in dict.fromkeys(suspects + entangled):
        for pool in pools if degree[seed] else ():
            for exams, work in cliques_around(seed, pool, rivals) if pool >> seed & 1 else ():
                yield work, None
                if exams in seen:
                    break
                seen.add(exams)
                yield from _test(options, spacing, exams)


def _test(options: Options, spacing: Spacing, exams: int) -> Iterator[tuple[int, Proof | None]]:
    by_periods = options.by_periods(members(exams))
    for periods in dict.fromkeys([*by_periods, union(by_periods)]):
        confined = confined_to(periods, by_periods)
        if confined.bit_count() <= 1:
            continue
        runs = _runs(periods, spacing)
        choices = {own: set_of(i for i, run in enumerate(runs) if run & own) for own in by_periods}
        crowd = unmatched({exam: choices[options.periods[exam]] for exam in members(confined)})
        work = len(runs) * (2 + len(choices) // 4) + 3 * confined.bit_count()
        yield work, _proof(options, crowd) if crowd else None


def _runs(periods: int, spacing: Spacing) -> list[int]:
    """Cut the periods into runs that are all too near each other, so that each holds one exam at most."""
    runs = []
    while periods:
        run, near = 0, periods
        while near:
            period = lowest(near)
            run |= 1 << period
            near &= spacing[period] & ~run
        runs.append(run)
        periods &= ~run
    return runs


def _proof(options: Options, exams: int) -> Proof:
    season, count = options.network.season, exams.bit_count()
    periods = union(options.periods[exam] for exam in members(exams))
    names, where = exam_names(season, exams), time_open(season, periods)
    if periods.bit_count() < count:
        reason = f"{names} must all be at different times. That takes {count} periods, more than {where}."
    else:
        reason = f"{names} must be kept apart, and {where} can hold only {count - 1} of them."
    return proof_about(options, exams, reason)
