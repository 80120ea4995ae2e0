import pytest

from tests.support.inschedule import CONTRACT, engrec, intsch

pytestmark = pytest.mark.iso(now="2025-03-01 09:00")

SHORT, LONG = "03/09/2025", "11/02/2025"


def hourly(hours):
    return [f"{hour}-{hour + 1} 10" for hour in hours]


def test_the_long_days_extra_hour_is_the_25th_column(desk):
    assert desk.upload(intsch("0-24 10", "24-25 7", day=LONG)).findings == []
    [row] = desk.schedules("11-02-2025")
    assert (row.pending, row.pending_total) == ([10] * 24 + [7], 247)


@pytest.mark.parametrize(
    ("hours", "findings", "total"),
    [
        (["0-24 10"], [("long-day-hour-missing", 3)], 240),
        (["0-24 10", "24-25 0"], [], 240),
        (["0-25 10"], [], 250),
        (["7-23 10"], [], 160),
        (["0-7 10"], [("long-day-hour-missing", 3)], 70),
        (["0-2 0", "2-24 10"], [("long-day-hour-missing", 3)], 220),
        (["0-24 0"], [], 0),
        (["0-7 10", "23-25 10"], [], 90),
    ],
)
def test_24_hours_for_the_long_day_draw_a_warning(desk, hours, findings, total):
    assert desk.upload(intsch(*hours, day=LONG)).findings == findings
    assert desk.schedules("11-02-2025")[0].pending_total == total


@pytest.mark.iso(now="2025-11-03 09:00")
@pytest.mark.parametrize("file", [intsch, engrec])
@pytest.mark.parametrize(
    ("missing", "named"), [(0, "0-1"), (1, "1-2"), (23, "23-24"), (24, "the extra one")]
)
def test_the_warning_names_whichever_hour_of_the_long_day_is_missing(
    desk, box, file, missing, named
):
    answer = desk.upload(file(*hourly(h for h in range(25) if h != missing), day=LONG), "bolt")
    assert (answer.successful, answer.findings) == (True, [("long-day-hour-missing", 3)])
    [finding] = box.journal.last().findings
    assert finding.message == f"11/02/2025 has 25 hours, and {named} was left at zero"
    assert f"Write {missing}-{missing + 1} 0 if" in finding.fix


@pytest.mark.parametrize(
    ("values", "warned"),
    [([0] * 3 + [10] + [0] * 19, True), ([0] * 3 + [10] * 21, False), ([10] * 2 + [0] * 21, False)],
)
def test_23_values_in_a_row_are_shifted_even_if_the_third_is_zero(desk, values, warned):
    hours = [f"{hour}-{hour + 1} {value}" for hour, value in enumerate(values)]
    assert (
        desk.upload(intsch(*hours, day=SHORT)).findings == [("short-day-hour-ignored", 7)] * warned
    )


def test_an_on_peak_schedule_for_the_short_day_is_clean(desk):
    assert desk.upload(intsch("0-7 0", "7-23 10", day=SHORT)).findings == []


@pytest.mark.parametrize("day", ["11/01/2025", "11/03/2025", SHORT])
def test_other_days_have_no_extra_hour(desk, day):
    assert desk.upload(intsch("23-25 1", day=day)).findings == [("no-extra-hour", 5)]
    answer = desk.upload(intsch("24-25 0", day=day))
    assert (answer.successful, answer.findings) == (True, [("undocumented-form", 5)])


@pytest.mark.parametrize(
    ("hours", "findings", "total"),
    [
        (["0-24 10"], [], 230),
        (hourly([0, 1, *range(3, 24)]), [], 230),
        (hourly(range(24)), [("short-day-hour-ignored", 7)], 230),
        (["0-23 10"], [("short-day-hour-ignored", 5)], 220),
    ],
)
def test_the_short_day_ignores_2_3(desk, hours, findings, total):
    assert desk.upload(intsch(*hours, day=SHORT)).findings == findings
    [row] = desk.schedules("03-09-2025")
    assert (row.pending[1:4], row.pending_total) == ([10, None, 10], total)


def test_the_ignored_hour_does_not_prevent_a_confirmation(desk):
    desk.upload(intsch("0-24 10", day=SHORT))
    desk.upload(intsch("0-2 10", "3-24 10", day=SHORT), "bolt")
    assert desk.schedules("03-09-2025")[0].confirmed_total == 230


def test_a_range_gives_each_day_the_hours_that_it_has(desk):
    assert desk.upload(intsch("0-25 1", day="03/08/2025", stop="11/03/2025")).findings == []
    totals = {row.day: row.pending_total for row in desk.schedules("3/01/2025", stop="12/31/2025")}
    assert len(totals) == 241
    odd = {day: total for day, total in totals.items() if total != 24}
    assert odd == {"09-MAR-2025": 23, "02-NOV-2025": 25}


@pytest.mark.iso(now="1997-10-27 09:00")
def test_reconciliations_follow_the_clock_changes_of_their_year(desk):
    assert desk.upload(engrec("0-25 -3", day="10/26/1997"), "bolt").findings == []
    assert desk.reconciled("10-26-1997") == {(CONTRACT, "26-OCT-1997"): [-3] * 25}
