"""What placed exams have used up of the quotas and the rooms."""

from collections import defaultdict

from solver.timetabling.conflicts.model.bits import members, set_of, union
from solver.timetabling.conflicts.model.network import Network
from solver.timetabling.conflicts.model.packing import Packing


class Ledger:
    def __init__(self, network: Network) -> None:
        self._quotas, self._seating = network.quotas, network.seating
        self._in_period: dict[int, int] = defaultdict(int)
        self._running: dict[int, list[tuple[int, int]]] = defaultdict(list)  # exam and period, by moment
        self._work = 0

    def add(self, exam: int, period: int) -> None:
        self._in_period[period] |= 1 << exam
        for moment in self._moments(exam, period):
            self._running[moment].append((exam, period))

    def remove(self, exam: int, period: int) -> None:
        self._in_period[period] &= ~(1 << exam)
        for moment in self._moments(exam, period):
            self._running[moment].remove((exam, period))

    def crowd(self, exam: int, period: int) -> int:
        """Exams, this one among them, that would be too many if it were added. 0 if there is room."""
        return self._over_quota(exam, period) or self._over_rooms(exam, period)

    def take_work(self) -> int:
        """The work done since this was last asked."""
        work, self._work = self._work, 0
        return work

    def _moments(self, exam: int, period: int) -> range:
        seating = self._seating
        return seating.moments(exam, period) if seating and seating.size(exam) else range(0)

    def _over_quota(self, exam: int, period: int) -> int:
        for quota in self._quotas:
            groups = quota.groups_of.values(exam).tolist()
            for span in quota.spans_at(period):
                present = union(self._in_period[p] for p in members(span)) | 1 << exam
                self._work += 3 + len(groups)
                for group in groups:
                    crowd = present & quota.exams_of[group]
                    if quota.counts_exams and crowd.bit_count() <= quota.limit:
                        continue
                    self._work += crowd.bit_count()
                    if sum(map(quota.amounts(group).__getitem__, members(crowd))) > quota.limit:
                        return crowd
        return 0

    def _over_rooms(self, exam: int, period: int) -> int:
        for moment in self._moments(exam, period):
            if self._seating and self._running[moment]:
                sittings = [*self._running[moment], (exam, period)]
                packing = Packing(self._seating, sittings)
                possible = packing.possible()
                self._work += packing.work
                if not possible:
                    return set_of(other for other, _ in sittings)
        return 0
