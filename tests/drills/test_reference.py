"""The reference client, beyond what the drills ask of it."""

import json
import shutil
import sys
import time
from datetime import date, timedelta
from decimal import Decimal

import holidays
import pytest

from isosim.reference import days, wire
from isosim.reference.errors import SetupError
from tests.support.programs import ROOT, run

HOST = "https://iso.test"
URLS = {
    "sso": f"{HOST}/access",
    "emkt": f"{HOST}/marketsgateway/xml",
    "powermeter": f"{HOST}/powermeter/rest",
    "inschedule": f"{HOST}/inschedule/rest",
    "nextt": f"{HOST}/nextt/api",
}
BID = {"job": "demand-bid", "node": 51291, "day": "2025-07-16", "mw": [10] * 24}
METER = {"job": "meter-values", "meter": 1308, "day": "2025-07-14", "backup_mw": [9] * 24}
SCHEDULE = {"job": "schedules", "contract": 123456789, "schedules": [{"day": "2025-07-16", "mw": [5] * 24}]}  # fmt: skip
IMPORT = {
    "job": "import",
    "customer": 50051,
    "reference": "R&D <1>",
    "interface": ".I.SALBRYNB345 1",
    "tag": "NBSO_ACME01IMPORT1_ISNE",
    "start": "2025-07-16T14:00:00-04:00",
    "mw": [60],
    "firm_mw": [30],
}

pytestmark = pytest.mark.iso(
    now="2025-07-15 09:00", world={"extends": "demo", "network": {"hosts": ["iso.test"]}}
)


@pytest.fixture
def client(iso, tmp_path):
    def start(job, *, user="acme", env=None, command=("-m", "isosim.reference"), **changes):
        clock = {"now": iso.clock.now().isoformat(), "speed": 0, "started": time.time()}
        task = {
            "urls": URLS,
            "user": user,
            "account": user.upper(),
            "password": "isosim",
            "time_limit": 60,
        }
        path = tmp_path / "task.json"
        path.write_text(json.dumps(task | clock | job | changes))
        variables = iso.env(user) | {"ISOSIM_TASK": str(path)} | (env or {})
        return run(sys.executable, *command, env=variables, cwd=tmp_path)

    return start


def test_a_copy_runs_on_the_standard_library_alone(iso, client, tmp_path):
    shutil.copytree(ROOT / "simulator/isosim/reference", tmp_path / "mine")
    result = client(BID, command=("-S", "-E", "-m", "mine"))
    assert (result.returncode, result.stdout) == (0, "Bid 24 hours of 2025-07-16\n")
    assert [e.operation for e in iso.journal] == ["authenticate", "DemandBid", "logout"]


@pytest.mark.parametrize("name", ["HTTPS_PROXY", "ISOSIM_CA_FILE", "ISOSIM_TASK"])
def test_it_sends_nothing_without_the_simulators_environment(iso, client, name):
    result = client(BID, env={name: ""})
    assert (result.returncode, result.stderr.split()[0]) == (2, name)
    assert iso.journal.entries() == []


@pytest.mark.parametrize(
    "proxy",
    ["http://proxy.test:3128", "http://127.0.0.1.test:1", "http://127.0.0.1:1@a.test:1", "http://127.0.0.1", "http://[", "http://localhost:x"],
)  # fmt: skip
def test_a_proxy_must_be_on_loopback(proxy):
    with pytest.raises(SetupError, match="loopback"):
        wire.loopback_proxy({"HTTPS_PROXY": proxy})


@pytest.mark.parametrize(
    "url",
    ["https://iso.invalid/a", "http://iso.test/a", "https://iso.test.invalid/a", "https://iso.test@iso.invalid/a", "https://iso.invalid/a.test/"],
)  # fmt: skip
def test_a_host_must_be_under_test(url):
    with pytest.raises(SetupError, match=r"under \.test"):
        wire.simulated_host(url)


def test_the_proxy_is_never_asked_for_another_host(iso, client):
    result = client(BID, urls=URLS | {"sso": "https://iso.invalid/access"})
    assert (result.returncode, iso.journal.entries()) == (2, [])


def test_no_proxy_does_not_take_it_round_the_proxy(client):
    assert client(BID, env={"NO_PROXY": "*", "no_proxy": "*"}).returncode == 0


def test_it_trusts_only_the_authority_that_it_is_given(iso, client):
    result = client(BID, env={"ISOSIM_CA_FILE": iso.env("bolt")["ISOSIM_CLIENT_CERT"]})
    assert (result.returncode, [e for e in iso.journal if e.service != "http"]) == (1, [])
    assert "CERTIFICATE_VERIFY_FAILED" in result.stderr


@pytest.mark.parametrize(
    ("job", "message"),
    [
        ({"job": "trade"}, "The job is 'trade'"),
        ({"job": "demand-bid"}, "The task has no 'day'"),
        (BID | {"day": "7/16/2025"}, "The task's day"),
        (BID | {"day": "2025-11-02"}, "2025-11-02 has 25 hours, but the task has 24"),
        (BID | {"mw": ["ten"] * 24}, "The task's MW"),
        (BID | {"mw": 10}, "The task's MW"),
        (IMPORT | {"start": "2025-07-16T14:00"}, "The task's start"),
        (IMPORT | {"firm_mw": [1, 2]}, "The task's mw and firm_mw"),
    ],
)
def test_a_wrong_task_is_named(iso, client, job, message):
    result = client(job)
    assert (result.returncode, result.stderr[: len(message)]) == (2, message)
    assert iso.journal.entries() == []


def test_a_refused_password_is_tried_once(iso, client):
    assert client(BID, password="wrong").returncode == 1
    assert [entry.status for entry in iso.journal] == [401]


@pytest.mark.parametrize(
    ("job", "reason"),
    [
        (BID | {"day": "2025-07-15"}, "ORA-20034"),
        (METER | {"mw": [10000] * 24, "backup_mw": [10000] * 24}, "accepted neither value"),
        (SCHEDULE | {"contract": 1}, "<successful>false"),
        (IMPORT | {"mw": [120], "firm_mw": [110]}, "are not approved"),
        (IMPORT | {"customer": 50052}, "REJECTED"),
    ],
)
def test_a_refusal_is_a_failure_whatever_its_status(client, job, reason):
    result = client(job)
    assert (result.returncode, reason in result.stderr) == (1, True), result.stderr


def test_it_gives_up_when_an_outage_outlasts_its_time(iso, client):
    iso.faults.outage(service="sso", duration="1h")
    result = client(BID)
    assert (result.returncode, len(iso.journal.entries())) == (1, 1)
    assert "no time left" in result.stderr


def test_the_gateways_401_brings_a_new_login(iso, client):
    iso.faults.expire_login(service="emkt", times=1)
    assert client(BID).returncode == 0
    iso.journal.assert_accepted(operation="DemandBid", count=1)


@pytest.mark.parametrize("fault", ["truncate", "reset", "lost_reply"])
@pytest.mark.parametrize(("job", "operation"), [(IMPORT, "submit"), (SCHEDULE, "upload")])
def test_a_broken_exchange_stores_once(iso, client, fault, job, operation):
    iso.faults.add(fault, operation=operation, times=1)
    assert client(job).returncode == 0
    assert len(iso.journal.entries(operation=operation)) == (2 if fault == "reset" else 1)
    assert len(iso.data("nextt.transactions") + iso.data("inschedule.schedules")) == 1


def test_a_second_run_makes_no_second_import(iso, client):
    assert [client(IMPORT).returncode for _ in range(2)] == [0, 0]
    assert [t["header"]["outside_id"] for t in iso.data("nextt.transactions")] == ["R&D <1>"]


def test_it_confirms_the_other_partys_schedule_and_leaves_it_confirmed(iso, client):
    for user in ("acme", "acme", "bolt", "acme", "bolt"):
        assert client(SCHEDULE, user=user).returncode == 0
    assert [entry.user for entry in iso.journal.entries(operation="upload")] == ["acme", "bolt"]
    (schedule,) = iso.data("inschedule.schedules")
    assert (schedule["pending"], Decimal(schedule["confirmed"][0])) == (None, 5)


@pytest.mark.parametrize(
    ("day", "stored"),
    [("2025-11-02", [0, 1, *range(3, 25), 2]), ("2025-03-09", [0, 1, None, *range(2, 23), None])],
)
def test_schedules_and_meter_values_on_the_days_that_clocks_change(iso, client, day, stored):
    iso.clock.set(f"{date.fromisoformat(day) + timedelta(days=1)} 09:00")
    mw = sorted(value for value in stored if value is not None)
    assert client(SCHEDULE, schedules=[{"day": day, "mw": mw}]).returncode == 0
    assert [v and Decimal(v) for v in iso.data("inschedule.schedules")[0]["pending"]] == stored
    assert client(METER, day=day, mw=[*mw[:2], 10000, *mw[3:]], backup_mw=mw).returncode == 0
    assert [Decimal(value["mw"]) for value in iso.data("powermeter.hourly")] == mw


def test_its_business_days_agree_with_the_holidays_package():
    federal = holidays.country_holidays("US", years=range(2022, 2041))
    every = [date(2022, 1, 1) + timedelta(days=n) for n in range(18 * 365)]
    assert [d for d in every if days.is_business_day(d) != federal.is_working_day(d)] == []
