"""Deadlines, and the days on which the clocks change."""

import pytest

from tests.support.powermeter import correction, five_minute_csv, span

DAYS = [
    pytest.param(
        "2025-07-14T00:00:00-04:00", "2025-07-15T00:00:00-04:00", 24, "07-15", id="monday"
    ),
    pytest.param(
        "2025-07-11T00:00:00-04:00", "2025-07-12T00:00:00-04:00", 24, "07-14", id="friday"
    ),
    pytest.param(
        "2025-07-03T00:00:00-04:00", "2025-07-04T00:00:00-04:00", 24, "07-07", id="july-3"
    ),
    pytest.param("2025-03-09T00:00:00-05:00", "2025-03-10T00:00:00-04:00", 23, "03-10", id="short"),
    pytest.param("2025-11-02T00:00:00-04:00", "2025-11-03T00:00:00-05:00", 25, "11-03", id="long"),
]


@pytest.mark.parametrize(("start", "end", "hours", "due"), DAYS)
def test_a_day_is_due_at_16_on_the_next_business_day(meter, box, start, end, hours, due):
    def send_all():
        day = span(start, end)
        meters = [meter.upload(number, day) for number in (1307, 1308, 1309)]
        return [*meters, meter.upload(1310, day, user="bolt"), meter.load(day)]

    box.world.patch(powermeter={"last_moment_seconds": 0})
    box.clock.set(f"2025-{due} 15:59:59")
    receipts = send_all()
    assert [len(r.descriptions) for r in receipts] == [hours, hours, hours * 12, hours, hours]
    box.journal.assert_clean()
    box.clock.advance("1s")
    for receipt in send_all():
        assert receipt.rules == ["powermeter.deadline-passed"]
        assert all(text.startswith("Cannot submit") for text in receipt.descriptions)


@pytest.mark.parametrize(("time", "warned"), [("15:59:49", False), ("15:59:50", True)])
def test_values_saved_in_the_last_ten_seconds_draw_one_warning(meter, box, time, warned):
    box.clock.set(f"2025-07-15 {time}")
    today, yesterday = span("2025-07-15T01:00:00-04:00"), span("2025-07-14T01:00:00-04:00")
    assert meter.upload(1308, today).statuses == ["Success"]
    assert meter.findings() == []
    receipt = meter.upload(1308, today, yesterday, span("2025-07-14T02:00:00-04:00"))
    assert (receipt.statuses, len(receipt.descriptions)) == (["Success"], 3)
    assert meter.findings() == [("last-moment", 4)] * warned


@pytest.mark.parametrize(("time", "warned"), [("15:59:49", False), ("15:59:50", True)])
def test_a_correction_in_the_last_ten_seconds_draws_a_warning(meter, box, time, warned):
    box.clock.set(f"2025-08-05 {time}")  # The third business day.
    assert meter.correct(correction(1308, "2025-07", 5)).statuses == ["Success"]
    assert meter.findings() == [("last-moment", 2)] * warned


def test_a_worlds_holiday_moves_the_deadline(meter, box):
    box.world.patch(business_days={"holidays": ["2025-07-14"]})
    assert meter.upload(1308, span("2025-07-11T09:00:00-04:00")).statuses == ["Success"]


@pytest.mark.parametrize(
    ("number", "waits", "opens"),
    [(1308, True, "10:00"), (1309, True, "10:00"), (1309, False, "09:05")],
)
def test_only_the_past_is_taken(meter, box, number, waits, opens):
    box.world.patch(powermeter={"five_minute_waits_for_hour": waits})
    value = span("2025-07-15T09:00:00-04:00")
    box.clock.set(f"2025-07-15 {'09:59' if opens == '10:00' else '09:04'}:59")
    assert meter.upload(number, value).rules == ["powermeter.future-interval"]
    box.clock.set(f"2025-07-15 {opens}")
    assert meter.upload(number, value).statuses == ["Success"]


@pytest.mark.parametrize(
    ("now", "status"),
    [
        # 1 January 2026 is a holiday, so the business days are Friday 2, Monday 5 and Tuesday 6.
        ("2026-01-02 15:59:59", "Failure"),
        ("2026-01-02 16:00:00", "Success"),
        ("2026-01-06 15:59:59", "Success"),
        ("2026-01-06 16:00:00", "Failure"),
    ],
)
def test_corrections_run_from_the_first_to_the_third_business_day(meter, box, now, status):
    box.clock.set(now)
    receipt = meter.correct(correction(1308, "2025-12", 1))
    assert receipt.statuses == [status]
    assert receipt.rules == (["powermeter.correction-window"] if status == "Failure" else [])


@pytest.mark.iso(now="2025-11-03 09:00")
def test_a_star_marks_the_second_hour_ending_2(meter):
    rows = "1309,1:05,12", "1309,2:00,24", "1309,1:05*,36", "1309,2:00*,48", "1309,2:05,60"
    meter.csv(five_minute_csv("11/02/2025", *rows))
    assert list(meter.five_minute(1309, start="11-02-2025")) == [
        f"2025-11-02T{time}"
        for time in (
            "01:00:00-04:00",
            "01:55:00-04:00",
            "01:00:00-05:00",
            "01:55:00-05:00",
            "02:00:00-05:00",
        )
    ]
    hourly = meter.rows("dailysubmission", start="11-02-2025")[1:]
    assert [(row[7], row[10]) for row in hourly] == [
        ("2", "3.000"),
        ("2*", "7.000"),
        ("3", "5.000"),
    ]
    downloaded = meter.rows("fiveminutesubmission", start="11-02-2025")[2:]
    assert [",".join(row) for row in downloaded] == [f"{row}.000" for row in rows]


@pytest.mark.iso(now="2025-03-10 09:00")
@pytest.mark.parametrize("change", ["2:00", "3:00"])
def test_the_short_day_has_no_2_05(meter, change):
    meter.csv(five_minute_csv("03/09/2025", f"1309,{change},1", "1309,2:05,1", "1309,3:05,1"))
    assert meter.findings() == [("bad-interval-ending", 4)]
    saved = ["2025-03-09T01:55:00-05:00", "2025-03-09T03:00:00-04:00"]
    assert list(meter.five_minute(1309, start="03-09-2025")) == saved
    assert [row[7] for row in meter.rows("dailysubmission", start="03-09-2025")[1:]] == ["3", "4"]


@pytest.mark.parametrize(
    ("now", "findings"),
    [("2025-11-03 00:00", [("long-day-incomplete", None)]), ("2025-11-02 23:59", [])],
)
def test_24_hours_for_a_finished_long_day_draw_a_warning(meter, box, now, findings):
    box.clock.set(now)
    meter.upload(1308, span("2025-11-02T04:00:00Z", "2025-11-03T04:00:00Z"))
    assert meter.findings() == findings


@pytest.mark.iso(now="2025-07-02 16:00")
def test_the_clock_lists_the_next_deadlines(box):
    def listed():
        return [
            (f"{d.at:%m-%d %H}", d.name) for d in box.clock.deadlines() if d.service == "powermeter"
        ]

    assert listed() == [
        ("07-03 16", "Corrections for 2025-06 close"),
        ("07-03 16", "Meter and load values for 2025-07-02 are due"),
        ("08-01 16", "Corrections for 2025-07 open"),
    ]
    box.clock.advance("1d")
    assert listed()[0] == ("07-07 16", "Meter and load values for 2025-07-03 to 2025-07-06 are due")
