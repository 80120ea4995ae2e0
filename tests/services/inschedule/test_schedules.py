from decimal import Decimal

import pytest

from tests.support.inschedule import CONTRACT, UPLOAD, engrec, intsch

NONE = [None] * 25
AWAITS_BOLT = {"ACME": "Confirmed", "BOLT": "Pending"}
AWAITS_ACME = {"ACME": "Pending", "BOLT": "Confirmed"}
AGREED = {"ACME": "Confirmed", "BOLT": "Confirmed"}


@pytest.mark.parametrize(("user", "statuses"), [("acme", AWAITS_BOLT), ("bolt", AWAITS_ACME)])
def test_a_new_schedule_awaits_the_other_party(desk, user, statuses):
    desk.upload(intsch("8-11 40", "23-24 0.125"), user)
    [row] = desk.schedules()
    assert row.statuses == statuses
    assert row.pending == [0] * 8 + [40] * 3 + [0] * 12 + [Decimal("0.125"), None]
    assert (row.confirmed, row.confirmed_total) == (NONE, None)
    assert row.pending_total == Decimal("120.125")


def test_the_same_values_confirm_however_they_are_written(desk, box):
    desk.upload(intsch("8-10 40"))
    answer = desk.upload(intsch("09-10 40.000", "08-09 40.0", "0-8 0"), "bolt")
    assert answer.results == [
        ("INFO", 3, "Schedule for contract 123456789 on 07/16/2025 confirmed")
    ]
    [row] = desk.schedules()
    assert (row.statuses, row.confirmed_total, row.pending) == (AGREED, 80, NONE)
    box.journal.assert_accepted(operation="INTSCH", count=2)
    box.journal.assert_clean()


def test_a_party_cannot_confirm_its_own_schedule(desk, box):
    desk.upload(intsch("8-10 40"))
    before = desk.stored()
    box.clock.advance("1h")
    assert "unchanged, pending confirmation by BOLT" in desk.upload(intsch("8-10 40")).messages[0]
    assert desk.stored() == before
    box.journal.assert_clean()


def test_a_difference_of_one_kwh_passes_the_turn_back(desk):
    desk.upload(intsch("8-9 40"))
    assert "updated" in desk.upload(intsch("8-9 40.001"), "bolt").messages[0]
    [row] = desk.schedules()
    assert (row.statuses, row.pending_total) == (AWAITS_ACME, Decimal("40.001"))
    desk.upload(intsch("8-9 40.001"))
    assert desk.schedules()[0].statuses == AGREED


def test_an_update_zeroes_the_hours_that_it_leaves_out(desk):
    desk.upload(intsch("0-24 10"))
    desk.upload(intsch("0-1 7"))
    [row] = desk.schedules()
    assert (row.statuses, row.pending) == (AWAITS_BOLT, [7] + [0] * 23 + [None])


def test_confirmed_values_stand_until_a_change_is_confirmed(desk, box):
    for user, mwh in [("acme", 10), ("bolt", 10), ("bolt", 20)]:
        desk.upload(intsch(f"0-1 {mwh}"), user)
    [row] = desk.schedules()
    assert (row.statuses, row.confirmed_total, row.pending_total) == (AWAITS_ACME, 10, 20)
    desk.upload(intsch("0-1 20"))
    [row] = desk.schedules()
    assert (row.confirmed_total, row.pending_total) == (20, None)
    box.journal.assert_clean()


def test_repeating_a_confirmation_reopens_the_day(desk):
    for user in ("acme", "bolt", "bolt"):
        answer = desk.upload(intsch("0-1 10"), user)
    assert answer.findings == [("confirmed-sent-again", 3)]
    assert desk.schedules()[0].statuses == AWAITS_ACME


def test_each_day_of_a_range_has_its_own_turn(desk):
    desk.upload(intsch("0-2 5", day="07/30/2025", stop="08/01/2025"))
    desk.upload(intsch("0-2 5", day="08/01/2025", stop="08/02/2025"), "bolt")
    assert [(row.day, row.statuses) for row in desk.schedules(stop="08-31-2025")] == [
        ("30-JUL-2025", AWAITS_BOLT),
        ("31-JUL-2025", AWAITS_BOLT),
        ("01-AUG-2025", AGREED),
        ("02-AUG-2025", AWAITS_ACME),
    ]


def test_a_file_may_mix_sections(desk, box):
    desk.upload(intsch("0-1 1") + engrec("0-1 2") + intsch("0-1 3", contract=987654321), "bolt")
    assert {row.contract: row.pending_total for row in desk.schedules()} == {
        CONTRACT: 1,
        987654321: 3,
    }
    assert desk.reconciled()[CONTRACT, "10-JUL-2025"][0] == 2
    assert box.journal.last(operation="upload").operation == "INTSCH+ENGREC"
    box.journal.assert_clean()


def test_an_error_in_one_section_stores_none(desk):
    answer = desk.upload(intsch("0-1 1") + intsch("0-1 1", contract=42))
    assert (answer.status, answer.successful) == (200, False)
    assert answer.results == [("ERROR", 7, "Contract 42 does not exist")]
    assert answer.findings == [("unknown-contract", 7)]
    assert desk.stored() == []


def test_the_later_of_two_sections_for_a_day_wins(desk):
    assert desk.upload(intsch("0-1 1") + intsch("1-2 2")).findings == [("repeated-day", 8)]
    assert desk.schedules()[0].pending[:2] == [0, 2]


def test_a_schedule_without_hours_is_all_zero(desk):
    assert desk.upload(intsch()).findings == [("no-hours", 3)]
    assert desk.schedules()[0].pending == [0] * 24 + [None]


@pytest.mark.usefixtures("third_company")
def test_only_the_parties_may_schedule(desk):
    assert desk.upload(intsch("0-1 1"), "core").findings == [("not-a-party", 2)]


def test_a_read_only_user_downloads_but_does_not_upload(desk):
    answer = desk.upload(intsch("0-1 1"), "acme-ro")
    assert (answer.status, answer.successful) == (403, False)
    assert answer.findings == [("sso.read-only", None)]
    assert len(desk.download("contracts", "acme-ro")) == 4


def test_suma_account_picks_the_party(desk, box):
    box.world.patch(users={"agent": {"accounts": ["ACME", "BOLT"]}})
    box.request("PUT", UPLOAD, intsch("0-1 1"), user="agent", headers={"Suma-Account": "BOLT"})
    assert desk.schedules()[0].statuses == AWAITS_ACME


def test_without_a_login_comes_the_sign_in_page(desk, box):
    reply = box.request("POST", UPLOAD, intsch("0-1 1"))
    assert (reply.status, reply.rules) == (200, ["sso.not-logged-in"])
    assert reply.headers["content-type"].startswith("text/html")
    assert desk.stored() == []


@pytest.mark.parametrize(
    ("first", "last", "findings"),
    [(20, 25, []), (19, 25, [("outside-contract", 3)]), (20, 26, [("outside-contract", 3)])],
)
def test_days_must_lie_within_the_contract(desk, box, first, last, findings):
    dates = {"start": "2025-07-20", "stop": "2025-07-25", "pending_stop": "2025-07-31"}
    box.world.patch(inschedule={"contracts": {CONTRACT: dates}})
    file = intsch("0-1 1", day=f"07/{first}/2025", stop=f"07/{last}/2025")
    assert desk.upload(file).findings == findings


def test_negative_mwh_need_a_setting(desk, box):
    assert desk.upload(intsch("0-1 -0.001")).findings == [("negative-mwh", 5)]
    assert desk.upload(intsch("0-1 -0")).findings == []
    assert desk.download("schedules", start="07-16-2025")[0][38] == "0.000"
    box.world.patch(inschedule={"negative_schedules": True})
    desk.upload(intsch("0-2 -1.5"))
    assert desk.schedules()[0].pending_total == -3


def test_the_reply_says_what_each_upload_did(desk):
    uploads = [("acme", 1), ("acme", 2), ("acme", 2), ("bolt", 2), ("bolt", 3)]
    said = [desk.upload(intsch(f"0-1 {mwh}"), user).messages[0] for user, mwh in uploads]
    assert [text.partition("2025 ")[2] for text in said] == [
        "inserted, pending confirmation by BOLT",
        "updated, pending confirmation by BOLT",
        "unchanged, pending confirmation by BOLT",
        "confirmed",
        "inserted, pending confirmation by ACME",
    ]
    assert desk.upload(engrec("0-1 1"), "bolt").messages[0].endswith("2025 inserted")
