"""Whatever is sent, the answer is Power Meter's own, and only what it calls saved is stored."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.powermeter import (
    PowerMeter,
    account,
    correction,
    document,
    five_minute_csv,
    load_document,
    monday,
    span,
)

FILES = {
    "xml/dailysubmission": document(account(1310, span(monday("09:00"), monday("11:00"), "1.5"))),
    "xml/loadsubmission": load_document(
        13, span(monday("09:00")), overrides=[span(monday("09:00"))]
    ),
    "xml/monthlycorrection": document(correction(1310, "2025-06", "1.5")),
    "csv/fiveminutesubmission": five_minute_csv("07/14/2025", "1,1:05,1.5", "1,24:00,2"),
}
WORLD = {
    "extends": "demo",
    "limits": {"intervals": 500},
    "powermeter": {
        "corrections_close_business_day": 20,
        "meters": {"1": {"submitter": "BOLT", "five_minute": True}},
    },
}
SCRAPS = st.sampled_from([*'<>&",;*:.-09\n\0٣', "e99", "9" * 40, "\ufeff", ""]) | st.text(
    max_size=4
)
TIMES = st.none() | st.builds(
    "{}{}".format,
    st.datetimes().map(lambda t: t.isoformat())
    | st.sampled_from(["1970-01-01T00:00:00", "2399-12-31T23:00:00", "2025-07-14T09:00:00"]),
    st.sampled_from(["", "Z", "-05:00", "+14:00", "-99:99"]),
)
NUMBERS = st.decimals().map(str) | st.floats().map(str) | st.integers().map(str)


def check(boxes, body, kind):
    with boxes.sandbox(now="2025-07-15 09:00", world=WORLD) as box:
        meter = PowerMeter(box)
        receipt = meter.send(body, kind, "bolt")
        saved = sum(text.startswith("Saved") for text in receipt.descriptions)
        assert sum(map(len, meter.stored().values())) == saved
        assert ("Failure" in receipt.statuses) == bool(receipt.rules)


@pytest.mark.parametrize("kind", FILES)
@given(edits=st.lists(st.tuples(st.floats(0, 1), st.integers(0, 3), SCRAPS), max_size=3))
def test_damaged_files(boxes, kind, edits):
    body = FILES[kind]
    for where, length, scrap in edits:
        at = int(where * len(body))
        body = body[:at] + scrap + body[at + length :]
    check(boxes, body, kind)


@given(number=st.sampled_from([1, 11, 1310]), start=TIMES, end=TIMES, mw=NUMBERS)
def test_any_times_and_numbers(boxes, number, start, end, mw):
    values = account(number, span(start, end), span(monday("05:00"), mw=mw))
    check(boxes, document(values), "xml/dailysubmission")


@given(kind=st.sampled_from(list(FILES)), body=st.binary(max_size=60))
def test_any_bytes(boxes, kind, body):
    check(boxes, body, kind)


@given(
    report=st.sampled_from(["dailyallocation", "monthlycorrection", "meteraccount"]),
    query=st.dictionaries(
        st.sampled_from(["start", "stop", "date", "type", "id"]),
        SCRAPS | st.sampled_from(["01-01-1970", "12-31-2399", "12-31-9999", "1307", "tie"]),
    ),
)
def test_any_parameters(box, report, query):
    reply = PowerMeter(box).get(f"xml/{report}", **query)
    assert reply.status == (400 if reply.rules else 200)
