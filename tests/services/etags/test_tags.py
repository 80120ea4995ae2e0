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
