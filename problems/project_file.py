"""The `.ichea` file: one JSON document in a zip archive, whose checksum shows any damage."""

import json
import os
import zipfile
import zlib
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any, get_args

from problems.atomic import replacing
from problems.errors import InputError
from problems.project import Edition, PartialSolution, Project, Scenario, Stage, Status
from problems.rules_file import hierarchy_from_data, hierarchy_to_data
from problems.subjects import subject_name, subject_named
from problems.timetabling.seating.plan import seats_from_data, seats_to_data

SUFFIX = ".ichea"
VERSION = 3
MAX_UNPACKED_BYTES = 256 * 2**20
# A few packed bytes can stand for gigabytes of empty lists. Real projects have under 3 values a packed byte.
_VALUES_IN_ANY_FILE, _VALUES_A_BYTE = 3_000_000, 12
_BYTES_A_VALUE = 12
_FORMAT = "ichea-project"
_MEMBER = "project.json"
_UNPACKING_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, RuntimeError, ValueError, OSError)
_CONTENT_ERRORS = (ValueError, TypeError, LookupError, AttributeError, OverflowError)


def write_project(path: Path | str, project: Project) -> None:
    packed = json.dumps(_to_data(project), separators=(",", ":")).encode()
    if len(packed) > MAX_UNPACKED_BYTES:
        raise InputError("the project is too large to save; drop some of its scenarios", path)
    with replacing(path) as temporary:
        for method in (zipfile.ZIP_DEFLATED, zipfile.ZIP_STORED):  # one that packs too well would not open
            with zipfile.ZipFile(temporary, "w") as archive:
                # The member carries no date, so that equal projects make equal files.
                archive.writestr(zipfile.ZipInfo(_MEMBER), packed, method, compresslevel=3)
            if _values(packed) <= _most_values(temporary.stat().st_size):
                break


def _values(text: bytes) -> int:
    """About how many values parsing it would make. Long text counts by its length."""
    return max(sum(map(text.count, (b",", b"[", b"{"))), len(text) // _BYTES_A_VALUE)


def _most_values(file_size: int) -> int:
    return max(_VALUES_IN_ANY_FILE, _VALUES_A_BYTE * file_size)


def read_project(path: Path | str) -> Project:
    data = _unpack(path)
    if not isinstance(data, dict) or data.get("format") != _FORMAT or type(data.get("version")) is not int:
        raise InputError("is not an ICHEA project", path)
    if data["version"] > VERSION:
        raise InputError(
            f"was saved by a newer ICHEA (format {data['version']}; this one reads up to {VERSION}). "
            "Update ICHEA to open it",
            path,
        )
    try:
        return _from_data(data)
    except _CONTENT_ERRORS as error:
        cause = f" ({error.cause})" if isinstance(error, InputError) else ""
        raise InputError(f"is damaged, or was saved by a newer ICHEA{cause}", path) from error


def _unpack(path: Path | str) -> Any:
    try:
        file = Path(path).open("rb")  # noqa: SIM115 (a file that will not open is not a damaged one)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", path) from error
    try:
        with file, zipfile.ZipFile(file) as archive:
            member = archive.getinfo(_MEMBER)
            most = _most_values(os.fstat(file.fileno()).st_size)
            if member.file_size <= min(MAX_UNPACKED_BYTES, _BYTES_A_VALUE * most):
                with archive.open(member) as packed:
                    text = packed.read(member.file_size + 1)
                if _values(text) <= most:
                    return json.loads(text)
    except _UNPACKING_ERRORS as error:
        raise InputError("is damaged, or is not an ICHEA project", path) from error
    if member.file_size > MAX_UNPACKED_BYTES:
        raise InputError(f"unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB, the limit for a project", path)
    raise InputError("unpacks to far more than a project of its size could hold", path)


class _Shelf:
    """Holds each object once, however many scenarios and stores share it."""

    def __init__(self, to_data: Callable[[Any], Any]) -> None:
        self.data: list[Any] = []
        self._to_data = to_data
        self._places: dict[int, int] = {}

    def place(self, item: Any) -> int | None:
        if item is None:
            return None
        if id(item) not in self._places:
            self._places[id(item)] = len(self.data)
            self.data.append(self._to_data(item))
        return self._places[id(item)]


class _Writer:
    """Of one subject's scenarios. A season's rota is a scenario of another, with shelves of its own."""

    def __init__(self, name: str) -> None:
        subject = subject_named(name)
        self.problems, self.solutions = _Shelf(subject.problem_to_data), _Shelf(subject.solution_to_data)
        self._seats = _Shelf(seats_to_data)

    def scenario(self, scenario: Scenario) -> dict[str, Any]:
        return {
            "name": scenario.name,
            "problem": self.problems.place(scenario.problem),
            "levels": hierarchy_to_data(scenario.hierarchy),
            "solution": self.solutions.place(scenario.solution),
            "store": [_entry_to_data(entry, self.solutions) for entry in scenario.store],
            "seats": self._seats.place(scenario.seats),
            "rota": scenario.rota and _to_data(Project((scenario.rota,))),
        }

    def shelves(self) -> dict[str, Any]:
        return {"problems": self.problems.data, "solutions": self.solutions.data, "seats": self._seats.data}


def _to_data(project: Project) -> dict[str, Any]:
    name, edition = subject_name(project.scenario.problem), project.edition
    writer = _Writer(name)
    return {
        "format": _FORMAT,
        "version": VERSION,
        "subject": name,
        "current": project.current,
        "max_moves": project.max_moves,
        "scenarios": list(map(writer.scenario, project.scenarios)),
        "published": writer.solutions.place(project.published),
        "edition": edition
        and [edition.number, edition.issued and str(edition.issued), writer.scenario(edition.scenario)],
        **writer.shelves(),
    }


def _from_data(data: dict[str, Any]) -> Project:
    """Seats, the rota and the edition came with version 3."""
    subject = subject_named(data["subject"])
    problems = dict(enumerate(map(subject.problem_from_data, data["problems"])))
    solutions: dict[int | None, Any] = {
        None: None,
        **dict(enumerate(map(subject.solution_from_data, data["solutions"]))),
    }
    seats: dict[int | None, Any] = {
        None: None,
        **dict(enumerate(map(seats_from_data, data.get("seats", ())))),
    }

    def scenario(held: dict[str, Any]) -> Scenario:
        return Scenario(
            problems[held["problem"]],
            hierarchy_from_data(held["levels"], subject.RULE_TYPES),
            solutions[held["solution"]],
            tuple(_entry_from_data(entry, solutions) for entry in held["store"]),
            str(held["name"]),
            seats[held.get("seats")],
            _from_data(held["rota"]).scenario if held.get("rota") else None,
        )

    scenarios, moves, edition = tuple(map(scenario, data["scenarios"])), data["max_moves"], None
    if data.get("edition"):
        number, issued, held = data["edition"]
        edition = Edition(int(number), date.fromisoformat(issued) if issued else None, scenario(held))
    current, budget = (
        range(len(scenarios)).index(data["current"]),
        moves if moves in (None, "all") else int(moves),
    )
    return Project(scenarios, current, solutions[data["published"]], budget, edition)


def _entry_to_data(entry: PartialSolution, solutions: _Shelf) -> list[Any]:
    return [
        *(entry.stage, entry.number, solutions.place(entry.solution), int(entry.size), entry.status),
        entry.kept,
        list(entry.question),
        [float(cost) for cost in entry.costs],
        int(entry.steps),
        [solutions.place(member) for member in entry.population],
    ]


def _entry_from_data(entry: list[Any], solutions: dict[int | None, Any]) -> PartialSolution:
    """Version 1 has only the first five fields."""
    stage, number, place, size, status, *later = entry
    kept, question, costs, steps, population = later or (None, (), (), 0, ())
    if stage not in get_args(Stage) or status not in get_args(Status) or None in (place, *population):
        raise ValueError(entry)
    return PartialSolution(
        *(stage, int(number), solutions[place], int(size), status),
        kept=None if kept is None else int(kept),
        question=tuple(map(str, question)),
        costs=tuple(map(float, costs)),
        steps=int(steps),
        population=tuple(solutions[member] for member in population),
    )
