import pytest

from tests.support.emkt import DAY, demand_bid


def demand(content, day=DAY, node=51291):
    return f'<DemandBid location="{node}" day="{day}">{content}</DemandBid>'


def hour(ending, content="", extra=""):
    return f'<DemandBidHourly hour="{ending}"{extra}>{content}</DemandBidHourly>'


def fixed(mw):
    return f"<FixedDemand>{mw}</FixedDemand>"


def segment(number, mw=None, price=None):
    content = (f"<MW>{mw}</MW>" if mw is not None else "") + (
        f"<Price>{price}</Price>" if price is not None else ""
    )
    return f'<BidSegment id="{number}">{content}</BidSegment>'


def sensitive(*segments):
    return f"<PriceSensitiveDemand>{''.join(segments)}</PriceSensitiveDemand>"


def virtual(content, node=51288):
    return f'<VirtualBid location="{node}" day="{DAY}">{content}</VirtualBid>'


def side(name, ending, *segments):
    return (
        f'<{name}><VirtualBidHourly hour="{ending}">{"".join(segments)}</VirtualBidHourly></{name}>'
    )


def virtuals(gateway):
    return gateway.query(f'<QueryVirtualBid day="{DAY}"><All/></QueryVirtualBid>')


def warnings(box):
    return box.journal.last(operation="submit").rules


def test_bid_stands_when_a_change_comes_at_the_close(box, gateway):
    box.clock.set("2025-07-15 10:59:59")
    gateway.submit(demand_bid(100))
    box.clock.set("2025-07-15 11:00:00")
    late = gateway.try_submit(demand_bid(5))
    assert late.all("Error/*") == ["ORA-20034", "Market is not open", "2"]
    assert gateway.try_submit(demand("")).rules == ["emkt.market-closed"]
    assert gateway.bids().all("//FixedDemand") == ["100.0"] * 24
    assert "2025-07-15 11:00:00 EDT" in box.journal.last(rule="emkt.market-closed").findings[0].fix


@pytest.mark.iso(world={"extends": "demo", "emkt": {"day_ahead_close": "12:00"}})
def test_the_close_is_a_setting(box, gateway):
    box.clock.set("2025-07-15 11:59")
    gateway.submit(demand_bid())
    box.clock.set("2025-07-15 12:00")
    assert gateway.try_submit(demand_bid()).rules == ["emkt.market-closed"]


def test_bidding_opens_seven_days_ahead(box, gateway):
    box.clock.set("2025-07-15 23:59:59")
    assert gateway.try_submit(demand_bid(day="2025-07-23")).rules == ["emkt.market-not-open-yet"]
    box.clock.advance("1s")
    gateway.submit(demand_bid(day="2025-07-23"))


@pytest.mark.parametrize(
    ("now", "expected"), [("10:59:49", []), ("10:59:50", ["emkt.last-moment"])]
)
def test_the_last_ten_seconds_draw_a_warning(box, gateway, now, expected):
    box.clock.set(f"2025-07-15 {now}")
    gateway.submit(demand_bid())
    assert warnings(box) == expected


def test_one_bad_bid_stores_none_and_every_error_is_listed(box, gateway):
    answer = gateway.try_submit(
        demand(hour(1, fixed(1))),
        demand(hour(1, fixed(1)), node=999),
        demand(hour(1, fixed(1)), node=51292),
        demand(hour(1, "\n" + fixed(-0.1)), node=51293),
    )
    assert answer.rules == ["emkt.unknown-location", "emkt.negative-mw"]
    assert answer.lines == [3, 6]
    assert box.tables() == {}
    assert gateway.query("<QueryBidNodes/>").all("//PnodeID") == []


@pytest.mark.iso(now="2025-11-01 09:00")
def test_the_long_day_keeps_both_hours_ending_02_in_order(box, gateway):
    again = ' isDuplicateHour="true"'
    hours = hour(3, fixed(3)) + hour("02", fixed(22), again) + hour(2, fixed(2))
    gateway.submit(demand(hours, "2025-11-02"))
    bid = gateway.bids("2025-11-02")
    assert bid.all("//@hour") == ["02", "02", "03"]
    assert bid.all("//FixedDemand") == ["2.0", "22.0", "3.0"]
    assert bid.all("//*[@isDuplicateHour='true']/FixedDemand") == ["22.0"]


@pytest.mark.iso(now="2025-11-01 09:00")
def test_24_hours_on_the_long_day_draw_a_warning_until_the_25th_comes(box, gateway):
    gateway.submit(demand_bid(day="2025-11-02"))
    assert warnings(box) == ["emkt.long-day-incomplete"]
    gateway.submit(demand(hour(2, fixed(1), ' isDuplicateHour="1"'), "2025-11-02"))
    assert warnings(box) == []


@pytest.mark.parametrize(
    ("day", "ending", "duplicate", "exists"),
    [
        ("2025-03-09", 2, "false", True),
        ("2025-03-09", 3, "false", False),
        ("2025-03-09", 4, "false", True),
        ("2025-03-10", 3, "false", True),
        ("2025-03-10", 2, "true", False),
    ],
)
@pytest.mark.iso(now="2025-03-08 09:00")
def test_which_hours_exist(gateway, day, ending, duplicate, exists):
    bid = demand("\n" + hour(ending, fixed(1), f' isDuplicateHour="{duplicate}"'), day)
    answer = gateway.try_submit(bid)
    assert (answer.rules, answer.lines) == (([], []) if exists else (["emkt.no-such-hour"], [3]))


def test_a_resubmit_changes_only_what_it_names(gateway):
    both = fixed(10) + sensitive(segment(1, 5, 30), segment(7, 6, 20))
    gateway.submit(demand(hour(1, both) + hour(2, fixed(20))))
    gateway.submit(demand(hour(1, sensitive(segment(7, 9, "19.5"), segment(3, 1, -2)))))
    bid = gateway.bids()
    assert bid.all("//FixedDemand") == ["10.0", "20.0"]
    assert bid.all("//@id") == ["1", "3", "7"]
    assert bid.all("//Price") == ["30.00", "-2.00", "19.50"]


def test_empty_elements_delete_a_segment_an_hour_and_the_bid(gateway):
    both = fixed(0) + sensitive(segment(1, 5, 30), segment(2, 6, 20))
    gateway.submit(demand(hour(1, both) + hour(2, fixed(20))), demand_bid(node=51292, hours=[9]))
    gateway.submit(demand(hour(1, sensitive(segment(1)))))
    assert gateway.bids().all("//@id") == ["2"]
    gateway.submit(demand(hour(1, sensitive(segment(2))) + hour(2)))
    assert gateway.bids().all("//DemandBidHourly/*") == ["0.0", "100.0"]
    gateway.submit(demand(""))
    assert gateway.bids().all("//@location") == ["51292"]


def test_an_empty_group_of_segments_deletes_nothing(box, gateway):
    gateway.submit(demand(hour(1, sensitive(segment(1, 5, 30)))))
    gateway.submit(demand(hour(1, sensitive())))
    assert warnings(box) == ["emkt.empty-element-ignored"]
    assert gateway.bids().all("//MW") == ["5.0"]


@pytest.mark.parametrize("half", [segment(1, mw=5), segment(1, price=5)])
def test_a_segment_needs_both_mw_and_price(gateway, half):
    assert gateway.try_submit(demand(hour(1, sensitive(half)))).rules == ["emkt.segment-incomplete"]
    assert gateway.try_submit(virtual(side("Increment", 1, half))).rules == [
        "emkt.segment-incomplete"
    ]


def test_an_hour_holds_twenty_segments_over_all_submits(gateway):
    twenty = [segment(n, 1, n) for n in range(1, 21)]
    gateway.submit(demand(hour(1, sensitive(*twenty))), virtual(side("Decrement", 1, *twenty)))
    extra = segment(21, 1, 1)
    for message in (demand(hour(1, sensitive(extra))), virtual(side("Decrement", 1, extra))):
        assert gateway.try_submit(message).rules == ["emkt.too-many-segments"]
    gateway.submit(demand(hour(1, sensitive(extra, segment(1)))))


@pytest.mark.parametrize(
    "content",
    [
        hour(1, fixed(1)) + hour("01", fixed(2)),
        hour(1, sensitive(segment(4, 1, 1), segment(4, 2, 2))),
    ],
)
def test_an_hour_or_segment_may_not_come_twice(gateway, content):
    assert gateway.try_submit(demand(content)).rules == ["emkt.repeated-element"]


def test_demand_is_bid_at_zones_and_virtuals_at_hubs_too(box, gateway):
    increment = side("Increment", 1, segment(1, 1, 1))
    assert gateway.try_submit(demand_bid(node=51288)).rules == ["emkt.node-not-biddable"]
    assert gateway.try_submit(virtual(increment, node=1)).rules == ["emkt.node-not-biddable"]
    gateway.submit(virtual(increment), virtual(increment, node=51291))
    box.world.patch(nodes={51288: {"demand": ["BOLT"]}})
    gateway.of("bolt").submit(demand_bid(node=51288))
    assert gateway.try_submit(demand_bid(node=51288)).rules == ["emkt.node-not-biddable"]


def test_a_virtual_bid_merges_and_deletes_each_side_by_itself(gateway):
    decrement = side("Decrement", 5, segment(20, 7, 70), segment(36, 8, 80))
    gateway.submit(virtual(side("Increment", 5, segment(1, 3, 30)) + decrement))
    gateway.submit(virtual(side("Decrement", 5, segment(20), segment(2, 1, 10))))
    assert virtuals(gateway).all("//MW") == ["3.0", "1.0", "8.0"]
    gateway.submit(virtual(side("Decrement", 5)))
    assert virtuals(gateway).all("//MW") == ["3.0"]
    assert virtuals(gateway).all("//Decrement") == []
    gateway.submit(virtual(""))
    assert virtuals(gateway).all("//VirtualBid") == []


def test_queries_select_by_day_and_location(gateway):
    gateway.submit(demand_bid(1), demand_bid(2, node=51292), demand_bid(3, day="2025-07-17"))
    assert gateway.bids().all("//@location") == ["51291", "51292"]
    assert gateway.bids(selector="<LocationName> 51292 </LocationName>").all("//@location") == [
        "51292"
    ]
    assert gateway.bids(selector="<LocationName>51293</LocationName>").all("//@location") == []
    assert set(gateway.bids("2025-07-17").all("//FixedDemand")) == {"3.0"}
    unknown = f'<QueryDemandBid day="{DAY}">\n<LocationName>AECO</LocationName></QueryDemandBid>'
    answer = gateway.try_query(unknown)
    assert (answer.rules, answer.lines) == (["emkt.unknown-location"], [3])


def test_bid_nodes_outlive_the_bid_and_say_what_is_allowed(gateway):
    gateway.submit(virtual(side("Increment", 1, segment(1, 1, 1))))
    gateway.submit(virtual(""))
    listed = gateway.query("<QueryBidNodes/>").all("//BidNode/*")
    assert listed == ["WESTERN HUB", "Hub", "51288", "false", "false", "true", "true"]
    assert gateway.of("bolt").query("<QueryBidNodes/>").all("//BidNode") == []


def test_the_node_list_has_the_worlds_nodes(gateway):
    nodes = gateway.query(f'<QueryNodeList day="{DAY}"/>')
    assert nodes.one("NodeList/@day") == DAY
    assert nodes.all("//Node[PnodeID=51291]/*") == ["AECO", "Zone", "51291"]
    assert len(nodes.all("//Node[NodeType='Zone']")) == 21
