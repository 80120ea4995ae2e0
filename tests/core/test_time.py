from datetime import UTC, date, datetime, timedelta

import pytest
from freezegun import freeze_time

from isosim.core import calendar
from isosim.core.clock import Clock
from isosim.core.errors import InputError
from isosim.core.timetext import parse_duration, parse_time
from isosim.world.business_days import BusinessDays


def utc(*parts):
    return datetime(*parts, tzinfo=UTC)


@pytest.mark.parametrize(
    ("day", "first_labels", "count"),
    [
        (date(2025, 7, 16), ["01", "02", "03", "04"], 24),
        (date(2025, 3, 9), ["01", "02", "04", "05"], 23),
        (date(2025, 11, 2), ["01", "02", "02*", "03"], 25),
        (date(1997, 10, 26), ["01", "02", "02*", "03"], 25),
    ],
)
def test_hours_of_a_day(day, first_labels, count):
    hours = calendar.hours_of(day)
    assert ([hour.label for hour in hours[:4]], len(hours)) == (first_labels, count)


def test_the_hour_at_an_instant():
    assert calendar.hour_at(utc(2025, 11, 2, 5, 59)).label == "02"
    assert calendar.hour_at(utc(2025, 11, 2, 6)).label == "02*"
    assert calendar.hour_at(utc(2025, 11, 3, 4, 59)).label == "24"


@pytest.mark.parametrize(
    ("text", "instant"),
    [
        ("2025-07-15 11:00", utc(2025, 7, 15, 15)),
        ("2025-01-15T11:00:00", utc(2025, 1, 15, 16)),
        ("2025-07-15", utc(2025, 7, 15, 4)),
        ("2025-07-15t11:00z", utc(2025, 7, 15, 11)),
        ("2025-11-02 01:30", utc(2025, 11, 2, 5, 30)),
        ("2025-11-02 01:30-05:00", utc(2025, 11, 2, 6, 30)),
        ("2025-07-15 24:00", utc(2025, 7, 16, 4)),
        ("2025-11-02T24:00:00.000", utc(2025, 11, 3, 5)),
        ("2025-07-15T24:00:00+02:00", utc(2025, 7, 15, 22)),
        ("20250715T1100 -0400", utc(2025, 7, 15, 15)),
    ],
)
def test_times(text, instant):
    assert parse_time(text) == instant


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("7/15/2025", "ISO 8601"),
        ("2025-07-15-04:00", "ISO 8601"),
        ("2025-07-15T10.5", "ISO 8601"),
        ("2025-07-15T10:00+01:75", "ISO 8601"),
        ("2025-07-15 24:01", "ISO 8601"),
        ("2025-03-09 02:30", "skip"),
        ("0001-01-01", "1970"),
        ("9999-12-31", "2399"),
    ],
)
def test_bad_times(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_time(text)


def test_durations():
    assert parse_duration("1h30m") == timedelta(minutes=90)
    assert parse_duration("1d 1.5s 250ms") == timedelta(days=1, seconds=1.75)
    for bad in ("", "90", "-1h", "1y", "999999999999w"):
        with pytest.raises(InputError):
            parse_duration(bad)


def test_a_clock_runs_at_its_speed():
    with freeze_time("2030-01-01") as wall:
        clocks = [Clock.starting(utc(2025, 7, 15), speed) for speed in (0, 1, 60)]
        wall.tick(10)
        assert [(c.now() - utc(2025, 7, 15)).total_seconds() for c in clocks] == [0, 10, 600]


def test_business_days_skip_weekends_and_holidays():
    thursday = date(2025, 7, 3)
    assert BusinessDays().after(thursday) == date(2025, 7, 7)
    assert BusinessDays().after(date(2025, 7, 7), -1) == thursday
    assert BusinessDays(working_days=(date(2025, 7, 4),)).after(thursday) == date(2025, 7, 4)
    assert BusinessDays(holidays=(date(2025, 7, 7),)).after(thursday, 2) == date(2025, 7, 9)


def test_federal_holidays_last_as_long_as_the_clock():
    days = BusinessDays()
    assert days.is_holiday(date(2399, 11, 25))  # November's fourth Thursday.
    assert not days.is_holiday(date(2399, 11, 18))
    assert days.after(date(2101, 7, 1)) == date(2101, 7, 5)  # From a Friday, over Monday the 4th.
