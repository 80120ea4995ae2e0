import json
from datetime import datetime

import pytest

from isosim.services import CATALOG
from tests.support.emkt import demand_bid, envelope
from tests.support.programs import ROOT


@pytest.fixture
def bid_file(tmp_path):
    def write(name="bid.xml", **options):
        (tmp_path / name).write_text(envelope("SubmitRequest", demand_bid(**options)))
        return tmp_path / name

    return write


def test_the_list_covers_every_service_with_distinct_names(cli):
    rows = [line.split() for line in cli("example", "--list").output.splitlines()]
    assert {service for service, _ in rows} >= {"emkt", "powermeter", "inschedule", "nextt", "nsi"}
    assert len({name.lower() for _, name in rows}) == len(rows) == len(CATALOG.examples)


def test_day_and_seed(cli):
    def bid(seed):
        return cli("example", "demandbid", "--day", "2025-11-02", "--seed", seed).stdout

    assert bid(1).count("<DemandBidHourly") == 25
    assert bid(1) == bid(1) != bid(2)


def test_an_unknown_example_offers_the_nearest(cli):
    result = cli("example", "DemandBids")
    assert (result.exit_code, "Did you mean 'DemandBid'" in result.output) == (2, True)


@pytest.mark.parametrize(
    ("name", "service"),
    [("DemandBid", "emkt"), ("INTSCH", "inschedule")],
)
@pytest.mark.parametrize("today", ["2025-07-15 13:00Z", "2025-11-01 03:59:59Z"])
def test_an_example_piped_to_check_is_accepted(cli, name, service, today, monkeypatch):
    monkeypatch.setattr("time.time", datetime.fromisoformat(today).timestamp)
    result = cli("check", "-", "--json", input=cli("example", name).stdout_bytes)
    (found,) = json.loads(result.stdout)
    assert (result.exit_code, found["service"], found["outcome"]) == (0, service, "accepted")


def test_every_bundled_request_file_is_recognised_as_its_services(cli):
    files = [p for p in sorted((ROOT / "fixtures/requests").glob("*/*")) if p.suffix != ".url"]
    files = [p for p in files if not p.name.startswith("Query")]
    results = json.loads(cli("check", "--json", *files).stdout)
    assert [result.get("service") for result in results] == [file.parent.name for file in files]


def test_check_picks_an_open_time_and_says_which(cli, bid_file):
    result = cli("check", bid_file())
    assert result.exit_code == 0
    assert (
        "accepted by emkt (DemandBid) as acme at 2025-07-15 10:00:00 EDT, a time picked"
        in result.output
    )


def test_check_prints_line_rule_and_fix(cli, bid_file):
    file = bid_file()
    result = cli("check", file, "--now", "2025-07-15 11:00")
    assert result.exit_code == 1
    assert f"{file}:2: error: Market is not open [emkt.market-closed, specified]" in result.output
    assert "Submit earlier" in result.output


def test_files_for_earlier_days_may_follow_later_ones(cli, bid_file):
    assert cli("check", bid_file("a.xml", day="2025-08-01"), bid_file("b.xml")).exit_code == 0


def test_as_and_strict(cli, bid_file):
    assert cli("check", bid_file(), "--as", "acme-ro").exit_code == 1
    assert cli("check", bid_file(), "--as", "nobody").exit_code == 2
    short = bid_file(day="2025-11-02")
    assert (cli("check", short).exit_code, cli("check", short, "--strict").exit_code) == (0, 1)


def test_an_unreadable_file_does_not_hide_the_others(cli, bid_file, tmp_path):
    (tmp_path / "notes.txt").write_text("hello")
    result = cli("check", tmp_path / "notes.txt", tmp_path / "missing.xml", bid_file())
    assert result.exit_code == 2
    for expected in ("not a file for any of", "No such file", "accepted"):
        assert expected in result.output


def test_a_file_is_not_blamed_for_its_users_several_accounts(cli, bid_file, tmp_path):
    world = tmp_path / "world.yaml"
    world.write_text("extends: demo\nusers: {acme: {accounts: [ACME, BOLT]}}")
    assert cli("check", "--strict", "--world", world, bid_file()).exit_code == 0


def test_check_says_what_it_did_not_judge(cli, bid_file, box):
    request = cli("example", "getnsi", "--day", "2025-07-15").stdout.split()
    payload = box.request(*request, user="duk")
    assert "not checked: its figures" in cli("check", "-", input=payload.body).output
    assert "not checked" not in cli("check", bid_file()).output


def test_work_that_the_files_leave_undone_is_a_warning(cli, bid_file, tmp_path):
    """Each party uploads a schedule, and a later bid moves the clock past their confirmation."""
    contract = "name: B, seller: BOLT, buyer: ACME, start: 1997-01-01, source: 51288, sink: 51288"
    world = tmp_path / "world.yaml"
    world.write_text(f"extends: demo\ninschedule:\n  contracts:\n    5: {{{contract}}}")
    files = [tmp_path / "123456789.txt", tmp_path / "5.txt"]
    for file in files:
        file.write_text(f"*INTSCH*\n{file.stem}\n07/15/2060\n07/15/2060\n9-17 35\n")
    assert cli("check", "--strict", "--world", world, *files).exit_code == 0
    result = cli(
        "check", "--strict", "--json", "--world", world, *files, bid_file(day="2060-08-16")
    )
    rules = [finding["rule"] for finding in json.loads(result.stdout)[-1]["findings"]]
    assert (result.exit_code, rules) == (1, ["inschedule.never-confirmed"] * 2)
