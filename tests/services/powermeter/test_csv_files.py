"""The five-minute CSV upload."""

import pytest

from tests.support.powermeter import five_minute_csv, monday

pytestmark = pytest.mark.iso(
    world={"extends": "demo", "powermeter": {"meters": {"1309": {"max_mw": 1300}}}}
)

CLEAN = five_minute_csv("07/14/2025", "1309,1:05,12.5", "1309,24:00,-1234.5")
SAVED = {monday("01:00"): "12.500", monday("23:55"): "-1234.500"}


@pytest.mark.parametrize(
    "body",
    [
        CLEAN,
        CLEAN.removeprefix("Date,"),
        CLEAN.replace("2025", "2025,"),
        CLEAN.replace("\n", "\r\n") + "\r\n",
        CLEAN.replace("1:05", '"01:05"').replace(",", ", "),
    ],
)
def test_rows_name_intervals_by_their_end(meter, box, body):
    assert meter.csv(body).statuses == ["Success"]
    assert meter.five_minute(1309) == SAVED
    box.journal.assert_clean()


@pytest.mark.parametrize(
    "body",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("12.5", "12.5\xa0").encode("cp1252"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace("\n", "\n,,\n"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("1:05", "1:05:00").replace("24:00", "24:00:00"),
        CLEAN.replace("1:05", "1:05:00 AM"),
        CLEAN.replace("07/14/2025", "7/14/2025"),
        CLEAN.replace("07/14/2025", "2025-07-14"),
        CLEAN.replace("-1234.5", '"-1,234.5"'),
        CLEAN.replace("-1234.5", '"-1.234,5"'),
        CLEAN.replace("-1234.5", "-1\u202f234.5"),
        CLEAN.replace("12.5", "12.5\xa0"),
        f"sep=,\n{CLEAN}",
        "07/14/2025\nvalue,id,interval ending\n12.5,1309,1:05\n-1234.5,1309,24:00",
    ],
)
def test_a_resaved_file_reads_like_a_clean_one_with_a_warning(meter, body):
    assert meter.csv(body).statuses == ["Success"]
    assert {rule for rule, _ in meter.findings()} == {"undocumented-form"}
    assert meter.five_minute(1309) == SAVED


@pytest.mark.parametrize(
    ("row", "rule", "cause"),
    [
        ("1309,0:00,1", "bad-interval-ending", "could mean the start or the end"),
        ("1309,12:00 AM,1", "bad-interval-ending", "could mean the start or the end"),
        ("1309,1:07,1", "bad-interval-ending", "5 minute"),
        ("1309,24:05,1", "bad-interval-ending", "does not exist"),
        ("1309,1:05*,1", "bad-interval-ending", "does not exist on 07/14/2025"),
        ("1309,0.045,1", "bad-interval-ending", "not a time"),
        ("1309,2:05,1,234.5", "bad-row", "4 cells"),
        ('1309,2:05,"1,234"', "ambiguous-number", "thousands or decimals"),
        ("1309,2:05", "not-a-number", "number"),
        ("1309,1:05,3", "overlap", "overlap"),
        ("1308,2:05,1", "not-five-minute", "1308"),
        ("11,2:05,1", "unknown-meter", "11"),
        ("x,2:05,1", "bad-id", "'x'"),
    ],
)
def test_a_bad_row_fails_alone(meter, row, rule, cause):
    receipt = meter.csv(f"{CLEAN}{row}\n")
    assert cause in receipt.descriptions[-1]
    assert meter.findings()[0] == (rule, 5)
    assert meter.five_minute(1309) == SAVED


def test_a_point_is_ambiguous_among_decimal_commas(meter):
    body = "07/14/2025\nID;Interval Ending;Value\n1309;1:05;1,5\n1309;1:10;1,234\n1309;1:15;1.234"
    assert meter.csv(body).rules == ["powermeter.ambiguous-number"]
    assert list(meter.five_minute(1309).values()) == ["1.500", "1.234"]


@pytest.mark.parametrize(
    ("body", "line", "cause"),
    [
        ("", 1, "must give a date"),
        (CLEAN.replace("07/14/2025", "7/4/25"), 1, "more than one day"),
        (CLEAN.replace("07/14/2025", "14/07/2025"), 1, "MM/DD/YYYY"),
        (CLEAN.replace("ID,Interval Ending,Value\n", ""), 2, "headers"),
        (CLEAN.replace("12.5", '"12.5'), 3, "not valid CSV"),
        (b"PK\x03\x04\x00\x00", 1, "not text"),
    ],
)
def test_a_file_without_its_heading_is_refused_whole(meter, body, line, cause):
    assert cause in meter.csv(body).descriptions[0]
    assert meter.findings() == [("unreadable-file", line)]
    assert meter.stored() == {}


def test_a_download_of_two_days_can_be_uploaded_again(meter):
    meter.csv(CLEAN)
    meter.csv(five_minute_csv("07/15/2025", "1309,0:05,7"))
    downloaded, before = meter.get("csv/fiveminutesubmission").body, meter.stored()
    assert downloaded.startswith(b"Date,07/14/2025\r\nID,Interval Ending,Value\r\n1309,1:05,12.500")
    meter.box.reset()
    meter.csv(downloaded)
    assert meter.findings() == [("undocumented-form", 5)]
    assert meter.stored() == before


def test_a_file_with_both_decimal_marks_does_not_settle_a_comma(meter):
    meter.csv(f'{CLEAN}1309,2:15,"1,5"\n1309,2:10,"1,234"\n')
    assert meter.findings() == [("ambiguous-number", 6), ("undocumented-form", 5)]
    assert meter.five_minute(1309) == SAVED | {monday("02:10"): "1.500"}


HEADERS = "ID,Interval Ending,Value\n"
SUNDAY = five_minute_csv("07/13/2025", "1309,0:05,11")


def by_day(meter):
    return [(row["day"], float(row["mw"])) for row in meter.box.data("powermeter.five_minute")]


@pytest.mark.parametrize(
    "heading",
    [
        *(f"{date}\n{HEADERS}" for date in ("7/14/25", "Day,07/14/2025", "Date;07/14/2025")),
        *(f"{date}\n" for date in ("7/14/25", "45852", "Monday", "July 14, 2025", "14-Jul-25")),
        "7/14/25,0:05,5\n",
        "July 14,12:00 AM,\n",
        "1309,14-Jul,\n",
        "1309,0:10,5,7/14/25\n",
        HEADERS,
    ],
)
@pytest.mark.iso(now="2025-07-14 09:00")
def test_rows_below_a_heading_that_was_not_read_fail(meter, heading):
    receipt = meter.csv(f"{SUNDAY}{heading}1309,0:15,22\nDate,07/12/2025\n{HEADERS}1309,0:05,33")
    assert "row 4 may begin another day" in " ".join(receipt.descriptions)
    assert ("unknown-day", 4 + heading.count("\n")) in meter.findings()
    assert by_day(meter) == [("2025-07-12", 33), ("2025-07-13", 11)]


@pytest.mark.parametrize(
    "row", ["Total,,11", "1309,,", "1309,0:10,", "1309,noon,5", "x,0:10,5", "1309,0:10,1.073.75"]
)
@pytest.mark.iso(now="2025-07-14 09:00")
def test_rows_below_a_bad_value_or_a_total_are_saved(meter, row):
    assert "Failure" in meter.csv(f"{SUNDAY}{row}\n1309,0:15,22").statuses
    assert by_day(meter) == [("2025-07-13", 11), ("2025-07-13", 22)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.iso(now="2025-07-14 09:00")
def test_two_saved_files_joined_end_to_end_keep_their_days(meter, encoding):
    monday_file = five_minute_csv("07/14/2025", "1309,0:05,22")
    assert meter.csv(SUNDAY.encode(encoding) + monday_file.encode(encoding)).statuses == ["Success"]
    assert by_day(meter) == [("2025-07-13", 11), ("2025-07-14", 22)]


def test_the_journal_explains_the_first_300_of_one_mistake_and_the_reply_all(meter):
    receipt = meter.csv(five_minute_csv("07/14/2025", *["1309,noon,1"] * 301))
    assert (len(receipt.descriptions), len(meter.findings())) == (301, 300)
