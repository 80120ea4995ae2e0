import json

import pytest

from isosim.core.errors import InputError
from isosim.world import loading
from tests.support.reports import world

TRADE = {"product": "regulation", "seller": "ACME", "buyer": "BOLT", "mw": 1}


def trade(**changes):
    return {"bilaterals": {"1": TRADE | changes}}


def registration(**fields):
    return {"registrations": {"91000001": fields}}


@pytest.mark.parametrize(
    ("reports", "problem"),
    [
        (trade(buyer="COIL"), "bilaterals.1.buyer: this world has no account 'COIL'"),
        (trade(buyer="ACME"), "the buyer cannot be the seller too"),
        (trade(mw="0.05"), "bilaterals.1.mw: must be from 0 to"),
        (trade(mw=-1), "bilaterals.1.mw: must be from 0 to"),
        (trade(stop="9999-12-31"), "bilaterals.1.stop: must be from 1970-01-01"),
        (trade(start="2025-07-02", stop="2025-07-01"), "it must stop after it starts"),
        (trade(start_time="08:00", stop_time="08:00"), "it must stop after it starts"),
        ({"registrations": {"90000001": {}}}, "this world has no demand resource 90000001"),
        (registration(effective="2025-07-02", termination="2025-07-01"), "before 2025-07-02"),
        (registration(shutdown_cost="0.001"), "shutdown_cost: must be from 0 to"),
        ({"forecast_mw": {"90000001": {}}}, "no wind, solar or hybrid unit 90000001"),
        ({"forecast_mw": {"90000003": {"1": "1.25"}}}, "90000003.1: must be from 0 to"),
        ({"pivotal": [5]}, "this world has no unit or demand resource 5"),
    ],
)
def test_unsound_reference_data_is_refused(tmp_path, reports, problem):
    (tmp_path / "mine.yaml").write_text(json.dumps(world(reports=reports)))
    with pytest.raises(InputError, match=problem):
        loading.load(tmp_path / "mine.yaml")
