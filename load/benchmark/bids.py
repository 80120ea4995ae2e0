"""The benchmark's traffic."""

import random
from collections.abc import Sequence

NOW = "2025-07-15 09:00"
SUBMIT = "/marketsgateway/xml/submit"
ZONES = (51291, 51292, 51293, 51295, 51296, 51297, 51298, 51299, 51300, 51301)


def envelope(bids: Sequence[str]) -> bytes:
    return (
        '<?xml version="1.0"?><env:Envelope xmlns:env="http://schemas.xmlsoap.org/soap/envelope/">'
        '<env:Header/><env:Body><SubmitRequest xmlns="http://emkt.pjm.com/emkt/xml">'
        f"{''.join(bids)}</SubmitRequest></env:Body></env:Envelope>"
    ).encode()


def bid(rng: random.Random, node: int, day: str = "2025-07-16") -> str:
    hours = "".join(
        f'<DemandBidHourly hour="{hour:02d}"><FixedDemand>{rng.uniform(50, 500):.1f}'
        "</FixedDemand></DemandBidHourly>"
        for hour in range(1, 25)
    )
    return f'<DemandBid location="{node}" day="{day}">{hours}</DemandBid>'


def varied(count: int = 1000, bids_each: int = 1) -> list[bytes]:
    """Different messages, so that every submit changes what is stored."""
    rng = random.Random(1)
    return [
        envelope([bid(rng, ZONES[(n + k) % len(ZONES)]) for k in range(bids_each)])
        for n in range(count)
    ]
