"""Values that are saved, but draw a warning."""

from datetime import datetime, timedelta

import pytest

from isosim.core.timetext import parse_time
from isosim.http.examples import ExampleParams
from isosim.services.powermeter.routes import service
from isosim.world import loading
from tests.support.powermeter import correction, five_minute_csv, monday, play, span

HOUR, FIVE = timedelta(hours=1), timedelta(minutes=5)
LONG = datetime.fromisoformat("2025-11-02T00:00:00-04:00")
SHORT = datetime.fromisoformat("2025-03-09T00:00:00-05:00")
MONDAY = datetime.fromisoformat(monday("00:00"))
NINE = monday("09:00")

after_long_day = pytest.mark.iso(now="2025-11-03 09:00")
every_kind = pytest.mark.parametrize("kind", ["hourly", "five-minute", "load"])


def starts(first, numbers, step=HOUR, mw=10):
    return [span((first + step * n).isoformat(), mw=mw) for n in numbers]


def send(meter, kind, first, hours):
    """Every interval of these hours, counted from `first`. Returns the rules that fired."""
    if kind == "five-minute":
        fives = [hour * 12 + n for hour in hours for n in range(12)]
        receipt = meter.upload(1309, *starts(first, fives, FIVE))
    else:
        spans = starts(first, hours)
        receipt = meter.load(*spans) if kind == "load" else meter.upload(1308, *spans)
    assert all(text.startswith("Saved") for text in receipt.descriptions)
    return fired(meter)


def fired(meter):
    return [rule for rule, _ in meter.findings()]


def outstanding(box):
    return [f.rule.removeprefix("powermeter.") for f in box.journal.summary().outstanding]


@after_long_day
@every_kind
@pytest.mark.parametrize(
    ("missing", "start"), [(0, "00:00:00-04:00"), (2, "01:00:00-05:00"), (24, "23:00:00-05:00")]
)
def test_the_long_day_lacks_any_one_hour(meter, box, kind, missing, start):
    assert send(meter, kind, LONG, [h for h in range(25) if h != missing]) == [
        "long-day-incomplete"
    ]
    assert f"2025-11-02T{start}" in box.journal.last().findings[0].fix


@after_long_day
def test_288_rows_of_csv_lack_the_repeated_hour(meter):
    rows = (f"1309,{n // 12}:{n % 12 * 5:02d},10" for n in range(1, 289))
    assert meter.csv(five_minute_csv("11/02/2025", *rows)).statuses == ["Success"]
    assert fired(meter) == ["long-day-incomplete"]


@after_long_day
@pytest.mark.parametrize(
    ("hours", "rules"), [(range(2, 26), ["long-day-incomplete"]), (range(23), [])]
)
def test_24_values_may_also_run_off_the_long_day(meter, hours, rules):
    assert send(meter, "hourly", LONG, hours) == rules


@after_long_day
@every_kind
def test_parts_that_add_up_to_24_of_25_hours_are_outstanding_until_the_last(meter, box, kind):
    assert send(meter, kind, LONG, range(12)) + outstanding(box) == []
    assert send(meter, kind, LONG, range(12, 24)) == []
    assert outstanding(box) == ["long-day-incomplete"]
    send(meter, kind, LONG, [24])
    send(meter, kind, LONG, range(24))
    box.journal.assert_clean()


@after_long_day
def test_an_hour_that_failed_is_not_also_reported_as_missing(meter, box):
    meter.upload(1308, *starts(LONG, range(24)), *starts(LONG, [24], mw=10_000))
    assert (fired(meter), outstanding(box)) == (["mw-too-high"], ["never-resent"])


@after_long_day
@pytest.mark.parametrize(("number", "step"), [(1308, HOUR), (1309, HOUR), (1309, FIVE)])
def test_times_counted_by_the_wall_clock_stretch_one_value(meter, number, step):
    clock = [LONG.replace(tzinfo=None) + step * n for n in range(HOUR * 24 // step + 1)]
    change = datetime.fromisoformat("2025-11-02T02:00")
    times = [t.isoformat() + ("-04:00" if t < change else "-05:00") for t in clock]
    assert meter.upload(number, *map(span, times[:-1], times[1:])).statuses == ["Success"]
    assert meter.findings() == [("long-day-stretched", 2 + HOUR * 2 // step)]


@after_long_day
def test_other_ranges_on_the_long_day_are_clean(meter, box):
    def hours(first, end):
        return span((LONG + HOUR * first).isoformat(), (LONG + HOUR * end).isoformat())

    meter.upload(1308, hours(0, 25))
    meter.upload(1308, hours(0, 2), hours(2, 4), *starts(LONG, range(4, 25)))
    box.journal.assert_clean()


@pytest.mark.iso(now="2025-03-10 09:00")
@every_kind
@pytest.mark.parametrize(
    ("hours", "warned"),
    [
        (range(24), True),
        (range(-1, 23), True),
        (range(23), False),
        (range(25), False),
        (range(1, 24), False),
    ],
)
def test_24_values_run_off_the_short_day(meter, kind, hours, warned):
    assert send(meter, kind, SHORT, hours) == ["short-day-overrun"] * warned


@pytest.mark.parametrize(
    ("now", "hours", "warned"),
    [("01:59", range(24), False), ("02:00", range(24), True), ("00:30", range(-1, 23), False)],
)
def test_every_hour_up_to_the_present_is_no_overrun(meter, box, now, hours, warned):
    box.clock.set(f"2025-03-10 {now}")
    assert send(meter, "hourly", SHORT, hours) == ["short-day-overrun"] * warned


@pytest.mark.parametrize(
    ("fives", "hour"),
    [
        pytest.param(range(0, 288, 12), "10.000", id="hour-beginning"),
        pytest.param(range(11, 288, 12), "10.000", id="hour-ending"),
        pytest.param([0, 12], "10.000", id="two-hours"),
        pytest.param(range(0, 288, 6), "20.000", id="half-hourly"),
        pytest.param(range(2, 288, 3), "40.000", id="quarter-hourly"),
        pytest.param(range(0, 288, 2), "60.000", id="ten-minute"),
    ],
)
def test_longer_intervals_for_a_five_minute_meter(meter, fives, hour):
    assert meter.upload(1309, *starts(MONDAY, fives, FIVE, 120)).statuses == ["Success"]
    assert meter.findings() == [("too-few-five-minute-values", 3)]
    assert meter.hourly(1309)[monday("00:00")] == hour


def test_hourly_rows_in_the_five_minute_csv(meter):
    rows = (f"1309,{hour}:00,{120 if hour == 17 else 0}" for hour in range(1, 25))
    meter.csv(five_minute_csv("07/14/2025", *rows))
    assert meter.findings() == [("too-few-five-minute-values", 3)]


def test_hourly_values_sent_one_by_one_are_outstanding_until_the_rest_follow(meter, box):
    for hour, expected in ((0, []), (1, ["too-few-five-minute-values"])):
        meter.upload(1309, *starts(MONDAY, [hour]))
        assert outstanding(box) == expected
    send(meter, "five-minute", MONDAY, [0, 1])
    box.journal.assert_clean()


def test_a_full_day_may_be_corrected_but_not_replaced_by_hourly_values(meter, box):
    send(meter, "five-minute", MONDAY, range(24))
    meter.upload(1309, *starts(MONDAY, [3, 4, 5]))
    box.journal.assert_clean()
    meter.upload(1309, *starts(MONDAY, range(24)))
    assert fired(meter) == ["too-few-five-minute-values"]


@pytest.mark.parametrize(
    "spans",
    [
        pytest.param(starts(MONDAY, range(24), mw=0), id="zeros"),
        pytest.param(starts(MONDAY, [0, 1, 12, 13], FIVE), id="uneven"),
        pytest.param(
            [span(monday(f"0{h}:00"), monday(f"0{h + 1}:00")) for h in range(9)], id="ranges"
        ),
    ],
)
def test_five_minute_values_that_lose_nothing_by_their_spacing_are_clean(meter, box, spans):
    meter.upload(1309, *spans)
    box.journal.assert_clean()


def test_five_minute_values_for_an_hourly_meter_fail(meter):
    assert meter.upload(1308, *starts(MONDAY, range(12), FIVE)).statuses == ["Failure"]
    assert fired(meter) == ["off-grid"] * 11


@pytest.mark.parametrize(
    ("mw", "warned"), [("240", False), ("240.001", True), ("9000", True), ("-240.001", True)]
)
def test_a_generators_meter_has_the_size_of_its_unit(meter, mw, warned):
    receipt = meter.upload(1309, span(NINE, monday("11:00"), mw))  # A unit of 120 MW.
    assert (receipt.statuses, len(receipt.descriptions)) == (["Success"], 24)
    assert meter.findings() == [("far-beyond-size", 3)] * warned


@pytest.mark.parametrize(
    ("number", "world", "most"),
    [
        (1309, {"units": {"90000001": {"node": 92000002}}}, 1040),  # 2 * (120 + 400)
        (1309, {"powermeter": {"meters": {"1309": {"max_mw": 10}}}}, 20),
        (1309, {"powermeter": {"oversize_factor": 1}}, 120),
        (1307, {"powermeter": {"meters": {"1307": {"max_mw": 300}}}}, 600),
    ],
)
def test_the_world_gives_the_size(meter, box, number, world, most):
    box.world.patch(world)
    for mw, rules in ((most, []), (most + 1, ["far-beyond-size"])):
        meter.upload(number, span(NINE, mw=mw))
        assert fired(meter) == rules


def test_without_a_size_or_a_factor_nothing_is_too_large(meter, box):
    box.world.patch(powermeter={"meters": {"1": {"submitter": "ACME"}, "1307": {"node": 92000002}}})
    meter.upload(1, span(NINE, mw=9000))
    meter.upload(1307, span(NINE, mw=9000))
    box.world.patch(powermeter={"oversize_factor": 0})
    meter.upload(1309, span(NINE, mw=9000))
    box.journal.assert_clean()


@pytest.mark.parametrize(("mw", "warned"), [("1000", False), ("1000.001", True)])
def test_load_and_overrides_are_held_to_the_zones_size(meter, box, mw, warned):
    box.world.patch(powermeter={"zones": {"13": {"max_mw": 500}}})
    meter.load(span(NINE, mw=mw), overrides=[span(NINE, mw=mw)])
    assert fired(meter) == ["far-beyond-size"] * 2 * warned


@pytest.mark.iso(now="2025-07-01 09:00")
@pytest.mark.parametrize(
    ("mw", "warned"), [("14390", False), ("14390.001", True), ("-14411", True)]
)
def test_a_correction_is_held_to_what_the_month_could_hold(meter, box, mw, warned):
    box.world.patch(powermeter={"meters": {"1308": {"max_mw": 10}}})
    meter.upload(1308, span("2025-06-30T12:00:00-04:00", mw=10))
    box.clock.set("2025-07-02 09:00")
    # June holds at most 2 * 10 MW * 720 hours = 14,400.
    assert len(meter.correct(correction(1308, "2025-06", mw)).descriptions) == 1
    assert meter.findings() == [("far-beyond-size", 2)] * warned


@pytest.mark.parametrize("name", [name for name in service.examples if "Download" not in name])
def test_the_examples_fit_small_meters_and_zones(box, tmp_path, name):
    small = {"max_mw": "0.05"}
    settings = {
        "oversize_factor": 1,
        "meters": {"1307": small, "1309": small},
        "zones": {"13": small},
    }
    box.world.patch(powermeter=settings)
    (tmp_path / "world.yaml").write_text(str({"extends": "demo", "powermeter": settings}))
    world = loading.load(tmp_path / "world.yaml")
    play(
        box, service.examples[name](ExampleParams(world=world, now=parse_time("2025-07-15 09:00")))
    )
    box.journal.assert_clean()
