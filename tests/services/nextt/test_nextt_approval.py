"""Tips B, C, E and H: a real-time hour's status as tags change and time passes."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from isosim import SimulatorError
from tests.support.nextt import APPROVED, DENIED, NORTHPORT, PENDING, TAG, Desk, at, rt


@pytest.fixture
def waiting(desk):
    """10:00 to 13:00 on a pending tag."""
    desk.tag(status="Pending")
    return desk.create(rt((10, 13, 50)))


def test_approval_comes_at_the_first_pass_after_the_tag_is_confirmed(box, desk, waiting):
    entry = box.journal.last()
    assert (entry.outcome, entry.rules) == ("partial", ["nextt.tag-not-confirmed"])
    box.clock.set("2025-07-15 09:31")
    box.tags.confirm(TAG)
    box.clock.set("2025-07-15 09:34:59")
    assert desk.statuses(waiting) == [PENDING] * 3
    box.clock.set("2025-07-15 09:35")
    assert desk.statuses(waiting) == [APPROVED] * 3


def test_hours_are_denied_one_by_one(box, desk, waiting):
    for time, denied in [
        ("08:59:59", 0),
        ("09:00", 1),
        ("09:59:59", 1),
        ("10:00", 2),
        ("11:00", 3),
    ]:
        box.clock.set(f"2025-07-16 {time}")
        assert desk.statuses(waiting) == [DENIED] * denied + [PENDING] * (3 - denied)
    assert "Pending, not Confirmed" in box.nextt.get(waiting).real_time[0].reason


@pytest.mark.parametrize(("confirmed", "first"), [("08:59:59", APPROVED), ("09:00", DENIED)])
def test_the_tag_must_be_confirmed_before_the_deadline(box, desk, waiting, confirmed, first):
    box.tags.confirm(TAG, at=f"2025-07-16 {confirmed}")
    box.clock.set("2025-07-17 00:00")
    assert desk.statuses(waiting) == [first, APPROVED, APPROVED]


def test_a_missing_tag_is_a_transaction_error_until_it_is_created(box, desk):
    reply = desk.post(rt((10, 11, 50)), tag="LATER")
    assert (reply.http, reply.status) == (200, "ACCEPTED WITH ERROR")
    assert reply.all("TRANSACTION_ISSUE/SEVERITY") == ["ERROR"]
    assert (reply.rules, reply.all("INTERVAL_ISSUES")) == (["nextt.tag-not-found"], [])
    desk.tag(name="LATER")
    box.clock.advance("5m")
    assert desk.statuses(reply.id) == [APPROVED]


def test_each_hour_needs_its_mw_on_the_tag_throughout(box, desk):
    desk.tag((10, 11, 50), (11, 12, "49.999"), (12, 12.5, 80), (12.5, 13, 40))
    reply = desk.post(rt((10, 14, 50)))
    assert reply.rules == ["nextt.tag-mw-short"]
    assert reply.all("INTERVAL_ISSUE/INTERVAL_BEGIN") == [at(11), at(12), at(13)]
    assert desk.statuses(reply.id) == [APPROVED, PENDING, PENDING, PENDING]
    desk.tag((10, 13, 50))
    box.clock.advance("5m")
    assert desk.statuses(reply.id) == [APPROVED, APPROVED, APPROVED, PENDING]


def test_approved_hours_are_revalidated_only_at_their_deadline(box, desk):
    isone_id = desk.create(rt((10, 13, 50)))
    box.tags.curtail(TAG, 49, start=at(10), end=at(11))
    box.tags.withdraw(TAG, at="2025-07-16 10:30")
    box.clock.set("2025-07-16 08:59")
    assert desk.statuses(isone_id) == [APPROVED] * 3
    box.clock.set("2025-07-16 11:00")
    assert desk.statuses(isone_id) == [DENIED, APPROVED, DENIED]


def test_the_tag_is_curtailed_to_the_bids_on_it_as_each_hour_closes(box, desk):
    desk.tag((10, 13, 100))
    desk.create(rt((10, 13, 50)))
    desk.create(rt((11, 12, 20, 30), kind="PRICED"))
    for time, profile in [("08:59", [100]), ("09:00", [50, 100]), ("10:00", [50, 70, 100])]:
        box.clock.set(f"2025-07-16 {time}")
        assert [segment.mw for segment in box.tags.get(TAG).profile] == profile


def test_a_standing_tag_backs_and_is_curtailed_like_any_other(box, desk):
    name = "NBSO_ACME01IMPORT1_ISNE"
    isone_id = desk.create(rt((23, 25, 30)), tag=name)
    box.clock.set("2025-07-18 00:00")
    assert desk.statuses(isone_id) == [APPROVED] * 2
    assert [segment.mw for segment in box.tags.get(name, day="2025-07-17").profile] == [30, 100]


@pytest.mark.parametrize(
    ("reservation", "rule"),
    [
        (None, "reservation-invalid"),
        ({"interface": NORTHPORT}, "reservation-invalid"),
        ({"mw": 29}, "reservation-mw-short"),
    ],
)
def test_reservations_hold_back_approval_until_they_are_right(box, desk, reservation, rule):
    box.world.patch(nextt={"reservations": {"7": {"mw": 20}, "8": reservation}})
    reply = desk.post(rt((10, 11, 50), oasis=[7, 8]))
    assert (reply.rules, desk.statuses(reply.id)) == ([f"nextt.{rule}"], [PENDING])
    box.world.patch(nextt={"reservations": {"8": {"mw": 30, "interface": None}}})
    box.clock.advance("5m")
    assert desk.statuses(reply.id) == [APPROVED]


def test_a_changed_deadline_moves_the_denial(box, desk, waiting):
    box.world.patch(nextt={"self_schedule_lead_minutes": 30})
    box.clock.set("2025-07-16 09:29")
    assert desk.statuses(waiting) == [PENDING] * 3
    box.world.patch(nextt={"self_schedule_lead_minutes": 120})
    assert desk.statuses(waiting) == [DENIED, DENIED, PENDING]


def test_an_operators_status_outlasts_passes_and_header_changes(box, desk, waiting):
    box.nextt.review(waiting, end=at(11))
    box.nextt.withdraw(waiting, start=at(12))
    box.tags.confirm(TAG)
    box.clock.advance("5m")
    desk.put(waiting, reference="new")
    assert desk.statuses(waiting) == ["ISOREVIEW", APPROVED, "WITHDRAWN"]
    box.clock.set("2025-07-17 00:00")
    assert desk.statuses(waiting) == [DENIED, APPROVED, "WITHDRAWN"]


def test_hours_leave_review_by_release_or_by_being_sent_again(box, desk):
    isone_id = desk.create(rt((10, 12, 50)))
    box.nextt.review(isone_id)
    desk.put(isone_id, rt((10, 11, 50)))
    assert box.nextt.release(isone_id, start=at(11)).statuses == [APPROVED, PENDING]
    box.clock.advance("5m")
    assert desk.statuses(isone_id) == [APPROVED] * 2


def test_only_open_hours_take_an_operators_status(box, waiting):
    box.clock.set("2025-07-16 09:00")
    with pytest.raises(SimulatorError, match="past their deadline"):
        box.nextt.review(waiting, end=at(11))
    with pytest.raises(SimulatorError, match="no real-time hour"):
        box.nextt.review(waiting, start=at(13))
    with pytest.raises(SimulatorError, match="no NEXTT transaction"):
        box.nextt.review(waiting + 1)
    with pytest.raises(SimulatorError, match="not an ISO-NE ID"):
        box.nextt.get("four")
    assert box.nextt.withdraw(waiting).statuses == [DENIED, "WITHDRAWN", "WITHDRAWN"]


_MINUTES = st.integers(1, 360)
_TAG_CHANGES = st.lists(
    st.tuples(_MINUTES, st.sampled_from(["Confirmed", "Pending"]), st.sampled_from([30, 50, 90])),
    max_size=5,
    unique_by=lambda change: change[0],
)


def _expected(changes, hour):
    """Tips B and H as written: a pass every five minutes from 08:00, then the deadline."""

    def good(until):
        before = sorted(change for change in changes if change[0] <= until)
        return bool(before) and before[-1][1] == "Confirmed" and before[-1][2] >= 50

    deadline = (hour - 9) * 60
    approved = any(good(minute) for minute in range(5, deadline + 1, 5))
    return APPROVED if approved and good(deadline) else DENIED


@settings(max_examples=20)
@given(changes=_TAG_CHANGES, stops=st.sets(_MINUTES, max_size=12))
def test_one_jump_and_many_steps_end_alike(boxes, changes, stops):
    # A change falls half a minute before the minute that names it, and so never on a pass.
    with boxes.sandbox(now="2025-07-16 08:00") as stepped:
        isone_id = Desk(stepped).create(rt((10, 14, 50)))
        for minute, status, mw in changes:
            when = at(8 + (minute - 0.5) / 60)
            stepped.tags.create(
                TAG, ["NBSO", "ISNE"], [(at(0), at(24), mw)], status=status, at=when
            )
        with stepped.fork() as jumped:
            for minute in sorted(stops):
                stepped.clock.set(at(8 + minute / 60))
            for each in (stepped, jumped):
                each.clock.set("2125-01-01")
            for table in ("nextt.hours", "etags.tags"):
                assert stepped.data(table) == jumped.data(table)
            statuses = jumped.nextt.get(isone_id).statuses
    assert statuses == [_expected(changes, hour) for hour in range(10, 14)]
