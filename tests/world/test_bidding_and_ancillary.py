import json

import pytest

from isosim.core.errors import InputError
from isosim.world.loading import load


@pytest.mark.parametrize(
    ("section", "settings", "complaint"),
    [
        ("bidding", {"demand_cap_mw": -1}, "demand_cap_mw: must be from 0"),
        ("bidding", {"demand_cap_mw": "0.05"}, "no more decimal places"),
        ("bidding", {"demand_cap_mw": "NaN"}, "demand_cap_mw"),
        ("bidding", {"demand_caps": {"NOBODY": {}}}, "no account 'NOBODY'"),
        ("bidding", {"demand_caps": {"ACME": {7: 1}}}, "no node 7"),
        ("bidding", {"up_to_nodes": {7: True}}, "no node 7"),
        ("bidding", {"up_to_price_limit": -1}, "must be zero or more"),
        ("bidding", {"external_up_to": {700001: {"sink": 7}}}, "no node 7"),
        ("bidding", {"price_responsive": [90000001]}, "no demand resource 90000001"),
        ("ancillary", {"performance_score": "1.000001"}, "must be from 0 to 1"),
        ("ancillary", {"performance_scores": {7: 1}}, "no unit or demand resource 7"),
        ("ancillary", {"non_energy_units": [91000001]}, "no unit 91000001"),
    ],
)
def test_a_bad_setting_is_named(tmp_path, section, settings, complaint):
    path = tmp_path / "world.json"
    path.write_text(json.dumps({"extends": "demo", section: settings}), encoding="utf-8")
    with pytest.raises(InputError, match=complaint):
        load(str(path))
