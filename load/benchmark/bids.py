"""Messages for the Markets Gateway."""

import random
from collections.abc import Sequence

NOW = "2025-07-15 09:00"
SUBMIT, QUERY = "/marketsgateway/xml/submit", "/marketsgateway/xml/query"
ZONES = (51291, 51292, 51293, 51295, 51296, 51297, 51298, 51299, 51300, 51301)


def envelope(messages: Sequence[str], root: str = "SubmitRequest") -> bytes:
    return (
        '<?xml version="1.0"?><env:Envelope xmlns:env="http://schemas.xmlsoap.org/soap/envelope/">'
        f'<env:Header/><env:Body><{root} xmlns="http://emkt.pjm.com/emkt/xml">'
        f"{''.join(messages)}</{root}></env:Body></env:Envelope>"
    ).encode()


def query(start_tag: str) -> bytes:
    """For all locations. `start_tag` is the query's name and attributes."""
    return envelope([f"<{start_tag}><All/></{start_tag.split()[0]}>"], "QueryRequest")


def bid(rng: random.Random, node: int, day: str = "2025-07-16", most_mw: float = 500) -> str:
    hours = "".join(
        f'<DemandBidHourly hour="{hour:02d}"><FixedDemand>{rng.uniform(most_mw / 10, most_mw):.1f}'
        "</FixedDemand></DemandBidHourly>"
        for hour in range(1, 25)
    )
    return f'<DemandBid location="{node}" day="{day}">{hours}</DemandBid>'


def offer(rng: random.Random, unit: int, max_mw: float) -> str:
    prices = sorted(rng.sample(range(1000, 9000), 4))
    curve = "".join(
        f'<OfferSegment MW="{max_mw * step / len(prices):.1f}" price="{cents / 100:.2f}"/>'
        for step, cents in enumerate(prices, 1)
    )
    which = f'location="{unit}" schedule="1" day="2025-07-16" slope="false"'
    return f"<ScheduleOffer {which}>{curve}</ScheduleOffer>"


def varied(count: int = 1000, bids_each: int = 1) -> list[bytes]:
    """Different messages, so that every submit changes what is stored."""
    rng = random.Random(1)
    return [
        envelope([bid(rng, ZONES[(n + k) % len(ZONES)]) for k in range(bids_each)])
        for n in range(count)
    ]
