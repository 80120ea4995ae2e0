from isosim import connect, create_app
from isosim.services.emkt import transactions
from tests.support.emkt import SUBMIT, Gateway, demand_bid, envelope


def test_a_bug_of_ours_is_owned_up_to_and_stores_nothing(monkeypatch):
    monkeypatch.setattr(transactions, "log", lambda *_: 1 / 0)
    box = connect(create_app()).sandbox(now="2025-07-15 09:00")
    reply = Gateway(box).post(SUBMIT, envelope("SubmitRequest", demand_bid()))
    assert (reply.status, reply.rules) == (500, ["http.simulator-failed"])
    assert "bug in isosim" in box.journal.last().findings[0].fix
    assert box.tables() == {}
