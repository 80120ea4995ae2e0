import json
from datetime import date
from decimal import Decimal

import pytest

from isosim.client.transport import SimulatorError
from isosim.scenario import reading, running
from tests.support.ancillary import fields, one_hour
from tests.support.emkt import DAY, Gateway
from tests.support.keeping import NOW, on_database
from tests.support.manual import blocks
from tests.support.market import (
    AECO,
    HUB,
    RESULTS,
    RTO,
    STEAM,
    STEAM_BUS,
    at,
    daily,
    demand,
    dispatch,
    in_hour,
    market_prices,
    market_results,
    offer,
    virtual,
)
from tests.support.prices import EASTERN_HUB, as_csv, counting, flat, row
from tests.support.transactions import up_to, up_to_hour

HUB_ROW = row("600.00", "641.256", "30.004", "11.252")
STORAGE, STORAGE_BUS = 90000005, 92000005


@pytest.fixture
def load(box, tmp_path):
    def load(*rows, without=()):
        (tmp_path / "prices.csv").write_text(as_csv(rows, without))
        return box.market.load_prices(tmp_path / "prices.csv")

    return load


def evening(box, node=EASTERN_HUB, market="day_ahead"):
    price = box.market.prices(node, DAY, market)[17]
    return [str(part) for part in (price.lmp, price.energy, price.congestion, price.loss)]


def test_the_report_gives_the_files_price_at_the_usual_time(gateway, box, load):
    modelled = box.fork()
    load(HUB_ROW)
    query = market_prices(selector=at(EASTERN_HUB))
    box.clock.set("2025-07-15 13:29:59")
    assert gateway.try_query(query).rules == ["emkt.market-not-cleared"]
    box.clock.set(RESULTS)
    found = in_hour(gateway.query(query), 18, "LMP", "LossLMP", "CongestionLMP")
    assert list(map(str, found)) == ["641.26", "11.25", "30.00"]
    for each in (box, modelled):
        each.clock.set(f"{DAY} 17:00")
    assert box.market.prices(AECO, DAY)[:17] == modelled.market.prices(AECO, DAY)[:17]
    assert evening(box, market="real_time") == evening(modelled, market="real_time")


@pytest.mark.iso(world={"extends": "congestion", "market": {"variation": 0}})
def test_other_nodes_follow_the_energy_price(gateway, box, load):
    load(HUB_ROW)
    gateway.submit(demand(0, (10, "612.00"), (5, "611.99")))
    box.clock.set(RESULTS)
    assert evening(box, RTO) == ["600.00", "600.00", "0.00", "0.00"]
    assert evening(box, AECO) == ["612.00", "600.00", "0.00", "12.00"]  # The east loses 2%.
    assert in_hour(gateway.query(market_results("Demand")), 18, "ClearedMW") == [10]
    binding = gateway.query(daily("BindingLimits")).all("//@hour")
    assert ("17" in binding, "18" in binding) == (True, False)


def test_virtuals_take_the_price_whatever_their_size(gateway, box, load):
    load(HUB_ROW)
    gateway.submit(virtual("Decrement", (5000, "641.26"), (7, "641.25"), node=EASTERN_HUB))
    gateway.submit(virtual("Increment", (30, "641.26"), (7, "641.27"), node=EASTERN_HUB))
    box.clock.set(RESULTS)
    answer = gateway.query(market_results("Virtual"))
    assert in_hour(answer, 18, "ClearedIncMW", "ClearedDecMW") == [30, 5000]


@pytest.mark.parametrize(("lmp", "mw"), [("19.99", 0), ("35", 250), ("1900", 400)])
def test_a_unit_takes_the_price_in_both_markets(gateway, box, load, lmp, mw):
    load(row(70, lmp, 0, 0, node=STEAM_BUS) | row(70, lmp, 0, 0, node=STEAM_BUS, market="rt"))
    gateway.submit(offer((100, 20), (250, 30), (400, 50)))
    box.clock.set(f"{DAY} 17:10")
    answer = gateway.query(market_results("Generation", at(STEAM)))
    assert in_hour(answer, 18, "ClearedMW", "ClearedPrice") == [mw, Decimal(lmp)]
    now = dispatch(gateway)
    assert (Decimal(now["LambdaMW"]), Decimal(now["LambdaDispatchRate"])) == (mw, Decimal(lmp))


@pytest.mark.parametrize(("bid", "mw"), [("12.50", 40), ("12.49", 0)])
def test_an_up_to_transaction_takes_the_difference(gateway, box, load, bid, mw):
    load(flat(100, node=HUB), flat("112.5", node=AECO))
    gateway.submit(up_to(up_to_hour(18, MW=40, Price=bid)))
    box.clock.set(RESULTS)
    answer = gateway.query(daily("UpToTransactionResults"))
    assert in_hour(answer, 18, "ClearedMW", "SourceLMP", "SinkLMP") == [mw, 100, 112.5]


@pytest.mark.parametrize(("lmp", "mw"), [(5, -20), (40, 0), (1900, 20)])
def test_a_battery_charges_when_it_is_cheap_and_discharges_when_it_is_dear(
    gateway, box, load, lmp, mw
):
    load(row(40, lmp, 0, 0, node=STORAGE_BUS))
    state = one_hour("UnitUpdate", STORAGE, fields(CommitStatus="Continuous"), hour=18)
    gateway.submit(offer((-20, 10), (0, 10), (20, 90), unit=STORAGE), state)
    box.clock.set(RESULTS)
    answer = gateway.query(market_results("Generation", at(STORAGE)))
    assert in_hour(answer, 18, "ClearedMW") == [mw]


def test_a_pin_wins_over_a_file_and_a_later_file_over_an_earlier(box, load):
    load(flat(10), flat(10, node=AECO), flat(10, node=STEAM_BUS))
    box.market.pin_price(AECO, 99)
    load(flat(20), flat(20, node=AECO))
    box.clock.set(RESULTS)
    lmps = [evening(box, node)[0] for node in (EASTERN_HUB, AECO, STEAM_BUS, RTO)]
    assert lmps == ["20.00", "99.00", "10.00", "20.00"]


def test_with_totals_alone_the_energy_price_is_their_mean(box, load):
    load(flat(100), flat(50, node=AECO), without=("system", "congestion", "marginal"))
    box.clock.set(RESULTS)
    assert evening(box) == ["100.00", "75.00", "25.00", "0.00"]


def test_posted_hours_stay_and_are_counted(box, load):
    box.clock.set(f"{DAY} 02:00")
    before = [box.market.prices(EASTERN_HUB, DAY, m) for m in ("day_ahead", "real_time")]
    both = zip(*(counting(f"{DAY} 04:00", 48, market=m) for m in ("da", "rt")), strict=True)
    loaded = load(*(first | second for first, second in both))
    assert (loaded.hours, loaded.already_posted) == (24 + 45, 24 + 3)
    assert (loaded.first_day, loaded.last_day) == (date(2025, 7, 16), date(2025, 7, 17))
    box.clock.set(f"{DAY} 03:00")
    assert box.market.prices(EASTERN_HUB, DAY) == before[0]
    *earlier, last = box.market.prices(EASTERN_HUB, DAY, "real_time")
    assert (earlier, last.lmp) == (before[1], 4)


@pytest.mark.iso(now="2025-11-01 09:00")
def test_the_long_day_has_both_second_hours(box, load):
    load(*counting("2025-11-02 04:00", 25))
    box.clock.set("2025-11-01 13:30")
    prices = box.market.prices(EASTERN_HUB, "2025-11-02")
    assert [(p.hour, p.duplicate, p.lmp) for p in prices[1:4]] == [
        (2, False, 2),
        (2, True, 3),
        (3, False, 4),
    ]


def test_a_new_node_takes_bids(gateway, box, load):
    assert load(flat(80, node=77, pnode_name="NEW HUB"), flat(80)).added_nodes == [77]
    gateway.submit(virtual("Decrement", (5, 80), node=77))
    box.clock.set(RESULTS)
    assert in_hour(gateway.query(market_results("Virtual")), 18, "ClearedDecMW") == [5]


def test_a_node_without_an_id_is_found_by_name_or_nothing_loads(box, load):
    with pytest.raises(SimulatorError, match=r"prices\.csv: this world has no node 'EASTERN HUBB'"):
        load(flat(80), flat(80, pnode_name="EASTERN HUBB"), without="pnode_id")
    assert "emkt.loaded_prices" not in box.snapshot()["tables"]
    load(flat(81), without="pnode_id")
    box.clock.set(RESULTS)
    assert evening(box)[0] == "81.00"


def test_a_worlds_prices_hold_for_hours_before_the_sandbox_began(boxes, tmp_path):
    (tmp_path / "rt.csv").write_text(as_csv([flat("1901.5", market="rt")]))
    (tmp_path / "w.yaml").write_text("extends: demo\nmarket: {prices: [rt.csv]}")
    with boxes.sandbox(now="2025-08-01 09:00", world=tmp_path / "w.yaml") as box:
        assert evening(box, market="real_time")[0] == "1901.50"


@pytest.mark.parametrize("posted", [False, True])
def test_prices_survive_a_fork_a_snapshot_and_a_restart(tmp_path, posted):
    (tmp_path / "da.csv").write_text(as_csv([HUB_ROW]))
    with on_database(tmp_path / "db") as server:
        box = server.sandbox(NOW)
        box.market.load_prices(tmp_path / "da.csv")
        Gateway(box).submit(demand(10))
        box.clock.set(RESULTS if posted else NOW)
        snapshot = box.snapshot()
    with on_database(tmp_path / "db") as server:
        box = server.existing(box.id)
        for each in (box.fork(), server.sandbox(snapshot=snapshot), box):
            each.clock.set(RESULTS)
            assert evening(each) == ["641.26", "600.00", "30.00", "11.25"]


def test_a_scenario_loads_a_file_or_its_text(iso_server, tmp_path):
    (tmp_path / "da.csv").write_text(as_csv([HUB_ROW]))
    steps = [
        {"world": {"market": {"prices": ["da.csv"]}}},
        {"steer": "POST /market/prices", "with": as_csv([flat(7, node=AECO)])},
        {"clock": "13:30"},
        *(
            {
                "steer": f"GET /market/prices?node={node}&day={DAY}",
                "expect": {"xpath": {"//prices[hour=18]/lmp": lmp}},
            }
            for node, lmp in ((EASTERN_HUB, 641.26), (AECO, 7))
        ),
    ]
    path = tmp_path / "real.isosim.yaml"
    path.write_text(json.dumps({"format": 1, "title": "Real", "start": NOW, "steps": steps}))
    assert running.play(*reading.read(path), iso_server).failure is None


def test_the_manuals_example(box, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "da_hrl_lmps.csv").write_text(*blocks("docs/real-prices.md", "csv"))
    names = {}
    exec(*blocks("docs/real-prices.md", "python"), names)
    names["test_a_real_evening"](box)
