import pytest

from tests.support.nsi import FOUR_TAGS, HOUR, august, create_four_tags, flows, getnsi, texts

IN, OUT = ["MISO", "PJM"], ["PJM", "MISO"]


def test_the_four_tags_of_the_specification_give_its_table(box):
    create_four_tags(box)
    root = getnsi(box, start="201908111300", stop="201908111500", tag="t", integrated="t")
    sent = {
        tag.findtext("tagName"): [tuple(field.text for field in p) for p in tag.iter("Profile")]
        for tag in root.iter("RealTimeEnergyTransaction")
    }
    table = {
        "Tag 1": FOUR_TAGS["Tag 1"],
        "Tag 2": FOUR_TAGS["Tag 2"],
        "Tag 3": [("13:00", "14:00", 60), ("14:00", "15:00", 70)],
        "Tag 4": [("12:30", "13:30", 60), ("13:30", "14:30", 70), ("14:30", "15:30", 80)],
    }
    assert sent == {
        name: [(august(a), august(b), str(mw)) for a, b, mw in parts]
        for name, parts in table.items()
    }
    assert flows(root) == [("PJM", mw) for mw in (170, 170, 230, 230, 240, 240, 200, 200)]
    assert flows(root, "IntegratedInterval") == [("PJM", 200), ("PJM", 220)]
    box.journal.assert_clean()


def test_header_repeats_the_request(box):
    assert [element.text for element in getnsi(box, type="DAY", tag="t")[:7]] == [
        "2025-07-15T17:00:00.000Z",
        "2025-07-15T18:00:00.000Z",
        "2025-07-15T13:00:00.000Z",
        "DAY",
        "false",
        "true",
        "PJM",
    ]


def test_optional_parts_come_only_when_asked_for(tagged):
    root = getnsi(tagged, tag="f")
    assert texts(root, "IntegratedInterval") == texts(root, "RealTimeEnergyTransactions") == []


def test_without_tags_the_lists_are_empty(box):
    root = getnsi(box, tag="t", integrated="t")
    assert texts(root, "checkoutBA") == ["MISO"]
    assert texts(root, "sinkBA") == texts(root, "tagName") == []


@pytest.mark.parametrize(("out", "net"), [(99, ("PJM", 1)), (100, ("PJM", 0)), (101, ("MISO", 1))])
def test_sink_gives_the_direction_of_the_net(tagged, out, net):
    tagged.tags.create("back", OUT, [(*HOUR, out)])
    assert flows(getnsi(tagged)) == [net] * 4


@pytest.mark.parametrize(
    ("tag", "net"),
    [
        ({"type": "Emergency"}, 107),
        ({"type": "Dynamic"}, 100),
        ({"type": "Pseudo-tie"}, 100),
        ({"status": "Pending"}, 100),
        ({"status": "Withdrawn"}, 100),
        ({"path": ["SWPP", "MISO", "PJM", "NYIS"]}, 107),
        ({"path": ["NYIS", "PJM", "MISO", "SWPP"]}, 93),
        ({"path": ["MISO", "TVA", "PJM"]}, 100),
    ],
)
def test_only_confirmed_normal_and_emergency_tags_on_the_leg_count(tagged, tag, net):
    tagged.tags.create("other", **{"path": IN, "profile": [(*HOUR, 7)]} | tag)
    root = getnsi(tagged, tag="t")
    assert flows(root)[0] == ("PJM", net)
    assert ("other" in texts(root, "tagName")) == (net != 100)


@pytest.mark.parametrize(
    ("start", "stop", "expected"),
    [
        ("1700", "1700", []),
        ("1700", "1714", []),
        ("1700", "1715", ["17:00"]),
        ("1701", "1759", ["17:15", "17:30"]),
        ("1630", "1730", ["17:00", "17:15"]),
    ],
)
def test_window_holds_the_whole_quarter_hours_that_have_tags(tagged, start, stop, expected):
    root = getnsi(tagged, start=f"20250715{start}", stop=f"20250715{stop}")
    assert [time[11:16] for time in texts(root, "intervalStartTime")] == expected


@pytest.mark.parametrize(("path", "mw", "hourly"), [(IN, 9, 2), (IN, 10, 3), (OUT, 10, 3)])
def test_hour_is_whole_and_rounds_half_up_in_either_direction(box, path, mw, hourly):
    box.tags.create("T", path, [("2025-07-15T17:45Z", HOUR[1], mw)])
    root = getnsi(box, stop="202507151715", integrated="t")
    assert flows(root, "IntegratedInterval") == [(path[1], hourly)]


def test_tag_that_starts_inside_a_quarter_hour_counts_by_its_time(box):
    box.tags.create("T", IN, [("2025-07-15T17:10Z", "2025-07-15T17:30Z", 90)])
    assert flows(getnsi(box)) == [("PJM", 30), ("PJM", 90)]


@pytest.mark.parametrize(
    ("start", "stop", "hours"),
    [
        ("202503090500", "202503100400", 23),
        ("202507150400", "202507160400", 24),
        ("202511020400", "202511030500", 25),
        ("202511021200", "202511021200", 25),
    ],
)
def test_daily_total_is_the_sum_of_the_days_hours(box, start, stop, hours):
    root = getnsi(box, "duk", area="CPLW", type="DAY", start=start, stop=stop, integrated="t")
    assert flows(root, "DailyNsiInterval") == [("PJM", 50 * hours)]
    assert flows(root, "IntegratedInterval") == [("PJM", 50)] * hours


def test_each_area_has_its_own_total(box):
    root = getnsi(box, "duk", area="DUK, CPLE,CPLW,DUK", stop="202507151715")
    assert texts(root, "checkoutBA") == texts(root, "requestorBA") == ["DUK", "CPLE", "CPLW"]
    assert flows(root) == [("PJM", 200 - 75), ("CPLE", 150 - 30), ("PJM", 50)]


def test_curtailment_shows_in_the_net_and_the_tags_timestamp(tagged):
    tagged.tags.curtail("T", 40, start="2025-07-15T17:30Z", at="2025-07-15T14:05Z")
    tagged.clock.advance("2h")
    root = getnsi(tagged, tag="t")
    assert texts(root, "mwNet") == ["100", "100", "40", "40"]
    assert texts(root, "tagUpdateTimestamp") == ["2025-07-15T14:05:00.000Z"]


def test_override_replaces_the_net_until_cleared(tagged):
    tagged.nsi.override("MISO", "2025-07-15 13:45", "2025-07-15 14:15", mw=20, sink="MISO")
    root = getnsi(tagged, stop="202507151900", integrated="t")
    assert flows(root) == [("PJM", 100)] * 3 + [("MISO", 20)] * 2
    assert texts(root, "overriddenFlag") == ["false"] * 3 + ["true"] * 2
    assert flows(root, "IntegratedInterval") == [("PJM", 70), ("MISO", 5)]
    tagged.nsi.clear_overrides("MISO", start="2025-07-15 14:00")
    assert len(flows(getnsi(tagged, stop="202507151900"))) == 4
    tagged.nsi.clear_overrides("MISO")
    assert flows(getnsi(tagged)) == [("PJM", 100)] * 4


def test_tag_name_stays_text(box):
    box.tags.create("<b>&amp;é", IN, [(*HOUR, 1)])
    assert texts(getnsi(box, tag="t"), "tagName") == ["<b>&amp;é"]


def test_assumptions_are_settings(box):
    settings = {"rounding": "half-even", "zero_sink": "requestor", "idle_intervals": "zero"}
    box.world.patch({"nsi": settings | {"counted_statuses": ["Pending"]}})
    box.tags.create("T", IN, [(HOUR[0], "2025-07-15T17:15Z", 10)], status="Pending")
    root = getnsi(box, integrated="t")
    assert flows(root) == [("PJM", 10)] + [("MISO", 0)] * 3
    assert flows(root, "IntegratedInterval") == [("PJM", 2)]


def test_tag_is_never_dated_after_the_reply(tagged):
    tagged.clock.set("2025-07-01T12:00Z")
    assert texts(getnsi(tagged, tag="t"), "tagUpdateTimestamp") == ["2025-07-01T12:00:00.000Z"]


@pytest.mark.parametrize(("integrated", "names"), [("f", ["T"]), ("t", ["EARLY", "LATE", "T"])])
def test_the_tags_behind_an_hourly_figure_are_listed(tagged, integrated, names):
    for name, start, end in [
        ("EARLY", "17:00", "17:15"),
        ("LATE", "17:30", "18:00"),
        ("NEXT", "18:00", "19:00"),
    ]:
        tagged.tags.create(name, IN, [(f"2025-07-15T{start}Z", f"2025-07-15T{end}Z", 40)])
    root = getnsi(tagged, start="202507151715", stop="202507151730", tag="t", integrated=integrated)
    assert texts(root, "tagName") == names
    assert texts(root, "mwNetIntegrated") == (["130"] if integrated == "t" else [])


def test_a_window_of_no_length_inside_a_quarter_hour_is_empty(tagged):
    root = getnsi(tagged, start="202507151705", stop="202507151705", integrated="t", tag="t")
    assert flows(root) == flows(root, "IntegratedInterval") == texts(root, "tagName") == []
