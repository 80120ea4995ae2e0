import pytest

import isosim
from isosim import SimulatorError
from isosim.app import registry_of
from isosim.core import journal as core_journal
from tests.support.emkt import SUBMIT, Gateway, demand_bid, envelope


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


def test_a_clients_text_cannot_control_the_terminal(box):
    box.request("POST", "/access/%1b%5b2J")
    assert "\x1b" not in box.journal.complaints()
    assert "\\x1b[2J" in box.journal.complaints()


@pytest.fixture
def three_bids(box):
    """Entry 1 is a login, 2 to 4 are bids, and 5 is a query. Only 4 and 5 are kept."""
    box.world.patch(limits={"journal_entries": 2})
    gateway = Gateway(box)
    for mw in (1, 2, 3):
        gateway.submit(demand_bid(mw, hours=[1]))
    gateway.bids()
    return box.journal


def test_dropped_entries_are_counted_by_every_filter(three_bids):
    assert three_bids.assert_accepted(operation="DemandBid", user="acme", count=3).seq == 4
    three_bids.assert_sent(operation="submit", after=2, count=2)
    three_bids.assert_sent(operation="DemandBid", after=3, count=1)
    three_bids.assert_not_sent(operation="VirtualBid")
    three_bids.assert_not_sent(user="bolt")
    three_bids.assert_not_sent(outcome="rejected")
    three_bids.assert_not_sent(service="sso", after=1)
    three_bids.assert_clean()


@pytest.mark.parametrize(
    ("call", "arguments"),
    [
        ("assert_accepted", {"operation": "DemandBid", "count": 1}),
        ("assert_sent", {"operation": "DemandBid", "count": 1, "after": 2}),
        ("assert_not_sent", {"service": "sso"}),
        ("last", {"operation": "authenticate"}),
        ("entries", {"operation": "DemandBid"}),
        ("entries", {"operation": "DemandBid", "after": 0, "limit": 1}),
    ],
)
def test_an_answer_that_needs_dropped_entries_says_so(three_bids, call, arguments):
    with pytest.raises(AssertionError, match="were dropped"):
        getattr(three_bids, call)(**arguments)


def test_the_kept_entries_can_still_be_searched(three_bids):
    for option in ({"kept_only": True}, {"limit": 1}):
        assert [e.seq for e in three_bids.entries(operation="DemandBid", **option)] == [4]


def test_a_count_is_not_guessed_when_after_falls_among_dropped_entries(box, three_bids):
    Gateway(box).submit(demand_bid(4, hours=[1]))
    with pytest.raises(AssertionError, match="1 to 2 matching entries were dropped"):
        three_bids.assert_sent(operation="DemandBid", after=2, count=2)


def test_too_many_kinds_of_dropped_entry_leave_the_answer_open(monkeypatch):
    monkeypatch.setattr(core_journal, "_MAX_DROPPED_KINDS", 1)
    world = {"extends": "demo", "limits": {"journal_entries": 1}}
    box = isosim.connect(isosim.create_app()).sandbox(world=world)
    for user in ("acme", "bolt", "acme"):
        box.login(user)
    with pytest.raises(AssertionError, match="0 to 1 matching entries were dropped"):
        box.journal.assert_not_sent(user="bolt")


def test_the_latest_match_is_returned_after_a_given_entry(journal):
    assert journal.last(after=1).seq == journal.assert_accepted(after=1).seq == 4


def test_clean_after_a_given_entry(journal):
    journal.assert_clean(after=3)
    with pytest.raises(AssertionError, match="market-closed"):
        journal.assert_clean(after=2)


@pytest.mark.parametrize(
    "filters", [{"user": "amce"}, {"operation": ""}, {"service": "nextt", "operation": "DemandBid"}]
)
def test_a_filter_that_can_match_nothing_is_an_error(journal, filters):
    with pytest.raises(SimulatorError, match="There is no"):
        journal.assert_not_sent(**filters)


def test_a_message_that_was_refused_unread_was_still_sent(box):
    assert box.request("POST", SUBMIT, envelope("SubmitRequest", demand_bid())).status == 401
    box.journal.assert_not_sent(operation="VirtualBid")
    box.journal.assert_not_sent(operation="DemandBid", outcome="accepted")
    with pytest.raises(AssertionError, match="not-logged-in"):
        box.journal.assert_not_sent(operation="DemandBid")


def test_a_number_from_before_a_reset_hides_nothing(box, journal):
    seq = journal.last().seq
    box.reset()
    box.login("acme")
    with pytest.raises(AssertionError, match="the journal ends at 1"):
        journal.assert_not_sent(service="sso", after=seq)


def test_a_restart_is_not_taken_for_silence(tmp_path):
    first = isosim.create_app(now="2025-07-15 09:00", db=tmp_path / "isosim.db")
    Gateway(isosim.connect(first).existing()).submit(demand_bid())
    registry_of(first).close()
    second = isosim.create_app(db=tmp_path / "isosim.db")
    box = isosim.connect(second).existing()
    for check in (box.journal.assert_not_sent, box.journal.assert_clean):
        with pytest.raises(AssertionError, match="before the server started"):
            check()
        check(after=0)
    box.reset()
    box.journal.assert_not_sent()
    registry_of(second).close()


def test_a_request_to_a_deleted_sandbox_is_journalled_in_the_default_one():
    server = isosim.connect(isosim.create_app())
    with server.sandbox(id="gone") as gone:
        pass
    assert gone.request("POST", SUBMIT).status == 404
    entry = server.existing().journal.assert_rejected(rule="http.unknown-sandbox", count=1)
    assert "'gone'" in entry.findings[0].message
