"""Reads invigilators: their roles, when they are away and how much they may do."""

from collections.abc import Callable, Sequence
from typing import Any

from problems.errors import InputError
from problems.sheets.numbers import number_in, whole_number
from problems.sheets.sheet import Row
from problems.timetabling.importing.account import Account
from problems.timetabling.importing.cell_readers import list_reader, strict, text_reader
from problems.timetabling.importing.closures import Times, times_reader
from problems.timetabling.importing.students import name_reader
from problems.timetabling.records import Invigilator, Period, Span
from problems.timetabling.season import MAX_INVIGILATORS
from problems.timetabling.staffing import period_spans

_GREATEST_SHARE = 1_000


def read_invigilator_rows(account: Account, periods: Sequence[Period] = ()) -> tuple[Invigilator, ...]:
    """`periods` say what the numbers under 'away' mean."""
    plan, spans = account.plan, period_spans(periods)
    person, times = plan.id_reader("invigilator"), times_reader(account, "away")
    most, share = text_reader(account, "most_duties"), text_reader(account, "share")

    def away(row: Row) -> tuple[Span, ...]:
        found = spans_of(times(row), periods, spans)
        if periods and (times(row).numbers or found) and not any(_overlap(span, found) for span in spans):
            account.remark(f"'{plan.text(row, 'away')}' under '{plan.heading('away')}' matches no period")
        return found

    readers: dict[str, Callable[[Row], Any]] = {
        **{key: text_reader(account, key) for key in ("department", "site")},
        **({"name": name_reader(account)} if "name" in plan.columns else {}),
        "roles": list_reader(account, "roles"),
        "away": strict(away),
        "most_duties": strict(lambda row: read_most_duties(most(row))),
        "share": account.spare(lambda row: read_share(share(row)), 1.0, "the share is taken as 1"),
    }

    def read(row: Row) -> tuple[str, dict[str, Any]]:
        return person(row), {key: read(row) for key, read in readers.items()}

    found = account.take_keyed(read, "invigilators", MAX_INVIGILATORS)
    return tuple(Invigilator(name, **facts) for name, facts in found.items())


def spans_of(times: Times, periods: Sequence[Period], spans: Sequence[Span]) -> tuple[Span, ...]:
    if times.spans and periods and not periods[0].start:
        raise InputError("it has dates, but the periods have none")
    return tuple(sorted({*times.spans, *(spans[number] for number in times.numbers if number < len(spans))}))


def read_most_duties(text: str) -> int | None:
    return whole_number(text, "the most duties") if text else None


def read_share(text: str) -> float:
    number = number_in(text.replace("%", "").strip() or "1")
    if number is None or not 0 <= number <= _GREATEST_SHARE:
        raise InputError(f"'{text}' is not a share; write it like 0.5 or 50%")
    return number / (100 if "%" in text else 1)


def _overlap(span: Span, others: Sequence[Span]) -> bool:
    return any(since < span[1] and span[0] < until for since, until in others)
