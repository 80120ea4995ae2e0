"""Files that are wrong, and files that are only saved oddly."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.inschedule import CONTRACT, InSchedule, engrec, intsch

CLEAN = intsch("0-1 50", "8-11 1234.5", day="08/04/2025")
CLEAN_HOURS = [50] + [0] * 7 + [Decimal("1234.5")] * 3 + [0] * 13 + [None]

WRONG = [
    ("", "header", 1),
    ("\nJuly schedules\n" + CLEAN, "header", 2),
    ("* INTSCHED *\n1", "header", 1),
    (b"PK\x03\x04\x00\x00\x81", "not-text", None),
    ("* INTSCH *\n", "bad-contract-id", 1),
    (intsch(contract=1234567890), "bad-contract-id", 2),
    (intsch(contract="1.23E+08"), "bad-contract-id", 2),
    (CLEAN.replace("\n", ""), "bad-contract-id", 1),
    *[
        (intsch(day=day), "bad-date", 3)
        for day in ("02/29/2025", "16/07/2025", "7/16/25", "01/01/0001", "12/31/9999")
    ],
    (intsch(stop="0-1 5"), "bad-date", 4),
    (intsch(stop="07/15/2025"), "reversed-dates", 4),
    *[
        (intsch(f"{hours} 5"), "bad-hours", 5)
        for hours in ("8", "25-26", "8:30-9", "0.5-1", "11-Aug", "8/11/2025", "\u0661-\u0662")
    ],
    (intsch("0-1 1 234"), "bad-hours", 5),
    (intsch("11-8 5"), "reversed-hours", 5),
    (intsch("8-8 5"), "reversed-hours", 5),
    (intsch("8-11 5", "10-12 5"), "overlapping-hours", 6),
    (intsch("9-10 5", "8-11 5"), "overlapping-hours", 6),
    *[
        (intsch(f"0-1 {value}", "1-2 5"), "bad-value", 5)
        for value in (
            "",
            "ten",
            "NaN",
            "Infinity",
            "1_000",
            "\u0665",
            "5\x01<&",
            "-",
            "(5)",
            "1,23,4",
        )
    ],
    (intsch("0-1"), "bad-value", 5),
    (engrec("0-1"), "bad-value", 4),
    (intsch("0-1 1,234"), "ambiguous-value", 5),
    (intsch("0-1,12,5"), "ambiguous-value", 5),
    (engrec("0-1 1.000"), "ambiguous-value", 4),
    (intsch("0-1 0.0001"), "too-precise", 5),
    (intsch("0-1 1e-999999999"), "too-precise", 5),
    (engrec("0-1 1.5"), "too-precise", 4),
    (intsch("0-1 1000000000"), "value-too-large", 5),
    (intsch("0-1 1e999999999"), "value-too-large", 5),
    (intsch("0-1 " + "9" * 5000), "value-too-large", 5),
    (engrec("0-1 -10000000000"), "value-too-large", 4),
    (engrec("0-1 5").removesuffix("-\n"), "end-indicator", 4),
    (engrec("0-1 5", "07/11/2025", "0-1 5"), "end-indicator", 5),
]


@pytest.mark.parametrize(("file", "rule", "line"), WRONG, ids=[rule for _, rule, _ in WRONG])
def test_a_wrong_file_is_refused_at_its_line(desk, file, rule, line):
    answer = desk.upload(file, "bolt")
    assert (answer.status, answer.successful, answer.findings) == (200, False, [(rule, line)])
    assert [result[:2] for result in answer.results] == [("ERROR", line)]
    assert desk.stored() == []


def test_the_largest_and_finest_values_are_kept_exactly(desk):
    file = intsch("0-1 999999999.999", "1-2 .0010") + engrec("0-1 -9999999999")
    assert desk.upload(file, "bolt").findings == []
    assert desk.schedules()[0].pending[:2] == [Decimal("999999999.999"), Decimal("0.001")]
    assert desk.reconciled()[CONTRACT, "10-JUL-2025"][0] == -9_999_999_999


def test_all_errors_are_listed_in_the_order_of_their_lines(desk, box):
    answer = desk.upload(intsch("0-1 x", "5-4 1", contract=7) + intsch(day="soon"))
    assert [line for _, line, _ in answer.results] == [2, 5, 6, 9]
    assert answer.messages[1] == "Expected a number of MWh for hours 0-1, but found 'x'"
    box.journal.assert_rejected(operation="INTSCH", rule="inschedule.bad-date")


def test_reading_goes_on_at_the_header_after_a_broken_section(desk):
    file = intsch("0-1 5", day="soon") + "a b *\n" * 10_000 + intsch("0-1 x")
    assert desk.upload(file).findings == [("bad-date", 3), ("bad-value", 10_010)]


@pytest.mark.parametrize(("count", "last"), [(100, "bad-value"), (101, "too-many-errors")])
def test_at_most_100_errors_are_listed(desk, count, last):
    findings = desk.upload(intsch(*["0-1 x"] * count)).findings
    assert (len(findings), findings[-1][0]) == (count, last)


def test_a_range_may_span_400_days(desk):
    assert len(desk.upload(intsch("7-23 1", stop="08/19/2026")).results) == 400
    answer = desk.upload(intsch("7-23 1", stop="08/20/2026"))
    assert answer.findings == [("range-too-large", 3)]
    assert "400 days (limits.days)" in answer.messages[0]


def test_the_sections_share_the_limit_on_intervals(desk, box):
    file = intsch("0-1 1") + intsch("0-1 1", day="07/17/2025")
    box.world.patch(limits={"intervals": 47})
    assert desk.upload(file).findings == [("range-too-large", 8)]
    box.world.patch(limits={"intervals": 48})
    assert desk.upload(file).successful


@pytest.mark.parametrize("name", ["a.txt", "A.TXT", "july.Dat", "a.csv.txt/", "%3Ca%26b%01.txt"])
def test_txt_and_dat_names_are_accepted(desk, name):
    assert desk.upload(CLEAN, name=name).successful


@pytest.mark.parametrize("name", ["a.csv", "txt", "a.txt.bak"])
def test_other_names_are_refused(desk, name):
    answer = desk.upload(CLEAN, name=name)
    assert answer.findings == [("file-name", None)]
    assert f"<filename>{name}</filename>".encode() in answer.body


ALLOWED = {
    "crlf": CLEAN.replace("\n", "\r\n"),
    "tabs": CLEAN.replace(" ", "\t"),
    "blank lines": CLEAN.replace("\n", " \n\n"),
    "one line": CLEAN.replace("\n", " ").strip(),
    "as real files": CLEAN.replace("* INTSCH *", "*INTSCH*").replace("0-1", "00-01"),
}
TOLERATED = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "windows-1252": CLEAN.replace("-1 ", "\u20131\u00a0").encode("cp1252"),
    "trailing commas": CLEAN.replace("\n", ",,\n"),
    "columns": CLEAN.replace("-1 ", "-1,").replace("-11 ", "-11;"),
    "one row": CLEAN.replace("\n", ","),
    "quotes": CLEAN.replace("0-1 50", '"0-1 50"'),
    "short dates": CLEAN.replace("08/04", "8/4"),
    "iso dates": CLEAN.replace("08/04/2025", "2025-08-04"),
    "exponent": CLEAN.replace("1234.5", "1.2345E+03"),
    "lower case": CLEAN.lower(),
    "a blank line first": "\n" + CLEAN,
    "no space after the header": CLEAN.replace("*\n", "*"),
    "thousands": CLEAN.replace("1234.5", "1,234.5"),
    "thousands in a cell": CLEAN.replace(" 1234.5", ',"1,234.5"'),
    "a decimal comma": CLEAN.replace("1234.5", "1234,5"),
    "both, the other way": CLEAN.replace("1234.5", "1.234,5"),
}


@pytest.mark.parametrize("form", ALLOWED | TOLERATED)
def test_a_file_as_people_save_it_reads_like_a_clean_one(desk, form):
    rules = {rule for rule, _ in desk.upload((ALLOWED | TOLERATED)[form]).findings}
    assert rules == ({"undocumented-form"} if form in TOLERATED else set())
    assert [row.pending for row in desk.schedules("08-04-2025")] == [CLEAN_HOURS]


@pytest.mark.parametrize(("kwh", "warned"), [("-5", False), ("-5.0", True)])
def test_kwh_are_written_whole(desk, kwh, warned):
    assert desk.upload(engrec(f"0-1 {kwh}"), "bolt").findings == [("undocumented-form", 4)] * warned
    assert desk.reconciled()[CONTRACT, "10-JUL-2025"][0] == -5


@pytest.mark.parametrize(
    "file",
    [
        CLEAN + intsch("1-2 7").replace("* INTSCH *", "INTSCH"),
        CLEAN + intsch("1-2 7").replace("* INTSCH *", ""),
        CLEAN + intsch("1-2 7", day="7/16/25"),
        CLEAN + "07/16/2025\n07/16/2025\n1-2 7",
        engrec("0-1 5") + "7/11/25\n1-2 7\n-",
        engrec("0-1 5") + "1-2 7\n-",
        engrec("0-1 5") + engrec("1-2 7", contract=987654321).replace("* ENGREC *", ""),
    ],
)
def test_hours_below_a_heading_that_was_not_read_are_never_stored(desk, file):
    assert not desk.upload(file, "bolt").successful
    assert desk.stored() == []


def test_two_saved_files_joined_end_to_end_keep_their_days(desk):
    assert desk.upload(intsch("0-1 7").encode("utf-8-sig") + CLEAN.encode("utf-8-sig")).successful
    assert [row.pending_total for row in desk.schedules()] == [7]
    assert [row.pending for row in desk.schedules("08-04-2025")] == [CLEAN_HOURS]


@pytest.mark.parametrize(
    ("query", "warned"),
    [
        ({"start": "08-04-2025", "pending": "true"}, False),
        ({"start": "8/04/2025"}, False),
        ({"start": "8-4-2025"}, True),
        ({"start": "08-04-2025", "pending": "True"}, True),
    ],
)
def test_a_parameter_in_another_form_is_read_with_a_warning(desk, query, warned):
    desk.upload(CLEAN)
    assert len(desk.schedules(**query)) == 1
    assert desk.findings() == [("undocumented-form", None)] * warned


def test_an_uploads_query_is_not_ignored_in_silence(desk):
    assert desk.upload(CLEAN, name="?name=a.txt").findings == [("unknown-parameter", None)]


PIECES = st.text(max_size=6) | st.sampled_from(
    [
        *("* INTSCH *", "*ENGREC*", "*", "-", ",", '"', "987654321", "11/02/2025", "12/31/2399"),
        *("01/01/1970", "0-25", "24-25", "2-3", "-7", "1e400", "1,5", "0.0005", "\0", ""),
    ]
)


@st.composite
def damaged_files(draw):
    fields = (CLEAN + engrec("0-1 5", "1-24 -6")).split()
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(fields) - 1))
        fields[at : at + draw(st.integers(0, 1))] = [draw(PIECES)]
    return "\n".join(fields).encode(draw(st.sampled_from(["utf-8", "utf-16"])))


@given(file=damaged_files() | st.binary(max_size=60))
def test_any_file_gets_an_answer_and_a_refusal_changes_nothing(boxes, file):
    with boxes.sandbox(now="2025-07-15 09:00") as box:
        desk = InSchedule(box)
        desk.upload(intsch("5-6 1", day="08/04/2025"))
        before = desk.stored()
        answer = desk.upload(file, "bolt")
        assert answer.status == 200
        assert {kind for kind, _, _ in answer.results} == {"INFO" if answer.successful else "ERROR"}
        assert (desk.stored() != before) == answer.successful


@given(
    thousandths=st.dictionaries(st.integers(0, 23), st.integers(0, 10**12 - 1), min_size=1),
    gap=st.sampled_from([" ", "\t", "\r\n", " \n\n"]),
)
def test_what_is_uploaded_is_downloaded(boxes, thousandths, gap):
    lines = [f"{h}-{h + 1}{gap}{n // 1000}.{n % 1000:03d}" for h, n in thousandths.items()]
    with boxes.sandbox(now="2025-07-15 09:00") as box:
        desk = InSchedule(box)
        desk.upload(intsch(*lines))
        [row] = desk.schedules()
    assert [mwh * 1000 for mwh in row.pending[:24]] == [thousandths.get(h, 0) for h in range(24)]
    assert row.pending_total * 1000 == sum(thousandths.values())
