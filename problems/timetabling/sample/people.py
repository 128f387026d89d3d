"""The sample's made-up names, and its invigilators."""

from datetime import datetime, time, timedelta
from random import Random

from problems.timetabling.records import Invigilator
from problems.timetabling.season import Season

INVIGILATORS, CHIEFS, SCRIBES = 110, 36, 6
_SYLLABLES = "al bar bel cor da den el far gal hol is jor ka lin mar mor nev or pel ros sal tan ul ver zel"


def made_up_name(random: Random) -> str:
    surname, given = ("".join(random.sample(_SYLLABLES.split(), count)).title() for count in (3, 2))
    return f"{surname}, {given}"


def invigilators(season: Season, random: Random) -> tuple[Invigilator, ...]:
    days = sorted({datetime.combine(period.start, time()) for period in season.periods if period.start})

    def person(number: int) -> Invigilator:
        roles = (
            "invigilator",
            *["chief"] * (number < CHIEFS),
            *["scribe"] * (number >= INVIGILATORS - SCRIBES),
        )
        away = random.sample(days, random.choice((0, 0, 0, 1, 2)))
        return Invigilator(
            f"T{number + 1:03}",
            made_up_name(random),
            random.choice(season.departments),
            roles,
            site=season.sites[0] if random.random() < 0.2 else "",
            away=tuple((day, day + timedelta(1)) for day in sorted(away)),
            most_duties=8 if random.random() < 0.05 else None,
            share=0.5 if random.random() < 0.15 else 1.0,
        )

    return tuple(map(person, range(INVIGILATORS)))
