"""Seeded rotas, small and large, and the edits that call for a repair."""

from datetime import datetime, timedelta
from random import Random

from problems import Hierarchy, Invigilation, Invigilator, Journey, Level, Post, Rota, Rule, Session
from problems import rota_rules as rules
from problems.rota.default_rules import default_hierarchy, stated_rules

_MONDAY = datetime(2027, 5, 10)
_SITES = ("North", "South")
_STARTS = (9 * 60, 11 * 60, 14 * 60, 17 * 60)


def small_rota(seed: int) -> tuple[Invigilation, Hierarchy]:
    """Tight, with hard limits and soft levels that are drawn at random. It may have no solution."""
    random = Random(seed)
    count, days = random.randint(8, 14), random.randint(3, 6)
    sessions = [
        Session(_post(day, start, random.choice((90, 120, 120, 180)), site, "Hall", role), needed)
        for day in range(days)
        for start in _STARTS
        for site in _SITES
        if random.random() < 0.45
        for role, needed in (("chief", random.randint(0, 1)), ("invigilator", random.randint(1, count // 4)))
    ]
    people = [_person(number, days, random, chief=number < count // 2) for number in range(count)]
    problem = Invigilation(tuple(people), tuple(sessions), (Journey(*_SITES, 45),))
    limits = rules.MaxDuties(count=random.randint(2, 3)), rules.MaxHours(hours=6), rules.Break(minutes=20)
    tastes = (
        rules.OnlyOn(
            invigilators=(person.id,),
            site=random.choice(_SITES),
            starts_before=_MONDAY.replace(hour=15).time(),
        )
        for person in random.sample(people, count // 2)
    )
    soft: list[tuple[Rule, ...]] = [
        (rules.EvenDuties(weight=2), rules.FewDays()),
        (rules.EvenHours(), rules.EvenUnsocial(), rules.OneSiteADay(weight=3)),
        (*tastes, rules.Break(minutes=90, weight=2), rules.EvenDuties()),
    ]
    random.shuffle(soft)
    hard = Level((*stated_rules(problem), *random.sample(limits, 2)), hard=True)
    return problem, Hierarchy((hard, *map(Level, soft)))


def large_rota(people: int, duties: int) -> tuple[Invigilation, Hierarchy]:
    """Three starts on each of 20 days. Each room needs a chief and up to three others."""
    random, sessions, needed = Random(0), list[Session](), 0
    while needed < duties:
        room, slot = divmod(len(sessions) // 2, 60)
        when = slot // 15 * 7 + slot % 15 // 3, _STARTS[(0, 2, 3)[slot % 3]], random.choice((90, 120, 180))
        for role, count in (("chief", 1), ("invigilator", random.randint(1, 3))):
            sessions.append(
                Session(_post(*when, _SITES[room % 2], f"Room {room}", role), min(count, duties - needed))
            )
            needed += sessions[-1].needed
    staff = tuple(_person(number, 26, random, chief=number < 0.4 * people) for number in range(people))
    problem = Invigilation(staff, tuple(sessions), (Journey(*_SITES, 45),))
    return problem, default_hierarchy(problem).add_hard_rule(rules.MaxDuties(count=2))


def edit(rota: Rota, seed: int) -> Rule:
    """Somebody is off sick for a day or for good, two are, or somebody's duties are cut to one a day."""
    random = Random(seed)
    (person, post), (other, _) = random.choices(rota.duties, k=2)
    return (
        rules.OffDuty(invigilators=(person,), dates=(post.start.date(),)),
        rules.OffDuty(invigilators=(person,)),
        rules.OffDuty(invigilators=(person, other), dates=(post.start.date(),)),
        rules.MaxDuties(invigilators=(person, other), count=1),
    )[seed % 4]


def _post(day: int, start: int, minutes: int, site: str, room: str, role: str) -> Post:
    begins = _MONDAY + timedelta(day, minutes=start)
    return Post(begins, begins + timedelta(minutes=minutes), site, room, role)


def _person(number: int, days: int, random: Random, chief: bool) -> Invigilator:
    away = _MONDAY + timedelta(random.randrange(days))
    return Invigilator(
        f"P{number:04}",
        roles=("invigilator", *["chief"] * chief),
        site=random.choice(_SITES) if random.random() < 0.15 else "",
        away=((away, away + timedelta(1)),) * (random.random() < 0.4),
        most_duties=random.randint(2, days + 2) if random.random() < 0.2 else None,
        share=random.choice((1, 1, 1, 0.5)),
    )
