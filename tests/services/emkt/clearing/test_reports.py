"""The energy reports. In the three-node world the prices are $10, $30 and $50."""

import pytest

from tests.support.emkt import DAY, QUERY, Gateway, envelope
from tests.support.market import (
    AECO,
    AEP,
    BGE,
    RESULTS,
    STEAM,
    TRIANGLE,
    at,
    daily,
    demand,
    dispatch,
    in_hour,
    market_prices,
    market_results,
    offer,
    segments,
    submit_examples,
    virtual,
)

triangle = pytest.mark.iso(world=TRIANGLE)
DAILY = ["BindingLimits", "DemandSummary", "InterfaceLimits", "NetTieSchedule", "DASchedMW"]


def test_a_morning_over_http(iso):
    iso.clock.set("2025-07-15 09:00")
    gateway = Gateway(iso)
    gateway.submit(demand(100, (10, 150), (15, 20)))
    iso.clock.set("2025-07-15 13:29")
    refused = gateway.try_query(market_results("Demand"))
    assert refused.one("Error/Text") == "Market has not cleared"
    iso.clock.set(RESULTS)
    mw, lmp = in_hour(gateway.query(market_results("Demand")), 18, "ClearedMW", "ClearedPrice")
    assert 20 < lmp < 150
    assert mw == 110


@pytest.mark.parametrize(
    "query",
    [
        *map(daily, [*DAILY, "UpToTransactionResults"]),
        market_prices(),
        market_results("Generation"),
        f'<QueryPseudoTieTransactionResults day="{DAY}"><All/></QueryPseudoTieTransactionResults>',
    ],
)
def test_a_report_is_refused_until_results_post(gateway, box, query):
    box.clock.set("2025-07-15 13:29:59")
    gateway.try_query(query)
    box.journal.assert_rejected(rule="emkt.market-not-cleared")
    box.clock.set(RESULTS)
    gateway.query(query)


@triangle
def test_the_three_node_case_through_the_gateway(gateway, box):
    gateway.submit(demand(0, (30, 60), (30, 45)))
    box.clock.set(RESULTS)
    parts = "LMP", "LossLMP", "CongestionLMP"
    found = [
        in_hour(gateway.query(market_prices("Public", at(n))), 18, *parts) for n in (AEP, BGE, AECO)
    ]
    assert found == [[10, 0, -40], [30, 0, -20], [50, 0, 0]]
    results = gateway.query(market_results("Demand"))
    assert in_hour(results, 18, "ClearedMW", "ClearedPrice") == [30, 50]
    assert in_hour(results, 17, "ClearedMW") == [0]
    binding = gateway.query(daily("BindingLimits"))
    assert binding.all('//*[@hour="18"]/BindingLimit/*') == ["LINE", "Actual", "60.00"]
    limits = gateway.query(daily("InterfaceLimits"))
    assert limits.all('//*[@hour="18"]/InterfaceLimit/*') == ["LINE", "150.0", "150.0"]
    summary = gateway.query(daily("DemandSummary"))
    assert summary.all('//*[@hour="18"]/*[Area="RTO"]/*') == ["300.0", "330.0", "0.0", "RTO"]


@triangle
def test_only_hours_that_bind_are_listed(gateway, box):
    box.market.limit_interface("LINE", 201, hours=range(2, 25))
    box.clock.set(RESULTS)
    assert gateway.query(daily("BindingLimits")).all("//@hour") == ["01"]
    assert in_hour(gateway.query(daily("InterfaceLimits")), 2, "FlowMW", "LimitMW") == [200, 201]


@triangle
def test_virtuals_clear_on_each_side(gateway, box):
    gateway.submit(virtual("Increment", (5, 49), (7, 51)), virtual("Decrement", (11, 51), (13, 49)))
    box.clock.set(RESULTS)
    results = gateway.query(market_results("Virtual"))
    assert in_hour(results, 18, "ClearedIncMW", "ClearedDecMW", "ClearedPrice") == [5, 11, 50]
    assert gateway.query(market_results("Demand")).all("//@location") == []
    assert gateway.query(market_prices("Demand")).all("//@location") == [str(AECO)]


def test_all_demand_includes_nodes_bid_on_other_days(gateway, box):
    gateway.submit(demand(5), demand(7, node=BGE, day="2025-07-17"))
    box.clock.set(RESULTS)
    assert in_hour(gateway.query(market_results("Demand")), 18, "ClearedMW") == [5, 0]


@triangle
def test_generation_and_load_response(gateway, box):
    gateway.submit(
        offer((100, 20), (110, 49), (400, 51), unit=STEAM),
        offer((10, 40), (25, 55), unit=91000001, message="DSRScheduleOffer"),
    )
    box.market.scale_load(1.4)
    box.clock.set(RESULTS)
    units = gateway.query(market_results("Generation"))
    assert units.all(f'//*[@location="{STEAM}"]/*[@hour="18"]/*') == [
        "110.0",
        "50.00",
        "1",
        "Economic",
    ]
    assert units.all('//*[@location="90000002"]/*[@hour="18"]/*') == ["0.0", "50.00"]
    assert in_hour(gateway.query(market_results("LoadResponse")), 18, "ClearedMW") == [10]
    assert in_hour(gateway.query(market_prices("Generation", at(90000003))), 18, "LMP") == [10]
    assert gateway.query(market_prices("LoadResponse")).all("//@location") == ["91000001"]


def test_results_are_private_and_prices_public(gateway, box):
    gateway.submit(demand(100))
    box.clock.set(RESULTS)
    bolt = gateway.of("bolt")
    assert in_hour(bolt.query(market_results("Demand", at(AECO))), 18, "ClearedMW") == [0]
    for query in (market_results("Generation", at(STEAM)), market_prices("Generation", at(STEAM))):
        assert list(bolt.try_query(query).rules) == ["emkt.access-denied"]
    assert bolt.query(market_prices()).text == gateway.query(market_prices()).text
    assert list(bolt.try_query(market_prices("Public", at(7))).rules) == ["emkt.unknown-location"]


def test_a_portfolio_selects_locations(gateway, box):
    members = "".join(f'<Location name="{node}" type="Demand"/>' for node in (AECO, BGE))
    gateway.submit(f'<Portfolios><Portfolio name="P">{members}</Portfolio></Portfolios>', demand(9))
    box.clock.set(RESULTS)
    for query in (market_prices, market_results):
        answer = gateway.query(query("Demand", "<PortfolioName>P</PortfolioName>"))
        assert answer.all("//@location") == [str(AECO), str(BGE)]


@triangle
def test_up_to_transactions_clear_against_the_spread(gateway, box):
    for number, price in (("1.1", 41), ("2.1", 39)):
        gateway.submit(
            f'<UpToTransaction TransactionID="{number}" day="{DAY}" sourceLocation="{AEP}" sinkLocation="{AECO}">'
            f'<UpToTransactionHourly hour="18"><MW>12</MW><Price>{price}</Price></UpToTransactionHourly></UpToTransaction>'
        )
    box.clock.set(RESULTS)
    both = gateway.query(daily("UpToTransactionResults"))
    assert both.all("//@TransactionID") == ["1.1", "2.1"]
    assert both.all("//ClearedMW") == ["12.0", "0.0"]
    one = gateway.query(f'<QueryUpToTransactionResults day="{DAY}" TransactionID="1.1"/>')
    assert one.all("//*[@hour]/*") == [str(AEP), str(AECO), "12.0", "10.00", "50.00"]
    assert gateway.of("bolt").query(daily("UpToTransactionResults")).all("//@hour") == []


@triangle
def test_pseudo_ties_clear_by_segment(gateway, box):
    for source in (AEP, BGE):
        gateway.submit(
            f'<PseudoTieTransaction sourceLocationName="{source}" sinkLocationName="{AECO}" day="{DAY}">'
            f'<PseudoTieTransactionHourly hour="18">{segments((5, 41), (8, 21))}</PseudoTieTransactionHourly></PseudoTieTransaction>'
        )
    box.clock.set(RESULTS)
    query = f'<QueryPseudoTieTransactionResults day="{DAY}">{{}}</QueryPseudoTieTransactionResults>'
    assert sorted(in_hour(gateway.query(query.format("<All/>")), 18, "ClearedMW")) == [5, 13]
    ends = (
        f"<SourceLocationName>{BGE}</SourceLocationName><SinkLocationName>{AECO}</SinkLocationName>"
    )
    assert gateway.query(query.format(ends)).all("//*[@hour]/*") == ["13.0", "30.00", "50.00"]
    unknown = gateway.try_query(query.format(ends.replace(str(BGE), "7")))
    assert list(unknown.rules) == ["emkt.unknown-location"]


@triangle
def test_a_tie_is_reported_and_loads_the_network(gateway, box):
    box.world.patch(market={"ties": {"NYISO": {"region": "EAST", "mw": 120}}})
    box.clock.set(RESULTS)
    assert gateway.query(daily("NetTieSchedule")).all('//*[@hour="18"]/*/*') == ["120.0", "NYISO"]
    assert in_hour(gateway.query(daily("InterfaceLimits")), 18, "FlowMW") == [120]


@triangle
def test_reliability_results_follow_rebidding(gateway, box):
    box.world.patch(market={"day_ahead_share": 0.9})
    gateway.submit(
        virtual("Increment", (5, 1), hour=1),
        f'<UnitUpdate location="{STEAM}" day="{DAY}"><UnitUpdateHourly hour="5"><CommitStatus>MustRun</CommitStatus></UnitUpdateHourly></UnitUpdate>',
    )
    box.clock.set("2025-07-15 14:14:59")
    scheduled = gateway.query(daily("DASchedMW")).all("//DASchedMWReason/*")
    assert scheduled == ["Voltage Support", "450.0", "Must Run", "400.0"]
    assert list(gateway.try_query(daily("RASchedMW")).rules) == ["emkt.market-not-cleared"]
    box.clock.set("2025-07-15 14:15")
    # 30 MW of the forecast were not bid, and 5 MW were met by an increment.
    assert gateway.query(daily("RASchedMW")).all("//RASchedMWReason/*") == ["Capacity", "35.0"]


@triangle
def test_dispatch_follows_the_real_time_hour(gateway, box):
    gateway.submit(offer((100, 20), (110, 49), (400, 51)))
    box.market.scale_load(1.4)
    box.market.take_out(STEAM, hours=[1, 2, 20])

    def dispatch_at(now):
        box.clock.set(now)
        return dispatch(gateway)

    assert dispatch_at("2025-07-15 09:00")["Status"] == "No offer"
    off = dispatch_at("2025-07-16 01:59")
    assert (off["Status"], off["LambdaMW"]) == ("Outage", "0.0")
    assert (off["CalledOnTime"], off.get("CalledOffTime")) == (
        "2025-07-16T02:00:00.000-04:00",
        None,
    )
    assert dispatch_at("2025-07-16 05:10") == {
        "ScheduleDescription": "Cost-based offer",
        "ScheduleType": "Cost",
        "RegMWAssignment": "0.0",
        "LambdaDispatchRate": "50.00",
        "LambdaMW": "110.0",
        "DeviationMW": "0.0",
        "EnergyMin": "100.0",
        "EnergyMax": "400.0",
        "CapacityMax": "400.0",
        "Status": "Economic",
        "NonRampLambdaMW": "110.0",
        "CalledOnTime": "2025-07-16T02:00:00.000-04:00",
        "CalledOffTime": "2025-07-16T19:00:00.000-04:00",
        "SRAssignedMW": "0.0",
        "SecRAssignedMW": "0.0",
    }


def test_messages_are_filtered_by_time_and_priority(gateway, box):
    text = "Line <A> & B out, café closed"
    box.market.post_message(text, priority=7, start="2025-07-15 10:00", end="2025-07-15 12:00")

    def shown(time, threshold=899):
        when = f"<ActiveDateTime>2025-07-15T{time}</ActiveDateTime><PriorityThreshold>{threshold}</PriorityThreshold>"
        return gateway.query(f"<QueryMessages>{when}</QueryMessages>").all("//Text")

    times = "09:59:59", "10:00:00", "11:59:59", "12:00:00"
    assert [shown(time) for time in times] == [[], [text], [text], []]
    assert [shown("10:00:00", threshold) for threshold in (6, 7)] == [[], [text]]
    box.clock.set("2025-07-15 10:00")
    assert gateway.query("<QueryMessages/>").all("//Priority") == ["7", "900"]


@pytest.mark.parametrize(
    ("day", "hours"), [("2025-03-09", [1, 2, *range(4, 25)]), ("2024-11-03", [1, 2, *range(2, 25)])]
)
def test_short_and_long_days_have_their_hours(gateway, day, hours):
    for query in (market_prices("Public", at(AECO), day), daily("DemandSummary", day)):
        answer = gateway.query(query)
        assert list(map(int, answer.all("//@hour"))) == hours
        assert answer.all("//*[@isDuplicateHour]/@hour") == ["02"] * (len(hours) == 25)


@pytest.mark.iso(now="2025-11-01 09:00")
def test_the_two_hours_ending_2_clear_apart(gateway, box):
    second = demand(7, hour=2, day="2025-11-02").replace(
        'hour="2"', 'hour="2" isDuplicateHour="true"'
    )
    gateway.submit(demand(5, hour=2, day="2025-11-02"), second)
    box.clock.set("2025-11-03")
    assert in_hour(gateway.query(market_results("Demand", day="2025-11-02")), 2, "ClearedMW") == [
        5,
        7,
    ]
    assert len(box.market.prices(AECO, "2025-11-02", "real_time")) == 25


def test_a_day_of_examples_fills_every_report(gateway, box):
    submit_examples(box)
    box.clock.set("2025-07-16 17:30")
    for query, field in {
        market_results("Demand"): "ClearedMW",
        market_results("Generation"): "ClearedMW",
        market_results("LoadResponse"): "ClearedMW",
        market_results("Virtual"): "ClearedIncMW",
        market_results("Virtual", at(51288)): "ClearedDecMW",
        market_prices(): "CongestionLMP",
        daily("BindingLimits"): "MarginalValue",
        daily("DemandSummary"): "ReserveMW",
        daily("InterfaceLimits"): "FlowMW",
        daily("NetTieSchedule"): "MW",
        daily("DASchedMW"): "SumEconMax",
        daily("RASchedMW"): "SumEconMax",
        daily("UpToTransactionResults"): "ClearedMW",
        f'<QueryPseudoTieTransactionResults day="{DAY}"><All/></QueryPseudoTieTransactionResults>': "ClearedMW",
        "<QueryDispatchLambda><All/></QueryDispatchLambda>": "LambdaMW",
        "<QueryMessages/>": "Priority",
    }.items():
        assert gateway.query(query).all(f"//{field}[. != 0]"), query


def test_the_largest_bids_clear_at_the_penalty(gateway, box):
    most = "9999999.9"
    gateway.submit(demand(most, (most, "99999999.99")), demand(most, node=BGE))
    box.clock.set("2025-07-16 17:00")
    assert gateway.query(daily("DemandSummary")).all('//*[@hour="18"]/*/DemandBidMW') == [
        most,
        most,
    ]
    assert box.market.prices(1, DAY)[17].lmp == 3700
    gateway.query(market_results("Demand"), daily("InterfaceLimits"), daily("RASchedMW"))


def test_a_world_of_many_nodes_has_prices_for_all(boxes):
    nodes = {n: {"name": f"BUS {n}", "type": "Bus"} for n in range(1, 20_001)}
    world = {"accounts": {"A": {}}, "users": {"acme": {"accounts": ["A"]}}, "nodes": nodes}
    with boxes.sandbox(now=RESULTS, world=world) as box:
        gateway = Gateway(box)
        assert 20 < in_hour(gateway.query(market_prices("Public", at(20_000))), 18, "LMP")[0] < 150
        reply = gateway.post(QUERY, envelope("QueryRequest", market_prices())).body
        assert (reply.count(b"<MarketPrices "), reply.count(b"<LMP>")) == (20_000, 480_000)
        assert reply.endswith(b"</MarketPricesSet></QueryResponse></Body></Envelope>")
        # The login and the first query are still in the journal.
        *earlier, last = box.journal.entries()
        assert len(earlier) == 2
        start, note = last.reply["body"].splitlines()
        assert start.encode() == reply[: 2**20]
        assert f"only the start of this reply of {len(reply):,} bytes" in note
