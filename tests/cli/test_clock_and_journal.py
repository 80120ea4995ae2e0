import json
import socket

import pytest

from tests.support.emkt import Gateway, demand_bid

pytestmark = pytest.mark.iso(now="2025-07-15 09:00")


def test_clock(cli, iso, iso_server):
    where = ("--url", iso_server.url, "--sandbox", iso.id)
    shown = cli("clock", *where).output
    assert shown.startswith("2025-07-15 09:00:00 EDT (frozen)")
    assert "Day-ahead market closes for 2025-07-16" in shown
    cli("clock", "set", "2025-07-15", "10:30", *where)
    assert cli("clock", "advance", "1h5m", "--url", iso.url).output.startswith(
        "2025-07-15 11:35:00"
    )
    assert "60 times real time" in cli("clock", "speed", "60", *where).output
    assert json.loads(cli("clock", "freeze", "--json", *where).output)["speed"] == 0


def test_exit_statuses(cli, iso):
    Gateway(iso).submit(demand_bid())
    assert cli("clock", "set", "2025-01-01", "--url", iso.url).exit_code == 1
    for wrong in (["set", "noon"], ["set"], ["speed", "fast"], ["--sandbox", "nobody"]):
        assert cli("clock", *wrong, "--url", iso.url).exit_code == 2


def test_without_a_server_it_says_how_to_start_one(cli):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        result = cli("journal", "--url", f"http://127.0.0.1:{unused.getsockname()[1]}")
    assert (result.exit_code, "isosim serve" in result.output) == (2, True)


def test_journal(cli, iso):
    assert cli("journal", "--url", iso.url).output == "No request has come yet.\n"
    Gateway(iso).try_submit(demand_bid(node=2))
    shown = cli("journal", "--outcome", "rejected", "-v", "--url", iso.url).output
    assert shown.startswith("#2 2025-07-15 09:00:00 acme emkt DemandBid 200 rejected\n")
    assert "line 2: Bid location is not valid: 2 [emkt.unknown-location, specified]" in shown
    assert '> <DemandBid location="2"' in shown
    assert len(json.loads(cli("journal", "--json", "--url", iso.url).output)["entries"]) == 2


def test_journal_as_har(cli, iso):
    token = iso.login("acme")
    Gateway(iso).try_submit(demand_bid(node=2))
    iso.request(
        "POST", "/inschedule/rest/secure/upload/file/a%20b.txt?x=1", b"\xff\xfe", user="acme"
    )
    printed = cli("journal", "--har", "--url", iso.url).output
    login, bid, upload = json.loads(printed)["log"]["entries"]
    assert token not in printed
    assert {"name": "x-openam-password", "value": "***"} in login["request"]["headers"]
    assert bid["startedDateTime"] == "2025-07-15T09:00:00-04:00"
    assert '<DemandBid location="2"' in bid["request"]["postData"]["text"]
    assert "Bid location is not valid: 2" in bid["response"]["content"]["text"]
    assert upload["request"]["url"].endswith("/file/a%20b.txt?x=1")
    assert upload["request"]["queryString"] == [{"name": "x", "value": "1"}]
    assert upload["request"]["postData"]["text"] == "//4="
    only = cli("journal", "--har", "--service", "emkt", "--url", iso.url).output
    assert json.loads(only)["log"]["entries"] == [bid]
    assert cli("journal", "--har", "--follow", "--url", iso.url).exit_code == 2
