"""The tour's journal, what real recorders wrote, and worlds that are learnt."""

import json
import re
from pathlib import Path

import pytest
import requests
import vcr
import yaml
from click.testing import CliRunner

from isosim.cli.main import main
from tests.support import everything
from tests.support.powermeter import PowerMeter, account, document, span
from tests.support.recordings import (
    OTHER_ISO,
    PASSWORD,
    THE_THREE,
    bid,
    compare,
    counts,
    edit_reply,
    entries_of,
    kinds,
    set_header,
    submit,
    trade,
)

# mitmproxy 11 wrote this, between `trade` and an isosim with the world `OTHER_ISO`.
MITMPROXY = Path(__file__).with_name("mitmproxy.har")
# A recorder notes the machine's time, and the sandbox's clock was frozen.
FROZEN = ("--now", "2025-07-15 09:00")
WORLDS = pytest.mark.parametrize("world", ["demo", None])


@pytest.fixture(scope="module")
def tour(iso_server):
    before = {sandbox.id for sandbox in iso_server.sandboxes()}
    ran = CliRunner().invoke(main, ["run", "tour", "--keep", "--url", iso_server.url])
    assert ran.exit_code == 0, ran.output
    (kept,) = (sandbox for sandbox in iso_server.sandboxes() if sandbox.id not in before)
    with kept:
        return CliRunner().invoke(main, ["journal", "--har", "--url", kept.url]).stdout


@WORLDS
def test_the_tour_has_no_difference_with_other_ids_and_prices(compared, tour, world):
    changed = tour.replace("4000001", "88123")
    changed, ids = re.subn("<TransactionID>[0-9]+", "<TransactionID>5", changed)
    changed, prices = re.subn(r"<ClearedPrice>[0-9]+", "<ClearedPrice>987", changed)
    assert (ids, prices > 0, changed.count("88123")) == (2, True, 3)
    for text in (tour, changed):
        entries = json.loads(text)["log"]["entries"]
        assert counts(compared(entries, world=world)) == (len(entries), len(entries), 0)


@WORLDS
def test_every_example_has_no_difference(compared, box, world):
    everything.play(box, everything.examples().values())
    entries = entries_of(box)
    for entry in entries:  # Replies that are the same to the byte would not be looked into.
        entry["response"]["content"]["text"] += "\n"
    assert counts(compared(entries, world=world)) == (len(entries), len(entries), 0)


def assert_the_three_and_then_none(recording, world, folder):
    options = ("--world", world) if world else ()
    first = compare(recording, *FROZEN, *options, "--write", folder / "mine.yaml")
    assert (kinds(first), counts(first), first["unexplained"]) == (THE_THREE, (8, 4, 0), [])
    assert PASSWORD not in (folder / "mine.yaml").read_text()
    assert counts(compare(recording, *FROZEN, "--world", folder / "mine.yaml")) == (8, 8, 0)


@WORLDS
def test_what_mitmproxy_recorded(tmp_path, world):
    assert_the_three_and_then_none(MITMPROXY, world, tmp_path)


@pytest.mark.iso(now="2025-07-15 09:00", world=OTHER_ISO)
@pytest.mark.parametrize(
    ("world", "options"),
    [
        ("demo", {}),
        (None, {"filter_headers": ["cookie", ("x-openam-password", "REDACTED")]}),
        (None, {"filter_headers": ["x-openam-username"], "serializer": "json"}),
    ],
)
def test_what_vcr_records(iso, tmp_path, world, options):
    with vcr.use_cassette(tmp_path / "day", **options), requests.Session() as client:
        client.trust_env = False
        login = {"X-OpenAM-Username": "acme", "X-OpenAM-Password": PASSWORD}
        token = client.post(f"{iso.url}/access/authenticate", headers=login).json()["tokenId"]
        client.headers.update({"Cookie": f"pjmauth={token}", "Content-Type": "text/xml"})
        trade(lambda path, body: client.post(iso.url + path, data=body.encode()).text)
    assert_the_three_and_then_none(tmp_path / "day", world, tmp_path)


def test_only_what_the_iso_accepted_is_learnt(compared, box, tmp_path):
    box.world.patch(
        nodes={n: {"name": n, "type": "Zone", "zone": "PECO"} for n in ("70001", "70002")}
    )
    submit(box, bid(node=70001))
    submit(box, bid(node=7))
    hour = span("2025-07-14T01:00:00-04:00")
    PowerMeter(box).send(document(account(1307, hour), account(99, hour)))
    box.clock.set("2025-07-15 11:00")
    submit(box, bid(node=70002))
    entries = entries_of(box)
    edit_reply(entries[4], "Market is not open", "Too late")
    result = compared(entries, "--write", tmp_path / "mine.yaml", world=None)
    assert (kinds(result), counts(result)) == ([("wording", "emkt.market-closed")], (5, 4, 0))
    world = yaml.safe_load((tmp_path / "mine.yaml").read_text())
    assert (list(world["nodes"]), list(world["powermeter"]["meters"])) == ([70001], [1307])
    assert counts(compared(entries, world=tmp_path / "mine.yaml")) == (5, 5, 0)


@WORLDS
def test_a_refused_login_and_a_request_after_the_logout(compared, box, world):
    wrong = {"X-OpenAM-Username": "acme", "X-OpenAM-Password": "wrong"}
    box.request("POST", "/access/authenticate", headers=wrong)
    cookie = {"Cookie": f"pjmauth={box.login('acme')}"}
    box.request("POST", "/access/logout", headers=cookie)
    box.request("POST", "/marketsgateway/xml/submit", bid(), headers=cookie)
    box.request("GET", "/inschedule/rest/secure/download/csv/companies", headers=cookie)
    entries = entries_of(box)
    assert [entry["response"]["status"] for entry in entries] == [401, 200, 200, 401, 200]
    assert counts(compared(entries, world=world)) == (5, 5, 0)


def test_tokens_tell_users_apart_and_a_scrubbed_one_is_guessed(compared, box):
    offer = everything.examples()["emkt", "ScheduleOffer"]
    box.login("acme")
    box.login("bolt")
    box.request("POST", offer.target, offer.body, user="acme")
    entries = entries_of(box)
    assert kinds(compared(entries)) == []
    edit_reply(entries[0], r"\*\*\*", "token-one")
    edit_reply(entries[1], r"\*\*\*", "token-two")
    for token, expected in (("one", []), ("two", [("verdict", "emkt.access-denied")])):
        set_header(entries[2]["request"], "cookie", f"pjmauth=token-{token}")
        assert kinds(compared(entries)) == expected
