"""What NEXTT accepts and a trader would regret."""

from datetime import datetime, timedelta
from itertools import pairwise

import pytest

from tests.support.nextt import PATH, da, rt, transaction, warned

LONG_DAY = "2025-11-02T04:00:00Z"


def test_a_blind_retry_makes_a_duplicate(box, desk):
    first = desk.post(rt((10, 12, 50)))
    again = desk.post(rt((10, 11, "50.0"), (11, 12, 50)))
    assert (again.status, again.id, again.all("SEVERITY")) == ("SUCCESS", first.id + 1, [])
    with pytest.raises(AssertionError, match=f"same as transaction {first.id}"):
        box.journal.assert_clean()
    assert warned(box) == ["duplicate-transaction"]


def test_similar_transactions_and_repeated_modifications_are_no_duplicates(box, desk):
    desk.tag((0, 24, 151))
    first = desk.create(rt((10, 12, 50)))
    desk.create(rt((10, 12, 50)), reference="second")
    desk.create(rt((10, 12, 51)))
    for _ in range(2):
        desk.put(first, rt((10, 12, 0)))
    desk.create(rt((10, 12, 50)))
    box.journal.assert_clean()


@pytest.mark.parametrize(
    ("now", "margin", "expected"),
    [
        ("10:29:49", 10, []),
        ("10:29:50", 10, ["last-moment"]),
        ("10:29:00", 60, ["last-moment"]),
        ("10:29:59", 0, []),
    ],
)
def test_a_submit_in_the_last_seconds(box, desk, now, margin, expected):
    box.world.patch(nextt={"last_moment_seconds": margin})
    box.clock.set(f"2025-07-15 {now}")
    assert desk.post(da((10, 11, 1)), rt((10, 11, 1))).status == "SUCCESS"
    assert warned(box) == expected


def test_24_hours_for_the_25_hour_day(box, desk):
    short = da((LONG_DAY, "2025-11-03T04:00:00Z", 1))
    assert desk.post(short).status == "SUCCESS"
    assert warned(box) == ["long-day"]
    assert "2025-11-02 23:00:00 EST" in box.journal.last().findings[0].fix
    whole = desk.create(da((LONG_DAY, "2025-11-03T05:00:00Z", 2)))
    assert warned(box) == []
    desk.put(whole, short)
    assert warned(box) == []
    desk.post(da((0, 24, 1)))
    assert warned(box) == []


def hourly(first, count, without=None):
    """An interval for each of `count` hours. Leaving an edge out joins the two hours beside it."""
    edges = [datetime.fromisoformat(first) + timedelta(hours=n) for n in range(count + 1)]
    kept = [edge.isoformat() for n, edge in enumerate(edges) if n != without]
    return [(begin, end, 1 + n) for n, (begin, end) in enumerate(pairwise(kept))]


@pytest.mark.parametrize(
    ("bids", "rule", "hour"),
    [
        (hourly(LONG_DAY, 25), None, None),
        (hourly(LONG_DAY, 23), None, None),
        (hourly(LONG_DAY, 25, without=12), None, None),
        (hourly("2025-11-01T00:00-04:00", 73), None, None),
        (hourly("2025-11-02T00:00-05:00", 24), "long-day", "11-02 00:00:00 EDT has no"),
        (hourly(LONG_DAY, 2) + hourly(LONG_DAY, 25)[3:], "long-day", "11-02 01:00:00 EST has no"),
        (hourly(LONG_DAY, 25, without=1), "long-day", "11-02 01:00:00 EDT only repeats"),
        (hourly(LONG_DAY, 25, without=2), "long-day", "11-02 01:00:00 EST only repeats"),
        (hourly(LONG_DAY, 25, without=24), "long-day", "11-02 23:00:00 EST only repeats"),
        (hourly("2025-11-01T00:00-04:00", 72), "long-day", "11-03 23:00:00 EST has no"),
        (hourly("2025-11-01T00:00-05:00", 72), "long-day", "11-01 00:00:00 EDT has no"),
        (hourly("2026-03-08T00:00-05:00", 23), None, None),
        (hourly("2026-03-08T00:00-05:00", 47), None, None),
        (hourly("2026-03-08T00:00-05:00", 24), "short-day", "03-09 00:00:00 EDT is one"),
        (hourly("2026-03-08T00:00-04:00", 24), "short-day", "03-07 23:00:00 EST is one"),
        (hourly("2026-03-07T00:00-05:00", 72), "short-day", "03-10 00:00:00 EDT is one"),
    ],
)
def test_24_values_for_a_day_on_which_the_clocks_change(box, desk, bids, rule, hour):
    assert desk.post(da(*bids)).status == "SUCCESS"
    assert warned(box) == ([rule] if rule else [])
    assert [hour in finding.fix for finding in box.journal.last().findings] == [True] * bool(rule)


@pytest.mark.parametrize(
    ("resumed", "expected"), [(slice(3, 25), ["long-day"]), (slice(2, 24), [])]
)
def test_the_repeated_hour_is_missed_over_two_uploads(box, desk, resumed, expected):
    bids = hourly(LONG_DAY, 25)
    desk.put(desk.create(da(*bids[:2])), da(*bids[resumed]))
    assert warned(box) == expected


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("Application/XML; charset=UTF-8", []),
        ("application/vnd.iso-ne+xml", []),
        ("application/x-www-form-urlencoded", ["content-type"]),
        ("application/json", ["content-type"]),
        (None, ["content-type"]),
    ],
)
def test_xml_sent_as_another_content_type(box, kind, expected):
    for method, path, isone_id in (("POST", PATH, None), ("PUT", f"{PATH}/4000001", 4000001)):
        body = transaction(da((10, 11, 1)), id=isone_id)
        assert box.request(method, path, body, user="acme", content_type=kind).status == 200
        assert warned(box) == expected


def test_a_time_that_occurs_twice_is_a_warning_in_the_reply(box, desk):
    reply = desk.post(da(("2025-11-02T01:00:00", "2025-11-02T02:00:00", 1)))
    assert (reply.status, reply.all("INTERVAL_ISSUE/SEVERITY")) == ("SUCCESS", ["WARNING"])
    assert warned(box) == ["ambiguous-time"]
    begins = desk.get(reply.id).all("INTERVAL_BEGIN")
    assert begins == ["2025-11-02T05:00:00Z", "2025-11-02T06:00:00Z"]
    desk.post(da(("2025-11-02T00:00:00", "2025-11-03T00:00:00", 1)))
    assert warned(box) == []


def test_a_repeated_reservation_is_a_warning_in_the_reply(box, desk):
    reply = desk.post(rt((10, 11, 1), oasis=[1234567, 1234567]))
    assert (reply.status, reply.all("TRANSACTION_ISSUE/SEVERITY")) == ("SUCCESS", ["WARNING"])
    assert warned(box) == ["reservation-repeated"]
