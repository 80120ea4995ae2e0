"""`isosim check FOLDER`, and the times and order that several files get."""

import gzip
import json
import os
import pty
import re
import subprocess
from pathlib import Path

import pytest

from tests.support import programs
from tests.support.emkt import demand_bid, envelope

SCHEDULES = envelope(
    "SubmitRequest",
    '<UnitSchedules location="90000002"><UnitSchedule schedule="2"><ScheduleName>OIL</ScheduleName>'
    "<ScheduleDescription>On oil</ScheduleDescription></UnitSchedule></UnitSchedules>",
)


def offer(day):
    return envelope(
        "SubmitRequest",
        f'<ScheduleOffer location="90000002" schedule="2" day="{day}" slope="false">'
        '<OfferSegment MW="90" price="88"/></ScheduleOffer>',
    )


def bid(**options):
    return envelope("SubmitRequest", demand_bid(**options))


@pytest.fixture
def save(tmp_path, monkeypatch):
    """Writes files into the folder `week`, and returns their paths."""
    monkeypatch.chdir(tmp_path)

    def write(files):
        for name, content in files.items():
            (path := Path("week", name)).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return [f"week/{name}" for name in files]

    return write


@pytest.fixture
def check(cli):
    def run(*arguments):
        rows = json.loads(cli("check", "--json", *arguments).stdout)
        return {row["file"].removeprefix("week/"): row for row in rows}

    return run


def outcomes(rows):
    return {row["outcome"] for row in rows.values()}


def test_every_bundled_request_is_accepted_from_its_folder(cli):
    folder = programs.ROOT / "fixtures/requests"
    count = len(list(folder.glob("*/*")))
    result = cli("check", "--strict", folder, folder / "nsi")
    assert result.stdout.splitlines()[-1] == f"{count} files: {count} accepted"
    assert (result.exit_code, result.stderr) == (0, "")


def test_a_folder_is_ordered_by_time_then_stage_then_name(save, check):
    results = '<QueryMarketResults type="Demand" day="2024-03-12"><All/></QueryMarketResults>'
    files = {
        "z/schedules.xml": SCHEDULES,
        "x-9.xml": bid(day="2024-03-12"),
        "x-10.xml": bid(day="2024-03-12"),
        "w.xml": offer("2024-03-13"),
        "v.xml": envelope("QueryRequest", results),
        "a.url": "GET /inschedule/rest/secure/download/csv/companies",
    }
    save(files)
    rows = check("week")
    assert (sorted(list(rows)[4:]), list(rows)[:4]) == (["a.url", "v.xml"], list(files)[:4])
    assert outcomes(rows) == {"accepted"}
    assert "<ClearedMW>100" in rows["v.xml"]["reply"]


def test_named_files_keep_their_order_and_definitions_outlast_a_step_back(save, check):
    names = save({"a.xml": offer("2024-06-01"), "b.xml": SCHEDULES, "c.xml": offer("2024-03-12")})
    assert [row["outcome"] for row in check(*names).values()] == ["rejected"] + ["accepted"] * 2
    assert outcomes(check(names[1], names[0], names[2])) == {"accepted"}


@pytest.mark.parametrize(
    ("text", "time"),
    [
        ("* INTSCH *\n123456789\n03/12/2024\n03/19/2024\n9-17 35\n", "2024-03-12T00:00"),
        (
            "* ENGREC *\n123456789\n03/12/2024\n9-17 4\n-\n03/13/2024\n9-17 4\n-\n",
            "2024-03-14T00:00",
        ),
        ("* ENGREC *\n123456789\n03/12/2060\n9-17 420\n-\n", "2060-03-13T00:00"),
        (
            f"<!-- day='2020-01-01' -->{bid(day='2024-03-12')}",
            "2024-03-11T10:00",
        ),
    ],
)
def test_the_time_suits_the_files_dates(save, check, text, time):
    (row,) = check(*save({"old.txt": text})).values()
    assert (row["outcome"], row["time"][:16]) == ("accepted", time)


def test_an_update_for_eight_days_is_sent_once_the_last_has_opened(save, check):
    update = (
        '<UnitUpdate location="90000001" day="2024-03-{}"><UnitUpdateHourly hour="20">'
        "<CommitStatus>Economic</CommitStatus></UnitUpdateHourly></UnitUpdate>"
    )
    text = envelope("SubmitRequest", update.format(12) + update.format(19))
    (row,) = check(*save({"a.xml": text})).values()
    assert (row["outcome"], row["time"][:16]) == ("accepted", "2024-03-12T00:00")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_modification_with_its_real_id_changes_the_right_days_transaction(
    cli, save, check, encoding
):
    def example(name, day):
        text = cli("example", name, "--day", day).stdout.partition("?>")[2].lstrip()
        return text.replace(day + "-", "").replace("4000001", "7654321").encode(encoding)

    files = {f"new-{day}.xml": example("NexttImport", f"2024-03-{day}") for day in (12, 13, 14)}
    names = save(files | {"change.xml": example("NexttModify", "2024-03-13")})
    change = check("week")["change.xml"]
    assert (change["outcome"], ">4000002<" in change["reply"]) == ("accepted", True)
    assert change["unchecked"].startswith("its id")
    assert check(*names)["change.xml"]["outcome"] == "rejected"


def test_each_file_is_sent_for_its_own_account_with_a_live_login(cli, save, check):
    Path("one.yaml").write_text(
        "extends: demo\nsso: {login_minutes: 5}\n"
        "users: {acme: {accounts: [ACME, BOLT]}, bolt: {read_only: true}}"
    )
    names = ("ScheduleOffer", "PowerMeterLoad", "ENGREC")
    save(
        {f"{n}.txt": cli("example", n, "--as", "bolt", "--day", "2024-03-12").stdout for n in names}
    )
    rows = check("week", "--world", "one.yaml")
    assert [(row["outcome"], row["user"]) for row in rows.values()] == [("accepted", "acme")] * 3


def test_repeats_are_counted_and_verbose_shows_them(cli, save):
    save({f"{n:02}.xml": bid(node=2 + n % 7) for n in range(60)} | {"good.xml": bid()})
    result = cli("check", "week")
    lines = result.stdout.splitlines()
    assert (result.exit_code, len(lines)) == (1, 50 + 5 * 2 + 3)
    assert lines[-3:] == [
        "10 more files not listed here: -v or --json lists all",
        "55 more errors of emkt.unknown-location, in week/05.xml, week/06.xml, week/07.xml "
        "and 52 more files",
        "61 files: 1 accepted, 60 refused",
    ]
    assert cli("check", "-v", "week").stdout.count("[emkt.unknown-location, ") == 60


def test_files_that_are_no_requests_are_skipped_and_fail_only_under_strict(cli, save, check):
    skipped = {
        "notes.txt": "Ask Dana",
        "send.py": f"BODY = '''{bid()}'''",
        "fleet.xlsx": b"PK\3\4\0\xff",
        "reply.xml": envelope("SubmitResponse", "<Success/>"),
        "answer.xml": '<SUBMITTAL_RESULT xmlns="http://www.iso-ne.com/2018/nextt"/>',
    }
    save(skipped | {"bid.001": bid(), ".DS_Store": "", ".git/a.xml": ""})
    os.mkfifo("week/pipe.xml")
    Path("week/loop").symlink_to(".")
    assert {name: row["outcome"] for name, row in check("week").items()} == dict.fromkeys(
        [*skipped, "pipe.xml", "loop"], "skipped"
    ) | {"bid.001": "accepted"}
    result = cli("check", "week")
    assert (result.exit_code, result.stdout) == (0, "8 files: 1 accepted, 7 skipped\n")
    assert "week/notes.txt: skipped: " in result.stderr
    assert cli("check", "--strict", "week").exit_code == 1


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("cut.xml", "<Envelope><Bo"),
        ("empty.txt", ""),
        ("a.xml.gz", gzip.compress(b"<a/>", mtime=0)),
    ],
    ids=["cut", "empty", "compressed"],
)
def test_a_broken_request_in_a_folder_is_not_skipped(cli, save, name, content):
    save({name: content, "bid.xml": bid()})
    result = cli("check", "week")
    assert (result.exit_code, result.stdout) == (2, "2 files: 1 accepted, 1 unreadable\n")


def test_a_folder_without_a_request_is_no_pass(cli, save):
    save({"notes.txt": "Ask Dana"})
    result = cli("check", "week")
    assert (result.exit_code, "nothing was checked" in result.stderr) == (2, True)


def test_a_terminal_shows_progress(save, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    save({"a.xml": bid(), "b.xml": bid()})
    reader, terminal = pty.openpty()
    try:
        command = [*programs.ISOSIM, "check", "week"]
        output = subprocess.check_output(command, stderr=terminal, timeout=180)
        assert output == b"2 files: 2 accepted\n"
        assert b"2/2" in os.read(reader, 4096)
    finally:
        os.close(reader)
        os.close(terminal)


def test_a_reply_that_is_printed_has_what_the_files_cleared(cli, save):
    query = '<QueryMarketResults type="Demand" day="2025-07-16"><All/></QueryMarketResults>'
    save({"bid.xml": bid(mw=42), "query.xml": envelope("QueryRequest", query)})
    assert cli("check", "week").stdout == "2 files: 2 accepted\n"
    for option in ("-v", "--json"):
        assert "<ClearedMW>42.0<" in cli("check", "week", option).stdout


def test_submits_that_are_not_cleared_leave_no_result(iso):
    iso.clock.set("2025-07-15 09:00")
    iso.world.patch(emkt={"clears_submits": False})
    iso.request("POST", "/marketsgateway/xml/submit", bid(), user="acme")
    iso.clock.set("2025-07-15 14:00")
    query = '<QueryMarketResults type="Demand" day="2025-07-16"><All/></QueryMarketResults>'
    body = envelope("QueryRequest", query)
    reply = iso.request("POST", "/marketsgateway/xml/query", body, user="acme")
    iso.journal.assert_clean()
    assert set(re.findall("<ClearedMW>(.*?)<", reply.text)) == {"0.0"}
