"""The parts of a price, in worlds small enough to work out on paper."""

from decimal import Decimal

import pytest

from tests.support.emkt import DAY, Gateway
from tests.support.market import (
    AECO,
    AEP,
    BGE,
    HUB,
    PECO,
    RTO,
    STEAM_BUS,
    TRIANGLE,
    daily,
    demand,
    in_hour,
    market_prices,
    market_results,
    paper_world,
    virtual,
)

PENELEC = 51300
LOSSES = {
    "WEST": {"capacity_mw": 5000, "loss": -0.2},
    "EAST": {"peak_load_mw": 300, "loss": 0.04},
    "CENTRAL": {"loss": 0.08},
}


def parts(box, node, market="day_ahead"):
    """The first hour's LMP, energy, congestion and loss."""
    box.clock.set(DAY)
    price = box.market.prices(node, DAY, market)[0]
    return [float(part) for part in (price.lmp, price.energy, price.congestion, price.loss)]


@pytest.mark.iso(world=paper_world(LOSSES))
def test_loss_is_a_share_of_the_energy_price(box):
    # Four fifths of the west's $10 energy arrive, which makes it $12.50.
    assert parts(box, AEP) == [10, 12.5, 0, -2.5]
    assert parts(box, AECO) == parts(box, STEAM_BUS) == [13, 12.5, 0, 0.5]
    assert parts(box, HUB) == parts(box, PENELEC) == [13.5, 12.5, 0, 1]
    assert parts(box, RTO) == [12.5, 12.5, 0, 0]


@pytest.mark.iso(world=paper_world(LOSSES))
def test_a_pin_shows_as_congestion_and_leaves_the_zones_buses_alone(box):
    box.market.pin_price(PECO, 7)
    box.market.pin_price(PECO, 100.014)
    assert parts(box, PECO) == parts(box, PECO, "real_time") == [100.01, 12.5, 87.01, 0.5]
    assert parts(box, STEAM_BUS) == [13, 12.5, 0, 0.5]


@pytest.mark.parametrize("variation", [1, 2])
def test_a_zones_loss_factor_is_up_to_three_steps_from_its_regions(boxes, variation):
    world = paper_world({"EAST": {"peak_load_mw": 300}}, variation=variation)
    with boxes.sandbox(now=DAY, world=world) as box:
        losses = Gateway(box).query(market_prices()).all('//*[@hour="01"]/LossLMP')
    # A step is 0.2% of the $3,700 that a shortage sets.
    steps = {Decimal(loss) / Decimal("7.4") / variation for loss in losses}
    assert steps == set(range(-3, 4))


@pytest.mark.iso(world=TRIANGLE)
def test_the_energy_price_is_the_mean_that_load_pays(box):
    box.world.patch(market={"regions": {"SOUTH": {"peak_load_mw": 100}}})
    # (300 MW * $50 + 100 MW * $30) / 400 MW
    assert [parts(box, node) for node in (RTO, AEP, BGE, AECO)] == [
        [45, 45, 0, 0],
        [10, 45, -35, 0],
        [30, 45, -15, 0],
        [50, 45, 5, 0],
    ]


@pytest.mark.iso(world=TRIANGLE)
def test_loss_and_congestion_together(gateway, box):
    box.world.patch(market={"regions": {"WEST": {"loss": -0.2}}})
    # The west delivers at $12.50, so the east pays 2 * 30 - 12.50, and the line is worth 3 * 17.50.
    assert parts(box, AEP) == [10, 47.5, -28, -9.5]
    assert in_hour(gateway.query(daily("BindingLimits")), 1, "MarginalValue") == [52.5]


@pytest.mark.iso(world=TRIANGLE)
@pytest.mark.parametrize("sign", [1, -1])
def test_an_interface_is_limited_in_both_directions(gateway, box, sign):
    shifts = {"WEST": sign * 2 / 3, "SOUTH": sign / 3}
    box.world.patch(market={"interfaces": {"LINE": {"shifts": shifts}}})
    # A third of the 300 MW flows even if the south sends all of it.
    box.market.limit_interface("LINE", 50, hours=2)
    assert parts(box, AEP) == [10, 50, -40, 0]
    answer = gateway.query(daily("BindingLimits"), daily("InterfaceLimits"))
    assert in_hour(answer, 1, "MarginalValue", "FlowMW") == [60, sign * 150]
    assert in_hour(answer, 2, "MarginalValue", "FlowMW") == [2000, sign * 100]


def test_zones_that_no_region_lists_are_dealt_among_the_regions(boxes):
    zones = {n: {"name": f"ZONE {n}", "type": "Zone"} for n in range(100, 130)}
    with boxes.sandbox(now=DAY, world=paper_world(LOSSES) | {"nodes": zones}) as box:
        assert {parts(box, zone)[0] for zone in zones} == {10, 12.5, 13, 13.5}


@pytest.mark.iso(world=paper_world({"EAST": {"peak_load_mw": 300, "capacity_mw": 400}}))
def test_a_virtual_sets_the_price_day_ahead_and_is_absent_in_real_time(gateway, box):
    gateway.submit(demand(40, hour=1), virtual("Decrement", (100, 77), hour=1))
    assert (parts(box, AECO)[0], parts(box, AECO, "real_time")[0]) == (77, 10)
    cleared = gateway.query(market_results("Virtual"), daily("DemandSummary"))
    assert in_hour(cleared, 1, "ClearedDecMW", "DemandBidMW") == [60, 400, 400]


@pytest.mark.iso(world=paper_world({"EAST": {"peak_load_mw": 300, "capacity_mw": 400}}))
def test_equal_bids_share_what_is_left_pro_rata(gateway, box):
    gateway.submit(demand(0, (50, 77), hour=1))
    gateway.of("bolt").submit(virtual("Decrement", (150, 77), hour=1))
    box.clock.set(DAY)
    assert in_hour(gateway.query(market_results("Demand")), 1, "ClearedMW") == [25]
    assert in_hour(gateway.of("bolt").query(market_results("Virtual")), 1, "ClearedDecMW") == [75]


@pytest.mark.iso(world=paper_world(LOSSES))
def test_nodes_of_one_zone_keep_their_own_pins_in_one_reply(gateway, box):
    pins = {PECO: 70, STEAM_BUS: 80}
    for node, price in pins.items():
        box.market.pin_price(node, price)
    box.clock.set(DAY)
    answer = gateway.query(market_prices())
    found = [answer.one(f'//*[@location="{node}"]/*[@hour="01"]/LMP') for node in (*pins, AECO)]
    assert found == ["70.00", "80.00", "13.00"]
