import pytest

from isosim.client.transport import SimulatorError
from tests.support.nsi import HOUR, flows, getnsi, payload, texts

AS_MISO = {"extends": "demo", "nsi": {"authority": "MISO", "readers": {"acme": ["PJM"]}}}


def state(box, area):
    """The columns of the specification's tables, which must be the same for all of HOUR."""
    rows = {
        (i.own_mw, i.partner_mw, i.own_verified, i.partner_verified)
        for i in box.nsi.intervals(area, *HOUR)
    }
    (row,) = rows or {(None, None, False, False)}
    return row


def verified(box, **changes):
    return [text == "true" for text in texts(getnsi(box, **changes), "verifiedMatch")]


@pytest.fixture
def pair(iso_server):
    now = "2025-07-15 09:00"
    with iso_server.sandbox(now=now) as pjm, iso_server.sandbox(now=now, world=AS_MISO) as miso:
        for box, other, area, user in ((pjm, miso, "MISO", "acme"), (miso, pjm, "PJM", "miso")):
            url = f"{other.url}/NSI/rest/getnsi"
            box.nsi.connect(
                area, url, user=user, password="isosim", every="15m", types=["RT", "DAY"]
            )
        yield pjm, miso


def test_two_simulators_check_out_through_events_0_to_4(pair):
    pjm, miso = pair

    def both():
        return state(pjm, "MISO"), state(miso, "PJM")

    assert both() == ((None, None, False, False), (None, None, False, False))
    for box in pair:
        box.tags.create("T", ["MISO", "PJM"], [(*HOUR, 100)])
    assert both() == ((100, None, False, False), (100, None, False, False))
    pjm.nsi.poll("MISO")
    assert both() == ((100, 100, True, False), (100, None, False, False))
    miso.nsi.poll("PJM")
    assert both() == ((100, 100, True, False), (100, 100, True, True))
    pjm.nsi.poll("MISO")
    assert both() == ((100, 100, True, True), (100, 100, True, True))
    pjm.journal.assert_clean()
    miso.journal.assert_clean()


def test_two_simulators_stay_unverified_where_one_tag_differs(pair):
    pjm, miso = pair
    for box in pair:
        box.tags.create("T", ["MISO", "PJM"], [(*HOUR, 100)])
    miso.tags.create("extra", ["PJM", "MISO"], [("2025-07-15T17:45Z", HOUR[1], 8)])
    for box in pair * 2:
        box.clock.advance("15m")
    for box, area in ((pjm, "MISO"), (miso, "PJM")):
        assert [i.checked_out for i in box.nsi.intervals(area)] == [True, True, True, False]
    for period in ("hour", "day"):
        (whole,) = pjm.nsi.intervals("MISO", period=period)
        assert (whole.own_mw, whole.partner_mw, whole.own_verified) == (100, 98, False)
    miso.tags.withdraw("extra")
    for box in pair * 2:
        box.clock.advance("15m")
    assert pjm.nsi.intervals("MISO", period="day")[0].checked_out


@pytest.mark.parametrize(
    ("mw", "sink", "match"), [(100, "PJM", True), (99, "PJM", False), (100, "MISO", False)]
)
def test_match_needs_both_size_and_direction(tagged, mw, sink, match):
    receipt = tagged.nsi.push(payload(mw, sink))
    assert verified(tagged) == [match] * 4
    assert (receipt.matched, receipt.differing) == ((4, 0) if match else (0, 4))
    assert receipt.rules == ([] if match else ["nsi.values-differ"])


def test_interval_that_the_partner_stops_reporting_is_unverified(tagged):
    tagged.nsi.push(payload())
    (finding,) = tagged.nsi.push(payload(quarters=3)).findings
    assert "PJM has 100 MW into PJM and MISO has nothing" in finding.message
    assert verified(tagged) == [True, True, True, False]


def test_zero_matches_an_interval_without_tags_whatever_its_sink(box):
    box.nsi.push(payload(0, ""))
    assert verified(box) == [True] * 4


def test_tag_change_clears_the_intervals_it_moves_even_if_undone(tagged):
    tagged.nsi.push(payload(verified="1"))
    tagged.tags.curtail("T", 50, start="2025-07-15T17:30Z", at="2025-07-15 10:00")
    assert verified(tagged) == [True] * 4
    tagged.clock.advance("1h")
    tagged.tags.create("T", ["MISO", "PJM"], [(*HOUR, 100)])
    assert verified(tagged) == [True, True, False, False]
    assert [i.partner_verified for i in tagged.nsi.intervals("MISO")] == [True, True, False, False]


@pytest.mark.parametrize(
    "change",
    [
        lambda box: box.tags.withdraw("CPLW_BOLT01BASE002_PJM"),
        lambda box: box.world.patch({"etags": {"standing": {"CPLW_BOLT01BASE002_PJM": None}}}),
        lambda box: box.nsi.override("CPLW", *HOUR, mw=51, sink="PJM"),
    ],
)
def test_every_kind_of_change_clears_the_flags(box, change):
    assert all(interval.checked_out for interval in box.nsi.agree("CPLW", *HOUR))
    change(box)
    assert [i.own_verified for i in box.nsi.intervals("CPLW", *HOUR)] == [False] * 4


def test_neighbour_differs_until_told_to_agree(box):
    box.tags.create("T", ["PJM", "MISO"], [(*HOUR, 100)])
    box.nsi.differ("MISO", 10)
    root = getnsi(box)
    assert flows(root) == [("MISO", 110)] * 4
    assert texts(root, "verifiedMatch") == texts(root, "overriddenFlag") == ["false"] * 4
    assert state(box, "MISO") == (110, 100, False, False)
    box.nsi.agree("MISO")
    assert state(box, "MISO") == (100, 100, True, True)
    assert verified(box, type="DAY", integrated="t") == [True, True]


def test_agreeing_on_an_hour_leaves_its_day_unverified(tagged):
    tagged.nsi.agree("MISO", *HOUR)
    assert verified(tagged, type="DAY", integrated="t") == [False, True]


@pytest.mark.parametrize(
    ("steer", "cause"),
    [
        (lambda nsi: nsi.agree("MSIO"), "Did you mean 'MISO'"),
        (lambda nsi: nsi.agree("MISO", "2025-08-01"), "no interchange"),
        (lambda nsi: nsi.agree("MISO", *reversed(HOUR)), "after the start"),
        (lambda nsi: nsi.intervals("MISO", "1990-01-01", "2390-01-01"), "limits.days"),
        (lambda nsi: nsi.differ("MISO", 0), "must not be 0"),
        (lambda nsi: nsi.override("MISO", *HOUR, mw=1, sink="DUK"), "PJM or MISO"),
        (lambda nsi: nsi.override("MISO", *HOUR, mw=-1, sink="PJM"), "mw"),
        (
            lambda nsi: nsi.override("MISO", HOUR[0], "2025-07-15 13:10", mw=1, sink="PJM"),
            "quarter",
        ),
        (lambda nsi: nsi.poll("MISO"), "No endpoint"),
    ],
)
def test_bad_steering_is_refused_with_the_cause(tagged, steer, cause):
    with pytest.raises(SimulatorError, match=cause):
        steer(tagged.nsi)
    assert list(tagged.tables()) == ["etags.tags"]
