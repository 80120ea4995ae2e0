import sys

import pytest


def test_the_list_describes_each_profile(cli):
    rows = cli("load", "--list").output.splitlines()
    assert len(rows) == 6
    assert rows[0].startswith("day-ahead-rush  Bids and offers")


@pytest.mark.parametrize(
    ("arguments", "problem"),
    [(["mixed-days"], "Did you mean 'mixed-day'"), (["--headless"], "Name a profile first")],
)
def test_a_wrong_call_names_its_cause(cli, arguments, problem):
    result = cli("load", *arguments)
    assert (result.exit_code, problem in result.output) == (2, True)


def test_a_missing_extra_is_named(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "locust", None)
    result = cli("load", "mixed-day")
    assert (result.exit_code, "pip install './isosim[load]'" in result.output) == (2, True)
