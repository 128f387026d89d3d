"""Reads periods. Rules name them by number, so a row that cannot be read stops the import."""

import re
from datetime import date, datetime, time, timedelta

from problems.errors import InputError
from problems.phrases import counted, listed
from problems.sheets.dates import (
    minute_of_day,
    order_shown_by,
    read_date,
    split_moment,
    split_range,
)
from problems.sheets.ids import natural_order
from problems.sheets.numbers import LONGEST_MINUTES
from problems.sheets.sheet import Row
from problems.timetabling.formats import stand_in_dates
from problems.timetabling.importing.account import Account, Unsure
from problems.timetabling.importing.day_names import day_number_in, start_of_session, weekday_in
from problems.timetabling.importing.exams import duration_column
from problems.timetabling.season import MAX_PERIODS, Period

_USUAL_START = 9 * 60
_HALF_A_DAY = 12 * 60
_AFTERNOON_ON_A_12_HOUR_CLOCK = re.compile(r"[1-6]([:.]\d\d)?")


def read_period_rows(account: Account) -> tuple[Period, ...]:
    plan = account.plan
    if plan.doubt:
        raise Unsure(plan.doubt, account.place)
    reader = PeriodReader(account)
    found: list[tuple[Period, str]] = []
    seen: set[Period] = set()
    for number, row in plan.table.rows():
        try:
            period = reader.read(row)
            if period.start and period in seen and not reader.has_times:
                raise InputError("this date comes twice, and no column gives the periods' start times")
        except InputError as error:
            raise type(error)(error.cause, account.place, number) from None
        if period.start and period in seen:
            account.repeated += 1
            continue
        seen.add(period)
        found.append((period, "" if reader.slots else plan.text(row, "period")))
        if len(found) > MAX_PERIODS:
            raise InputError(f"there are more periods than the limit of {MAX_PERIODS:,}", account.place)
    account.accepted = len(found)
    if plan.columns.keys() & {"length", "end"} and (open_ended := sum(not p.length for p, _ in found)):
        account.remarks.append(
            f"{counted(open_ended, 'period has', 'periods have')} no length; any exam fits"
        )
    return _in_order(found, account)


def _in_order(found: list[tuple[Period, str]], account: Account) -> tuple[Period, ...]:
    ordered = sorted(found, key=lambda item: item[0].start or datetime.min)
    if ordered != found:
        account.remarks.append(
            "the rows were not in order of time; periods are numbered by their start, from 1"
        )
    for number, (_, label) in enumerate(ordered, 1):
        if label.isdecimal() and label.lstrip("0") != str(number):
            account.remarks.append(f"the sheet's period {label} is period {number} in rules and timetables")
            break
    return tuple(period for period, _ in ordered)


def _day_and_clock(text: str) -> tuple[str, str]:
    """In the column of days, a small number is a day and not an hour."""
    return (text, "") if re.fullmatch(r"\d{1,3}", text) else split_moment(text)


class PeriodReader:
    def __init__(self, account: Account) -> None:
        self.account, self.plan = account, account.plan
        self.lengths = duration_column(account, "length")
        moments = [
            *map(_day_and_clock, self.plan.texts("date", " ")),
            *map(split_moment, self.plan.texts("start", " ")),
        ]
        self.order = self.plan.dates or order_shown_by(day for day, _ in moments)
        self.has_times = any(clock for _, clock in moments)
        self.dated = bool(self.plan.columns.keys() & {"date", "start"})
        self.day: date | None = None
        days = [day for text in self.plan.texts("date", " ") if (day := _day_and_clock(text)[0])]
        self.undated = bool(days) and all(weekday_in(d) is not None or day_number_in(d) for d in days)
        if self.undated:
            account.remarks.append(f"the days have no dates, {stand_in_dates.NOTE}")
        self.slots = self._slots()
        if self.dated and not self.has_times and not self.slots:
            account.remarks.append("there are no start times; each period was taken to start at 09:00")

    def _slots(self) -> dict[str, int]:
        """A start for each word, or each number within a day, that stands in for a time."""
        words = {text: start for text in self.plan.texts("start") if (start := start_of_session(text))}
        labels = [text for text in self.plan.texts("period") if text]
        if not words and self.dated and not self.has_times and len(set(labels)) < len(labels):
            order = sorted(set(labels), key=natural_order)
            step = min(5 * 60, _HALF_A_DAY // len(order))
            words = {label: _USUAL_START + step * place for place, label in enumerate(order)}
        if words:
            times = (f"'{text}' at {start // 60:02}:{start % 60:02}" for text, start in words.items())
            self.account.remarks.append(f"start times were assumed: {listed(times, most=8)}")
        return words

    def read(self, row: Row) -> Period:
        length = self.lengths.minutes(self.plan.text(row, "length"))
        if not self.dated:
            return Period(None, length)
        day, clock = _day_and_clock(self.plan.text(row, "date", " "))
        if slot := self.slots.get(self.plan.text(row, "start") or self.plan.text(row, "period")):
            return Period(datetime.combine(self._date(day), time()) + timedelta(minutes=slot), length)
        if start_text := self.plan.text(row, "start"):
            start_day, start_clock = split_moment(start_text)
            if day and not start_clock:
                minute_of_day(start_text)  # raises, with the cell's own text
            day, clock = day or start_day, start_clock or clock
        if self.has_times and not clock:
            raise InputError("there is no start time")
        begins, ends = split_range(clock)
        start = self._start(begins) if clock else _USUAL_START
        if end_text := self.plan.text(row, "end") or ends:
            length = self._length(start, split_moment(end_text)[1] or end_text, length)
        return Period(datetime.combine(self._date(day), time()) + timedelta(minutes=start), length)

    def _date(self, text: str) -> date:
        """A date may be written once, for all the periods of its day."""
        if text:
            self.day = self._stand_in(text) if self.undated else read_date(text, self.order)
        if self.day is None:
            raise InputError("there is no date")
        return self.day

    def _stand_in(self, text: str) -> date:
        """A weekday is the next one of its name, so Monday after Friday is in the second week."""
        first = stand_in_dates.FIRST_DAY.date()
        if (weekday := weekday_in(text)) is None:
            return first + timedelta((day_number_in(text) or 1) - 1)
        since = self.day or first
        return since + timedelta((weekday - since.weekday()) % 7)

    def _start(self, text: str) -> int:
        if not _AFTERNOON_ON_A_12_HOUR_CLOCK.fullmatch(text):
            return minute_of_day(text)
        self.account.remark("starts from 1:00 to 6:59 were read as afternoon; write 06:00 for the morning")
        return minute_of_day(text) + _HALF_A_DAY

    def _length(self, start: int, end_text: str, stated: int) -> int:
        end = minute_of_day(end_text)
        if end <= start and _AFTERNOON_ON_A_12_HOUR_CLOCK.fullmatch(end_text):
            end += _HALF_A_DAY
        length = (end or LONGEST_MINUTES) - start
        if length <= 0:
            raise InputError(f"the period ends at {end_text}, which is not after its start")
        if stated and stated != length:
            raise InputError(f"the period lasts {length} minutes by its end, but {stated} by its length")
        return length
