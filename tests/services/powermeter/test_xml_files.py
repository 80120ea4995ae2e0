"""XML as people really write and save it."""

import pytest

from tests.support.powermeter import NAMESPACE, account, correction, document, monday, span

VALUE = span(monday("09:00"), mw="12.5")
CLEAN = document(account(1308, VALUE))
DECLARED = f'<?xml version="1.0" encoding="UTF-8"?>\n<!-- café -->{CLEAN}'
SAVED = {monday("09:00"): "12.500"}


@pytest.mark.parametrize(
    "body",
    [
        DECLARED.encode("utf-8-sig"),
        DECLARED.replace("UTF-8", "UTF-16").encode("utf-16"),
        DECLARED.replace("UTF-8", "windows-1252").encode("cp1252"),
        DECLARED.replace("\n", "\r\n\t\r\n"),
        CLEAN.replace("12.5", "\n 12.5 "),
    ],
)
def test_what_xml_allows_draws_no_warning(meter, box, body):
    meter.send(body)
    assert meter.hourly(1308) == SAVED
    box.journal.assert_clean()


@pytest.mark.parametrize(
    "body",
    [
        CLEAN.replace(":00-04:00", ":00.000-04:00"),
        CLEAN.replace("09:00:00-04:00", "13:00:00z"),
        CLEAN.replace("12.5", "1.25E1"),
        CLEAN.replace("</mw>", "</mw>stray"),
        CLEAN.replace("intervalValue", "interval"),
        CLEAN.replace("pm:", "").replace(":pm", ""),
        CLEAN.replace("<mw>12.5</mw>", "").replace("<startDate>", "<mw>12.5</mw><startDate>"),
        document(account(1307, VALUE), account(1308, VALUE)).replace(
            "</meterAccount>\n<meterAccount>", ""
        ),
    ],
)
def test_what_has_one_meaning_is_read_with_a_warning(meter, body):
    assert set(meter.send(body).statuses) == {"Success"}
    assert [rule for rule, _ in meter.findings()] == ["undocumented-form"]
    assert meter.hourly(1308) == SAVED


@pytest.mark.parametrize(
    ("body", "rule", "line", "cause"),
    [
        ("", "unreadable-file", 1, "empty"),
        (CLEAN.replace("</mw>", ""), "unreadable-file", 3, "mismatch"),
        (f"<!DOCTYPE x>{CLEAN}", "unreadable-file", 1, "DOCTYPE"),
        (document("<a>" * 70, "</a>" * 70), "unreadable-file", 2, "limits.xml_levels"),
        (CLEAN.replace("mw>", "MW>"), "unreadable-file", 3, "found MW in intervalValue"),
        (CLEAN.replace("</mw>", "</mw><mw>1</mw>"), "unreadable-file", 3, "more than one mw"),
        (CLEAN.replace("12.5", "1<b/>2"), "unreadable-file", 3, "found b in mw"),
        (
            CLEAN.replace("<meterValues>", "<meterAccountID>1307</meterAccountID><meterValues>"),
            "unreadable-file",
            2,
            "could belong to either",
        ),
        (document("<meterAccount/>"), "unreadable-file", 2, "no meterAccountID"),
        (document(correction(1308, "2025-06", 1)), "unreadable-file", 2, "monthlycorrection"),
        (document(root="HourlyLoadValues"), "unreadable-file", 1, "loadsubmission"),
        (CLEAN.replace(NAMESPACE, "urn:other"), "wrong-namespace", 1, NAMESPACE),
        (document(), "no-meter-values", None, "No Meter values"),
        (document(account(1308)), "no-meter-values", 2, "No Meter values"),
        (document(account("&lt;b&gt;", VALUE)), "bad-id", 2, "'<b>'"),
    ],
)
def test_the_rest_is_refused_with_its_cause(meter, body, rule, line, cause):
    receipt = meter.send(body)
    assert receipt.statuses == ["Failure"]
    assert cause in receipt.descriptions[0]
    assert meter.findings() == [(rule, line)]
    assert meter.stored() == {}


@pytest.mark.parametrize(("month", "warned"), [("2025-06", False), ("2025-06-04:00", True)])
@pytest.mark.iso(now="2025-07-02 09:00")
def test_a_month_is_written_without_an_offset(meter, month, warned):
    assert meter.correct(correction(1308, month, 1)).statuses == ["Success"]
    assert meter.findings() == [("undocumented-form", 2)] * warned
