"""UniTime's constraints, availabilities and penalties as ordinary rules."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping
from typing import TypeVar
from xml.etree.ElementTree import Element

from problems.errors import InputError
from problems.hierarchy import Hierarchy, Level, Rule
from problems.timetabling import rules
from problems.timetabling.default_rules import default_hierarchy
from problems.timetabling.formats.penalties import period_penalties, room_penalties
from problems.timetabling.formats.unitime.document import Document, flag, number, penalty
from problems.timetabling.season import Season

K = TypeVar("K", bound=Hashable)

_CONSTRAINTS: dict[str, Callable[..., Rule]] = {
    "same-period": rules.SamePeriod,
    "different-period": rules.DifferentPeriod,
    "same-day": rules.SameDay,
    "different-day": rules.DifferentDay,
    "precedence": rules.Before,
    "precedence-rev": lambda exams, **rest: rules.Before(exams=exams[::-1], **rest),
    "same-room": rules.SameRoom,
    "different-room": rules.DifferentRoom,
}


def read_hierarchy(document: Document, season: Season) -> Hierarchy:
    """The usual hierarchy, with the file's hard rules on top and its wishes as the first soft level."""
    hard = [*_allowed_periods(document), *_allowed_rooms(document), *_absences(document, season)]
    if season.rooms:
        hard[:0] = _sharing(document)
    wishes = list(_penalties(document))
    for constraint in document.root.iterfind("constraints/*"):
        exams = document.exams_of(constraint)
        if constraint.tag not in _CONSTRAINTS and flag(constraint, "hard", True):
            raise InputError(
                f"has a hard <{constraint.tag}> constraint, which ICHEA does not know and so cannot keep"
            )
        if constraint.tag not in _CONSTRAINTS:
            document.lose(f"soft <{constraint.tag}> constraints")
        elif len(exams) > 1 and flag(constraint, "hard", True):
            hard.append(_CONSTRAINTS[constraint.tag](exams=exams))
        elif len(exams) > 1 and (weight := number(constraint, "weight", 1)):
            wishes.append(_CONSTRAINTS[constraint.tag](exams=exams, weight=weight))
    top, *soft = default_hierarchy(season).levels
    document.notes.append("Clashes are hard rules here; UniTime only counts them.")
    return Hierarchy(
        (Level((*top.rules, *hard), hard=True), Level(tuple(wishes)), *soft)
    ).without_empty_levels()


def _grouped(elements: Mapping[str, Element], key: Callable[[Element], K]) -> dict[K, tuple[str, ...]]:
    """The ids that agree on something, so that they can share one rule. Those with nothing are left out."""
    found = defaultdict(list)
    for id_, element in elements.items():
        if value := key(element):
            found[value].append(id_)
    return {value: tuple(ids) for value, ids in found.items()}


def _sharing(document: Document) -> Iterator[Rule]:
    """Exams share a room only by leave, which is kept for groups in which all have it of each other."""

    def circle(id_: str) -> frozenset[str]:
        return frozenset((id_, *document.exams[id_].findtext("canShareRoom", "").replace(",", " ").split()))

    circles = {id_: circle(id_) for id_ in document.exams}
    groups = {
        own for own in circles.values() if len(own) > 1 and all(circles.get(other) == own for other in own)
    }
    if any(len(own) > 1 and own not in groups for own in circles.values()):
        document.lose("leave to share a room, where it is not the same for a whole group of exams")
    if alone := tuple(id_ for id_, own in circles.items() if own not in groups):
        yield rules.RoomExclusive(exams=alone if groups else ())
    yield from (rules.KeepOthersOut(exams=tuple(sorted(group))) for group in sorted(groups, key=min))


def _allowed_periods(document: Document) -> Iterator[Rule]:
    groups = _grouped(document.exams, lambda exam: frozenset(map(document.period, exam.iterfind("period"))))
    for periods, exams in groups.items():
        if len(periods) < len(document.periods):
            yield rules.OnlyIn(exams=exams, periods=tuple(sorted(periods)))


def _allowed_rooms(document: Document) -> Iterator[Rule]:
    groups = _grouped(document.exams, document.rooms_of)
    for rooms, exams in groups.items():
        if len(rooms) < len(document.rooms):
            yield rules.OnlyRooms(exams=exams, rooms=tuple(sorted(rooms)))


def _absences(document: Document, season: Season) -> Iterator[Rule]:
    for periods, ids in _grouped(document.instructors, document.unavailable).items():
        names = (document.instructor_names[id_] for id_ in ids)
        if examiners := tuple(name for name in names if name in season.examiners):
            yield rules.StaffAway(examiners=examiners, periods=periods)
    for periods, ids in _grouped(document.students, document.unavailable).items():
        if exams := tuple(exam for id_ in ids for exam in document.exams_of(document.students[id_])):
            yield rules.NotIn(exams=exams, periods=periods)


def _penalties(document: Document) -> Iterator[Rule]:
    yield from period_penalties(_above_least(dict(enumerate(map(penalty, document.periods.values())))))
    for prices, exams in _grouped(document.exams, lambda e: _prices(e, "period", document.period)).items():
        yield from period_penalties(dict(prices), exams)
    for costs, exams in _grouped(document.exams, lambda e: _prices(e, "room", document.room)).items():
        yield from room_penalties(dict(costs), exams)
    if any(map(penalty, document.root.iterfind("rooms/room/period"))):
        document.lose("penalties on a room in one period")


def _prices(exam: Element, tag: str, refer: Callable[[Element], K]) -> tuple[tuple[K, int], ...]:
    return tuple(_above_least({refer(child): penalty(child) for child in exam.iterfind(tag)}).items())


def _above_least(penalties: Mapping[K, int]) -> dict[K, int]:
    """Weights are positive, so preferring one choice becomes a penalty on all the others."""
    least = min(penalties.values(), default=0)
    return {key: value - least for key, value in penalties.items() if value > least}
