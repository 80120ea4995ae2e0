"""Stubs: which requests they answer, what they leave behind, and where they are kept."""

import pytest

from isosim import SimulatorError
from tests.support.emkt import QUERY, SUBMIT, demand_bid, envelope
from tests.support.keeping import NOW, on_database
from tests.support.manual import blocks


def outages(box, day="2025-07-16", user="acme"):
    body = envelope("QueryRequest", f'<QueryOPCOutages day="{day}"/>')
    return box.request("POST", QUERY, body, user=user)


def test_a_stub_of_the_world_answers_and_is_no_fault(box):
    reply = {
        "status": 202,
        "content_type": "text/x; charset=latin-1",
        "body": "é",
        "headers": {"X-A": "b"},
    }
    box.world.patch(stubs={"costs": {"match": {"operation": "QueryOPCOutages"}, "reply": reply}})
    answer, entry = outages(box), box.journal.last()
    assert (answer.status, answer.body, answer.rules) == (202, b"\xe9", [])
    assert (answer.headers["content-type"], answer.headers["x-a"]) == (reply["content_type"], "b")
    assert (entry.outcome, entry.stub, entry.fault, entry.user) == (
        "stubbed",
        "costs",
        None,
        "acme",
    )
    box.journal.assert_clean()
    assert outages(box, user=None).status == 401


def test_nothing_of_a_stubbed_submit_is_stored(box):
    box.login("acme")
    with box.stubs.add(operation="DemandBid", body="<Done/>"):
        before = box.tables()
        box.request("POST", SUBMIT, envelope("SubmitRequest", demand_bid()), user="acme")
        assert (box.tables(), box.journal.last().changes) == (before, [])
    assert (
        "<Success>"
        in box.request("POST", SUBMIT, envelope("SubmitRequest", demand_bid()), user="acme").text
    )


@pytest.mark.parametrize(
    "xpath",
    [
        "//QueryOPCOutages[@day='2025-07-16']",
        "/env:Envelope/env:Body/*/mkt:QueryOPCOutages/@day = '2025-07-16'",
        "count(//*[local-name()='QueryOPCOutages'][contains(@day, '-16') and not(@a='b:c(')])",
    ],
)
def test_xpath_picks_among_requests(box, xpath):
    box.stubs.add(xpath=xpath, body="canned")
    assert outages(box).text == "canned"
    assert outages(box, "2025-07-17").rules == ["emkt.not-modelled"]
    assert box.request("POST", QUERY, "not XML", user="acme").rules == ["emkt.malformed-xml"]


def test_the_closest_match_answers_and_of_equals_the_last(box):
    box.stubs.add(operation="QueryOPCOutages", user="bolt", body="bolt's")
    box.stubs.add(operation="QueryOPCOutages", body="older")
    newer = box.stubs.add(match={"service": "emkt"}, reply={"body": "newer"})
    assert (outages(box, user="bolt").text, outages(box).text) == ("bolt's", "newer")
    box.stubs.remove(newer)
    assert outages(box).text == "older"
    assert [stub.name for stub in box.stubs] == ["stub-1", "stub-2"]
    box.stubs.clear()
    assert outages(box).rules == ["emkt.not-modelled"]


def test_a_path_that_isosim_lacks_can_be_stubbed(iso):
    iso.stubs.add(path="/powermeter/rest/secure/download/*/other", body="canned")
    assert iso.request("GET", "/powermeter/rest/secure/download/csv/other?a=1").text == "canned"
    assert iso.request("GET", "/powermeter/rest/secure/download/csv/another").status == 404


def test_a_fault_comes_before_a_stub(box):
    box.stubs.add(service="emkt", body="canned")
    box.faults.status(503, service="emkt", times=1)
    assert (outages(box).status, box.journal.last().stub) == (503, None)
    assert outages(box).text == "canned"


def test_stubs_and_overrides_survive_a_fork_a_snapshot_and_a_restart(tmp_path):
    def check(box):
        assert outages(box).text == "last"
        assert (
            box.request(
                "POST", SUBMIT, envelope("SubmitRequest", demand_bid(-1)), user="acme"
            ).rules
            == []
        )

    with on_database(tmp_path / "iso.db", now=NOW) as server:
        box = server.sandbox(NOW, id="kept")
        box.stubs.add("z", operation="query", body="first")
        box.stubs.add("a", operation="query", body="last")
        box.world.patch(rules={"emkt.negative-mw": "off"})
        check(box.fork())
        (restored := server.sandbox()).restore(box.snapshot())
        check(restored)
    with on_database(tmp_path / "iso.db") as server:
        check(box := server.existing("kept"))
        box.reset()
        assert box.stubs.list() == []


@pytest.mark.parametrize(
    ("fields", "problem"),
    [
        ({}, "say which requests match"),
        ({"operation": "QueryOPCOutage"}, "Did you mean 'QueryOPCOutages'?"),
        ({"service": "nsi", "operation": "submit"}, "there is no operation 'submit'"),
        ({"user": "nobody"}, "there is no user 'nobody'"),
        ({"path": "other"}, "write the ISO's own path"),
        ({"xpath": "//A["}, "this is not XPath 1.0"),
        ({"xpath": "//A[ends-with(@b, 'c')]"}, "'ends-with' cannot be used here"),
        ({"path": "/a", "name": "two words"}, "no space"),
        ({"path": "/a", "status": 204, "body": "b"}, "cannot carry a body"),
        ({"path": "/a", "headers": {"A": "b\r\nC: d"}}, "One line"),
        ({"path": "/a", "headers": {"Content-Length": "1"}}, "the server decides"),
        ({"path": "/a", "content_type": "a/b; charset=ascii", "body": "é"}, "its charset"),
    ],
)
def test_a_stub_that_could_not_work_is_refused(box, fields, problem):
    with pytest.raises(SimulatorError) as error:
        box.stubs.add(**fields)
    assert problem.lower() in str(error.value).lower()
    assert box.stubs.list() == []


def test_the_manuals_example(box):
    names = {}
    exec(blocks("docs/overrides.md", "python")[0], names)
    names["test_a_query_that_is_not_modelled"](box)
    assert box.journal.last().stub == "stub-1"
