from datetime import UTC, datetime

import pytest
from prometheus_client.parser import text_string_to_metric_families

import isosim
from isosim.core.journal import Entry, Outcome
from isosim.core.metrics import Metrics
from tests.support.programs import ROOT

BID = (ROOT / "fixtures/requests/emkt/DemandBid.xml").read_text()
DEMAND_BID = {"service": "emkt", "operation": "DemandBid"}


def value(text, name, **labels):
    samples = (each for family in text_string_to_metric_families(text) for each in family.samples)
    (found,) = (each.value for each in samples if (each.name, each.labels) == (name, labels))
    return found


@pytest.fixture
def server():
    return isosim.connect(isosim.create_app())


def test_requests_and_refusals_are_counted_over_all_sandboxes(server):
    for now in ("09:00", "10:00", "11:00"):
        with server.sandbox(now=f"2025-07-15 {now}") as box:
            box.request("POST", "/marketsgateway/xml/submit", BID, user="acme")
    reply = server.control.send("GET", "/metrics")
    text = reply.text
    assert reply.headers["content-type"].startswith("text/plain; version=0.0.4")
    assert value(text, "isosim_requests_total", **DEMAND_BID, outcome="accepted") == 2
    assert value(text, "isosim_requests_total", **DEMAND_BID, outcome="rejected") == 1
    assert value(text, "isosim_refusals_total", **DEMAND_BID, rule="emkt.market-closed") == 1
    assert value(text, "isosim_request_seconds_count", **DEMAND_BID) == 3
    assert value(text, "isosim_request_seconds_sum", **DEMAND_BID) > 0
    assert value(text, "isosim_sandboxes") == 1


def test_no_label_comes_from_a_client(server):
    box = server.sandbox()
    box.request("GET", "/zebra")
    box.request("GET", "/nextt/api/transactions/zebra", user="zebra")
    for name in ("Zebra", "QueryZebra"):
        box.request(
            "POST", "/marketsgateway/xml/submit", BID.replace("DemandBid", name), user="acme"
        )
    text = server.control.send("GET", "/metrics").text
    labels = {"service": "http", "operation": "unknown", "outcome": "rejected"}
    assert value(text, "isosim_requests_total", **labels) == 1
    assert "zebra" not in text.lower()


def test_buckets_are_cumulative_and_include_their_edge():
    metrics = Metrics()
    entry = Entry(
        time=datetime(2025, 7, 15, tzinfo=UTC),
        service="emkt",
        endpoint="submit",
        messages=("DemandBid", "VirtualBid"),
        status=200,
        outcome=Outcome.ACCEPTED,
        method="POST",
        target="/",
        request_headers={},
    )
    for seconds in (0.001, 0.0011, 60):
        metrics.observe(entry, seconds)
    text, labels = metrics.render(0).decode(), {"service": "emkt", "operation": "submit"}
    edges = ("0.0005", "0.001", "0.0025", "10.0", "+Inf")
    counts = [value(text, "isosim_request_seconds_bucket", **labels, le=edge) for edge in edges]
    assert counts == [0, 1, 2, 2, 3]
