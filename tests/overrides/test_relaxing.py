"""Each error either says why it cannot be relaxed, or is relaxed, stored and read back."""

import dataclasses
import random
import re

import pytest
from lxml import etree

from isosim import SimulatorError
from isosim.cli.dry_run import deliver
from isosim.core.rules import Severity
from isosim.services import CATALOG
from tests.support import everything, nextt, wire
from tests.support.relaxing import CASES
from tests.support.relaxing.gateway import BID, BIDS, query, submit

ERRORS = {name: rule for name, rule in CATALOG.rules.items() if rule.severity is Severity.ERROR}
RELAXABLE = [name for name, rule in ERRORS.items() if not rule.not_relaxable]
NEEDS_THE_PROXY = "http.wrong-host"


def test_every_error_has_a_case_or_a_reason():
    assert sorted(RELAXABLE) == sorted([*CASES, NEEDS_THE_PROXY])


def test_the_rules_that_cannot_be_relaxed_say_why(box):
    for name in ERRORS.keys() - RELAXABLE:
        with pytest.raises(SimulatorError, match="cannot be relaxed") as error:
            box.world.patch(rules={name: "warn"})
        assert ERRORS[name].not_relaxable in str(error.value)


def attempt(box, case):
    """The journal entry of the case's request, and what can then be read."""
    answer = case.send(box)
    entry = box.journal.last()
    return entry, str(case.read(box) if case.read else answer)


@pytest.mark.parametrize("rule", CASES)
def test_a_relaxed_request_is_stored_and_reads_back(box, rule):
    case = CASES[rule]
    box.world.patch(case.world)
    case.before(box)
    for level in ("error", "warn", "off"):
        with box.fork() as fork:
            fork.world.patch(rules={rule: level})
            entry, read = attempt(fork, case)
            severities = {f.severity for f in entry.findings if f.rule == rule}
            assert severities == {"error": {"error"}, "warn": {"warning"}, "off": set()}[level], (
                entry
            )
            assert (entry.outcome == "accepted") == (level != "error"), entry
            assert (case.shows in read) == (level != "error"), read
            assert entry.overrides[rule] == level
            if level == "off" and not rule.startswith("emkt."):
                fork.clock.advance("20d")
                everything.assert_no_failure(fork)


def test_a_request_to_another_services_host_can_be_let_through(iso_server, iso):
    def status():
        with wire.tunnel(iso_server, "insched.pjm.com", iso.id) as sock:
            sock.sendall(
                b"POST /access/authenticate HTTP/1.1\r\nHost: insched.pjm.com\r\n"
                b"X-OpenAM-Username: acme\r\nX-OpenAM-Password: isosim\r\nContent-Length: 0\r\n\r\n"
            )
            return int(sock.recv(4096).split()[1])

    assert status() == 404
    iso.world.patch(rules={NEEDS_THE_PROXY: "warn"})
    assert (status(), iso.journal.last().rules) == (200, [NEEDS_THE_PROXY])


def test_what_cannot_be_read_is_refused_although_its_rule_is_relaxed(box):
    box.world.patch(rules={"emkt.schema": "off"})
    assert "<faultstring>" in submit(BID.replace(">17<", ">many<", 1))(box)
    assert box.journal.last().rules == ["emkt.schema"]
    assert "<FixedDemand>" not in BIDS(box)


def test_a_part_of_an_hour_counts_for_the_whole_hour(box):
    box.world.patch(rules={"nextt.bad-time": "off"})
    desk = nextt.Desk(box)
    stored = desk.get(desk.post(nextt.da((7.5, 8.25, 5), (8.25, 9.25, 17))).id)
    assert stored.all("INTERVAL_BEGIN") == [nextt.at(hour) for hour in (7, 8, 9)]
    assert stored.all("BID_MW") == ["5", "17", "17"]
    assert desk.post(nextt.da((8, "2026-03-08T02:00:00", 1))).rules == ["nextt.bad-time"]


def test_a_negative_bid_clears_nothing(box):
    box.world.patch(rules={"emkt.negative-mw": "off"})
    CASES["emkt.negative-mw"].send(box)
    box.clock.set("2025-07-15 14:00")
    results = query(
        '<QueryMarketResults day="2025-07-16" type="Virtual"><All/></QueryMarketResults>'
    )(box)
    assert set(re.findall(r"<ClearedDecMW>([^<]*)", results)) == {"0.0"}, results


def with_odd_numbers(sample, rng):
    def odd(name, text):
        if not re.fullmatch(r"[0-9.]+", text) or re.search(
            "(?i)ocation|name|schedule|hour$|minute|id$", name
        ):
            return text
        return rng.choice([text, f"-{text}", "0", str(rng.randrange(99)), "99999999999999"])

    root = etree.fromstring(sample.body)
    for element in root[-1][0].iter():
        element.attrib.update({name: odd(name, text) for name, text in element.items()})
        element.text = element.text and odd(etree.QName(element).localname, element.text)
    return dataclasses.replace(sample, body=etree.tostring(root))


@pytest.mark.parametrize("seed", range(2))
def test_the_market_clears_and_reports_whatever_numbers_were_let_in(box, seed):
    box.world.patch(rules={name: "off" for name in RELAXABLE if name.startswith("emkt.")})
    samples = {name: s for (service, name), s in everything.examples().items() if service == "emkt"}
    queries = [sample for name, sample in samples.items() if name.startswith("Query")]
    rng = random.Random(seed)
    for sample in everything.in_order([s for s in samples.values() if s not in queries]):
        deliver(box, with_odd_numbers(sample, rng))
        assert box.journal.last().outcome == "accepted", box.journal.last()
    box.clock.set("2025-07-16 19:10")
    for sample in queries:
        deliver(box, sample)
    everything.assert_no_failure(box)
