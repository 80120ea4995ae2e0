"""Slashes at the ends of a path, through Flask and through isosim's own server."""

import pytest

from tests.support import emkt, nextt

BID = emkt.envelope("SubmitRequest", emkt.demand_bid())
NSI = "/NSI/rest/getnsi{}?start=202507151700&stop=202507151715&area=MISO&type=RT"
LOSSES = "/powermeter/rest/public/download/csv/edclossfactor"


@pytest.mark.iso(now="2025-07-15 09:00")
@pytest.mark.parametrize("fixture", ["box", "iso"])
@pytest.mark.parametrize(
    ("target", "warns"),
    [
        (emkt.SUBMIT, False),
        (f"{emkt.SUBMIT}/", True),
        (f"/{emkt.SUBMIT}", True),
        (NSI.format(""), False),
        (NSI.format("/"), True),
        (f"{nextt.PATH}/?startdate=20250716&enddate=20250716", False),
        (f"{LOSSES}/", False),
        (f"/{LOSSES}", True),
    ],
)
def test_a_slash_that_the_iso_does_not_show_draws_a_warning(request, fixture, target, warns):
    sandbox = request.getfixturevalue(fixture)
    method, body = ("POST", BID) if "submit" in target else ("GET", b"")
    sandbox.request(method, target, body, user="miso" if "NSI" in target else "acme")
    entry = sandbox.journal.last()
    assert (entry.outcome, entry.rules) == ("accepted", ["http.extra-slash"] * warns)
