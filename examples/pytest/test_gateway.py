from datetime import date

import pytest
from gateway import RefusedError

BID = (51291, date(2025, 7, 16), [100] * 24)


def test_a_bid_leaves_a_clean_journal(iso, gateway):
    gateway.bid_demand(*BID)
    iso.journal.assert_accepted(operation="DemandBid", count=1)
    iso.journal.assert_clean()


def test_bidding_closes_at_eleven(iso, gateway):
    iso.clock.set("2025-07-15 10:59:59")
    gateway.bid_demand(*BID)
    iso.clock.advance("1s")
    with pytest.raises(RefusedError, match="Market is not open"):
        gateway.bid_demand(*BID)
    iso.journal.assert_rejected(rule="emkt.market-closed")


def test_a_bid_is_sent_again_when_its_reply_is_lost(iso, gateway):
    fault = iso.faults.lost_reply(operation="DemandBid", times=1)
    assert gateway.bid_demand(*BID)
    assert fault.fired == 1
    assert len(iso.data("emkt.DemandBid")) == 1
    iso.journal.assert_clean()
