import re
import sys

import pytest

from tests.support.load import HEADLESS, fault, free_ports, paced
from tests.support.programs import ROOT, need, run
from tests.support.wire import eventually

# What each profile must be seen to send, and the service that a fault is aimed at.
PROFILES = {
    "day-ahead-rush": ("emkt", ["DemandBid", "VirtualBid", "ScheduleOffer", "login"]),
    "results-storm": ("emkt", ["QueryMarketResults (not yet)", "QueryMarketPrices"]),
    "meter-deadline": ("powermeter", ["upload hourly values", "download values"]),
    "nsi-checkout": ("nsi", ["getnsi RT"]),
    "nextt-hourly": ("nextt", ["submit", "modify"]),
    "mixed-day": (
        "inschedule",
        ["DemandBid", "INTSCH", "upload hourly values", "getnsi RT", "submit"],
    ),
}


def test_every_profile_is_tested():
    files = {path.stem.replace("_", "-") for path in (ROOT / "load/profiles").glob("*.py")}
    assert files == set(PROFILES)


@pytest.mark.parametrize("name", PROFILES)
def test_a_profile_leaves_a_clean_journal_and_fails_under_a_fault(load, iso_server, name):
    service, requests = PROFILES[name]
    options, awaited = (*paced(name), "--host", iso_server.url, *HEADLESS), ",".join(requests)
    clean = load(*options, "-u", 20, "--strict", AWAITED=awaited, STEP_REQUESTS="50")
    refusals = fault("iso_error", match={"service": service}, times=3)
    faulty = load(*options, "-u", 20, *refusals, AWAITED=awaited)

    assert clean.status() == 0, clean.output
    assert re.search(r"Read back [1-9]\d* acknowledged items; 0 lost", clean.output)
    assert "warnings in the journal" not in clean.output
    assert [request for request in requests if request not in clean.output] == []
    assert faulty.status() == 1, faulty.output
    assert "of requests failed" in faulty.output
    assert ": fault.iso-error" in faulty.output
    assert not [box for box in iso_server.sandboxes() if box.id.startswith("load-")]


def test_a_run_that_is_terminated_still_reads_back_and_tidies_up(load, iso_server):
    mixed = load("mixed-day", "--host", iso_server.url, *HEADLESS)
    box = mixed.sandbox(iso_server)
    eventually(
        lambda: (
            box.journal.entries(service="powermeter", bodies=False)
            and box.journal.summary().total > 120
        )
    )
    assert (mixed.stop(), "; 0 lost" in mixed.output) == (0, True), mixed.output
    assert box.id not in [each.id for each in iso_server.sandboxes()]


def test_thresholds_decide_the_exit_status(load, iso_server):
    options = *paced("meter-deadline"), "--host", iso_server.url, *HEADLESS
    delay = "--fault", '{"effect": {"type": "delay", "seconds": 0.2}}'
    slow = load(*options, *delay, "--max-p95", 150)
    lossy = fault("lost_reply", match={"service": "powermeter"}, times=2)
    tolerated = load(*options, *lossy, "--max-failure-rate", 0.9, "--max-p95", 600_000)
    assert (slow.status(), "--max-p95 is 150" in slow.output) == (1, True), slow.output
    assert (tolerated.status(), "RemoteDisconnected" in tolerated.output) == (0, True)


def test_a_request_that_is_never_answered_fails_the_run_under_plain_locust(iso_server):
    _, *files = paced("nsi-checkout")
    options = "--host", iso_server.url, *HEADLESS, "--stop-timeout", 1
    result = run(sys.executable, "-m", "locust", *files, *options, *fault("hang", times=1))
    assert (result.returncode, "no answer before" in result.stderr) == (1, True), result.stderr


def test_it_starts_a_simulator_forks_workers_and_writes_reports(load, tmp_path):
    (port,) = free_ports(1)
    forks = "--processes", 2, "--master-bind-port", port, "--master-port", port
    rush = load(*paced("day-ahead-rush"), *HEADLESS, *forks, "--html", "r.html", "--csv", "r")
    assert rush.status() == 0, rush.output
    assert re.search(r"Read back [1-9]", rush.output)
    assert "DemandBid" in (tmp_path / "r.html").read_text()
    assert (tmp_path / "r_stats.csv").exists()


def test_two_simulators_behind_nginx_share_the_load_of_two_workers():
    need("nginx"), need("curl")
    ports = {"PORTS": " ".join(map(str, free_ports(4)))}
    script = ROOT / "load/scale-out/run.sh"
    options = *paced("day-ahead-rush"), *HEADLESS, "-u", 40, "--think", 1
    result = run(need("bash"), script, *options, env=ports)
    assert result.returncode == 0, result.stderr
    assert "to 2 ready workers" in result.stderr
    assert len(re.findall(r"answered [1-9]\d* requests", result.stdout)) == 2
