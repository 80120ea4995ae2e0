"""How much a request may hold."""

import pytest

from tests.support.powermeter import correction, monday, span

NINE = monday("09:00")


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
