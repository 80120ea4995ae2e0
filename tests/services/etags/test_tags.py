import zlib

import pytest

from isosim.client.transport import SimulatorError

PATH = ["MISO", "PJM"]
AFTERNOON = [("2025-07-15 13:00", "2025-07-15 16:00", 100)]
PEAK = "PJM_ACME01PEAK001_DUK"  # 75 MW from 07:00 to 23:00.


def shape(tag):
    return [(f"{part.start:%H:%M}", f"{part.end:%H:%M}", part.mw) for part in tag.profile]


@pytest.mark.parametrize("name", ["MISO_ACME01A000001_PJM", "a b/confirm?<é>&%41"])
def test_tag_of_any_name_is_kept_until_deleted(box, name):
    box.tags.create(name, PATH, AFTERNOON, status="pending", type="EMERGENCY")
    tag = box.tags.get(name)
    assert (tag.name, tag.status, tag.type, tag.path) == (name, "Pending", "Emergency", PATH)
    assert shape(tag) == [("13:00", "16:00", 100)]
    assert box.tags.confirm(name).status == "Confirmed"
    box.tags.delete(name)
    assert name not in [tag.name for tag in box.tags.list()]


def test_curtailment_splits_the_profile_and_never_raises_it(box):
    box.tags.create("T", PATH, AFTERNOON)
    box.tags.curtail("T", 40, start="2025-07-15 14:00", end="2025-07-15 14:30")
    assert shape(box.tags.curtail("T", 60, start="2025-07-15 14:00")) == [
        ("13:00", "14:00", 100),
        ("14:00", "14:30", 40),
        ("14:30", "16:00", 60),
    ]


def test_only_a_real_change_moves_the_time_of_update(box):
    created = box.tags.create("T", PATH, AFTERNOON)
    later = box.clock.advance("1h")
    box.tags.confirm("T")
    box.tags.create("T", PATH, AFTERNOON)
    assert box.tags.curtail("T", 100) == created
    assert box.tags.curtail("T", 99).updated == later


def test_scheduled_changes_happen_in_order_each_at_its_time(box):
    box.tags.create("T", PATH, AFTERNOON, status="Pending", at="2025-07-15 10:00")
    box.tags.withdraw("T", at="2025-07-15 12:00")
    box.tags.confirm("T", at="2025-07-15 11:00")
    waiting = box.tags.curtail("T", 5, at="2025-07-15 11:00")
    assert waiting.status is None
    assert [change.change for change in waiting.scheduled] == [
        "create",
        "set to Confirmed",
        "curtail to 5 MW",
        "set to Withdrawn",
    ]
    box.clock.set("2025-07-15 10:59:59")
    assert box.tags.get("T").status == "Pending"
    box.clock.set("2025-07-15 11:00")
    assert box.tags.get("T").status == "Confirmed"
    box.clock.advance("30d")
    tag = box.tags.get("T")
    assert (tag.status, tag.profile[0].mw, tag.scheduled) == ("Withdrawn", 5, [])
    assert tag.updated.isoformat() == "2025-07-15T12:00:00-04:00"


def test_deleting_a_tag_drops_its_scheduled_changes(box):
    box.tags.create("T", PATH, AFTERNOON)
    box.tags.withdraw("T", at="2025-07-15 10:00")
    box.tags.delete("T")
    box.tags.create("T", PATH, AFTERNOON)
    box.clock.advance("2h")
    assert box.tags.get("T").status == "Confirmed"


def test_tags_leave_the_clock_free_to_go_back(box):
    box.tags.create("T", PATH, AFTERNOON)
    box.clock.set("2025-07-01 09:00")
    assert box.tags.get("T").status == "Confirmed"


def test_standing_tag_is_computed_for_any_day_and_never_stored(box):
    tag = box.tags.get(PEAK, day="1997-01-06")
    assert tag.profile[0].start.isoformat() == "1997-01-06T07:00:00-05:00"
    assert not [table for table in box.tables() if table.startswith("etags.")]


def test_curtailing_a_standing_tag_touches_one_day_and_delete_undoes_it(box):
    box.tags.curtail(PEAK, 10, start="2025-07-16 20:00", end="2025-07-17 00:00")
    assert shape(box.tags.get(PEAK, day="2025-07-16"))[1] == ("20:00", "23:00", 10)
    assert shape(box.tags.get(PEAK, day="2025-07-17")) == [("07:00", "23:00", 75)]
    assert box.tags.withdraw(PEAK).status == "Withdrawn"
    box.tags.delete(PEAK)
    tag = box.tags.get(PEAK, day="2025-07-16")
    assert (tag.status, shape(tag)) == ("Confirmed", [("07:00", "23:00", 75)])


def test_standing_blocks_follow_the_days_of_the_week_and_the_spring_change(box):
    daily = [{"end": "02:30", "mw": 1}, {"start": "02:30", "end": "03:15", "mw": 2}]
    standing = {"W": {"path": PATH, "daily": daily, "days": "weekends"}}
    box.world.patch({"etags": {"standing": standing}})
    sunday = box.tags.get("W", day="2025-03-09")
    assert shape(sunday) == [("00:00", "03:00", 1), ("03:00", "03:15", 2)]
    assert box.tags.get("W", day="2025-03-10").profile == []


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"path": ["PJM"]}, "path"),
        ({"path": ["PJM", "MISO\n"]}, r"path\[1\]"),
        ({"status": "Confirmd"}, "Did you mean 'Confirmed'"),
        ({"profile": [("noon", "2025-07-15 13:00", 1)]}, r"profile\[0\].start"),
        ({"profile": [("2025-07-15 13:00", "9999-01-01", 1)]}, "outside the years"),
        ({"profile": [("2025-07-15 13:00", "2025-07-15 13:00", 1)]}, "after the start"),
        ({"profile": [("2025-07-15", "2025-07-16", -1)]}, "from 0 to"),
        ({"profile": [("2025-07-15", "2025-07-16", "NaN")]}, "not a number"),
        ({"profile": AFTERNOON * 2}, "overlap at 2025-07-15 13:00"),
        ({"at": "2025-07-15 08:59"}, "it is already"),
        ({"name": "bell\a"}, "printable"),
    ],
)
def test_bad_tag_is_refused_with_the_cause(box, change, cause):
    with pytest.raises(SimulatorError, match=cause):
        box.tags.create(**{"name": "T", "path": PATH, "profile": AFTERNOON} | change)
    assert "etags.tags" not in box.tables()


def test_changes_to_a_tag_that_is_not_there_are_refused(box):
    with pytest.raises(SimulatorError, match="no e-Tag 'T'"):
        box.tags.confirm("T")
    box.tags.create("T", PATH, AFTERNOON, at="2025-07-15 10:00")
    with pytest.raises(SimulatorError, match="not created until"):
        box.tags.confirm("T", at="2025-07-15 09:59")
    with pytest.raises(SimulatorError, match="standing tag"):
        box.tags.delete(PEAK)


@pytest.mark.parametrize(
    ("tag", "cause"),
    [
        ({"path": ["PJM"]}, "source and the sink"),
        ({"daily": [{"start": "23:00", "end": "07:00"}]}, "passes midnight"),
        ({"daily": [{"mw": -1}]}, "from 0 to"),
        ({"daily": [{"end": "08:00"}, {"start": "07:59"}]}, "overlap"),
    ],
)
def test_bad_standing_tag_is_refused(box, tag, cause):
    with pytest.raises(SimulatorError, match=cause):
        box.world.patch({"etags": {"standing": {PEAK: tag}}})


def test_the_weekend_is_saturday_and_sunday(box):
    standing = {
        d: {"path": PATH, "daily": [{"mw": 1}], "days": d} for d in ("weekdays", "weekends")
    }
    box.world.patch({"etags": {"standing": standing}})
    friday_to_monday = [f"2025-07-{day}" for day in range(18, 22)]
    for name, flowing in (("weekdays", [1, 0, 0, 1]), ("weekends", [0, 1, 1, 0])):
        assert [len(box.tags.get(name, day=day).profile) for day in friday_to_monday] == flowing


def test_a_block_that_the_spring_change_skips_is_left_out(box):
    daily = [{"start": "02:00", "end": "02:30", "mw": 1}]
    box.world.patch({"etags": {"standing": {"W": {"path": PATH, "daily": daily}}}})
    assert box.tags.get("W", day="2025-03-09").profile == []
    assert shape(box.tags.get("W", day="2025-03-10")) == [("02:00", "02:30", 1)]


def test_indexes_count_up_and_a_standing_tags_comes_from_its_name(box):
    assert [box.tags.create(n, PATH, AFTERNOON).index for n in "ABA"] == [100001, 100002, 100001]
    assert box.tags.get(PEAK).index == 900_000_000 + zlib.crc32(PEAK.encode()) % 100_000_000


def test_a_standing_tag_dates_from_the_day_before_it_flows_until_it_is_really_changed(box):
    box.tags.confirm(PEAK)
    updated = [box.tags.get(PEAK, day=f"2025-07-{day}").updated for day in (15, 20)]
    assert [f"{time:%d %H:%M}" for time in updated] == ["14 00:00", "15 00:00"]
    first = box.tags.curtail(PEAK, 10).updated
    box.clock.advance("1h")
    assert f"{first:%d %H:%M}" == "15 09:00"
    assert box.tags.curtail(PEAK, 10).updated == first


def test_the_longest_name_and_the_most_mw(box):
    day = ("2025-07-15", "2025-07-16")
    assert box.tags.create("n" * 200, PATH, [(*day, 1_000_000)]).profile[0].mw == 1_000_000
    with pytest.raises(SimulatorError, match="1 to 200"):
        box.tags.create("n" * 201, PATH, AFTERNOON)
    with pytest.raises(SimulatorError, match="from 0 to 1,000,000"):
        box.tags.create("T", PATH, [(*day, 1_000_001)])


def test_a_tag_may_be_changed_at_the_instant_of_its_creation(box):
    box.tags.create("T", PATH, AFTERNOON, at="2025-07-15 10:00")
    box.tags.withdraw("T", at="2025-07-15 10:00")
    box.clock.advance("1h")
    assert box.tags.get("T").status == "Withdrawn"


def test_a_change_to_a_standing_tag_that_has_left_the_world_is_dropped(box):
    box.tags.withdraw(PEAK, at="2025-07-15 10:00")
    box.world.patch({"etags": {"standing": {PEAK: None}}})
    box.clock.advance("1h")
    assert not [table for table in box.tables() if table.startswith("etags.")]


def test_a_profile_that_was_read_unpacks_and_can_be_sent_again(box):
    start, end = "2025-11-02T01:00:00-04:00", "2025-11-02T01:00:00-05:00"
    (part,) = box.tags.create("A", ["MISO", "PJM"], [(start, end, 5)]).profile
    assert (part[0].isoformat(), part.end.isoformat()) == (start, end)
    assert box.tags.create("B", ["MISO", "PJM"], [part]).profile == [(part.start, part.end, 5)]


def test_a_curtailment_without_an_end_reaches_the_last_supported_day(box):
    box.tags.create("T", PATH, [("2399-12-31 22:00", "2399-12-31 23:00", 100)])
    assert shape(box.tags.curtail("T", 40)) == [("22:00", "23:00", 40)]
