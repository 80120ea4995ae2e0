import pytest

from tests.support.powermeter import correction, monday, series, span

NINE = monday("09:00")


@pytest.mark.parametrize(
    ("mw", "rules"),
    [("0", []), ("32999.999", []), ("-0.001", ["negative-load"]), ("33000", ["mw-too-high"])],
)
def test_load_is_from_zero_to_under_33000(meter, mw, rules):
    meter.load(span(NINE, mw=mw))
    assert [rule for rule, _ in meter.findings()] == rules
    assert bool(meter.stored()) == (not rules)


@pytest.mark.parametrize(
    ("options", "rule"),
    [
        ({"zone": 213}, "unknown-zone"),
        ({"zone": "x"}, "unknown-zone"),
        ({"user": "acme"}, "unknown-zone"),
        ({"overrides": []}, "no-override-values"),
    ],
)
def test_a_load_file_is_refused_whole(meter, options, rule):
    assert meter.load(span(NINE), **options).rules == [f"powermeter.{rule}"]
    assert meter.stored() == {}


def test_a_load_file_needs_values(meter):
    assert meter.load().rules == ["powermeter.no-load-values"]


def test_a_zone_takes_load_only_while_it_is_effective(meter, box):
    box.world.patch(powermeter={"zones": {"13": {"effective": "2025-07-15"}}})
    assert b"zoneID" not in meter.load(span(NINE)).body
    receipt = meter.load(span(monday("23:00"), "2025-07-15T01:00:00-04:00"))
    assert [text[:8] for text in receipt.descriptions] == ["Zone ID:", "Saved th"]


def test_overrides_must_be_enabled(meter, box):
    box.world.patch(powermeter={"zones": {"13": {"overrides": False}}})
    assert meter.load(span(NINE), overrides=[span(NINE)]).rules == [
        "powermeter.override-not-enabled"
    ]
    assert list(meter.stored()) == ["powermeter.load"]


def test_load_follows_from_meters_factors_and_overrides(meter, box):
    box.world.patch(powermeter={"meters": {"1310": {"max_mw": 1300}}})
    hours = NINE, monday("11:00")
    meter.upload(1307, span(*hours, "100"))
    meter.upload(1308, span(*hours, "300"))
    meter.upload(1311, span(*hours, "-500"), user="bolt")
    meter.upload(1310, span(*hours, "1298"), user="bolt")
    meter.load(span(NINE, mw="1001"), overrides=[span(monday("10:00"), mw="950")])
    root = meter.xml("loadsubmission", "bolt")
    expected = {
        "actualNmi": ["-600.000"] * 2,  # -100 - 500
        "totalInternalGen": ["1598.000"] * 2,  # 300 + 1298
        "shareLosses/area/intervalValues": ["2.000"] * 2,  # 500 * 0.01 * 0.4
        "loadWithLosses": ["1000.000"] * 2,
        "derationFactor": ["0.025"] * 2,
        "deratedLossAdjustment": ["25.000"] * 2,
        "loadWithoutLosses": ["975.000", "950.000"],
        "EDCSubmittedLoad/intervalValues": ["1001.000"],
        "loadWithoutLossesOverrides/intervalValues": ["950.000"],
    }
    assert {path: list(series(root.find(path)).values()) for path in expected} == expected
    rows = meter.rows("loadsubmission", "bolt")
    assert [row[-1] for row in rows if row[2] == "Load Without Losses"] == ["975.000", "950.000"]
    allocation = meter.xml("dailyallocation", "bolt")
    assert series(allocation.find("deratedLossAdjustment"))[NINE] == "25.000"
    assert series(allocation.find("shareLosses/area/intervalValues"))[NINE] == "2.000"
    assert meter.xml("dailyallocation").xpath("shareLosses//mw | deratedLossAdjustment//mw") == []
    assert len(meter.xml("loadsubmission", "acme")) == 0
    box.journal.assert_clean()


@pytest.mark.iso(now="2025-07-01 09:00")
def test_a_correction_revises_the_months_total(meter, box):
    # 48 would be the total with the first hour of July.
    meter.upload(1307, span("2025-06-30T21:00:00-04:00", "2025-07-01T01:00:00-04:00", "12"))
    box.clock.set("2025-07-02 09:00")
    meter.correct(correction(1307, "2025-06", "5"))
    assert meter.correct(correction(1307, "2025-06", "-1040.5")).descriptions == [
        "Saved - Meter Account Id: 1307, Meter correction value: -1,040.500 submitted. "
        "Original total: 36.000 + -1,040.500 = Revised -1,004.500"
    ]
    june = {"start": "06-01-2025", "stop": "06-01-2025"}
    (found,) = meter.xml("monthlycorrection", **june)
    totals = [found.findtext(f"{name}Total") for name in ("original", "correction", "revised")]
    assert totals == ["36.000", "-1040.500", "-1004.500"]
    (_, row) = meter.rows("monthlycorrection", "bolt", **june)
    assert row[-4:] == ["2025-06", "-36.000", "1040.500", "1004.500"]
    box.journal.assert_clean()


@pytest.mark.iso(now="2025-07-02 09:00")
@pytest.mark.parametrize(
    ("number", "month", "mw", "status", "rules"),
    [
        (1308, "2025-06", "49999.999", "Success", []),
        (1308, "2025-06", "-49999.999", "Success", []),
        (1308, "2025-06", "50000", "Success", ["large-correction"]),
        (1308, "2025-06", "-9999999.999", "Success", ["large-correction"]),
        (1308, "2025-06", "10000000", "Failure", ["mw-too-high"]),
        (1308, "2025-06", "-10000000", "Failure", ["mw-too-low"]),
        (1308, "2025-06", "1.0001", "Failure", ["too-many-decimals"]),
        (1308, "2025-05", "1", "Failure", ["correction-window"]),
        (1308, "2399-12", "1", "Failure", ["correction-window"]),
        (1308, "06/2025", "1", "Failure", ["bad-month"]),
        (1308, "9999-12", "1", "Failure", ["bad-month"]),
        (1310, "2025-06", "1", "Failure", ["not-submitter"]),
        (11, "2025-06", "1", "Failure", ["unknown-meter"]),
    ],
)
def test_what_a_correction_may_be(meter, number, month, mw, status, rules):
    assert meter.correct(correction(number, month, mw)).statuses == [status]
    assert meter.findings() == [(rule, 2) for rule in rules]
    assert bool(meter.stored()) == (status == "Success")


@pytest.mark.iso(now="2025-07-02 09:00")
def test_a_file_corrects_a_month_once(meter):
    meter.correct(correction(1308, "2025-06", 1), correction(1308, "2025-06", 2))
    assert meter.findings() == [("overlap", 3)]
    assert [c["mw"] for c in meter.stored()["powermeter.corrections"]] == ["1.000"]
