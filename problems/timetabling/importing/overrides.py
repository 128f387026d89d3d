"""The command line's corrections to the guesses."""

import argparse
from collections.abc import Iterator
from typing import Any, get_args

from problems.errors import InputError
from problems.sheets.dates import DateOrder
from problems.timetabling.importing.fields import FIELDS, Kind
from problems.timetabling.importing.plan import LAYOUTS, Hints

Overrides = dict[Kind, Hints]

_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


def add_override_flags(parser: argparse.ArgumentParser, main: Kind = "enrolments") -> None:
    group = parser.add_argument_group(
        "correcting how sheets are read",
        f"These are about the {main}. For another file, put its kind "
        "before the value, as in --sheet travel:Journeys.",
    )
    for flag, metavar, text in (
        ("--sheet", "NAME", "the sheet of a workbook"),
        ("--header-row", "N", "the row that holds the headings; 0 if there is none"),
        ("--column", "FIELD=COLUMN", "a field's heading or letter, as in student=B, exam=C+D or exam=C:H"),
        ("--encoding", "NAME", "the code page of a text file, such as cp1251"),
        ("--delimiter", "SIGN", "what sets off the columns of a text file, such as ';' or tab"),
    ):
        group.add_argument(flag, action="append", default=[], metavar=metavar, help=text)
    if main == "enrolments":
        group.add_argument("--layout", choices=list(LAYOUTS), help="how the enrolments are laid out")
    group.add_argument("--dates", choices=get_args(DateOrder), help="how to read a date such as 03/04/2027")


def overrides_from(args: argparse.Namespace, main: Kind = "enrolments") -> Overrides:
    said: dict[Kind, dict[str, Any]] = {kind: {"dates": args.dates, "columns": {}} for kind in FIELDS}
    said["enrolments"]["layout"] = getattr(args, "layout", None)
    for key in ("sheet", "encoding"):
        for kind, value in _by_kind(getattr(args, key), main):
            said[kind][key] = value
    for kind, value in _by_kind(args.header_row, main):
        if not value.isdecimal() or len(value) > 9:
            raise InputError(f"--header-row takes a row's number, or 0 for none, not '{value}'")
        said[kind]["header_row"] = int(value)
    for kind, value in _by_kind(args.delimiter, main):
        sign = said[kind]["delimiter"] = _DELIMITER_NAMES.get(value, value)
        if len(sign) != 1 or sign in '"\r\n':
            raise InputError(f"--delimiter takes one sign, tab or space, not '{value}'")
    for kind, value in _by_kind(args.column, main):
        key, equals, names = value.partition("=")
        if not equals:
            raise InputError(f"--column takes FIELD=COLUMN, such as student=B, not '{value}'")
        said[kind]["columns"][key.strip()] = tuple(name.strip() for name in names.split("+") if name.strip())
    return {kind: Hints(**values) for kind, values in said.items()}


def _by_kind(values: list[str], main: Kind) -> Iterator[tuple[Kind, str]]:
    for value in values:
        named = [kind for kind in FIELDS if value.startswith(f"{kind}:")]
        kind: Kind = named[0] if named else main
        yield kind, value.removeprefix(f"{kind}:")
