"""Tries every arrangement of a few exams around each suspect, and then of more."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

import numpy as np

from solver.timetabling.conflicts.effort import Steps
from solver.timetabling.conflicts.model.bits import lowest, members, set_of
from solver.timetabling.conflicts.model.ledger import Ledger
from solver.timetabling.conflicts.model.options import Options
from solver.timetabling.conflicts.proofs.proof import Proof
from solver.timetabling.conflicts.proofs.squeeze import no_way

_SIZES = (3, 8, 16, 32, 64)
_SEEDS = 24
_FADING = 0.98  # so that of equally bound exams, the one nearer the suspect comes first
_FAINT_PULL = 1e-3  # of exams that meet only in rooms and limits


def exhausted(options: Options) -> Steps[Proof | None]:
    network, effort = options.network, options.network.effort
    fixed = {exam: lowest(own) for exam, own in options.periods.items() if own.bit_count() == 1}
    ledger = Ledger(network)
    for exam, period in fixed.items():
        ledger.add(exam, period)
    yield from effort.spend(len(options.periods) + 3 * len(fixed))
    for exams in _neighbourhoods(options):
        yield from effort.spend(10 * exams.bit_count())
        inside = [(exam, fixed[exam]) for exam in members(exams) if exam in fixed]
        for sitting in inside:
            ledger.remove(*sitting)
        blamed = yield from _Search(options, ledger, exams).refute(options.among(exams), exams)
        if blamed:
            return no_way(network, blamed)
        if not effort.left:
            break
        for sitting in inside:
            ledger.add(*sitting)
    return None


def _neighbourhoods(options: Options) -> Iterator[int]:
    count = len(options.periods)
    if count > _SIZES[2]:
        tightest = sorted(options.periods, key=lambda exam: options.periods[exam].bit_count())
        ease = np.full(len(options.network.season.exams), np.inf)
        for exam, periods in options.periods.items():
            if periods.bit_count() > 1:  # an exam with one period has already had its effect
                ease[exam] = periods.bit_count()
        growths = [_nearest(options, ease, seed) for seed in (options.network.suspects or tightest)[:_SEEDS]]
        found, seen = [0] * len(growths), set()
        for size in (size for size in _SIZES if size < count):
            for index, growth in enumerate(growths):
                found[index] |= set_of(islice(growth, size - found[index].bit_count()))
                if found[index] not in seen:
                    seen.add(found[index])
                    yield found[index]
    if count <= _SIZES[-1]:
        yield options.exams


def _nearest(options: Options, ease: np.ndarray, exam: int) -> Iterator[int]:
    """The exam, and then each time the one most tightly bound to those before it."""
    pull = np.full(len(ease), _FAINT_PULL)
    taken = np.isinf(ease)
    strength = 1.0
    while True:
        yield exam
        taken[exam] = True
        for relation, partners in options.network.links_of[exam]:
            pull[partners.values(exam)] += relation.tightness * strength
        strength *= _FADING
        exam = int(np.where(taken, -1, pull / ease).argmax())
        if taken[exam]:
            return


class _Search:
    """Depth first, from the exam that fails most, jumping back over choices that are not to blame."""

    def __init__(self, start: Options, ledger: Ledger, exams: int) -> None:
        self._start, self._ledger, self._exams = start, ledger, exams
        self._effort = start.network.effort
        self._failures: Counter[int] = Counter()

    def refute(self, options: Options, waiting: int) -> Steps[int]:
        """The exams to blame if the waiting ones have no arrangement. 0 if they have, or effort runs out."""
        if not waiting:
            return 0
        exam = min(members(waiting), key=lambda e: options.periods[e].bit_count() / (1 + self._failures[e]))
        blamed = options.blame[exam]
        for period in members(options.periods[exam]):
            if not self._effort.left:
                return 0
            cause = yield from self._refute_choice(options, waiting, exam, period)
            if not cause >> exam & 1:
                return cause
            blamed |= cause
        self._failures[exam] += 1
        return blamed

    def _refute_choice(self, options: Options, waiting: int, exam: int, period: int) -> Steps[int]:
        crowd = self._ledger.crowd(exam, period)
        yield from self._effort.spend(10 + waiting.bit_count() + self._ledger.take_work())
        if crowd:
            return crowd | self._start.behind(crowd & ~self._exams)
        waiting &= ~(1 << exam)
        periods, blame = options.periods | {exam: 1 << period}, options.blame | {exam: 1 << exam}
        chosen = Options(options.network, waiting, periods, blame)
        if (emptied := (yield from chosen.narrow([exam]))) is not None:
            self._failures[emptied] += 1
            return blame[emptied]
        self._ledger.add(exam, period)
        cause = yield from self.refute(chosen, waiting)
        self._ledger.remove(exam, period)
        return cause
