"""Which requests a fault strikes."""

import re
import statistics
import threading
import time

import pytest

import isosim
from tests.support import emkt, wire


def logins(sandbox, count=1, user="acme"):
    headers = wire.credentials(user)
    return [sandbox.request("POST", wire.LOGIN, headers=headers).status for _ in range(count)]


def waits(sandbox):
    messages = (f.message for e in sandbox.journal.entries(bodies=False) for f in e.findings)
    return [float(re.search(r"[0-9.]+", message)[0]) for message in messages]


@pytest.mark.parametrize(
    ("match", "struck"),
    [
        ({}, "login submit query bolt"),
        ({"service": "emkt"}, "submit query bolt"),
        ({"operation": "submit"}, "submit"),
        ({"operation": "DemandBid"}, "submit"),
        ({"operation": "QueryDemandBid"}, "query bolt"),
        ({"user": "acme"}, "login submit query"),
        ({"user": "bolt", "operation": "submit"}, ""),
        ({"path": "/marketsgateway/xml/query/"}, "query bolt"),
        ({"path": "/marketsgateway"}, "submit query bolt"),
        ({"path": "/markets"}, ""),
        ({"path": "*/submit"}, "submit"),
    ],
)
def test_a_request_must_fit_the_whole_match(box, match, struck):
    box.login("acme"), box.login("bolt")
    box.faults.status(503, **match)
    statuses = {
        "login": logins(box)[0],
        "submit": box.request("POST", emkt.SUBMIT, wire.BID, user="acme").status,
        "query": box.request("POST", emkt.QUERY, wire.QUERY, user="acme").status,
        "bolt": box.request("POST", emkt.QUERY, wire.QUERY, user="bolt").status,
    }
    assert [name for name, status in statuses.items() if status == 503] == struck.split()


def test_skip_and_times_pick_out_requests(box):
    fault = box.faults.status(500, skip=1, times=2)
    assert logins(box, 5) == [200, 500, 500, 200, 200]
    assert fault.fired == 2


def test_faults_take_turns_oldest_first(box):
    box.faults.status(502, times=1)
    box.faults.status(504, times=2)
    assert logins(box, 4) == [502, 504, 504, 200]


def test_delays_add_to_each_other_and_to_another_fault(box):
    box.faults.status(502, times=1)
    box.faults.delay(0.02)
    box.faults.delay(0.03)
    began = time.monotonic()
    assert logins(box) == [502]
    assert time.monotonic() - began >= 0.049
    assert box.journal.last().rules == ["fault.delay", "fault.delay", "fault.status"]


def test_probability_follows_the_worlds_seed(boxes):
    def run(seed):
        with boxes.sandbox(world={"extends": "demo", "seed": seed}) as sandbox:
            sandbox.faults.status(500, probability=0.25)
            return logins(sandbox, 100)

    first = run(1)
    assert first == run(1) != run(2)
    assert 12 <= first.count(500) <= 38  # Three standard deviations.


def test_probability_zero_never_strikes(box):
    box.faults.status(500, probability=0)
    assert logins(box, 5) == [200] * 5


def test_a_window_includes_its_start_and_not_its_end(box):
    box.faults.outage(start="2025-07-15 10:00", end="2025-07-15 10:30")
    seen = []
    for moment in ("09:59:59", "10:00:00", "10:29:59", "10:30:00"):
        box.clock.set(f"2025-07-15 {moment}")
        seen += logins(box)
    assert seen == [200, 503, 503, 200]


def test_retry_after_is_in_real_seconds_under_a_fast_clock(box):
    box.faults.outage(duration="1000h")
    start = box.clock.now()
    box.clock.run(3600)
    reply = box.request("POST", wire.LOGIN, headers=wire.credentials())
    hours_passed = (box.clock.freeze() - start).total_seconds() / 3600
    assert 1000 - hours_passed <= int(reply.headers["retry-after"]) <= 1000


def test_a_rate_limit_starts_afresh_each_period(box):
    box.faults.rate_limit(2, per=10)
    assert logins(box, 3) == [200, 200, 429]
    box.clock.advance("10s")
    assert logins(box, 3) == [200, 200, 429]


def test_a_uniform_delay_stays_within_its_bounds(box):
    box.faults.delay(0.002, up_to=0.006)
    logins(box, 40)
    assert (min(waits(box)), max(waits(box))) == (0.002, 0.006)


def test_a_log_normal_delay_has_its_median_and_a_long_tail(box):
    box.faults.delay(0.003, sigma=1)
    logins(box, 60)
    assert 0.002 <= statistics.median(waits(box)) <= 0.004
    assert max(waits(box)) > 0.009  # One in seven is past three times the median.


def test_a_fork_carries_faults_and_their_counts(box):
    box.faults.status(500, times=2)
    logins(box)
    with box.fork() as fork:
        assert logins(fork, 2) == [500, 200]
    assert logins(box, 2) == [500, 200]


def test_faults_go_when_removed_cleared_or_reset(box):
    with box.faults.status(500):
        assert logins(box) == [500]
    kept = box.faults.status(502)
    box.faults.remove(box.faults.status(504))
    assert box.faults.list() == [kept]
    box.faults.clear()
    assert logins(box) == [200]
    box.faults.status(500)
    box.reset()
    assert logins(box) == [200]


def test_a_stopped_submit_uses_up_nothing(box):
    with box.fork() as undisturbed:
        first_id = emkt.Gateway(undisturbed).submit(emkt.demand_bid())
    box.faults.status(500, operation="submit", times=1)
    assert box.request("POST", emkt.SUBMIT, wire.BID, user="acme").status == 500
    assert box.journal.last().changes == []
    box.clock.set("2025-07-15 08:00")  # Refused, had anything been submitted.
    box.clock.set("2025-07-15 09:00")
    assert emkt.Gateway(box).submit(emkt.demand_bid()) == first_id


def test_a_mistake_counts_only_if_the_request_arrived(box):
    box.login("acme")
    box.faults.status(500, times=1)
    box.faults.garbage("<html>", times=1)
    box.request("POST", emkt.SUBMIT, "<broken", user="acme")
    box.journal.assert_clean()
    assert box.request("POST", emkt.SUBMIT, "<broken", user="acme").body == b"<html>"
    assert "emkt." in box.journal.complaints()


def test_expire_login_waits_for_a_request_with_a_login(box):
    box.faults.expire_login(times=1)
    stale = {"Cookie": f"pjmauth={box.login('acme')}"}
    assert box.request("POST", wire.LOGIN, headers=wire.credentials() | stale).status == 200
    assert box.request("POST", emkt.QUERY, wire.QUERY, user="acme").rules == ["fault.expire-login"]
    box.login("acme")
    assert emkt.Gateway(box).bids().all(".//FixedDemand") == []


def test_iso_error_keeps_its_text_as_text(box):
    box.faults.iso_error("Database <down> & {out}", service="emkt")
    answer = emkt.Gateway(box).try_submit(emkt.demand_bid())
    assert answer.one("Error/Text") == "Database <down> & {out}"
    box.journal.assert_clean()


def test_a_path_that_no_iso_has_is_never_struck(box):
    box.faults.status(500)
    assert box.request("GET", "/marketsgateway/xml/nothing").status == 404


def test_a_reset_ends_a_delay_without_a_socket():
    sandbox = isosim.connect(isosim.create_app()).sandbox()
    fault = sandbox.faults.delay(3600)
    client = threading.Thread(target=logins, args=(sandbox,), daemon=True)
    client.start()
    wire.eventually(lambda: fault.fired == 1)
    sandbox.reset()
    client.join(wire.PATIENCE)
    assert not client.is_alive()
