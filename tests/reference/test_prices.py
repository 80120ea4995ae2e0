from csv import DictReader
from decimal import ROUND_HALF_UP, Decimal

import pytest

from tests.support.emkt import DAY as USUAL_DAY
from tests.support.emkt import Gateway
from tests.support.market import at, in_hour, market_prices, market_results, virtual
from tests.support.prices import EASTERN_HUB

pytestmark = pytest.mark.iso(now="2025-07-28 09:00")

DAY = "2025-07-29"
COLUMNS = ("total_lmp", "system_energy_price", "congestion_price", "marginal_loss_price")


def test_a_bid_clears_against_the_eastern_hubs_evening_price(reference, box):
    box.market.load_prices(reference / "observed/prices/da_hrl_lmps.csv")
    gateway = Gateway(box)
    bid = virtual("Decrement", (10, 600), (7, 500), node=EASTERN_HUB)
    gateway.submit(bid.replace(USUAL_DAY, DAY))
    box.clock.set("2025-07-28 13:30")
    prices = gateway.query(market_prices(selector=at(EASTERN_HUB), day=DAY))
    assert in_hour(prices, 18, "LMP") == [Decimal("578.37")]
    assert in_hour(gateway.query(market_results("Virtual", day=DAY)), 18, "ClearedDecMW") == [10]


@pytest.mark.parametrize(("ending", "market"), [("da", "day_ahead"), ("rt", "real_time")])
def test_every_figure_of_the_sample_is_posted(reference, box, ending, market):
    file = reference / f"observed/prices/{ending}_hrl_lmps.csv"
    loaded = box.market.load_prices(file)
    assert (loaded.hours, loaded.nodes, loaded.added_nodes) == (24, 12, [])
    box.clock.set(f"{DAY} 23:00")
    expected = {}
    for row in DictReader(file.read_text().splitlines()):
        figures = (Decimal(row[f"{column}_{ending}"]) for column in COLUMNS)
        rounded = [each.quantize(Decimal("0.01"), ROUND_HALF_UP) for each in figures]
        expected.setdefault(int(row["pnode_id"]), []).append(rounded)
    for node, hours in expected.items():
        posted = box.market.prices(node, DAY, market)
        assert [[p.lmp, p.energy, p.congestion, p.loss] for p in posted] == hours
