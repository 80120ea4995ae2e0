import pytest

from tests.support.inschedule import CONTRACT, engrec

DAY = (CONTRACT, "10-JUL-2025")


def test_a_section_holds_several_days_of_either_sign(desk, box):
    desk.upload(engrec("0-2 -5124") + "07/12/2025\n23-24 1200\n-\n", "bolt")
    assert desk.reconciled(stop="07-31-2025") == {
        DAY: [-5124] * 2 + [0] * 22 + [None],
        (CONTRACT, "12-JUL-2025"): [0] * 23 + [1200, None],
    }
    box.journal.assert_clean()


def test_a_new_upload_overwrites_the_whole_day(desk):
    desk.upload(engrec("0-24 9"), "bolt")
    assert desk.upload(engrec("1-2 4"), "bolt").messages == [
        "Reconciliation for contract 123456789 on 07/10/2025 updated"
    ]
    assert desk.reconciled() == {DAY: [0, 4] + [0] * 22 + [None]}


@pytest.mark.usefixtures("third_company")
@pytest.mark.parametrize("user", ["acme", "core"])
def test_only_the_contracts_own_distribution_company_reconciles(desk, user):
    answer = desk.upload(engrec("0-1 1") + "07/11/2025\n0-1 1\n-\n", user)
    assert answer.findings == [("not-distribution-company", 2)]
    assert desk.stored() == []


@pytest.mark.usefixtures("third_company")
def test_the_distribution_company_need_not_be_a_party(desk, box):
    box.world.patch(inschedule={"contracts": {CONTRACT: {"distribution_company": "CORE"}}})
    assert desk.upload(engrec("0-1 1"), "core").successful
    assert not desk.upload(engrec("0-1 2"), "bolt").successful
    assert [desk.reconciled(user=user)[DAY][0] for user in ("acme", "bolt", "core")] == [1, 1, 1]


@pytest.mark.iso(now="2025-07-10 23:59:59")
def test_reconciling_a_day_before_its_end_draws_a_warning(desk, box):
    answer = desk.upload(engrec("0-1 1"), "bolt")
    assert (answer.successful, answer.findings) == (True, [("reconciled-early", 3)])
    box.clock.advance("1s")
    assert desk.upload(engrec("0-1 1"), "bolt").findings == []
