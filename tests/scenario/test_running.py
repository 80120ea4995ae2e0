"""Every expectation can fail, and says where and why."""

import base64
import json

import pytest

from isosim.scenario import reports

BID = "- example: DemandBid\n"
LATE = "- {example: DemandBid, day: $(today), expect: {outcome: rejected}}\n"
LOST = "- {fault: lost_reply, match: {service: emkt}}\n"


# The expectation that fails is always on the last line.
@pytest.mark.parametrize(
    ("steps", "expected", "actual"),
    [
        ("- {example: DemandBid, day: $(today)}", "accepted", "rejected (emkt.market-closed)"),
        ("- {example: DemandBid, day: $(today), expect: {text: ORA}}", "accepted", "rejected"),
        (f"{BID}  expect:\n    outcome: rejected", "rejected", "accepted"),
        (f"{BID}  expect:\n    status: 201", "201", "200"),
        (f"{BID}  expect:\n    rules: emkt.schema", "emkt.schema", "none"),
        (
            f"- clock: 10:59:59\n{BID}  day: $(tomorrow)\n  expect:\n    rules: []",
            "none",
            "emkt.last-moment",
        ),
        (f"{BID}  expect:\n    reply: false", "none", "status 200"),
        (f"{LOST}{BID}  expect: {{status: 200}}", "a whole reply", "none came"),
        (f"{LOST}- example: DemandBid", "accepted", "faulted"),
        (f"{BID}  expect:\n    headers:\n      Retry-After: 5", "5", "nothing"),
        (f"{BID}  expect:\n    text:\n    - Success\n    - Error", '"Error" in it', "it is not"),
        (f"{BID}  expect:\n    not_text: Success", 'no "Success" in it', "it is there"),
        (
            f"{BID}  expect:\n    xpath:\n      //Error: null\n      //a[.='$(now)']: 1",
            "1",
            "nothing",
        ),
        ("- {tag: T, do: confirm}", "success", "404"),
        ("- steer: GET /clock\n  expect:\n    status: 404", "404", "200"),
        ("- stored: emkt.DemandBid", "at least 1", "0"),
        (f"{BID}- {{stored: emkt.DemandBid, where: {{account: BOLT}}}}", "at least 1", "0"),
        (f"{BID}- stored: emkt.DemandBid\n  expect:\n    count: {{above: 1}}", "above 1", "1"),
        (f"{BID}- journal: {{from: client}}", "at least 1", "0"),
        (f"{BID}- journal: {{user: bolt}}", "at least 1", "0"),
        (f"{BID}- journal: {{rule: emkt.schema}}", "at least 1", "0"),
        (f"{BID}{LATE}- journal: {{operation: submit}}\n  expect: {{count: 1}}", "1", "2"),
        (f"{LATE}- journal: all\n  expect:\n    clean: true", "none", "emkt.market-closed"),
        (
            f"{BID}- journal: all\n  expect:\n    order:\n    - DemandBid\n    - authenticate",
            "operation authenticate, after #2",
            "none came",
        ),
        (
            "- {example: PowerMeterHourly, set: {//mw: 10000}, expect: {status: 200}}\n"
            "- journal: all\n  expect: {clean: true, allow: powermeter.mw-too-high}",
            "none",
            "powermeter.never-resent",
        ),
    ],
)
def test_unmet_expectation(play, steps, expected, actual):
    failure = play(steps).failure
    assert failure.line == 5 + steps.count("\n")
    assert f"expected: {expected}\n  actual:   {actual}" in failure.message


@pytest.mark.parametrize(
    ("steps", "said"),
    [
        (f"{BID}  capture:\n    id: //Error", "selects nothing"),
        (f"{BID}  capture:\n    id: //*", "must select one value"),
        (f"{BID}  capture:\n    id: {{regex: ORA}}", "nothing in the text matches"),
        (f"{BID}- clock: 08:00", "cannot go back"),
        ("- send: GET /x\n  expect:\n    status: 404\n    xpath: {//a: null}", "needs XML"),
        ("- fault: outage\n- example: DemandBid", "could not log in"),
        ("- fault: reset\n- {example: DemandBid, expect: {reply: false}}", "could not log in"),
        (f"- world: {{limits: {{journal_entries: 1}}}}\n{BID}- journal: all", "were dropped"),
    ],
)
def test_step_that_cannot_be_carried_out(play, steps, said):
    failure = play(steps).failure
    assert failure.line == 5 + steps.count("\n")
    assert said in failure.message


def test_failure_ends_the_scenario_and_drops_its_sandbox(play, iso_server):
    before = len(iso_server.sandboxes())
    result = play("- advance: 1h\n- stored: emkt.DemandBid\n- advance: 1h")
    assert [(step.line, step.failed) for step in result.steps] == [(5, False), (6, True)]
    assert len(iso_server.sandboxes()) == before


def test_report_has_the_exchange_and_the_fix(play):
    result = play('- submit: <DemandBid location="51291" day="$(today)"/>')
    text = reports.failure_text(result)
    assert text.startswith(f"{result.case.path}:5: the outcome")
    for part in ("> POST /marketsgateway/xml/submit as acme", 'day="2025-07-15"', "< 200"):
        assert part in text
    assert "[emkt.market-closed, specified]" in text


def test_verbatim_request_arrives_as_written(play):
    body = "$(today) ${x} $$( é\r\n\t"
    send = {"send": "PATCH /odd/$(x)?a=$(b)", "as": None, "headers": {"X-A": "$(c)"}, "body": body}
    steps = f"""
        - {json.dumps(send | {"verbatim": True, "expect": {"status": 404}})}
        - journal: all
          expect:
            count: 1
            xpath:
              //request/method: PATCH
              //request/path: /odd/$$(x)?a=$$(b)
              //request/headers/*[.='$$(c)']: $$(c)
              //request/body: $$(today) ${{x}} $$$( é
    """
    assert play(steps).failure is None


def test_bytes_that_are_not_utf8_arrive_unchanged(play):
    file = "* INTSCH * 123456789 07/16/2025 07/16/2025 7-8 5".encode("utf-16")
    steps = f"""
        - send: POST /inschedule/rest/secure/upload/file/a b.txt
          base64: {base64.b64encode(file).decode()}
          expect: {{outcome: accepted, rules: inschedule.undocumented-form, text: a b.txt}}
    """
    assert play(steps).failure is None


def test_example_can_bring_its_prerequisites(play):
    assert "builds on NexttImport" in play("- example: NexttModify").failure.evidence
    assert play("- {example: NexttModify, prerequisites: true}").failure is None


def test_example_follows_a_changed_world_and_a_reset(play):
    steps = """
        - world: {users: {zephyr: {accounts: [BOLT]}}}
        - {example: DemandBid, as: zephyr}
        - {stored: emkt.DemandBid, where: {account: BOLT}}
        - example: DemandBid
        - steer: POST /reset
        - example: DemandBid
        - {stored: emkt.DemandBid, expect: {count: 1}}
    """
    assert play(steps).failure is None


def test_world_file_is_beside_the_scenario(play, tmp_path):
    (tmp_path / "early.yaml").write_text('extends: demo\nemkt: {day_ahead_close: "09:00"}\n')
    steps = "- {example: DemandBid, day: $(tomorrow), expect: {rules: emkt.market-closed}}"
    assert play(steps, "world: early.yaml\n").failure is None
    assert play(steps, "world: {extends: early.yaml}\n").failure is None
