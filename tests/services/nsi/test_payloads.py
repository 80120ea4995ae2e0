import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.nsi import payload

GOOD = payload()
FIRST = GOOD.splitlines()[9]
TAG = (
    "<RealTimeEnergyTransactions><RealTimeEnergyTransaction><tagIndex>1</tagIndex>"
    "<tagName>D</tagName><tagTransactionType>{}</tagTransactionType>"
    "<tagUpdateTimestamp>2025-07-15T09:00:00Z</tagUpdateTimestamp><n:Profiles/>"
    "</RealTimeEnergyTransaction></RealTimeEnergyTransactions></n:NsiCheckout>"
)


def changed(old, new):
    assert old in GOOD
    return GOOD.replace(old, new, 1)


@pytest.mark.parametrize(
    ("text", "rule", "line"),
    [
        ("", "nsi.payload-malformed", 1),
        (changed("</creatorBA>", ""), "nsi.payload-malformed", 15),
        (f"<!DOCTYPE a>{GOOD}", "nsi.payload-malformed", 1),
        ("<html/>", "nsi.payload-invalid", 1),
        (GOOD.replace("n:", "").replace("xmlns:n", "xmlns"), "nsi.payload-invalid", 2),
        (changed(">100<", ">100.0<"), "nsi.payload-invalid", 10),
        (changed(">MISO<", ">PJM<"), "nsi.payload-creator", 7),
        (changed("<checkoutBA>PJM", "<checkoutBA>MISO"), "nsi.payload-checkout", 8),
        (changed(">RT<", ">DAY<"), "nsi.payload-type", 8),
        (changed("13:00:00-04:00", "13:00:00"), "nsi.payload-time", 2),
        (changed("2025-07-15T14", "9999-12-31T24"), "nsi.payload-time", 3),
        (changed("2025-07-15T14", "2399-07-15T14"), "nsi.window-too-long", None),
        (changed("2025-07-15T14", "2025-07-15T12"), "nsi.stop-before-start", 3),
    ],
    ids=range(13),
)
def test_unusable_payload_is_rejected_and_changes_nothing(tagged, text, rule, line):
    tagged.nsi.push(GOOD)
    before = tagged.nsi.intervals("MISO")
    assert tagged.nsi.push(text).outcome == "rejected"
    (finding,) = tagged.journal.assert_rejected(operation="push").findings
    assert (finding.rule, finding.line) == (rule, line)
    assert tagged.nsi.intervals("MISO") == before


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("17:00:00Z", "17:00:00", "nsi.payload-time"),
        ("17:00:00Z", "17:00:01Z", "nsi.payload-interval"),
        ("17:15:00Z", "17:14:59Z", "nsi.payload-interval"),
        (">100<", ">-100<", "nsi.payload-mw"),
        (">100<", f">1{'0' * 12}<", "nsi.payload-mw"),
        ("<sinkBA>PJM", "<sinkBA>NYIS", "nsi.payload-sink"),
        (FIRST, FIRST * 2, "nsi.payload-repeats"),
    ],
    ids=range(7),
)
def test_bad_interval_is_left_out_and_the_rest_are_verified(tagged, old, new, rule):
    receipt = tagged.nsi.push(changed(old, new))
    assert (receipt.outcome, receipt.rules[0], receipt.findings[0].line) == ("partial", rule, 10)
    assert [i.own_verified for i in tagged.nsi.intervals("MISO")] == [False, True, True, True]


@pytest.mark.parametrize(
    ("old", "new", "rules"),
    [
        ("</n:NsiCheckout>", TAG.format("Dynamic"), ["nsi.payload-tag-type"]),
        ("</n:NsiCheckout>", TAG.format("Emergency"), []),
        (FIRST, FIRST + FIRST.replace("T17", "T19"), ["nsi.payload-outside-window"]),
        (FIRST, FIRST + FIRST.replace("T17", "T18"), []),
        (">100<", "> +0100\n<", []),
        (">100<", ">1<!-- a comment -->00<", []),
        ("<verifiedMatch>false</verifiedMatch>", "<verifiedMatch/>", []),
        ("2025-07-15T17:00:00Z", "2025-07-15T12:00:00.000-05:00", []),
        ("2025-07-15T17:00:00Z", "2025-07-15T24:00:00+07:00", []),
    ],
    ids=range(9),
)
def test_payload_that_the_schema_allows_is_verified(tagged, old, new, rules):
    receipt = tagged.nsi.push(changed(old, new))
    assert (receipt.outcome, receipt.rules, receipt.matched) == ("accepted", rules, 4)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_payload_saved_on_windows_reads_the_same(tagged, encoding):
    assert tagged.nsi.push(GOOD.replace("\n", "\r\n").encode(encoding)).matched == 4


@given(st.integers(0, len(GOOD)), st.integers(0, 12), st.text(max_size=8))
def test_damaged_payload_is_always_answered_and_explained(box, at, cut, text):
    receipt = box.nsi.push(GOOD[:at] + text + GOOD[at + cut :])
    assert receipt.outcome == "accepted" or receipt.findings


@given(st.integers(1, 10**12 - 1), st.sampled_from(["PJM", "MISO"]))
def test_any_figure_is_kept_as_sent(box, mw, sink):
    box.nsi.push(payload(mw, sink))
    assert {(i.partner_mw, i.partner_sink) for i in box.nsi.intervals("MISO")} == {(mw, sink)}
