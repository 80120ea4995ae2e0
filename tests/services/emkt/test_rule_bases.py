"""Rules that the specification states for some cases, and that we assume for the others."""

import pytest

from tests.support.ancillary import hourly, message
from tests.support.emkt import DAY, demand_bid
from tests.support.transactions import (
    AECO,
    BGE,
    BUS,
    HUB,
    aggregate,
    factors,
    prd_curve,
    pseudo_tie,
    segments,
    up_to,
)

BOLTS_UNIT = 90000101
TWICE = (1, 5, 20), (1, 5, 30)
VIRTUAL_TWICE = f"<Increment>{hourly('VirtualBid', 8, segments(*TWICE))}</Increment>"


def portfolio(action):
    return f'<Portfolios><Portfolio name="none" action="{action}"/></Portfolios>'


def findings(box):
    return [(f.rule.removeprefix("emkt."), f.basis) for f in box.journal.last().findings]


@pytest.mark.parametrize(
    ("xml", "rule", "basis"),
    [
        (pseudo_tie(*TWICE), "repeated-element", "specified"),  # 4.27.2
        (prd_curve(*TWICE), "repeated-element", "specified"),  # 4.25.2
        (message("VirtualBid", AECO, VIRTUAL_TWICE), "repeated-element", "assumed"),
        (demand_bid(hours=[1, 1]), "repeated-element", "assumed"),
        (portfolio("Remove"), "unknown-portfolio", "specified"),  # 9.1.3
        (portfolio("AddTo"), "unknown-portfolio", "assumed"),
        (demand_bid(node=BGE), "node-not-biddable", "specified"),
        (demand_bid(node=HUB), "node-not-biddable", "assumed"),
        (up_to(sink=BGE), "up-to-node-not-eligible", "specified"),
        (up_to(sink=BUS), "up-to-node-not-eligible", "assumed"),
        (factors(aggregate({BUS: 1}, HUB)), "factor-node-type", "assumed"),
        (message("IFPUnitOffer", BOLTS_UNIT, ""), "access-denied", "assumed"),
    ],
    ids=lambda value: value[:20],
)
def test_the_basis_of_a_refused_submit(box, gateway, xml, rule, basis):
    box.world.patch({"nodes": {BGE: {"demand": False}}, "bidding": {"up_to_nodes": {BGE: False}}})
    gateway.try_submit(xml)
    assert findings(box) == [(rule, basis)]


@pytest.mark.parametrize(
    ("selector", "finding"),
    [
        (f"<LocationName>{BOLTS_UNIT}</LocationName>", ("access-denied", "observed")),
        ("<PortfolioName>none</PortfolioName>", ("unknown-portfolio", "assumed")),
    ],
)
def test_the_basis_of_a_refused_query(box, gateway, selector, finding):
    gateway.try_query(f'<QueryUnitDetail day="{DAY}">{selector}</QueryUnitDetail>')
    assert findings(box) == [finding]
