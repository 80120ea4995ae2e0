"""XML for transactions, price-responsive demand and distribution factors."""

from tests.support.ancillary import DSR, fields, hourly, message
from tests.support.emkt import DAY

HUB, AECO, BGE, BUS, OTHER_BUS = 51288, 51291, 51292, 92000001, 92000002


def up_to(content="", number="123456.7", source=HUB, sink=AECO, day=DAY):
    given = {"TransactionID": number, "sourceLocation": source, "sinkLocation": sink}
    attributes = "".join(f' {name}="{value}"' for name, value in given.items() if value)
    return f'<UpToTransaction day="{day}"{attributes}>{content}</UpToTransaction>'


def up_to_hour(hour=8, **values):
    return hourly("UpToTransaction", hour, fields(**values))


def segments(*bids, name="BidSegment"):
    """Each bid is an id, alone or with its MW and price."""
    return "".join(
        f'<{name} id="{number}">{fields(**dict(zip(("MW", "Price"), rest, strict=False)))}</{name}>'
        for number, *rest in bids
    )


def pseudo_tie(*bids, source=BUS, sink=AECO):
    name = "PseudoTieTransaction"
    content = hourly(name, 8, segments(*bids)) if bids else ""
    ends = f'sourceLocationName="{source}" sinkLocationName="{sink}"'
    return f'<{name} {ends} day="{DAY}">{content}</{name}>'


def prd_hour(**values):
    return message("PRDHourlyDaily", DSR, hourly("PRD", 8, fields(**values)))


def prd_curve(*bids):
    curve = segments(*bids, name="PRDResponseCurveSegment")
    return message("PRDResponseCurve", DSR, hourly("PRDResponseCurve", 8, curve))


def aggregate(shares, location=AECO):
    buses = "".join(
        f'<BusNode location="{bus}" factor="{share}"/>' for bus, share in shares.items()
    )
    return f'<AggregateNode location="{location}">{buses}</AggregateNode>'


def factors(content):
    return f'<DistributionFactors day="{DAY}">{content}</DistributionFactors>'
