"""Short requests that make much work must leave the thread that answers everybody."""

import pytest

import isosim
from isosim.core.blocking import WouldBlock, this_thread
from tests.support import nextt, powermeter
from tests.support.everything import NOW

METER = "/powermeter/rest"
MONTH = powermeter.span("2025-08-01T00:00:00Z", "2025-09-01T00:00:00Z")
REQUESTS = {
    "meter range": (
        "POST",
        f"{METER}/secure/upload/xml/dailysubmission",
        powermeter.document(powermeter.account(1309, MONTH)),
    ),
    "loss factors": (
        "GET",
        f"{METER}/public/download/csv/edclossfactor?start=01-01-2025&stop=12-31-2025",
    ),
    "schedule range": (
        "POST",
        "/inschedule/rest/secure/upload/file",
        "* INTSCH * 123456789 01/01/2026 12/31/2026 0-24 5",
    ),
    "transaction range": ("POST", nextt.PATH, nextt.transaction(nextt.da((0, 5000, 5)))),
    "interchange": (
        "GET",
        "/NSI/rest/getnsi?start=202501010500&stop=202601010500&type=RT&area=DUK",
    ),
}


@pytest.fixture(scope="module")
def app():
    return isosim.connect(isosim.create_app())


@pytest.mark.parametrize("name", REQUESTS)
def test_it_is_handed_to_a_worker_with_nothing_done(app, monkeypatch, name):
    with app.sandbox(now=NOW) as box:
        box.login("acme")
        with monkeypatch.context() as patch:
            patch.setattr(this_thread, "is_event_loop", True)
            assert box.request("GET", f"{nextt.PATH}/1", user="acme").status == 404
            with pytest.raises(WouldBlock):
                box.request(*REQUESTS[name], user="duk" if name == "interchange" else "acme")
        assert (box.tables(), len(box.journal.entries())) == ({}, 2)
