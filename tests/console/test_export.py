"""Exported scenarios pass when they are replayed."""

import base64
import contextlib
import json
import re

import pytest
from click.testing import CliRunner

from isosim import SimulatorError
from isosim.cli.main import main
from isosim.core.formats import yamlfile
from tests.support import emkt, inschedule, nextt, nsi
from tests.support.console import submit, trade


@pytest.fixture
def replayed(console, iso_server, tmp_path):
    """Exports some entries, requires `isosim run` to pass on them, and gives the file's text."""

    def replay(*ticked, **filters):
        response = console.client.post(
            f"{console.root}/journal/export",
            data={"seq": list(map(str, ticked))},
            query_string=filters,
        )
        (file := tmp_path / "exported.isosim.yaml").write_bytes(response.data)
        result = CliRunner().invoke(main, ["run", str(file), "--url", iso_server.url])
        assert result.exit_code == 0, result.output
        return response.text

    return replay


def test_a_day_of_every_service(console, replayed):
    trade(console.box)
    console.post("/powermeter", {"mw-1308-2025071404": "x"})
    console.box.request("GET", "/nowhere?a=%20b")
    console.box.request("POST", emkt.SUBMIT, "<a/>")
    written = replayed()
    assert len(re.findall(r"- say: .?Entry", written)) == len(console.box.journal.entries())
    assert "is left out" not in written
    assert "world: demo\n" in written


def test_a_warning_about_the_request_line_is_not_expected_again(console, replayed):
    headers = {"Cookie": f"pjmauth={console.box.login('acme')}", "Content-Type": "text/xml"}
    console.client.application.test_client(use_cookies=False).post(
        f"/s/{console.box.id}{emkt.SUBMIT}/",
        data=emkt.envelope("SubmitRequest", emkt.demand_bid()),
        headers=headers,
        environ_overrides={"SERVER_PROTOCOL": "HTTP/1.0"},
    )
    assert console.box.journal.last().rules == ["http.extra-slash", "emkt.undocumented-form"]
    assert "rules:" not in replayed()


def test_earlier_writes_come_along(console, replayed):
    console.box.request("POST", nextt.PATH, nextt.transaction(nextt.da((6, 9, 50))), user="acme")
    submit(console.box, emkt.demand_bid())
    assert console.box.request("GET", f"{nextt.PATH}/4000001", user="acme").status == 200
    assert re.findall(r"Entry \d+[^\"\n]*", replayed(4)) == [
        "Entry 1, which later ones build on",
        "Entry 4",
    ]


def test_without_a_selection_the_filters_choose(console, replayed):
    submit(console.box, emkt.demand_bid(mw=-1))
    submit(console.box, emkt.demand_bid())
    assert re.findall(r"Entry \d+", replayed(outcome="rejected")) == ["Entry 2"]


@pytest.mark.iso(
    world={
        "extends": "demo",
        "description": "$(not a variable)",
        "emkt": {"day_ahead_close": "08:00"},
    }
)
def test_the_world_and_its_changes_come_along(console, replayed):
    assert submit(console.box, emkt.demand_bid()).rules == ["emkt.market-closed"]
    console.box.world.patch({"emkt": {"day_ahead_close": "10:00"}})
    assert submit(console.box, emkt.demand_bid()).rules == []
    assert "extends: demo" in replayed()


@pytest.mark.parametrize(
    "body",
    [
        "a\n\n",
        " a\nb",
        "a\n  \n\tb: #c\n---\n$(d) é😀",
        "a\r\nb\r\n",
        "a\n\x85b",
        inschedule.intsch("7-23 50").encode("utf-16"),
    ],
)
def test_a_body_is_replayed_byte_for_byte(console, body):
    console.box.request("POST", inschedule.UPLOAD, body, user="acme")
    written = console.client.post(f"{console.root}/journal/export", data={"seq": "2"}).data
    (step,) = yamlfile.parse(written, "exported").value["steps"]
    sent = step["body"].encode() if "body" in step else base64.b64decode(step["base64"])
    assert sent == (body.encode() if isinstance(body, str) else body)


def test_an_empty_journal_exports_nothing(console):
    assert "There are no entries to export" in console.post("/journal/export", {}).text


def test_a_tag_made_after_its_transaction_comes_after_it(console, replayed):
    console.box.request("POST", nextt.PATH, nextt.transaction(nextt.rt((6, 9, 50))), user="acme")
    profile = [{"start": "2025-07-16 06:00", "end": "2025-07-16 09:00", "mw": 50}]
    console.box.tags.create(nextt.TAG, path=["NBSO", "ISNE"], profile=profile)
    console.box.clock.advance("5m")
    console.box.request("GET", f"{nextt.PATH}/4000001", user="acme")
    assert re.findall(r"- (say|tag|clock):", replayed()) == ["say", "tag", "clock", "say"]


@pytest.mark.iso(world={"extends": "demo", "users": {"acme": {"password": "hunter2"}}})
def test_a_password_stays_out_of_the_file(console, replayed):
    console.box.world.patch(users={"bolt": {"password": "hunter2"}})
    submit(console.box, emkt.demand_bid(), "bolt")
    assert "hunter2" not in replayed()


@pytest.mark.iso(now="2025-07-15 09:00")
def test_every_kind_of_fault_comes_along(iso, iso_server, tmp_path):
    waits = {"seconds": 0.01}
    kinds = dict.fromkeys(["delay", "hang", "dribble"], waits) | {"rate_limit": {"requests": 1}}
    others = "status iso_error reset lost_reply truncate garbage outage expire_login"
    iso.faults.status(times=1)
    with pytest.raises(SimulatorError):
        iso.login("acme")
    for kind, settings in (kinds | {kind: {} for kind in others.split()}).items():
        iso.login("acme")
        with iso.faults.add(kind, **settings):
            for _ in range(1 + (kind == "rate_limit")):
                with contextlib.suppress(SimulatorError):
                    submit(iso, emkt.demand_bid())
        submit(iso, emkt.demand_bid(mw=5))
    written = iso.control.transport.send("POST", f"/console/{iso.id}/journal/export", {}, b"").body
    steps = yamlfile.parse(written, "exported").value["steps"]
    faults = [step["fault"]["type"] for step in steps if "fault" in step]
    assert faults == ["status", *kinds, *others.split()]
    (file := tmp_path / "exported.isosim.yaml").write_bytes(written)
    result = CliRunner().invoke(main, ["run", str(file), "--url", iso_server.url])
    assert result.exit_code == 0, result.output


def test_a_fault_affects_the_same_request_when_others_are_left_out(console, replayed):
    console.box.faults.status(service="emkt", skip=2, times=1)
    statuses = [submit(console.box, emkt.demand_bid(mw=-1)).status for _ in range(4)]
    assert statuses == [200, 200, 503, 200]
    assert re.findall(r"- (say|fault):", replayed(4, 5)) == ["fault", "say", "say"]


def test_control_calls_come_along_in_order(console, replayed):
    box = console.box
    query = emkt.envelope(
        "QueryRequest",
        f'<QueryMarketPrices day="{emkt.DAY}" type="Public"><LocationName>51291</LocationName></QueryMarketPrices>',
    )
    box.market.pin_price(51291, 777, day=emkt.DAY)
    box.market.delay_results(by="2h")
    box.request("POST", nextt.PATH, nextt.transaction(nextt.rt((6, 9, 50))), user="acme")
    box.control.call("PUT", "/nextt/transactions/4000001/status", {"status": "ISOREVIEW"})
    profile = [{"start": "2025-07-16 06:00", "end": "2025-07-16 09:00", "mw": 50}]
    box.tags.create("A/B é", path=["NBSO", "ISNE"], profile=profile)
    box.tags.curtail("A/B é", mw=10)
    box.control.transport.send(
        "POST", f"{box.control.base}/nsi/payloads", {}, nsi.payload().encode()
    )
    box.clock.set("2025-07-15 14:00")
    assert box.request("POST", emkt.QUERY, query, user="acme").rules == ["emkt.market-not-cleared"]
    market = ["POST /market/conditions", "PUT /market/delay"]
    steps = yamlfile.parse(replayed().encode(), "exported").value["steps"]
    assert [step["steer"] for step in steps if "steer" in step][:3] == [
        *market,
        "PUT /nextt/transactions/4000001/status",
    ]
    assert [(step["tag"], step.get("do")) for step in steps if "tag" in step] == [
        ("A/B é", None),
        ("A/B é", "curtail"),
    ]
    assert "POST /nsi/payloads" in str(steps)
    assert re.findall(r"steer: (.*)", replayed(service="emkt")) == market


def test_a_partners_credentials_stay_out_of_the_file(console, replayed):
    with nsi.serving() as partner:
        fields = {"url": partner.url, "user": "pjm", "password": "hunter2"}
        console.box.control.call("PUT", "/nsi/areas/MISO/endpoint", fields)
        submit(console.box, emkt.demand_bid())
        assert "hunter2" not in replayed()


def test_the_ticked_entries_as_har(console):
    submit(console.box, emkt.demand_bid())
    response = console.client.post(f"{console.root}/journal/har", data={"seq": "2"})
    (entry,) = json.loads(response.data)["log"]["entries"]
    assert entry["request"]["url"].endswith("/marketsgateway/xml/submit")
    assert response.headers["Content-Disposition"].endswith('.har"')
