"""Gives each site and feature one spelling across the sheets, and names those that no room has."""

from collections import Counter
from dataclasses import replace

from problems.phrases import listed
from problems.timetabling.importing.account import Account
from problems.timetabling.records import Journey
from problems.timetabling.season import Season


def with_usual_places(season: Season, account: Account) -> Season:
    """The rooms' spelling wins. Remarks go to the `account`."""
    wanted_sites = [site for exam in season.exams for site in exam.sites]
    wanted_sites += [student.site for student in season.students if student.site]
    wanted_sites += [site for journey in season.travel for site in journey[:2]]
    wanted_sites += [person.site for person in season.invigilators if person.site]
    needs = [need for exam in season.exams for need in exam.needs]
    needs += [need for student in season.students for need in student.room_needs]
    owner = "room" if season.rooms else ""
    sites = usual_names(
        account, "site", [room.site for room in season.rooms if room.site], wanted_sites, owner
    )
    features = usual_names(
        account, "feature", [f for room in season.rooms for f in room.features], needs, owner
    )
    if not sites and not features:
        return season

    def site(name: str) -> str:
        return sites.get(name, name)

    def having(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(features.get(name, name) for name in names)

    return replace(
        season,
        exams=tuple(replace(e, sites=tuple(map(site, e.sites)), needs=having(e.needs)) for e in season.exams),
        students=tuple(replace(s, site=site(s.site), needs=having(s.needs)) for s in season.students),
        rooms=tuple(replace(r, site=site(r.site), features=having(r.features)) for r in season.rooms),
        travel=tuple(Journey(site(a), site(b), minutes) for a, b, minutes in season.travel),
        invigilators=tuple(replace(person, site=site(person.site)) for person in season.invigilators),
    )


def usual_names(
    account: Account, noun: str, offered: list[str], wanted: list[str], owner: str
) -> dict[str, str]:
    """For each odd spelling. `owner` is what offers the names, if anything could."""
    counts = Counter(wanted) + Counter(dict.fromkeys(offered, len(wanted) + 1))
    usual: dict[str, str] = {}
    for name, _ in counts.most_common():
        usual.setdefault(_key(name), name)
    respelled = {name: usual[_key(name)] for name in counts if usual[_key(name)] != name}
    if respelled:
        examples = listed(f"'{odd}' as '{name}'" for odd, name in respelled.items())
        account.remarks.append(f"some {noun}s are spelled in two ways; read {examples}")
    lacking = sorted({respelled.get(name, name) for name in wanted}.difference(offered))
    if lacking and owner:
        account.remarks.append(f"no {owner} has the {noun} {listed(map(repr, lacking), 'or')}")
    return respelled


def _key(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold())) or name
