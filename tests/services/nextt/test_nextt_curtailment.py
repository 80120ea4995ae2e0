"""Tip E: what the close of an hour does to its e-Tag."""

import pytest

from tests.support.nextt import APPROVED, DENIED, TAG, rt


def tagged(box):
    return [part.mw for part in box.tags.get(TAG).profile]


@pytest.mark.parametrize(
    ("mw", "status", "profile"), [(60, APPROVED, [100, 60, 100]), (101, DENIED, [100])]
)
def test_only_an_approved_hour_curtails_its_tag(box, desk, mw, status, profile):
    isone_id = desk.create(rt((10, 11, mw)))
    box.clock.set("2025-07-16 09:00")
    assert (desk.statuses(isone_id), tagged(box)) == ([status], profile)


def test_a_withdrawn_hour_does_not_curtail_its_tag(box, desk):
    box.nextt.withdraw(desk.create(rt((10, 11, 60))))
    box.clock.set("2025-07-16 09:00")
    assert tagged(box) == [100]


def test_a_bid_of_zero_curtails_its_tag_to_zero(box, desk):
    desk.create(rt((10, 11, 0)))
    box.clock.set("2025-07-16 09:00")
    assert tagged(box) == [100, 0, 100]


def test_a_denied_hour_adds_nothing_to_the_bids_on_a_tag(box, desk):
    desk.create(rt((10, 11, 30)))
    desk.create(rt((10, 11, 101)))
    box.clock.set("2025-07-16 09:00")
    assert tagged(box) == [100, 30, 100]


def test_a_transaction_that_moved_no_longer_counts_on_its_old_tag(box, desk):
    desk.tag(name="OTHER")
    desk.create(rt((10, 11, 30)))
    desk.put(desk.create(rt((10, 11, 20))), tag="OTHER")
    box.clock.set("2025-07-16 09:00")
    assert tagged(box) == [100, 30, 100]
