"""The elements of a UniTime file by their ids, and the references between them."""

from collections.abc import Mapping
from typing import TypeVar
from xml.etree.ElementTree import Element

from problems.errors import InputError

T = TypeVar("T")
_GREATEST = 10**9


class Document:
    def __init__(self, root: Element) -> None:
        self.root = root
        self.periods = _by_id(root, "period")
        self.rooms = _by_id(root, "room")
        self.exams = _by_id(root, "exam")
        self.students = _by_id(root, "student")
        self.instructors = _by_id(root, "instructor")
        if not self.exams or not self.periods:
            raise InputError(f"has no {'periods' if self.exams else 'exams'}")
        self.room_names = _names(self.rooms)
        self.instructor_names = _names(self.instructors)
        self.notes: list[str] = []
        self.lost: dict[str, None] = {}
        self._period_index = {id_: index for index, id_ in enumerate(self.periods)}
        self._exam_ids = {id_: id_ for id_ in self.exams}

    def lose(self, what: str) -> None:
        """Record something that the season cannot hold."""
        self.lost[what] = None

    def period(self, reference: Element) -> int:
        return _referred(reference, self._period_index)

    def room(self, reference: Element) -> str:
        return _referred(reference, self.room_names)

    def rooms_of(self, exam: Element) -> frozenset[str]:
        """Those that it lists, singly or by their groups."""
        groups = set(exam.get("groups", "").split(",")) - {""}
        grouped = (id_ for id_, room in self.rooms.items() if groups & set(room.get("groups", "").split(",")))
        listed = (*exam.iterfind("room"), *(exam.iterfind("original-room") if groups else ()))
        return frozenset((*map(self.room, listed), *map(self.room_names.__getitem__, grouped)))

    def exams_of(self, owner: Element) -> tuple[str, ...]:
        return tuple(dict.fromkeys(_referred(exam, self._exam_ids) for exam in owner.iterfind("exam")))

    def unavailable(self, owner: Element) -> tuple[int, ...]:
        """From child periods, or from the older string of one digit for each period."""
        digits = owner.get("available", "")[: len(self.periods)]
        children = (p for p in owner.iterfind("period") if p.get("available", "").strip().lower() == "false")
        return tuple(sorted({*map(self.period, children), *(p for p, d in enumerate(digits) if d == "0")}))


def number(element: Element, key: str, default: int | None = None, least: int = 0) -> int:
    if default is not None and key not in element.attrib:
        return default
    text = _attribute(element, key)
    try:
        if least <= (value := float(text)) <= _GREATEST and value.is_integer():
            return int(value)
    except ValueError:
        pass
    raise InputError(f"{_shown(element)} needs a whole number for '{key}', not '{text[:40]}'")


def penalty(element: Element) -> int:
    """A preference is a negative penalty."""
    return number(element, "penalty" if "penalty" in element.attrib else "weight", 0, -_GREATEST)


def flag(element: Element, key: str, default: bool) -> bool:
    return element.get(key, str(default)).strip().lower() == "true"


def _attribute(element: Element, key: str) -> str:
    if not (value := element.get(key, "").strip()):
        raise InputError(f"{_shown(element)} has no '{key}'")
    return value


def _shown(element: Element) -> str:
    return f'<{element.tag} id="{element.get("id")}">' if element.get("id") else f"a <{element.tag}>"


def _by_id(root: Element, tag: str) -> dict[str, Element]:
    found: dict[str, Element] = {}
    for element in root.iterfind(f"{tag}s/{tag}"):
        if found.setdefault(_attribute(element, "id"), element) is not element:
            raise InputError(f"{_shown(element)} is listed twice")
    return found


def _names(elements: Mapping[str, Element]) -> dict[str, str]:
    """Names for the ids where they tell all apart, and else the ids."""
    names = {id_: element.get("name", "").strip() or id_ for id_, element in elements.items()}
    return names if len(set(names.values())) == len(names) else {id_: id_ for id_ in names}


def _referred(reference: Element, known: Mapping[str, T]) -> T:
    if (id_ := _attribute(reference, "id")) not in known:
        raise InputError(f"{_shown(reference)} is used, but is not among the <{reference.tag}s>")
    return known[id_]
