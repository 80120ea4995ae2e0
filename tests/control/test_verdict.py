"""The verdict route."""

import pytest

from isosim import SimulatorError
from tests.support.emkt import Gateway, demand_bid


@pytest.fixture
def verdict(box):
    """Entry 1 is a login, 2 a bid, 3 a bid after the close, and 4 a login that a fault stops."""
    gateway = Gateway(box)
    gateway.submit(demand_bid())
    box.clock.set("2025-07-15 11:00")
    gateway.try_submit(demand_bid())
    with box.faults.status():
        box.request("POST", "/access/authenticate")
    return lambda query="": box.control.call("GET", f"/verdict?{query}")


def test_a_refusal_is_a_problem_and_a_fault_is_not(verdict):
    assert verdict()["clean"] is False
    (problem,) = verdict()["problems"]
    assert (problem["kind"], problem["rule"], problem["seq"]) == ("entry", "emkt.market-closed", 3)
    assert "DemandBid 200 rejected" in problem["message"]


@pytest.mark.parametrize(
    ("query", "clean"),
    [
        ("allow=emkt.market-closed", True),
        ("allow=sso.read-only", False),
        ("allow=sso.read-only&allow=emkt.market-closed", True),
        ("allow=sso.read-only,emkt.market-closed", True),
        ("after=2", False),
        ("after=3", True),
        ("after=4", True),
        ("after=5", False),
    ],
)
def test_allow_and_after_narrow_the_verdict(verdict, query, clean):
    found = verdict(query)
    assert (found["clean"], len(found["problems"])) == (clean, 0 if clean else 1)


def test_a_misspelt_rule_is_refused(verdict):
    with pytest.raises(SimulatorError, match=r"Did you mean 'emkt\.market-closed'"):
        verdict("allow=emkt.market-close")


def test_a_dropped_entry_still_counts(box, verdict):
    box.world.patch(limits={"journal_entries": 1})
    box.login("bolt")
    assert [(p["kind"], p["rule"]) for p in verdict()["problems"]] == [
        ("dropped", "emkt.market-closed")
    ]


def test_an_empty_journal_is_clean(box):
    assert box.control.call("GET", "/verdict") == {"clean": True, "problems": []}
