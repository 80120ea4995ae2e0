"""Hourly and five-minute XML uploads."""

import pytest

from tests.support.powermeter import REST, account, document, monday, span

NINE = "2025-07-14T09:00:00.000-04:00"


def test_a_saved_value_is_answered_in_pjms_layout(meter, box):
    box.world.patch(powermeter={"meters": {"1308": {"max_mw": 1300}}})
    receipt = meter.upload(1308, span(monday("09:00"), mw="1234.5"))
    assert receipt.body.decode() == (
        '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
        "<UploadResults>\n"
        "    <uploadResult>\n"
        "        <meterAccountID>1308</meterAccountID>\n"
        "        <uploadStatus>Success</uploadStatus>\n"
        "        <uploadStatusDescription>Saved the value: 1,234.500 for Meter Account Id: 1308 "
        f"and hour: {NINE}.</uploadStatusDescription>\n"
        "    </uploadResult>\n"
        "</UploadResults>\n"
    )
    box.journal.assert_clean()


def test_start_only_end_only_both_and_ranges(meter):
    meter.upload(
        1308,
        span(monday("00:00"), mw="1"),
        span(end=monday("02:00"), mw="2"),
        span("2025-07-14T06:00:00Z", "2025-07-14T07:00:00Z", "3"),
        span(monday("22:00"), monday("24:00"), "4"),
    )
    hours = {
        "00:00": "1.000",
        "01:00": "2.000",
        "02:00": "3.000",
        "22:00": "4.000",
        "23:00": "4.000",
    }
    assert meter.hourly(1308) == {monday(clock): mw for clock, mw in hours.items()}


def test_a_five_minute_meter_takes_five_minute_intervals(meter):
    spans = span(monday("09:00"), mw="6"), span(end=monday("09:10"), mw="7")
    receipt = meter.upload(1309, *spans, span(monday("10:00"), monday("11:00"), "24"))
    assert len(receipt.descriptions) == 14
    assert meter.five_minute(1309)[monday("09:05")] == "7.000"
    # (6 + 7) / 12 = 1.0833...
    assert meter.hourly(1309) == {monday("09:00"): "1.083", monday("10:00"): "24.000"}


def test_good_values_are_saved_when_others_fail(meter, box):
    good, bad = span(monday("08:00"), mw="5"), span(monday("09:00"), mw="10000")
    receipt = meter.send(document(account(1308, good, bad), account(1307, good)))
    assert receipt.statuses == ["Failure", "Success"]
    assert box.journal.last().outcome == "partial"
    assert meter.findings() == [("mw-too-high", 4)]
    assert meter.hourly(1308) == {monday("08:00"): "5.000"}


def test_a_later_upload_replaces_a_value(meter):
    for mw in ("1", "2"):
        meter.upload(1308, span(monday("09:00"), mw=mw))
    assert meter.hourly(1308) == {monday("09:00"): "2.000"}


@pytest.mark.parametrize(
    ("mw", "saved"),
    [("9999.999", "9999.999"), ("-9999.999", "-9999.999"), ("4.0030", "4.003"), ("-0", "0.000")],
)
def test_values_at_the_limits_are_saved(meter, box, mw, saved):
    box.world.patch(powermeter={"meters": {"1308": {"max_mw": 10_000}}})
    meter.upload(1308, span(monday("09:00"), mw=mw))
    assert meter.hourly(1308) == {monday("09:00"): saved}
    box.journal.assert_clean()


@pytest.mark.parametrize(
    ("mw", "rule", "text"),
    [
        ("10000", "mw-too-high", "must be less than 10,000.000. You submitted: 10,000"),
        ("-10000.0", "mw-too-low", "must be greater than -10,000.000. You submitted: -10,000"),
        (
            "4.0031",
            "too-many-decimals",
            "cannot have more than three decimal places. You submitted: 4.0031",
        ),
    ],
)
def test_values_past_the_limits_fail(meter, box, mw, rule, text):
    receipt = meter.upload(1308, span(monday("09:00"), mw=mw))
    assert receipt.descriptions == [f"MW Values {text} for hour: {NINE}."]
    box.journal.assert_rejected(rule=f"powermeter.{rule}")


@pytest.mark.parametrize("mw", ["abc", "", None, "NaN", "1e999999", "١٢", "1,5", "1_0", "9" * 5000])
def test_a_value_that_is_no_number_fails(meter, mw):
    receipt = meter.upload(1308, span(monday("09:00"), mw=mw))
    assert "could not be understood as a number" in receipt.descriptions[0]
    assert meter.findings() == [("not-a-number", 3)]


@pytest.mark.parametrize(
    ("number", "start", "end", "rule"),
    [
        (1308, monday("09:00"), monday("09:00"), "start-after-end"),
        (1308, monday("10:00"), monday("09:00"), "start-after-end"),
        (1308, monday("09:00"), monday("09:05"), "off-grid"),
        (1308, "2025-07-14T09:00:00+05:30", None, "off-grid"),
        (1309, monday("09:02"), None, "off-grid"),
        (1309, None, "2025-07-14T09:05:00.001-04:00", "off-grid"),
        (1308, None, None, "bad-time"),
        (1308, "07/14/2025 09:00", None, "bad-time"),
        (1308, "0001-01-01T00:00:00Z", None, "bad-time"),
        (1308, None, "9999-12-31T24:00:00-14:00", "bad-time"),
        (1308, "2025-07-14T09:00:00", None, "missing-offset"),
    ],
)
def test_bad_times_fail_with_their_line(meter, number, start, end, rule):
    assert meter.upload(number, span(start, end)).statuses == ["Failure"]
    assert meter.findings()[0] == (rule, 3)
    assert meter.stored() == {}


@pytest.mark.parametrize(("meaning", "hour"), [("utc", "05:00"), ("eastern", "09:00")])
def test_a_world_may_say_what_a_time_without_an_offset_means(meter, box, meaning, hour):
    box.world.patch(powermeter={"times_without_offset": meaning})
    meter.upload(1308, span("2025-07-14T09:00:00"))
    assert meter.findings() == [("undocumented-form", 3)]
    assert list(meter.hourly(1308)) == [monday(hour)]


def test_an_overlap_keeps_the_first_value_and_says_so(meter):
    first = account(1308, span(monday("08:00"), monday("10:00"), "1"))
    meter.send(document(first, account(1308, span(monday("09:00"), monday("11:00"), "2"))))
    assert meter.findings() == [("overlap", 6)]
    assert list(meter.hourly(1308).values()) == ["1.000", "1.000", "2.000"]


@pytest.mark.parametrize(
    ("number", "rule", "text"),
    [
        (11, "unknown-meter", "Meter account Id: 11 is not effective, or does not exist,"),
        (1310, "not-submitter", "Acme Power LLC is not the submitter for Meter Account Id: 1310"),
    ],
)
def test_only_a_meters_submitter_sends_its_values(meter, number, rule, text):
    receipt = meter.upload(number, span(monday("09:00"), monday("11:00")))
    assert receipt.descriptions[0] == f"{text} for hour: {NINE}."
    assert len(receipt.descriptions) == 2
    assert meter.findings() == [(rule, 3)]


@pytest.mark.parametrize(
    ("dates", "saved"),
    [
        ({"effective": "2025-07-15"}, "2025-07-15T00"),
        ({"terminates": "2025-07-14"}, "2025-07-14T23"),
    ],
)
def test_a_meter_takes_values_only_while_it_is_effective(meter, box, dates, saved):
    box.world.patch(powermeter={"meters": {"1308": dates}})
    receipt = meter.upload(1308, span(monday("23:00"), "2025-07-15T01:00:00-04:00"))
    assert receipt.rules == ["powermeter.unknown-meter"]
    assert list(meter.hourly(1308)) == [f"{saved}:00:00-04:00"]


def test_a_read_only_user_downloads_but_cannot_upload(meter):
    value = span(monday("09:00"))
    assert meter.upload(1308, value, user="acme-ro").rules == ["powermeter.read-only"]
    assert meter.stored() == {}
    meter.upload(1308, value)
    assert meter.hourly(1308, user="acme-ro") == {monday("09:00"): "1.000"}


def test_without_a_login_the_answer_is_the_sign_in_page(box):
    reply = box.request("PUT", f"{REST}/secure/upload/xml/dailysubmission", document())
    assert (reply.status, reply.rules) == (200, ["sso.not-logged-in"])
    assert "<html" in reply.text


@pytest.mark.parametrize(("unit", "limit"), [("intervals", 24), ("days", 1)])
def test_a_range_may_reach_a_limit_but_not_pass_it(meter, box, unit, limit):
    box.world.patch(limits={unit: limit})
    receipt = meter.upload(1308, span(monday("00:00"), "2025-07-15T01:00:00-04:00"))
    assert f"limits.{unit}" in receipt.descriptions[0]
    assert meter.findings() == [("too-many-intervals", 3)]
    assert meter.stored() == {}
    assert meter.upload(1308, span(monday("00:00"), monday("24:00"))).statuses == ["Success"]


def test_failed_intervals_are_a_warning_until_they_are_sent_again(meter, box):
    meter.upload(1308, span(monday("08:00"), monday("10:00"), "10000"))
    meter.upload(1308, span(monday("08:00")))
    (warning,) = box.journal.summary().outstanding
    assert warning.rule == "powermeter.never-resent"
    assert warning.message.startswith("1 failed interval(s) of meter account 1308")
    assert monday("09:00") in warning.fix
    meter.upload(1308, span(monday("09:00")))
    assert box.journal.summary().outstanding == []
