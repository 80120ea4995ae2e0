import pytest

from tests.support.ancillary import fields, hourly, query
from tests.support.transactions import AECO, BGE, BUS, OTHER_BUS, aggregate, factors

NO_SUM = "emkt.factors-do-not-sum"
WHOLE = aggregate({BUS: 1})


def at_17(content):
    return hourly("DistributionFactors", 17, content)


@pytest.mark.parametrize("place", [str, at_17])
@pytest.mark.parametrize(
    ("content", "rules"),
    [
        (aggregate({BUS: 0.5, OTHER_BUS: "0.4999"}), []),
        (aggregate({BUS: 0.5, OTHER_BUS: "0.499899"}), [NO_SUM]),
        (aggregate({BUS: 0.5, OTHER_BUS: "0.500101"}), [NO_SUM]),
        (aggregate({BUS: "1.000001"}), ["emkt.schema"]),
        (aggregate({BGE: 1}), ["emkt.factor-node-type"]),
        (aggregate({BUS: 1}, OTHER_BUS), ["emkt.factor-node-type"]),
        (aggregate({7: 1}), ["emkt.unknown-location"]),
        (aggregate({}), ["emkt.cannot-delete"]),
        ("", ["emkt.cannot-delete"]),
    ],
)
def test_daily_and_hourly_factors_have_the_same_rules(gateway, place, content, rules):
    assert gateway.try_submit(factors(place(content))).rules == rules


def test_a_bus_that_is_left_out_stays_and_counts(gateway):
    gateway.submit(factors(WHOLE))
    assert gateway.try_submit(factors(aggregate({OTHER_BUS: 1}))).rules == [NO_SUM]
    gateway.submit(factors(aggregate({BUS: 0, OTHER_BUS: 1})))
    assert gateway.query(query("DistributionFactors")).all("//@factor") == ["0.000000", "1.000000"]


@pytest.mark.iso(world={"extends": "demo", "bidding": {"check_factor_sums": False}})
def test_the_world_can_turn_the_sum_off(gateway):
    gateway.submit(factors(aggregate({BUS: -1})))


def test_the_query_selects_aggregates(gateway):
    gateway.submit(factors(WHOLE + aggregate({BUS: 1}, BGE) + at_17(WHOLE)))

    def selected(node):
        answer = gateway.query(query("DistributionFactors", fields(LocationName=node)))
        return answer.all("//AggregateNode/@location | //@hour")

    assert selected(AECO) == ["51291", "17", "51291"]
    assert selected(BGE) == ["51292"]
