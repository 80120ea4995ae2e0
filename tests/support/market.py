"""Bids, offers and a three-node world for tests of the clearing."""

from datetime import date
from decimal import Decimal

from isosim.core.timetext import parse_time
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG
from isosim.world.loading import load
from tests.support.emkt import DAY

RESULTS = "2025-07-15 13:30"
AECO, BGE, AEP, HUB, STEAM, STEAM_BUS = 51291, 51292, 8445784, 51288, 90000001, 92000001
RTO, PECO = 1, 51297

_NONE = {"synchronized_mw": 0, "primary_mw": 0, "thirty_minute_mw": 0}
_EMPTY = {"peak_load_mw": 0, "capacity_mw": 0, "cost": 1, "loss": 0}
# A triangle of equal lines, with the line from WEST to EAST limited. The fleet sells at $10 in
# the west (AEP) and $30 in the south (BGE), and 300 MW of load in the east (AECO) pays $50.
TRIANGLE = {
    "extends": "demo",
    "market": {
        "variation": 0,
        "daily_shape": False,
        "day_ahead_share": 1,
        "supply_curve": [[0, 10], [1, 10]],
        "regions": {
            "WEST": _EMPTY | {"capacity_mw": 5000},
            "SOUTH": _EMPTY | {"capacity_mw": 5000, "cost": 3},
            "EAST": _EMPTY | {"peak_load_mw": 300},
            "CENTRAL": _EMPTY,
        },
        "interfaces": {
            **dict.fromkeys(["WESTERN", "AP SOUTH", "EASTERN"]),
            "LINE": {"limit_mw": 150, "shifts": {"WEST": 2 / 3, "SOUTH": 1 / 3}},
        },
        "ties": dict.fromkeys(["MISO", "NYISO", "DUK", "TVA"]),
        "reserves": {"rto": _NONE, "subzone": _NONE, "regulation_mw": 0},
    },
}


def segments(*priced):
    return "".join(
        f'<BidSegment id="{n}"><MW>{mw}</MW><Price>{price}</Price></BidSegment>'
        for n, (mw, price) in enumerate(priced, 1)
    )


def demand(fixed, *priced, node=AECO, hour=18, day=DAY):
    sensitive = f"<PriceSensitiveDemand>{segments(*priced)}</PriceSensitiveDemand>" * bool(priced)
    return (
        f'<DemandBid location="{node}" day="{day}"><DemandBidHourly hour="{hour}">'
        f"<FixedDemand>{fixed}</FixedDemand>{sensitive}</DemandBidHourly></DemandBid>"
    )


def virtual(side, *priced, node=AECO, hour=18):
    hourly = f'<VirtualBidHourly hour="{hour}">{segments(*priced)}</VirtualBidHourly>'
    return f'<VirtualBid location="{node}" day="{DAY}"><{side}>{hourly}</{side}></VirtualBid>'


def points(*curve):
    return "".join(f'<OfferSegment MW="{mw}" price="{price}"/>' for mw, price in curve)


def offer(*curve, unit=STEAM, slope="false", message="ScheduleOffer", schedule=1):
    where = f'location="{unit}" schedule="{schedule}" day="{DAY}"'
    return f'<{message} {where} slope="{slope}">{points(*curve)}</{message}>'


def market_results(kind, selector="<All/>", day=DAY):
    return f'<QueryMarketResults type="{kind}" day="{day}">{selector}</QueryMarketResults>'


def market_prices(kind="Public", selector="<All/>", day=DAY):
    return f'<QueryMarketPrices type="{kind}" day="{day}">{selector}</QueryMarketPrices>'


def at(location):
    return f"<LocationName>{location}</LocationName>"


def in_hour(answer, hour, *fields):
    """The numbers in those fields of that hour, for each location in turn."""
    names = " or ".join(f"self::{field}" for field in fields)
    return [Decimal(text) for text in answer.all(f'//*[@hour="{hour:02d}"]//*[{names}]')]


def submit_examples(box, names=None, day=DAY):
    """The examples of those submit messages, by default all that can be sent on the morning before."""
    now = parse_time("2025-07-15 09:00")
    params = ExampleParams(world=load("demo"), now=now, day=date.fromisoformat(day))
    examples = CATALOG.services["emkt"].examples
    sent = set()
    for name in names or [name for name in examples if not name.startswith("Query")]:
        sample = examples[name](params)
        for step in (*sample.after, sample):
            if step.at == now and step.body not in sent:
                sent.add(step.body)
                box.request(step.method, step.target, step.body, user=step.user)


def paper_world(regions, **market):
    """Round figures, and no network, ties or reserve requirements unless `market` gives them."""
    plain = TRIANGLE["market"]
    return TRIANGLE | {
        "market": plain
        | {
            "regions": {name: _EMPTY | regions.get(name, {}) for name in plain["regions"]},
            "interfaces": dict.fromkeys(["WESTERN", "AP SOUTH", "EASTERN"]),
        }
        | market
        | {"reserves": plain["reserves"] | market.get("reserves", {})}
    }


def needs(synchronized=0, primary=0, thirty_minute=0):
    return dict(zip(_NONE, (synchronized, primary, thirty_minute), strict=True))


def daily(name, day=DAY):
    return f'<Query{name} day="{day}"/>'


def dispatch(gateway, unit=STEAM):
    """The unit's dispatch at this moment, by element."""
    answer = gateway.query(f"<QueryDispatchLambda>{at(unit)}</QueryDispatchLambda>")
    return {field.tag: field.text for field in answer.xml.find("*/DispatchLambda")}


def steady_world(**reserves):
    """Energy costs $30 everywhere. Only clients sell reserves, so each earns its $850 penalty."""
    short = {"fleet_share": 0, "rto": needs(900, 1000, 1100), "regulation_mw": 1000}
    region = {"peak_load_mw": 3000, "capacity_mw": 9000, "cost": 3}
    return paper_world({"EAST": region}, reserves=short | reserves)


def cleared_mw(gateway, location=STEAM, kind="Generation", day=DAY):
    """Day-ahead, for each hour."""
    answer = gateway.query(market_results(kind, at(location), day))
    return [float(mw) for mw in answer.all("//ClearedMW")]


def dispatched(gateway, unit, *fields):
    """The numbers in those fields of the unit's dispatch at this moment."""
    now = dispatch(gateway, unit)
    return [float(now[field]) for field in fields]
