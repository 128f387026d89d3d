from datetime import date, time

import pytest

from problems.errors import InputError
from problems.timetabling.calendar import Calendar, Slot
from tests.problems.timetabling.small_season import at, mornings_and_afternoons

MONDAY = date(2027, 1, 11)


def test_weekends_and_holidays_are_left_out():
    calendar = Calendar(date(2027, 1, 14), date(2027, 1, 19), holidays=frozenset({date(2027, 1, 18)}))
    assert calendar.periods() == mornings_and_afternoons(14, 15, 19)


def test_each_weekday_has_its_own_pattern_in_order_and_without_repeats():
    slots = (Slot(time(14), 90, frozenset({4})), Slot(time(9), 120, frozenset({4, 5})), Slot(time(9), 120))
    periods = Calendar(date(2027, 1, 15), date(2027, 1, 17), slots).periods()
    assert periods == (at(15, 9, 120), at(15, 14, 90), at(16, 9, 120))


def test_a_calendar_is_found_again_from_its_periods():
    slots = (Slot(time(9), 180, frozenset(range(6))), Slot(time(14), 120))
    calendar = Calendar(MONDAY, date(2027, 1, 29), slots, frozenset({date(2027, 1, 20)}))
    assert Calendar.behind(calendar.periods()) == calendar


@pytest.mark.parametrize("count", [2, 10, 12, 20, 42])
def test_the_upcoming_calendar_starts_on_a_monday_with_as_many_periods_as_asked(count):
    calendar = Calendar.upcoming(date(2027, 1, 6), count)
    assert (calendar.first, len(calendar.periods())) == (MONDAY, count)


@pytest.mark.parametrize(
    ("calendar", "message"),
    [
        (Calendar(MONDAY, date(2027, 1, 10)), "comes before"),
        (Calendar(date(2027, 1, 16), date(2027, 1, 17)), "no day"),
        (Calendar(MONDAY, date(2029, 1, 31)), "limit is 1,000"),
        (Calendar(MONDAY, date(9999, 1, 1)), "at most 1,000 days"),
        (Calendar(MONDAY, MONDAY, (Slot(time(9), 2000),)), "24 hours"),
    ],
)
def test_an_unusable_calendar_says_why(calendar, message):
    with pytest.raises(InputError, match=message):
        calendar.periods()
