import pytest

from isosim.client.transport import SimulatorError
from tests.support.inschedule import CONTRACT, DOWNLOAD, engrec, intsch


def test_a_schedule_row_cell_by_cell(desk, box):
    desk.upload(intsch("0-1 1.5"))
    box.clock.advance("90m")
    desk.upload(intsch("0-1 1.5"), "bolt")
    assert desk.download("schedules", start="7/16/2025", stop="7/16/2025") == [
        [
            *("123456789", "16-JUL-2025", "ACME", "Confirmed", "BOLT", "Confirmed"),
            *("Acme", "Trader", "15-JUL-2025 09:00:00"),
            *("Bolt", "Scheduler", "15-JUL-2025 10:30:00", "N"),
            *["1.500", *["0.000"] * 23, ""],
            *[""] * 25,
            *("1.500", ""),
        ]
    ]


def test_start_stop_and_pending_select_schedules(desk):
    desk.upload(intsch("0-1 1", day="07/14/2025", stop="07/18/2025"))
    desk.upload(intsch("0-1 1"), "bolt")

    def days(**parameters):
        return [int(row[1][:2]) for row in desk.download("schedules", **parameters)]

    assert days() == [15]
    assert days(start="07-15-2025", stop="07-17-2025", pending="false") == [15, 16, 17]
    assert days(start="07-15-2025", stop="07-17-2025", pending="true") == [15, 17]


def test_contracts_cell_by_cell_with_names_kept_as_text(desk, box):
    contract = {"seller": "BOLT", "buyer": "ACME", "source": 51288, "sink": 51297}
    dates = {"start": "2025-08-01", "stop": "2025-08-31", "pending_stop": "2025-09-30"}
    words = {"name": "=1+1", "comments": 'a, "b"\nc', "day_ahead": True}
    box.world.patch(inschedule={"contracts": {5: contract | dates | words}})
    header, row = desk.download("contracts", start="08-01-2025", pending="true")
    assert (header[0], len(header)) == ("Contract ID", 19)
    assert row == [
        *("5", "'=1+1", "01-AUG-2025", "31-AUG-2025", "30-SEP-2025", "BOLT", "ACME"),
        *("WESTERN HUB", "PECO", "IBT", "Dual", *[""] * 6, "Y", 'a, "b"\nc'),
    ]
    for day, listed in {"07-31": False, "08-01": True, "09-30": True, "10-01": False}.items():
        assert (desk.download("contracts", start=f"{day}-2025")[1][0] == "5") == listed


def test_reconciliations_cell_by_cell(desk):
    desk.upload(engrec("0-2 -5124"), "bolt")
    header, row = desk.download("reconciliations", start="07-10-2025", includeHeader="true")
    assert (header[8], header[32], len(header)) == ("0-1 kWh", "24-25 kWh", 34)
    assert row == [
        *("123456789", "10-JUL-2025", "ACME", "BOLT", "BOLT"),
        *("Bolt", "Scheduler", "15-JUL-2025 09:00:00"),
        *["-5124", "-5124", *["0"] * 22, "", "-10248"],
    ]


def test_companies(desk):
    rows = [["ACME", "Acme Power LLC", "N"], ["BOLT", "Bolt Electric Company", "Y"]]
    assert desk.download("companies")[:2] == rows
    assert desk.download("companies", includeHeader="true")[0] == ["Short Name", "Name", "EDC"]


@pytest.mark.usefixtures("third_company")
def test_an_account_sees_only_its_own_business(desk, box):
    desk.upload(intsch("0-1 1") + engrec("0-1 1"), "bolt")

    def seen():
        contracts = desk.download("contracts", "core")[1:]
        return len(contracts), len(desk.schedules(user="core")), len(desk.reconciled(user="core"))

    assert seen() == (0, 0, 0)
    box.world.patch(inschedule={"contracts": {CONTRACT: {"distribution_company": "CORE"}}})
    assert seen() == (1, 0, 1)


def test_a_removed_contracts_schedules_are_left_out(desk, box):
    desk.upload(intsch("0-1 1") + intsch("0-1 1", contract=987654321), "bolt")
    box.world.patch(inschedule={"contracts": {987654321: None}})
    assert [row.contract for row in desk.schedules()] == [CONTRACT]


@pytest.mark.parametrize(
    ("target", "cause"),
    [
        ("schedules?start=2025-07-16", "start"),
        ("schedules?start=07-16-2025&stop=07-15-2025", "before"),
        ("contracts?pending=maybe", "pending"),
        ("reconciliations?start=01-01-2020&stop=01-01-2025", "limits.days"),
        ("companies?includeHeader=2", "includeHeader"),
    ],
)
def test_a_bad_parameter_is_named(box, target, cause):
    reply = box.request("GET", DOWNLOAD + target, user="acme")
    assert (reply.status, reply.rules) == (400, ["inschedule.bad-parameter"])
    assert cause in reply.text


def test_a_misspelt_parameter_draws_a_warning(desk):
    desk.download("schedules", end="07-16-2025")
    assert desk.findings() == [("unknown-parameter", None)]


@pytest.mark.parametrize("report", ["contracts", "schedules", "reconciliations", "companies"])
def test_every_download_needs_a_login(box, report):
    reply = box.request("GET", DOWNLOAD + report)
    assert (reply.status, reply.headers["content-type"]) == (200, "text/html; charset=utf-8")


@pytest.mark.parametrize(
    ("change", "problem"),
    [
        ({"seller": "NOBODY"}, "no account 'NOBODY'"),
        ({"seller": "BOLT"}, "cannot be the seller too"),
        ({"max_mw": 0}, "above 0"),
        ({"sink": 2}, "no node 2"),
        ({"stop": "1996-12-31"}, "before the start"),
        ({"distribution_company": "ACME"}, "not a distribution company"),
    ],
)
def test_a_world_with_an_impossible_contract_is_refused(box, change, problem):
    with pytest.raises(SimulatorError, match=problem):
        box.world.patch(inschedule={"contracts": {CONTRACT: change}})
