import pytest

from isosim.world import loading

# From PJM's published day-ahead prices.
HUBS = {
    51217: "EASTERN HUB",
    51287: "WEST INT HUB",
    51288: "WESTERN HUB",
    4669664: "NEW JERSEY HUB",
    33092311: "CHICAGO GEN HUB",
    33092313: "CHICAGO HUB",
    33092315: "N ILLINOIS HUB",
    34497125: "AEP GEN HUB",
    34497127: "AEP-DAYTON HUB",
    34497151: "OHIO HUB",
    35010337: "DOMINION HUB",
    116013751: "ATSI GEN HUB",
}


@pytest.mark.parametrize("name", ["base", "demo"])
def test_it_has_the_twelve_hubs(name):
    nodes = loading.load(name).nodes
    assert {number: node.name for number, node in nodes.items() if node.type == "Hub"} == HUBS


def test_base_has_neighbours_but_no_participant():
    base = loading.load("base")
    assert base.accounts == base.users == base.units == base.nextt.customers == {}
    assert base.nsi.areas() == ["CPLE", "CPLW", "DUK", "LGEE", "MISO", "NYIS", "TVA"]
    assert len(base.nextt.interfaces) == 6


def test_a_caller_may_still_name_a_world_base(boxes):
    boxes.load_world("base", {"extends": "base", "seed": 5})
    with boxes.sandbox(world="base") as box:
        assert box.world.get()["seed"] == 5
    boxes.load_world("base", loading.to_object(loading.load("base")))


def test_a_diesel_unit_starts_in_minutes(boxes):
    world = {"extends": "demo", "units": {"90000002": {"kind": "diesel"}}}
    query = (
        '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>'
        '<QueryRequest xmlns="http://emkt.pjm.com/emkt/xml"><QueryUnitParameterLimit day="2025-07-16">'
        "<LocationName>90000002</LocationName></QueryUnitParameterLimit></QueryRequest></Body></Envelope>"
    )
    with boxes.sandbox(world=world, now="2025-07-15 09:00") as box:
        text = box.request("POST", "/marketsgateway/xml/query", query, user="acme").text
    assert "Diesel Unit" in text
    assert "<ColdStartupTimeLimit>0.1" in text
