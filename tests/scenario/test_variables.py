import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from isosim.core.errors import InputError
from isosim.core.timetext import parse_time
from isosim.scenario.variables import Scope
from tests.support.programs import ROOT

VALUES = {"day": "2025-11-02", "at": "2025-07-16T02:00:00Z", "n": 5, "name": 'A&B "x"', "all": [1]}


def fill(value, now="2025-07-15 09:20"):
    return Scope(parse_time(now), VALUES).fill(value)


def test_documented_table():
    table = (ROOT / "docs/scenarios.md").read_text("utf-8").partition("| Written | Gives |")[2]
    table = table.partition("\n\n")[0]
    cells = re.findall(r"^\| (`.*`) \| (`.*`) \|$", table.replace("\\|", "|"), re.MULTILINE)
    assert len(cells) == 6
    for written, gives in cells:
        assert fill(written) == gives


@pytest.mark.parametrize(
    ("written", "gives"),
    [
        ("$(n)", 5),
        ("$(all)", [1]),
        ("$(n)$(n)", "55"),
        ("$(day+1d)", "2025-11-03"),
        ("$(day|utc)", "2025-11-02T04:00:00Z"),
        ("$(day 24:00|utc)", "2025-11-03T05:00:00Z"),
        ("$(at|%d %H:%M)", "15 22:00"),
        ("$(at 9:00)", "2025-07-15T09:00:00-04:00"),
        ("$( today + 1d )", "2025-07-16"),
        ("$(name|xml)", "A&amp;B &quot;x&quot;"),
        ("$(name|url)", "A%26B%20%22x%22"),
        ("$40, $$40 and ${HOME}", "$40, $$40 and ${HOME}"),
        ({"a$(n)": ["$(n)"]}, {"a5": [5]}),
    ],
)
def test_filling(written, gives):
    assert fill(written) == gives


def test_hours_are_real_ones_across_a_clock_change():
    assert fill("$(now+1h)", now="2025-11-02 01:30") == "2025-11-02T01:30:00-05:00"


@pytest.mark.parametrize(
    "written",
    [
        "$(today",
        "$(today+1h)",
        "$(n+1d)",
        "$(today+140000d)",
        "$(now|%-d)",
        "$(now|UTC)",
        "x$(all)",
    ],
)
def test_what_cannot_be_meant_is_refused(written):
    with pytest.raises(InputError):
        fill(written)


@given(st.text(alphabet="$(){}n|x "))
def test_a_value_is_never_filled_again(text):
    assert Scope(parse_time("2025-07-15"), {"x": text}).fill("<$(x)>") == f"<{text}>"
