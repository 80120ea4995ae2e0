"""The benchmark's own workings. What it measures is never tested."""

from dataclasses import replace

import pytest

from load.benchmark import bids
from load.benchmark.report import Row, WrongReplyError
from load.benchmark.traffic import BID, METER_DAY, READS, WRITES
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


@pytest.mark.parametrize("part", WRITES | READS)
def test_each_kind_of_request_gets_the_reply_that_the_benchmark_expects(box, part):
    assert (WRITES | READS)[part].prepare(box).rules == []


def test_a_refusal_fails_the_measure(box):
    box.clock.set("2025-07-15 11:00")
    with pytest.raises(WrongReplyError, match=r"emkt\.market-closed"):
        BID.prepare(box)


def test_a_reply_that_lacks_a_value_fails_the_measure(box):
    with pytest.raises(WrongReplyError, match="288 times, where 289 is right"):
        replace(METER_DAY, count=289).prepare(box)
