"""`--write`."""

import json

import pytest
import yaml

from tests.support import nextt
from tests.support.recordings import (
    OTHER_ISO,
    OUTAGES,
    bid,
    edit_reply,
    entries_of,
    envelope,
    kinds,
    query,
    run,
    submit,
    trade,
)


@pytest.fixture
def written(compared, tmp_path):
    """Gives the written world's values, and the differences that are left in that world."""

    def write(entries, world="demo"):
        file = tmp_path / "mine.yaml"
        first = compared(entries, "--write", file, world=world)
        again = compared(entries, world=file)
        assert again["differences"] == first["unexplained"]
        return yaml.safe_load(file.read_text()), kinds(again)

    return write


@pytest.mark.iso(world=OTHER_ISO)
def test_each_override_cites_its_exchange(box, written, tmp_path):
    trade(lambda path, body: box.request("POST", path, body, user="acme").text)
    world, left = written(entries_of(box))
    assert (world["extends"], world["rules"], left) == ("demo", OTHER_ISO["rules"], [])
    assert world["stubs"]["QueryOPCOutages"]["reply"]["body"] == OUTAGES
    lines = (tmp_path / "mine.yaml").read_text().splitlines()
    above = {line.split(":")[0].strip(): lines[n - 1] for n, line in enumerate(lines)}
    assert above["emkt.negative-mw"].startswith("  # Exchange 3 (day.har, entry 3)")
    assert above["emkt.unknown-location"].startswith("  # Exchange 4 ")
    assert above["QueryOPCOutages"].startswith("  # Exchange 7 ")


@pytest.mark.iso(world={"extends": "demo", "rules": {"emkt.unknown-parameter": {"level": "error", "text": "No {{query}}, not even {name}"}}})  # fmt: skip
def test_a_warning_becomes_a_refusal(box, written):
    submit(box, bid())
    sent = entries_of(box)[1]["request"]["postData"]["text"]
    box.request("POST", "/marketsgateway/xml/submit?debug=1", sent, user="acme")
    world, left = written(entries_of(box))
    override = {"level": "error", "text": "No {{query}}, not even {name}"}
    assert (world["rules"], left) == ({"emkt.unknown-parameter": override}, [])


@pytest.mark.iso(world={"extends": "demo", "rules": {"emkt.unknown-parameter": "error"}})
def test_of_several_warnings_the_one_with_the_isos_text_becomes_a_refusal(box, written):
    box.clock.set("2025-07-15 10:59:59")
    body = envelope("SubmitRequest", bid())
    box.request("POST", "/marketsgateway/xml/submit?debug=1", body, user="acme")
    world, left = written(entries_of(box))
    assert (world["rules"], left) == ({"emkt.unknown-parameter": "error"}, [])


def test_a_warning_is_not_blamed_for_the_text_of_another_rule(box, written):
    submit(box, bid())
    box.clock.set("2025-07-15 11:00")
    submit(box, bid())
    late = entries_of(box)[-1] | {"startedDateTime": "2025-07-15T10:00:00-04:00"}
    late["request"]["url"] += "?debug=1"
    assert written([late]) == ({"extends": "demo"}, [("verdict", None)])


def test_a_rule_that_the_iso_also_enforced_is_not_relaxed(box, written, tmp_path):
    submit(box, bid("-1.0"))
    submit(box, bid())
    entries = entries_of(box)
    entries[2]["request"] = entries[1]["request"]
    world, left = written(entries)
    assert (world, left) == ({"extends": "demo"}, [("verdict", "emkt.negative-mw")])
    assert "No override explains these differences:\n# Exchange 3 " in (tmp_path / "mine.yaml").read_text()  # fmt: skip


def test_another_reason_is_not_taken_for_other_words(box, written):
    submit(box, bid(node=7))
    entries = entries_of(box)
    edit_reply(entries[1], "Bid location is not valid: 7", "Market is not open")
    assert written(entries) == ({"extends": "demo"}, [("wording", "emkt.unknown-location")])


@pytest.mark.iso(world=OTHER_ISO)
def test_a_query_with_two_kinds_of_answer_gets_two_stubs(box, written):
    for day in ("2025-07-16", "2025-07-17"):
        query(box, f'<QueryOPCOutages day="{day}"><All/></QueryOPCOutages>')
    entries = entries_of(box)
    edit_reply(entries[2], "<OPCOutageSet>.*Set>", "<Error><Text>Too early</Text></Error>")
    world, left = written(entries)
    assert (len(world["stubs"]), left) == (2, [])


@pytest.mark.iso(world={"extends": "demo", "nextt": {"statuses": {"created": 201}}})
def test_a_status_of_nextt(box, written):
    box.request("POST", nextt.PATH, nextt.transaction(nextt.da((6, 9, 50))), user="acme")
    world, left = written(entries_of(box))
    assert (world["nextt"], left) == ({"statuses": {"created": 201}}, [])


def test_the_world_in_use_is_extended_and_never_replaced(box, written, tmp_path):
    submit(box, bid())
    (tmp_path / "own.yaml").write_text("extends: demo\n")
    assert written(entries_of(box), tmp_path / "own.yaml") == ({"extends": "own.yaml"}, [])
    for world in ("own.yaml", "mine.yaml"):
        ran = run(
            tmp_path / "day.har", "--world", tmp_path / world, "--write", tmp_path / "own.yaml"
        )
        assert (ran.exit_code, (tmp_path / "own.yaml").read_text()) == (2, "extends: demo\n")


RENAMED = {
    "element_names": {
        "ISONE_ID": "TXN_ID",
        "SUBMITTAL_RESULT": "RESPONSE",
        "SUBMITTAL_STATUS": "RESULT",
        "TRANSACTION_ISSUES": "PROBLEMS",
        "TRANSACTION_ISSUE": "PROBLEM",
        "INTERVAL_ISSUES": "HOURS",
        "INTERVAL_ISSUE": "HOUR",
        "MARKET_TYPE": "MARKET",
        "SEVERITY": "LEVEL",
        "MESSAGE": "TEXT",
        "TRANSACTIONS": "LIST",
    },
    "value_names": {"SUCCESS": "OK", "REJECTED": "FAILED", "FATAL": "F", "PRICED": "DISPATCHABLE"},
}


@pytest.mark.parametrize("world", ["demo", None])
@pytest.mark.iso(world={"extends": "demo", "nextt": RENAMED})
def test_nextts_own_names_are_each_found_once(box, compared, written, world):
    def send(method, path, *details, **header):
        body = nextt.transaction(*details, **header).replace("ISONE_ID", "TXN_ID")
        box.request(method, nextt.PATH + path, body, user="acme")

    box.world.patch(rules={"nextt.bad-time": "off"})
    send("POST", "", nextt.da((6, 8.5, 50, 30), kind="DISPATCHABLE"))
    send("PUT", "/4000001", nextt.da((6, 7, 40, 30), kind="DISPATCHABLE"), id=4000001)
    send("POST", "")
    send("POST", "", nextt.da((6, 7, 5, 30)))
    box.request("GET", f"{nextt.PATH}?startdate=20250716&enddate=20250716", user="acme")
    entries = json.loads(json.dumps(entries_of(box)).replace("4000001", "73"))
    result = compared(entries, world=world)
    found = [(d["kind"], d["simulated"], d["recorded"]) for d in result["differences"]]
    assert sorted(found) == sorted(
        [
            ("verdict", "refused it, and calls it PRICED", "accepted DISPATCHABLE"),
            (
                "verdict",
                "refused: INTERVAL_END '2025-07-16T12:30:00Z' is not on the hour",
                "accepted",
            ),
            ("wording", "SUCCESS", "OK"),
            ("wording", "REJECTED", "FAILED"),
            ("wording", "FATAL", "F"),
            *(("shape", *names) for names in RENAMED["element_names"].items()),
        ]
    )
    corrected, left = written(entries, world)
    assert (result["skipped"], left, corrected["rules"]) == (0, [], {"nextt.bad-time": "warn"})
    assert {name: corrected["nextt"][name] for name in RENAMED} == RENAMED


def test_a_name_that_was_not_learnt_is_not_blamed_for_the_isos_own_words(box, written):
    submit(box, bid())
    submit(box, bid(node=7))
    entries = entries_of(box)
    edit_reply(entries[2], "Bid location is not valid: 7", "Credit limit exceeded on 7/16/2025")
    world, left = written(entries, world=None)
    assert ("rules" in world, left) == (False, [])
