from decimal import Decimal

import pytest

from isosim.services.emkt.families.up_to import UP_TO_TRANSACTION
from tests.support.ancillary import fields, query
from tests.support.transactions import AECO, BGE, BUS, HUB, pseudo_tie, up_to, up_to_hour

BID = up_to_hour(MW=10, Price=5)


def found(gateway, day="2025-07-16", **selector):
    return gateway.query(query("UpToTransactions", fields(**selector), day))


def new_id(gateway):
    return gateway.query("<QueryNewUpToTransactionID/>").one("//UpToTransactionID")


def test_each_message_without_an_id_makes_a_transaction(gateway):
    gateway.submit(up_to(BID, None), up_to(BID, None))
    first, second = found(gateway).all("//@TransactionID")
    assert first != second
    assert first[-2] == second[-2] == "."


def test_a_new_id_is_never_one_that_was_given_out_or_chosen(gateway):
    first = new_id(gateway)
    chosen = str(Decimal(first) + 1)
    gateway.of("bolt").submit(up_to(BID, chosen))
    second = new_id(gateway)
    assert second not in (first, chosen)
    gateway.submit(up_to(BID, first), up_to(BID, second))
    assert found(gateway).all("//@TransactionID") == [first, second]


@pytest.mark.parametrize(
    ("options", "rule"),
    [
        ({"sink": HUB}, "emkt.source-is-sink"),
        ({"source": None}, "emkt.up-to-ends-required"),
        ({"sink": None, "number": None}, "emkt.up-to-ends-required"),
        ({"source": BUS}, "emkt.up-to-node-not-eligible"),
        ({"sink": BUS}, "emkt.up-to-node-not-eligible"),
        ({"sink": "NOWHERE"}, "emkt.unknown-location"),
        ({"number": "123456"}, "emkt.up-to-id-form"),
        ({"number": "0.0"}, "emkt.up-to-id-form"),
        ({"number": "123456.78"}, "emkt.schema"),
        ({"number": "700002", "sink": BGE}, "emkt.up-to-not-willing-to-pay"),
    ],
)
def test_a_refused_transaction_leaves_nothing_behind(box, gateway, options, rule):
    before = box.tables()
    assert gateway.try_submit(up_to(BID, **options)).rules == [rule]
    assert box.tables() == before


def test_a_transaction_made_elsewhere_is_updated_by_its_whole_id(gateway):
    gateway.submit(up_to(BID, "700001.0", None, None))
    answer = found(gateway, TransactionID=700001)
    assert answer.all("//@TransactionID | //@sinkLocation | //MW") == ["700001", "51297", "10.0"]


def test_a_transaction_keeps_its_path_after_its_hours_are_deleted_and_on_other_days(gateway):
    gateway.submit(up_to(BID), up_to())
    assert found(gateway).all("//@TransactionID") == []
    assert found(gateway, TransactionID="123456.7").all("//@sinkLocation | //MW") == ["51291"]
    later = {"day": "2025-07-17"}
    assert gateway.try_submit(up_to(BID, sink=BGE, **later)).rules == ["emkt.up-to-ends-fixed"]
    gateway.submit(up_to(BID, source=None, sink=None, **later))
    assert found(gateway, **later).all("//@sourceLocation") == ["51288"]


def test_the_query_selects_by_source_and_sink_unless_it_has_an_id(gateway):
    gateway.submit(up_to(BID, "1.1"), up_to(BID, "2.1", sink=BGE), up_to(BID, "3.1", AECO, BGE))

    def ids(**selector):
        return found(gateway, **selector).all("//@TransactionID")

    assert ids(SourceLocation=HUB) == ["1.1", "2.1"]
    assert ids(SinkLocation=BGE) == ["2.1", "3.1"]
    assert ids(SourceLocation=HUB, SinkLocation=BGE) == ["2.1"]
    assert ids(TransactionID="3.1", SourceLocation=HUB) == ["3.1"]
    assert found(gateway.of("bolt"), TransactionID="3.1").all("//@TransactionID") == []


@pytest.mark.iso(world={"extends": "demo", "bidding": {"up_to_nodes": {BUS: True, BGE: False}}})
def test_the_world_says_which_nodes_are_eligible(gateway):
    assert gateway.try_submit(up_to(BID, sink=BGE)).rules == ["emkt.up-to-node-not-eligible"]
    gateway.submit(up_to(BID, source=BUS))


@pytest.mark.iso(world={"extends": "demo", "bidding": {"up_to_price_limit": 50}})
@pytest.mark.parametrize(
    ("mw", "price", "rules"),
    [
        (0, 50, []),
        (1, -50, []),
        (1, "50.01", ["emkt.up-to-price-limit"]),
        (1, "-50.01", ["emkt.up-to-price-limit"]),
        ("-0.1", 5, ["emkt.negative-mw"]),
    ],
)
def test_hourly_values(gateway, mw, price, rules):
    assert gateway.try_submit(up_to(up_to_hour(MW=mw, Price=price))).rules == rules


@pytest.mark.parametrize(
    ("xml", "rule"),
    [
        (pseudo_tie((1, 5, 20), source=AECO), "emkt.pseudo-tie-source-is-sink"),
        (pseudo_tie((1, 5, 20), source=7), "emkt.unknown-location"),
        (pseudo_tie((1, 5, 20), sink=7), "emkt.unknown-location"),
        (pseudo_tie((1, 5)), "emkt.segment-incomplete"),
    ],
)
def test_a_pseudo_tie_needs_two_nodes_and_whole_segments(gateway, xml, rule):
    assert gateway.try_submit(xml).rules == [rule]


def test_a_pseudo_tie_holds_twenty_segments_an_hour(gateway):
    gateway.submit(pseudo_tie(*((number, 1, 20) for number in range(1, 21))))
    assert gateway.try_submit(pseudo_tie((21, 1, 20))).rules == ["emkt.too-many-segments"]


def test_pseudo_ties_are_selected_by_either_end(gateway):
    bid = (1, 5, 20)
    gateway.submit(pseudo_tie(bid), pseudo_tie(bid, sink=BGE), pseudo_tie(bid, source=HUB))

    def ends(**selector):
        answer = gateway.query(query("PseudoTieTransactions", fields(**selector)))
        return [int(end) for end in answer.all("//@sourceLocationName | //@sinkLocationName")]

    assert ends(SourceLocationName=BUS) == [BUS, AECO, BUS, BGE]
    assert ends(SinkLocationName=AECO) == [HUB, AECO, BUS, AECO]
    assert ends(SourceLocationName=BUS, SinkLocationName=BGE) == [BUS, BGE]


def test_a_transaction_is_not_described_as_one_that_can_be_deleted(gateway):
    gateway.submit(up_to(BID, "5.1"), up_to("", "5.1"))
    assert found(gateway, TransactionID="5.1").all("//@TransactionID | //MW") == ["5.1"]
    assert "never the transaction" in UP_TO_TRANSACTION.behaviour
