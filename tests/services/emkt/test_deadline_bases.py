"""A refusal for timing is `specified` only where the message's own section states the time."""

import pytest

from tests.support.emkt import DAY, demand_bid
from tests.support.transactions import prd_curve, prd_hour

CLOSED, NOT_YET = "emkt.market-closed", "emkt.market-not-open-yet"


def factors(day):
    return (
        f'<DistributionFactors day="{day}"><AggregateNode location="51291">'
        '<BusNode location="92000001" factor="1"/></AggregateNode></DistributionFactors>'
    )


def findings(box):
    return {(finding.rule, finding.basis) for finding in box.journal.last().findings}


@pytest.mark.parametrize(
    ("now", "xml", "rule", "basis"),
    [
        ("2025-07-15 11:00", demand_bid(), CLOSED, "specified"),  # 4.11.1
        ("2025-07-15 09:00", demand_bid(day="2025-07-23"), NOT_YET, "assumed"),
        ("2025-07-15 11:00", factors(DAY), CLOSED, "specified"),  # 4.12.1
        ("2025-07-15 09:00", factors("2025-07-23"), NOT_YET, "specified"),  # 4.12.1
        ("2025-07-15 12:00", prd_curve((1, 5, 100)), NOT_YET, "specified"),  # 4.25.1
        ("2025-07-15 14:15", prd_curve((1, 5, 100)), CLOSED, "specified"),  # 4.25.1
        # 4.24.1 says "at most 3 hours before", which we read as "at least".
        ("2025-07-16 23:00", prd_hour(MaxMW=5, MinMW=0), CLOSED, "assumed"),
    ],
    ids=lambda value: value[:20],
)
def test_a_refusal_has_the_basis_of_its_deadline(box, gateway, now, xml, rule, basis):
    box.clock.set(now)
    gateway.try_submit(xml)
    assert findings(box) == {(rule, basis)}


@pytest.mark.parametrize("setting", [0, 3, 30])
def test_distribution_factors_open_seven_days_ahead_whatever_the_setting(box, gateway, setting):
    box.world.patch({"emkt": {"bidding_opens_days": setting}})
    assert gateway.try_submit(factors("2025-07-22")).rules == []
    gateway.try_submit(factors("2025-07-23"))
    assert findings(box) == {(NOT_YET, "specified")}
