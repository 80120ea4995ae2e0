from datetime import date
from urllib.parse import parse_qsl

import pytest

from isosim.http.parameters import ParameterError, ParameterRules, Parameters
from isosim.services.powermeter import rules


def read(query):
    return Parameters(parse_qsl(query), ParameterRules(*[rules.UNDOCUMENTED_FORM] * 3))


@pytest.mark.parametrize("text", ["07-04-2025", "7/04/2025", "7/4/2025"])
def test_the_month_comes_first(text):
    assert read(f"date={text}").day("date") == date(2025, 7, 4)


def test_stop_is_included_and_the_limit_may_be_reached():
    days = read("start=12-31-2024&stop=01-02-2025").days(3)
    assert days == [date(2024, 12, 31), date(2025, 1, 1), date(2025, 1, 2)]


def test_defaults_fill_what_is_left_out_or_empty():
    days = read("stop=").days(9, start=date(2025, 7, 4), extra_days=1)
    assert days == [date(2025, 7, 4), date(2025, 7, 5)]


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("stop=01-01-2025", "start is required"),
        ("start=01-01-2025", "stop is required"),
        ("start=2025-01-01", "MM-DD-YYYY"),
        ("start=02-30-2025", "MM-DD-YYYY"),
        ("start=01-01-0001", "1970 to 2399"),
        ("start=01-02-2025&stop=01-01-2025", "before start"),
        ("start=01-01-2025&stop=01-04-2025", r"4 days, past the limit of 3 \(limits.days"),
        ("start=01-01-2025&start=01-02-2025", "more than once"),
    ],
)
def test_a_bad_range_names_its_cause(query, cause):
    with pytest.raises(ParameterError, match=cause):
        read(query).days(3)


def test_flags():
    parameters = read("a=TRUE&b=false&c=maybe")
    assert parameters.flag("a", default=False) is True
    assert parameters.flag("b", default=True) is False
    assert parameters.flag("d", default=True) is True
    with pytest.raises(ParameterError, match="c must be true or false"):
        parameters.flag("c", default=True)
