"""Some of the hard rules, on some of the exams. If these have no timetable, the season has none."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from problems.timetabling.season import Season
from problems.timetabling.terms import Pairs
from solver.timetabling.conflicts.effort import Effort, Steps
from solver.timetabling.conflicts.model.bits import first_few, from_indices, members, union
from solver.timetabling.conflicts.model.demands import Demand
from solver.timetabling.conflicts.model.links import Link, LinkMaker
from solver.timetabling.conflicts.model.seating import Estate, Seating


class Inquiry:
    """What all the networks of one question share."""

    def __init__(self, season: Season, suspects: Iterable[str] = ()) -> None:
        self.season = season
        self.suspects = [season.exam_index[exam] for exam in suspects if exam in season.exam_index]
        self.all_exams = first_few(len(season.exams))
        self.all_periods = first_few(len(season.periods))
        self.effort = Effort()
        self.estate = Estate(season)
        self.link_maker = LinkMaker()

    def network(self, demands: Sequence[Demand], exams: int) -> Steps["Network"]:
        network = Network(self, [demand for demand in demands if demand.bears_on(exams)], exams)
        yield from self.effort.spend(30 + len(demands) + exams.bit_count())
        yield from network.read_periods()
        yield from network.read_links()
        return network


class Network:
    def __init__(self, inquiry: Inquiry, demands: Sequence[Demand], exams: int) -> None:
        self.inquiry, self.season, self.effort = inquiry, inquiry.season, inquiry.effort
        self.demands, self.exams = demands, exams
        self.suspects = [exam for exam in inquiry.suspects if exams >> exam & 1]
        self.quotas = [quota for demand in demands for quota in demand.quotas]
        seated = any(demand.seats_everyone for demand in demands)
        self.seating = Seating(self.season, inquiry.estate, demands) if seated else None
        self.periods = dict.fromkeys(members(exams), inquiry.all_periods)  # each exam's, were it the only one
        self.links: list[Link] = []
        self.links_of: dict[int, list[Link]] = defaultdict(list)

    def read_periods(self) -> Steps[None]:
        bans = [ban for demand in self.demands for ban in demand.period_bans]
        bans += [(from_indices(quota.oversized()), ~quota.unlimited) for quota in self.quotas]
        for exams, periods in bans:
            for exam in members(exams & self.exams):
                self.periods[exam] &= ~periods
            yield from self.effort.spend(1 + (exams & self.exams).bit_count())
        if self.seating:
            for exam in self.periods:
                self.periods[exam] &= self.seating.periods_that_seat(exam)
                yield from self.effort.spend(5 + len(self.inquiry.estate.periods_by_open_rooms))

    def read_links(self) -> Steps[None]:
        by_graph: dict[int, list[Pairs]] = defaultdict(list)
        for demand in self.demands:
            for term in demand.pairs:
                by_graph[id(term.graph)].append(term)
        for terms in by_graph.values():
            for link in self.inquiry.link_maker.links(terms):
                if link.relation.tightness and (exams := link.partners.keys & self.exams):
                    self.links.append(link)
                    for exam in members(exams):
                        self.links_of[exam].append(link)
                    yield from self.effort.spend(20 + exams.bit_count())

    def kept_apart_from(self, exam: int) -> int:
        return self.exams & union(link.partners[exam] for link in self.links_of[exam] if link.relation.apart)
