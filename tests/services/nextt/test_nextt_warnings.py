"""What NEXTT accepts and a trader would regret."""

import pytest

from tests.support.nextt import da, rt

LONG_DAY = "2025-11-02T04:00:00Z"


def warned(box):
    return [rule.removeprefix("nextt.") for rule in box.journal.last().rules]


def test_a_blind_retry_makes_a_duplicate(box, desk):
    first = desk.post(rt((10, 12, 50)))
    again = desk.post(rt((10, 11, "50.0"), (11, 12, 50)))
    assert (again.status, again.id, again.all("SEVERITY")) == ("SUCCESS", first.id + 1, [])
    with pytest.raises(AssertionError, match=f"same as transaction {first.id}"):
        box.journal.assert_clean()
    assert warned(box) == ["duplicate-transaction"]


def test_similar_transactions_and_repeated_modifications_are_no_duplicates(box, desk):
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
