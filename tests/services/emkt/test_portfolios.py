import pytest

from tests.support.emkt import demand_bid


def portfolio(action, *locations, name="East", kind="Demand"):
    listed = "".join(f'<Location name="{location}" type="{kind}"/>' for location in locations)
    verb = f' action="{action}"' if action else ""
    return f'<Portfolios><Portfolio name="{name}"{verb}>{listed}</Portfolio></Portfolios>'


def listed(gateway, selector="<All/>"):
    return gateway.query(f"<QueryPortfolios>{selector}</QueryPortfolios>").all("//@name")


def test_each_action(gateway):
    for order, expected in [
        (portfolio(None, 51291, 51292), ["East", "51291", "51292"]),
        (portfolio("AddTo", 51292, 51288), ["East", "51291", "51292", "51288"]),
        (portfolio("RemoveFrom", 51291, 51293), ["East", "51292", "51288"]),
        (portfolio("Replace", 90000001, kind="Generator"), ["East", "90000001"]),
        (portfolio("Remove", "ignored"), []),
    ]:
        gateway.submit(order)
        assert listed(gateway) == expected


@pytest.mark.parametrize(
    ("order", "rule"),
    [
        (portfolio("Create"), "portfolio-exists"),
        *[(portfolio(a, name="east"), "unknown-portfolio") for a in ("Replace", "Remove", "AddTo")],
        (portfolio("AddTo", 90000001, kind="Generator"), "portfolio-mixed"),
        (portfolio("AddTo", 5), "unknown-location"),
        (portfolio("Replace", 90000101, kind="Generator"), "access-denied"),
        (portfolio("Replace", 91000101, kind="LoadResponse"), "access-denied"),
    ],
)
def test_refusals(gateway, order, rule):
    gateway.submit(portfolio("Create", 51291))
    assert gateway.try_submit(portfolio("Create", name="Other"), order).rules == [f"emkt.{rule}"]
    assert listed(gateway) == ["East", "51291"]


def test_a_portfolio_selects_bids_for_its_account_alone(gateway):
    gateway.submit(portfolio("Create", 51292, 51293), demand_bid(), demand_bid(node=51292))
    east = "<PortfolioName>East</PortfolioName>"
    assert gateway.of("acme-ro").bids(selector=east).all("//@location") == ["51292"]
    assert listed(gateway.of("bolt"), east) == []


def test_a_name_stays_text_and_its_white_space_collapses(gateway):
    gateway.submit(portfolio("Create", name=" R&amp;D   &lt;é&gt; &quot;"), portfolio("Create"))
    assert listed(gateway, '<PortfolioName>R&amp;D &lt;é> "</PortfolioName>') == ['R&D <é> "']


def test_removing_a_location_of_another_type_changes_nothing(gateway):
    gateway.submit(portfolio("Create", 51291), portfolio("RemoveFrom", 90000001, kind="Generator"))
    assert listed(gateway) == ["East", "51291"]
