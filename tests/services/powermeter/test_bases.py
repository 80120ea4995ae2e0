"""What each finding says of its evidence."""

import pytest

from tests.support.powermeter import account, correction, document, five_minute_csv, monday, span

NINE = monday("09:00")


def basis(box):
    finding = box.journal.last(service="powermeter").findings[0]
    return finding.rule.removeprefix("powermeter."), finding.basis


@pytest.mark.parametrize(
    ("number", "value", "rule", "expected"),
    [
        ("x", span(NINE), "bad-id", "specified"),
        ("1" * 19, span(NINE), "bad-id", "assumed"),
        (11, span(NINE), "unknown-meter", "observed"),
        (1310, span(NINE), "not-submitter", "observed"),
        (1308, span("07/14/2025"), "bad-time", "specified"),
        (1308, span("2025-02-30T00:00:00Z"), "bad-time", "specified"),
        (1308, span("1969-07-14T00:00:00Z"), "bad-time", "assumed"),
        (1308, span("2025-07-14T09:00:00"), "missing-offset", "assumed"),
        (1308, span(NINE, NINE), "start-after-end", "observed"),
        (1308, span(monday("09:02")), "off-grid", "specified"),
        (1308, span(monday("09:05")), "off-grid", "assumed"),
        (1308, span(NINE, mw="x"), "not-a-number", "specified"),
        (1308, span(NINE, mw="10000"), "mw-too-high", "observed"),
        (1309, span(NINE, mw="10000"), "mw-too-high", "assumed"),
        (1308, span(NINE, mw="1.0001"), "too-many-decimals", "observed"),
        (1309, span(NINE, mw="1.0001"), "too-many-decimals", "specified"),
        (1308, span("2025-07-15T09:00:00-04:00"), "future-interval", "observed"),
        (1309, span("2025-07-15T09:25:00-04:00"), "future-interval", "assumed"),
        (1309, span("2025-07-15T09:30:00-04:00"), "future-interval", "specified"),
    ],
)
@pytest.mark.iso(now="2025-07-15 09:30")
def test_meter_values(meter, box, number, value, rule, expected):
    meter.upload(number, value)
    assert basis(box) == (rule, expected)


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, "specified"),
        ({"deadline": "16:00:00"}, "specified"),
        ({"deadline": "12:00"}, "assumed"),
        ({"deadline_business_days": 2}, "assumed"),
    ],
)
def test_only_the_deadline_of_br12_is_specified(meter, box, settings, expected):
    box.world.patch(powermeter=settings)
    meter.upload(1308, span("2025-07-01T09:00:00-04:00"))
    assert basis(box) == ("deadline-passed", expected)


@pytest.mark.parametrize(
    ("settings", "early", "late"),
    [
        ({}, "specified", "specified"),
        ({"deadline": "12:00"}, "assumed", "assumed"),
        ({"corrections_open_business_day": 2}, "assumed", "specified"),
        ({"corrections_close_business_day": 4}, "specified", "assumed"),
    ],
)
def test_only_the_window_of_br37_is_specified(meter, box, settings, early, late):
    box.world.patch(powermeter=settings)
    for month, expected in (("2025-07", early), ("2025-06", late)):
        meter.correct(correction(1308, month, 1))
        assert basis(box) == ("correction-window", expected)


@pytest.mark.iso(now="2025-07-02 09:00")
@pytest.mark.parametrize(
    ("month", "mw", "rule", "expected"),
    [
        ("06/2025", "1", "bad-month", "specified"),
        ("2400-01", "1", "bad-month", "assumed"),
        ("2025-06", "1.0001", "too-many-decimals", "specified"),
        ("2025-06", "-10000000", "mw-too-low", "observed"),
    ],
)
def test_corrections(meter, box, month, mw, rule, expected):
    meter.correct(correction(1308, month, mw))
    assert basis(box) == (rule, expected)


def test_the_limits_of_load_are_assumed_for_overrides(meter, box):
    meter.load(span(NINE, mw=-1))
    assert basis(box) == ("negative-load", "observed")
    meter.load(span(NINE), overrides=[span(NINE, mw=-1)])
    assert basis(box) == ("negative-load", "assumed")


@pytest.mark.parametrize(
    ("body", "rule", "expected"),
    [
        (document(account(1308), root="Values"), "unreadable-file", "specified"),
        (document("<meterAccount/>"), "unreadable-file", "specified"),
        (document("<note/>"), "unreadable-file", "assumed"),
        ("07/14/2025\n1309,1:05,1", "unreadable-file", "specified"),
        (five_minute_csv("7/4/25"), "unreadable-file", "assumed"),
        (five_minute_csv("07/14/2025", "1309,1:07,1"), "bad-interval-ending", "specified"),
        (five_minute_csv("07/14/2025", "1309,0:00,1"), "bad-interval-ending", "assumed"),
    ],
)
def test_files(meter, box, body, rule, expected):
    (meter.send if body.startswith("<") else meter.csv)(body)
    assert basis(box) == (rule, expected)
