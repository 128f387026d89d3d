"""Small random rotas with every rule, and a plain count of each that knows nothing of terms."""

from collections import Counter
from datetime import time, timedelta
from itertools import combinations

from problems import Hierarchy, InputError, Invigilation, Invigilator, Journey, Level, Post, Rota, Session
from problems.rota.rules import RULE_TYPES, OnePlace
from problems.timetabling.records import travel_table
from tests.random_seasons import MONDAY, some

SITES, ROLES = ("North", "South"), ("invigilator", "chief")
KINDS = tuple(RULE_TYPES.values())


def post(day, start, end, site="", room="", role="invigilator"):
    return Post(MONDAY + timedelta(day, hours=start), MONDAY + timedelta(day, hours=end), site, room, role)


def random_invigilation(rng, most_people=6, most_sessions=8):
    def rarely(value, otherwise):
        return value if rng.random() < 0.25 else otherwise

    people = [
        Invigilator(
            f"T{n}",
            department=rng.choice("AB"),
            roles=rarely(ROLES[:1], ROLES),
            site=rarely(rng.choice(SITES), ""),
            away=rarely((post(rng.choice([0, 1]), 0, rng.choice([12, 24]))[:2],), ()),
            most_duties=rarely(rng.randint(0, 3), None),
            share=rarely(rng.choice([0, 0.5]), 1),
        )
        for n in range(rng.randint(1, most_people))
    ]
    sessions = [
        Session(
            post(
                rng.choice([0, 0, 1, 5, 7]),
                start,
                start + rng.choice([1, 2, 3]),
                rng.choice(SITES),
                f"R{n % 3}",
                rarely("chief", "invigilator"),
            ),
            rarely(2, 1),
            examiners=rarely(("T0",), ()),
        )
        for n, start in enumerate(rng.choices([9, 11, 12.25, 18], k=rng.randint(1, most_sessions)))
    ]
    return Invigilation(
        people, sessions, (Journey(*SITES, 60), Journey(*SITES[::-1], 20))[: rng.randint(0, 2)]
    )


def random_rule(rng, problem, kinds=KINDS):
    kind = rng.choice(kinds)
    values = {
        "invigilators": lambda: some(rng, problem.index, 1, 2),
        "department": lambda: rng.choice("AB"),
        "dates": lambda: (MONDAY.date() + timedelta(rng.randint(0, 1)),),
        "weekdays": lambda: some(rng, [0, 1, 5]),
        "time": lambda: time(rng.choice([9, 11, 18])),
        "site": lambda: rng.choice(SITES),
        "rooms": lambda: some(rng, ["R0", "R1"]),
        "role": lambda: rng.choice(ROLES),
        "stretch": lambda: rng.choice(["day", "week", "season"]),
        "periods": tuple,
    }
    while True:
        given = {
            s.key: rng.randint(1, 3) * (30 if s.key == "minutes" else 1)
            if s.kind in ("integer", "number")
            else values[s.kind]()
            for s in kind.settings()
            if s.kind in ("integer", "number", "stretch")
            or rng.random() < (0.6 if s.key == "invigilators" else 0.15)
        }
        try:
            return kind(weight=rng.choice([1, 1, 2, 0.5]), **given)
        except InputError:
            continue


def random_hierarchy(rng, problem, kinds=KINDS):
    hard = rng.randint(1, 2)
    levels = [
        Level([random_rule(rng, problem, kinds) for _ in range(rng.randint(0, 3))], hard=number < hard)
        for number in range(hard + rng.randint(1, 2))
    ]
    return Hierarchy(levels).add_rule(OnePlace(), 0)


def random_rota(rng, problem):
    return Rota(
        (person, s.post) for s in problem.sessions for person in some(rng, problem.index, 0, s.needed)
    )


def plain_count(rule, problem, rota):
    """None for the rules of even loads and reserves, which have tests of their own."""
    scope = getattr(rule, "invigilators", ()) or problem.index
    people = [
        p
        for p in problem.invigilators
        if p.id in scope and getattr(rule, "department", "") in ("", p.department)
    ]
    if rule.type.startswith("even") or rule.type == "reserves":
        return None
    return sum(_of_one(rule, problem, p, [at for who, at in rota.duties if who == p.id]) for p in people)


def _covers(rule, at):
    clock = at.start.time()
    return (
        at.start.date() in (rule.dates or [at.start.date()])
        and at.start.weekday() in (rule.weekdays or range(7))
        and rule.starts_at in (None, clock)
        and (rule.starts_from or time.min) <= clock < (rule.starts_before or time.max)
        and rule.site in ("", at.site)
        and at.room in (rule.rooms or [at.room])
        and rule.role in ("", at.role)
    )


def _of_one(rule, problem, person, posts):
    pairs = [(a, b, (b.start - a.end) / timedelta(minutes=1)) for a, b in combinations(sorted(posts), 2)]
    own = [session.post for session in problem.sessions if person.id in session.examiners]

    def over(limit, amount):
        held = Counter()
        for at in posts:
            held[{"day": at.start.date(), "week": at.start.isocalendar()[1], "season": 0}[rule.per]] += (
                amount(at)
            )
        return sum(max(0, load - limit) for load in held.values())

    return {
        "one-place": lambda: sum(gap < 0 for *_, gap in pairs),
        "break": lambda: sum(0 <= gap < rule.minutes for *_, gap in pairs),
        "travel-time": lambda: sum(
            0 <= gap < travel_table(problem.travel).get((a.site, b.site), 0) for a, b, gap in pairs
        ),
        "one-site-a-day": lambda: sum(
            gap >= 0 and a.site != b.site and a.start.date() == b.start.date() for a, b, gap in pairs
        ),
        "absences": lambda: sum(person.is_away(at.start, at.end) for at in posts),
        "roles": lambda: sum(at.role not in (*person.roles, "reserve") for at in posts),
        "own-site": lambda: sum(person.site not in ("", at.site) for at in posts),
        "most-duties": lambda: 0 if person.most_duties is None else max(0, len(posts) - person.most_duties),
        "max-duties": lambda: over(rule.count, lambda at: 1),
        "max-hours": lambda: over(60 * rule.hours, lambda at: at.minutes),
        "few-days": lambda: len({at.start.date() for at in posts}),
        "off-duty": lambda: sum(_covers(rule, at) for at in posts),
        "only-on": lambda: sum(not _covers(rule, at) for at in posts),
        "on-duty": lambda: (
            any(_covers(rule, s.post) for s in problem.sessions)
            and not any(_covers(rule, at) for at in posts)
        ),
        "own-exam": lambda: len({at.start for at in own} - {at.start for at in own if at in posts}),
        "not-own-exam": lambda: sum(at in own for at in posts),
    }[rule.type]()
