"""How much a request may hold, and when it leaves the server's event loop."""

from datetime import date, timedelta

import pytest

import isosim
from tests.support.blocking import is_inline
from tests.support.powermeter import PowerMeter, correction, monday, span

NINE = monday("09:00")


@pytest.fixture
def local_meter():
    """In process, even when the other tests run over HTTP."""
    with isosim.connect(isosim.create_app()).sandbox(now="2025-07-15 09:00") as box:
        meter = PowerMeter(box)
        meter.upload(1308, span(NINE))  # Logs in, and loads the holidays.
        yield meter


@pytest.mark.parametrize(("end", "expected"), [("02:00", True), ("02:05", False)])
def test_up_to_600_intervals_are_saved_inline(local_meter, end, expected):
    meter = local_meter
    value = span("2025-07-13T00:00:00-04:00", f"2025-07-15T{end}:00-04:00")  # 50 hours, or more.
    assert is_inline(lambda: meter.upload(1309, value)) == expected


@pytest.mark.parametrize(("added", "expected"), [(195, True), (196, False)])
def test_up_to_200_meters_are_listed_inline(local_meter, added, expected):
    meter = local_meter
    meter.box.world.patch(powermeter={"meters": {n: {"submitter": "BOLT"} for n in range(added)}})
    assert is_inline(lambda: meter.get("csv/meteraccounts")) == expected


@pytest.mark.parametrize(("values", "expected"), [(0, True), (1, False)])
def test_up_to_10000_days_and_values_are_read_inline(local_meter, values, expected):
    meter = local_meter
    # 47 meters, the two ties and the EHV meter once more: 50 * 2 tables * 100 days.
    meter.box.world.patch(powermeter={"meters": {n: {"submitter": "ACME"} for n in range(47)}})
    for _ in range(values):
        meter.upload(0, span(NINE))
    first = date(2025, 7, 1)
    days = {"start": f"{first:%m-%d-%Y}", "stop": f"{first + timedelta(99):%m-%d-%Y}"}
    ids = ",".join(map(str, range(47)))
    assert is_inline(lambda: meter.get("csv/dailysubmission", id=ids, **days)) == expected


@pytest.mark.parametrize(
    ("report", "intervals"),
    [
        ("loadsubmission", 6),  # Three hours for each of two zones.
        ("dailysubmission", 9),  # Three hours of the tie, of the losses and of inadvertent.
        ("dailyallocation", 3),
        ("monthlycorrection", 1),  # One day's total.
    ],
)
def test_each_download_counts_its_intervals(meter, box, report, intervals):
    box.world.patch(powermeter={"zones": {"14": {"submitter": "BOLT"}}})
    meter.upload(1311, span(NINE, monday("12:00")), user="bolt")
    box.world.patch(limits={"intervals": intervals})
    assert meter.get(f"csv/{report}", "bolt").rules == []
    if report == "monthlycorrection":
        meter.upload(1311, span("2025-07-15T01:00:00-04:00"), user="bolt")
    else:
        box.world.patch(limits={"intervals": intervals - 1})
    assert meter.get(f"csv/{report}", "bolt").rules == ["powermeter.too-many-intervals"]


def test_a_value_without_a_time_counts_as_one_interval(meter, box):
    box.world.patch(limits={"intervals": 3})
    three = span(), span(NINE, monday("11:00"))
    assert meter.upload(1308, *three).rules == ["powermeter.bad-time"]
    assert meter.upload(1308, span(), *three).rules == ["powermeter.too-many-intervals"]


@pytest.mark.iso(now="2025-07-02 09:00")
def test_each_correction_counts_as_one_interval(meter, box):
    box.world.patch(limits={"intervals": 1})
    one, other = correction(1307, "2025-06", 1), correction(1308, "2025-06", 1)
    assert meter.correct(one).rules == []
    assert meter.correct(one, other).rules == ["powermeter.too-many-intervals"]
