"""The periods that exams still have, each with the exams to blame for those that it lost."""

from collections import defaultdict, deque
from collections.abc import Iterable
from dataclasses import dataclass

from solver.timetabling.conflicts.effort import Steps
from solver.timetabling.conflicts.model.bits import members, union
from solver.timetabling.conflicts.model.network import Network


@dataclass
class Options:
    network: Network
    exams: int
    periods: dict[int, int]
    blame: dict[int, int]  # includes the exam itself

    @classmethod
    def of(cls, network: Network) -> "Options":
        return cls(network, network.exams, dict(network.periods), {e: 1 << e for e in network.periods})

    def among(self, exams: int) -> "Options":
        """A copy for some of the exams."""
        kept = list(members(exams))
        return Options(
            self.network, exams, {e: self.periods[e] for e in kept}, {e: self.blame[e] for e in kept}
        )

    def behind(self, exams: int) -> int:
        """The exams, with all that narrowed their periods."""
        return union(self.blame[exam] for exam in members(exams))

    def by_periods(self, exams: Iterable[int]) -> dict[int, int]:
        """The exams that have each set of periods, in the order in which the sets are met."""
        found: dict[int, int] = defaultdict(int)
        for exam in exams:
            found[self.periods[exam]] |= 1 << exam
        return found

    def narrow(self, changed: Iterable[int]) -> Steps[int | None]:
        """Strike out periods that a partner's leave no place for. Returns an exam left with none, if any."""
        periods, blame, effort = self.periods, self.blame, self.network.effort
        everything = self.network.inquiry.all_periods
        queue = deque(changed)
        waiting = set(queue)
        while queue and effort.left:
            exam = queue.popleft()
            waiting.remove(exam)
            work = 1
            for relation, partners in self.network.links_of[exam]:
                work += 1 + periods[exam].bit_count() // 8
                if (support := relation.support(periods[exam])) == everything:
                    continue
                for other in members(partners[exam] & self.exams):
                    work += 1
                    if periods[other] & ~support:
                        periods[other] &= support
                        blame[other] |= blame[exam]
                        if not periods[other]:
                            yield from effort.spend(work)
                            return other
                        if other not in waiting:
                            waiting.add(other)
                            queue.append(other)
            yield from effort.spend(work)
        return None


def confined_to(periods: int, by_periods: dict[int, int]) -> int:
    """The exams that have no period outside `periods`."""
    return union(exams for own, exams in by_periods.items() if not own & ~periods)
