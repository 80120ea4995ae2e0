"""A modification's reply, and its effect, cover the hours that its file does not name."""

import pytest

from isosim import SimulatorError
from tests.support.nextt import APPROVED, DENIED, PENDING, TAG, at, da, rt, warned

OTHER = "NBSO_OTHER_ISNE"
ERROR = "ACCEPTED WITH ERROR"


@pytest.mark.parametrize("details", [(), (da((10, 11, 5)),)])
def test_a_repeated_put_reports_the_tag_again(desk, details):
    isone_id = desk.create(rt((10, 12, 50)))
    for _ in range(2):
        reply = desk.put(isone_id, *details, tag=OTHER)
        assert (reply.status, reply.rules) == (ERROR, ["nextt.tag-not-found"])
    desk.tag(name=OTHER)
    assert desk.put(isone_id, *details, tag=OTHER).status == "SUCCESS"
    assert desk.statuses(isone_id) == [APPROVED, APPROVED]


def test_correcting_one_hour_still_reports_the_other(desk):
    isone_id = desk.create(rt((10, 12, 101)))
    reply = desk.put(isone_id, rt((10, 11, 100)))
    assert (reply.status, reply.all("INTERVAL_BEGIN")) == (ERROR, [at(11)])
    assert desk.statuses(isone_id) == [APPROVED, PENDING]
    assert desk.put(isone_id, rt((11, 12, 100))).status == "SUCCESS"


def test_an_approved_hour_that_is_not_named_waits_for_its_deadline(box, desk):
    isone_id = desk.create(rt((10, 12, 50)))
    box.tags.curtail(TAG, 40)
    assert desk.put(isone_id, rt((11, 12, 40))).status == "SUCCESS"
    assert desk.statuses(isone_id) == [APPROVED, APPROVED]


@pytest.mark.parametrize(
    ("action", "end", "counts"),
    [("review", 11, "1 ISOREVIEW"), ("withdraw", 12, "2 WITHDRAWN"), ("withdraw", 11, None)],
)
def test_hours_that_an_operator_holds_are_no_success(box, desk, action, end, counts):
    isone_id = desk.create(rt((10, 12, 50)))
    getattr(box.nextt, action)(isone_id, end=at(end))
    reply = desk.put(isone_id)
    assert reply.status == (ERROR if counts else "SUCCESS")
    assert [text.rpartition(": ")[2] for text in reply.all("MESSAGE")] == [counts] * bool(counts)


@pytest.fixture
def closed(box, desk):
    """A priced import from 10:00 to 12:00, of which the first hour is past its deadline."""
    box.world.patch(nextt={"priced_lead_minutes": 180})
    isone_id = desk.create(rt((10, 12, 50, -50), kind="PRICED"))
    box.clock.set("2025-07-16 07:30")
    return isone_id


@pytest.mark.parametrize(("mw", "cleared"), [(49, 0), (50, 50)])
def test_a_new_tag_revalidates_a_closed_priced_hour(box, desk, closed, mw, cleared):
    desk.tag((0, 24, mw), name=OTHER)
    assert desk.put(closed, tag=OTHER).status == ("SUCCESS" if cleared else ERROR)
    assert desk.statuses(closed) == ([APPROVED] * 2 if cleared else [DENIED, PENDING])
    box.clock.set(at(12))
    assert [hour.cleared_mw for hour in box.nextt.get(closed).real_time] == [cleared] * 2


def test_a_new_reservation_revalidates_a_closed_priced_hour(desk, closed):
    assert desk.put(closed, rt(kind="PRICED", oasis=[7])).rules == ["nextt.reservation-invalid"]
    assert desk.statuses(closed) == [DENIED, PENDING]
    assert desk.put(closed, rt(kind="PRICED", oasis=[])).status == "SUCCESS"
    assert desk.statuses(closed) == [DENIED, APPROVED]


def test_a_new_tag_is_curtailed_for_the_hours_that_have_closed(box, desk, closed):
    desk.tag((10, 12, 80), name=OTHER)
    desk.put(closed, tag=OTHER)
    assert [part.mw for part in box.tags.get(OTHER).profile] == [50, 80]


@pytest.mark.parametrize("action", ["release", "review"])
def test_a_withdrawn_hour_returns_only_within_the_obligation(box, desk, action):
    first = desk.create(rt((10, 12, 60)), resource=12345)
    box.nextt.withdraw(first)
    second = desk.create(rt((10, 11, 40), (11, 12, 40.001)), resource=12345)
    with pytest.raises(SimulatorError, match=r"100\.001 MW in the hour beginning 2025-07-16 11"):
        getattr(box.nextt, action)(first)
    assert desk.statuses(first) == ["WITHDRAWN"] * 2
    box.nextt.withdraw(first)
    desk.put(second, rt((11, 12, 40)), resource=12345)
    getattr(box.nextt, action)(first)
    box.nextt.release(first)
    box.clock.advance("5m")
    assert desk.statuses(first) == [APPROVED] * 2


def test_priced_hours_can_close_at_a_fixed_time_on_the_day_before(box, desk):
    box.world.patch(nextt={"priced_close": "12:00"})
    box.clock.set("2025-07-15 11:59:59")
    isone_id = desk.create(rt((0, 1, 5, 9), (23, 25, 500, 9), kind="PRICED"))
    assert desk.statuses(isone_id) == [APPROVED, PENDING, PENDING]
    box.clock.advance("1s")
    assert desk.statuses(isone_id) == [APPROVED, DENIED, PENDING]
    desk.rejects("market-closed", desk.post, rt((23, 24, 5, 9), kind="PRICED"))
    assert desk.post(rt((23, 24, 5))).status == "SUCCESS"


@pytest.mark.parametrize(("time", "day"), [("11:59:59", 16), ("12:00", 17)])
def test_the_fixed_priced_close_is_listed(box, time, day):
    box.world.patch(nextt={"priced_close": "12:00"})
    box.clock.set(f"2025-07-15 {time}")
    listed = {d["name"]: d["at"] for d in box.control.call("GET", "/clock")["deadlines"]}
    assert listed[f"Priced transactions close for 2025-07-{day}"] == (
        f"2025-07-{day - 1}T12:00:00-04:00"
    )


def test_a_world_gives_one_priced_deadline(box):
    with pytest.raises(SimulatorError, match="not both"):
        box.world.patch(nextt={"priced_close": "12:00", "priced_lead_minutes": 90})


def test_mw_move_with_a_transaction_to_its_new_tag(box, desk):
    desk.tag(name=OTHER)
    first = desk.create(rt((10, 11, 60.5)))
    desk.put(first, tag=OTHER)
    desk.create(rt((10, 11, 70)))
    assert warned(box) == []
    desk.create(rt((10, 11, 40)), tag=OTHER)
    assert "total 100.5 MW" in box.journal.last().findings[0].message
