import pytest
import yaml

from tests.support.ancillary import fields, one_hour, query
from tests.support.emkt import demand_bid
from tests.support.manual import blocks
from tests.support.transactions import AECO, BGE, BUS, segments

OVER = ["emkt.demand-bid-cap"]
# 500 MW, but 150 MW for ACME at AECO.
documented = pytest.mark.iso(world=yaml.safe_load(blocks("docs/emkt/transactions.md", "yaml")[0]))


def caps(gateway, selector="<All/>"):
    answer = gateway.query(query("DemandBidCap", selector))
    return dict(zip(map(int, answer.all("//Location")), answer.all("//MWCap"), strict=True))


def test_no_cap_binds_in_the_demo_world(gateway):
    gateway.submit(demand_bid("9999999.9"))
    assert caps(gateway, fields(LocationName=AECO)) == {AECO: "9999999.9"}


@documented
@pytest.mark.parametrize(
    ("user", "node", "cap"), [("acme", AECO, 150), ("acme", BGE, 500), ("bolt", AECO, 500)]
)
def test_the_cap_that_the_query_shows_is_enforced(gateway, user, node, cap):
    gateway = gateway.of(user)
    assert caps(gateway)[node] == f"{cap}.0"
    assert gateway.try_submit(demand_bid(f"{cap}.1", node, hours=[8])).rules == OVER
    gateway.submit(demand_bid(cap, node))


@documented
def test_price_sensitive_demand_adds_to_stored_fixed_demand(gateway):
    def sensitive(mw):
        bids = segments((1, 30, 50), (2, mw, 40))
        return one_hour("DemandBid", AECO, fields(PriceSensitiveDemand=bids))

    gateway.submit(demand_bid(100))
    assert gateway.try_submit(sensitive("20.1")).rules == OVER
    gateway.submit(sensitive(20))


def test_a_lowered_cap_judges_only_the_hours_sent(box, gateway):
    gateway.submit(demand_bid(100))
    box.world.patch({"bidding": {"demand_cap_mw": 50}})
    gateway.submit(demand_bid(50, hours=[8]))


def test_only_nodes_that_take_demand_have_a_cap(gateway):
    assert BUS not in caps(gateway)
    unknown = query("DemandBidCap", fields(LocationName=7))
    assert gateway.try_query(unknown).rules == ["emkt.unknown-location"]
