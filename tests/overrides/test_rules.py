"""A world's `rules`: wording, warnings made refusals, what shows them, and mistakes in the file."""

import pytest

import isosim
from isosim.compare.wording import values_in
from isosim.core.errors import InputError
from isosim.core.overrides import Override
from isosim.core.rules import NOT_AN_ISO_RULE, Severity
from isosim.services import CATALOG
from isosim.world import loading, writing
from tests.support import inschedule, nextt, nsi, powermeter
from tests.support.console import Console
from tests.support.emkt import SUBMIT, Gateway, demand_bid, envelope
from tests.support.manual import blocks
from tests.support.relaxing import CASES
from tests.support.relaxing.settlement import nine

UNKNOWN_NODE = envelope("SubmitRequest", demand_bid(node=99, hours=[8]))
METER_UPLOAD = f"{powermeter.REST}/secure/upload/xml/dailysubmission/"
METER_VALUES = powermeter.document(powermeter.account(1308, nine()))
# For each service: a good request, and a part of its error form.
GOOD = {
    "emkt": (SUBMIT, envelope("SubmitRequest", demand_bid()), "<Error><Text>"),
    "powermeter": (METER_UPLOAD, METER_VALUES, "<uploadStatus>Failure<"),
    "inschedule": (inschedule.UPLOAD, inschedule.intsch("8-9 17"), "<successful>false<"),
    "nextt": (nextt.PATH, nextt.transaction(nextt.da((8, 9, 17))), "<SEVERITY>FATAL<"),
}


def test_text_code_and_status_reach_the_client(box):
    wording = {"text": "No <{location}> {{here}}", "code": "A&B", "status": 500}
    box.world.patch(rules={"emkt.unknown-location": wording})
    reply = box.request("POST", SUBMIT, UNKNOWN_NODE, user="acme")
    assert reply.status == 500
    assert "<Code>A&amp;B</Code><Text>No &lt;99&gt; {here}</Text>" in reply.text
    entry = box.journal.last()
    assert entry.overrides == {"emkt.unknown-location": "text, code, status"}
    assert "[emkt.unknown-location, specified, overridden]" in str(entry)


def test_a_text_may_quote_the_fix_and_a_code_may_be_removed(box):
    box.world.patch(rules={"emkt.market-closed": {"text": "Too late for {what}", "code": ""}})
    answer = Gateway(box).try_submit(demand_bid(day="2025-07-15"))
    assert answer.all("Error/Text") == ["Too late for DemandBid for 2025-07-15"]
    assert answer.all("Error/Code") == []


@pytest.mark.parametrize(
    "rule",
    [
        "sso.bad-credentials",
        "inschedule.negative-mwh",
        "nextt.same-interface",
        "nextt.tag-not-found",
        "nsi.area-forbidden",
        "powermeter.unknown-meter",
    ],
)
def test_every_service_uses_the_text_and_the_status(box, rule):
    box.world.patch(rules={rule: {"text": "In other words", "status": 422}})
    if rule in CASES:
        CASES[rule].send(box)
    else:
        box.request("POST", METER_UPLOAD, METER_VALUES.replace("1308", "7"), user="acme")
    entry = box.journal.last()
    assert (entry.status, "In other words" in entry.reply["body"]) == (422, True)


def test_a_missing_path_can_be_reworded(box):
    box.world.patch(rules={"http.not-found": {"text": "Gone: {path}", "status": 410}})
    reply = box.request("GET", "/marketsgateway/other")
    assert (reply.status, reply.text) == (410, "Gone: /marketsgateway/other\n")


def test_overrides_stay_in_their_sandbox_and_can_be_taken_away(box):
    with box.fork() as other:
        box.world.patch(rules={"emkt.negative-mw": "off"})
        assert Gateway(other).try_submit(demand_bid(-1)).rules == ["emkt.negative-mw"]
    Gateway(box).submit(demand_bid(-1))
    box.journal.assert_clean()
    assert str(box.journal.last()).endswith("emkt.negative-mw is overridden: off")
    box.world.patch(rules={"emkt.negative-mw": None})
    assert Gateway(box).try_submit(demand_bid(-1)).rules == ["emkt.negative-mw"]


def test_a_level_and_a_text_merge(box):
    box.world.patch(rules={"emkt.negative-mw": "warn"})
    box.world.patch(rules={"emkt.negative-mw": {"text": "Below zero"}})
    box.world.patch(rules={"emkt.negative-mw": "off"})
    assert box.world.get()["rules"] == {"emkt.negative-mw": {"level": "off", "text": "Below zero"}}


def test_timed_events_of_a_fork_follow_the_overrides(box):
    box.world.patch(rules={"nextt.tag-not-found": "off"})
    isone_id = nextt.Desk(box).create(nextt.rt((8, 9, 17)))
    with box.fork(now="2025-07-16 12:00") as later:
        assert nextt.Desk(later).get(isone_id).all("CLEARED_MW") == ["17"]
        assert later.journal.last().overrides == {}


@pytest.mark.parametrize("service", GOOD)
@pytest.mark.parametrize("by_name", [True, False])
def test_a_warning_becomes_a_refusal_that_stores_nothing(box, service, by_name):
    (path, body, error_form), rule = GOOD[service], f"{service}.unknown-parameter"
    box.world.patch({"rules": {rule: "error"}} if by_name else {"undocumented_forms": "error"})
    box.login("acme")
    before = box.tables()
    reply = box.request("POST", f"{path}?extra=1", body, user="acme")
    assert (reply.rules, error_form in reply.text, "'extra'" in reply.text) == ([rule], True, True)
    assert (box.journal.last().outcome, box.tables()) == ("rejected", before)
    assert box.request("POST", path, body, user="acme").rules == []


def test_the_level_of_all_forms_covers_spellings_at_nsi_and_nextt(box):
    box.world.patch(undocumented_forms="error")
    assert box.request("GET", nsi.target(area="MISO,MISO"), user="miso").rules == ["nsi.area-form"]
    body = nextt.transaction(nextt.da((6, 9, 50))).replace(":00Z", ":00.000Z")
    assert box.request("POST", nextt.PATH, body, user="acme").rules == ["nextt.time-form"]


def test_a_rules_own_level_wins_over_that_of_all_forms(box):
    box.world.patch(undocumented_forms="error", rules={"nsi.area-form": "warn"})
    assert box.request("GET", nsi.target(area="MISO,MISO"), user="miso").status == 200
    assert box.request("GET", nsi.target(extra="1"), user="miso").status == 400


def test_a_warning_about_a_payload_becomes_a_refusal(box):
    box.world.patch(rules={"nsi.values-differ": "error"})
    assert box.nsi.push(nsi.payload(17)).outcome == "rejected"
    assert (box.journal.last().changes, "nsi.reports" in box.tables()) == ([], False)


def test_a_warning_that_is_off_leaves_the_reply_too(box):
    def replies():
        corrected = powermeter.PowerMeter(box).correct(
            powermeter.correction(1308, "2025-05", 60000)
        )
        posted = nextt.Desk(box).post(nextt.rt((8, 9, 17), oasis=[1234567, 1234567]))
        return b"Warning" in corrected.body, "WARNING" in posted.text

    box.world.patch(rules={"powermeter.correction-window": "off"})
    assert replies() == (True, True)
    box.world.patch(
        rules={"powermeter.large-correction": "off", "nextt.reservation-repeated": "off"}
    )
    assert replies() == (False, False)


def test_a_warning_about_work_left_undone_can_be_turned_off(box):
    powermeter.PowerMeter(box).upload(1308, nine("many"))
    assert [f.rule for f in box.journal.summary().outstanding] == ["powermeter.never-resent"]
    box.world.patch(rules={"powermeter.never-resent": "off"})
    assert box.journal.summary().outstanding == []


def test_every_warning_of_an_iso_takes_every_level(box):
    names = [
        name
        for name, rule in CATALOG.rules.items()
        if rule.severity is Severity.WARNING and rule.not_relaxable != NOT_AN_ISO_RULE
    ]
    for level in ("error", "off"):
        box.world.patch(rules=dict.fromkeys(names, level))
        assert set(box.world.get()["rules"].values()) == {level}


def test_a_fault_is_worded_as_the_world_words_its_rule(box):
    box.world.patch(rules={"emkt.market-closed": {"text": "Shut", "code": 7}})
    box.faults.iso_error(rule="emkt.market-closed", service="emkt")
    assert "<Code>7</Code><Text>Shut<" in Gateway(box).try_submit(demand_bid()).text


def test_the_console_shows_overrides_and_stubs():
    app = isosim.create_app()
    box = isosim.connect(app).sandbox(now="2025-07-15 09:00")
    console = Console(app.test_client(), box)
    box.world.patch(rules={"emkt.negative-mw": {"level": "off", "text": "<b>Below</b>"}})
    Gateway(box).submit(demand_bid(-1))
    assert "emkt.negative-mw is overridden by the world: off, text" in console.get("/journal").text
    page = console.get("/rules", overridden="yes").text
    assert all(part in page for part in ("1 rule", "overridden: off, text", "<b>Below</b>"))
    box.stubs.add("canned", path="/other")
    box.request("GET", "/other")
    assert "Answered by the stub canned" in console.get("/journal").text


def test_the_values_of_a_finding_can_be_read_again():
    rule = CATALOG.rules["emkt.too-many-segments"]
    finding = rule.finding(hour=5, count=21, most=20)
    assert values_in(rule, finding) == {"hour:02d": "05", "count": "21", "most": "20"}
    assert rule.with_override(Override(code=1)).code == "1"


@pytest.mark.parametrize(
    ("written", "problem"),
    [
        ("emkt.negativ-mw: warn", "there is no such rule. Did you mean 'emkt.negative-mw'?"),
        ("emkt.negative-mw: ignore", "warn"),
        ("emkt.unknown-location: off", "cannot be relaxed: it names something that does not exist"),
        ("http.token-required: {text: Open}", NOT_AN_ISO_RULE),
        ("emkt.negative-mw: {txt: A}", "Did you mean 'text'?"),
        ("emkt.negative-mw: {text: '{mw}'}", "no placeholder {mw}. It has {field}, {value}."),
        ("emkt.negative-mw: {text: '{value.real}'}", "no placeholder {value.real}"),
        ("emkt.negative-mw: {text: '{field:d}'}", "no placeholder {field:d}"),
        ("emkt.negative-mw: {text: 'a {} b'}", "no placeholder {}"),
        ("emkt.negative-mw: {text: 'a { b'}", "a brace is not matched"),
        ("emkt.negative-mw: {status: 204}", "cannot carry a reply"),
        ("emkt.negative-mw: {status: 99}", "200"),
    ],
)
def test_a_mistake_is_named_with_its_file_and_line(tmp_path, written, problem):
    (path := tmp_path / "mine.yaml").write_text(f"extends: demo\nrules:\n  {written}\n")
    with pytest.raises(InputError) as error:
        loading.load(path)
    assert str(error.value).startswith(f"{path}:3")
    assert problem in str(error.value)


def test_the_manuals_world_loads_and_is_written_back_equal(tmp_path):
    (path := tmp_path / "mine.yaml").write_text(blocks("docs/overrides.md", "yaml")[0])
    world = loading.load(path)
    assert (world.rules["emkt.last-moment"], list(world.stubs)) == ("off", ["opportunity-costs"])
    path.write_bytes(writing.as_yaml(world))
    assert loading.load(path) == world
