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
    meter.csv(f'{CLEAN}1309,2:05,"1,5"\n1309,2:10,"1,234"\n')
    assert meter.findings() == [("not-a-number", 5), ("ambiguous-number", 6)]
    assert meter.five_minute(1309) == SAVED


def test_the_journal_explains_the_first_300_of_one_mistake_and_the_reply_all(meter):
    receipt = meter.csv(five_minute_csv("07/14/2025", *["1309,noon,1"] * 301))
    assert (len(receipt.descriptions), len(meter.findings())) == (301, 300)
