"""The benchmark's own workings. What it measures is never tested."""

import pytest

from load.benchmark import bids
from load.benchmark.report import Row
from tests.support.emkt import Answer


def test_its_bids_are_accepted_differ_and_are_about_2_kb(box):
    bodies = bids.varied(20)
    for body in bodies:
        assert Answer(box.request("POST", bids.SUBMIT, body, user="acme")).all("//TransactionID")
        assert body.count(b"<DemandBidHourly") == 24
        assert 1900 < len(body) < 2200
    assert len(set(bodies)) == 20


@pytest.mark.parametrize(
    ("ours", "target", "met"),
    [
        (10, {"low": 1}, True),
        (9.9, {"low": 1}, False),
        (2, {"high": 0.2}, True),
        (2.1, {"high": 0.2}, False),
        (1, {}, None),
    ],
)
def test_a_target_is_met_or_missed(ours, target, met):
    assert Row.ratio("x", ours, 10, "{}", **target).met is met
