import pytest

from isosim import SimulatorError
from tests.support.emkt import Gateway, demand_bid


@pytest.fixture
def journal(box):
    """A login, an accepted bid, a late one and a query."""
    gateway = Gateway(box)
    gateway.submit(demand_bid(5, hours=[1]))
    box.clock.set("2025-07-15 11:00")
    gateway.try_submit(demand_bid())
    gateway.bids()
    return box.journal


def test_an_entry_holds_the_exchange_and_what_it_changed(journal):
    entry = journal.assert_accepted(operation="DemandBid", count=1)
    assert (entry.seq, entry.service, entry.user, entry.status) == (2, "emkt", "acme", 200)
    assert entry.time.isoformat() == "2025-07-15T09:00:00-04:00"
    assert "<FixedDemand>5<" in entry.request["body"]
    assert "<Success>" in entry.reply["body"]
    (change,) = entry.changes
    assert (change["table"], change["before"]) == ("emkt.DemandBid", None)
    assert change["after"]["data"]["DemandBidHourly"] == [{"hour": 1, "FixedDemand": "5"}]


def test_a_refusal_comes_with_its_rule_basis_and_fix(journal):
    (finding,) = journal.assert_rejected(rule="emkt.market-closed").findings
    assert (finding.basis, finding.message, finding.line) == ("specified", "Market is not open", 2)
    assert "Submit earlier" in finding.fix


@pytest.mark.parametrize(
    ("filters", "expected"),
    [
        ({"service": "sso"}, [1]),
        ({"operation": "submit"}, [2, 3]),
        ({"operation": "QueryDemandBid"}, [4]),
        ({"user": "bolt"}, []),
        ({"outcome": "rejected"}, [3]),
        ({"limit": 2}, [3, 4]),
        ({"after": 1, "limit": 2}, [2, 3]),
    ],
)
def test_filters(journal, filters, expected):
    assert [entry.seq for entry in journal.entries(**filters)] == expected


def test_secrets_are_masked(box):
    box.world.patch(users={"acme": {"password": "hunter2"}})
    token = box.login("acme")
    Gateway(box).bids()
    shown = repr(box.journal.entries())
    assert "hunter2" not in shown
    assert token not in shown


def test_a_failed_assertion_shows_the_nearest_requests(journal):
    with pytest.raises(AssertionError) as raised:
        journal.assert_rejected(operation="DemandBid", rule="emkt.no-such-hour")
    nearest = str(raised.value).partition("The nearest requests:\n")[2]
    assert nearest.startswith("  #3 2025-07-15 11:00:00 acme emkt DemandBid 200 rejected")
    assert "emkt.market-closed" in nearest


def test_the_other_assertions_can_fail(journal):
    journal.assert_clean(allow=["emkt.market-closed"])
    journal.assert_not_sent(operation="VirtualBid")
    journal.assert_sent(operation="DemandBid", count=2)
    with pytest.raises(AssertionError, match="market-closed"):
        journal.assert_clean()
    with pytest.raises(AssertionError, match="#4"):
        journal.assert_not_sent(operation="query")
    with pytest.raises(AssertionError, match="found 2"):
        journal.assert_sent(operation="DemandBid", count=1)
    with pytest.raises(SimulatorError, match="Did you mean"):
        journal.assert_not_sent(rule="emkt.market-close")


@pytest.mark.parametrize("limits", [{"journal_entries": 1}, {"journal_bytes": 10}])
def test_old_entries_are_dropped_but_still_counted(box, journal, limits):
    box.world.patch(limits=limits)
    Gateway(box).bids()
    summary = journal.summary()
    assert ([entry.seq for entry in journal], summary.dropped) == ([5], 4)
    assert summary.counts["emkt", "DemandBid", "rejected"] == 1
    with pytest.raises(AssertionError, match="since dropped"):
        journal.assert_clean()


def test_a_clients_text_cannot_steer_the_terminal(box):
    box.request("POST", "/access/%1b%5b2J")
    assert "\x1b" not in box.journal.complaints()
    assert "\\x1b[2J" in box.journal.complaints()
