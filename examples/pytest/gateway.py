"""A small client of PJM's Markets Gateway. It knows nothing of isosim."""

import time
from collections.abc import Iterator, Sequence
from datetime import UTC, date, datetime, timedelta
from xml.etree import ElementTree
from zoneinfo import ZoneInfo

import requests

EASTERN = ZoneInfo("America/New_York")
ATTEMPTS = 7


class RefusedError(Exception):
    pass


class Gateway:
    def __init__(self, sso_url: str, emkt_url: str, user: str, password: str) -> None:
        self._submit_url = f"{emkt_url}/submit"
        login = {"X-OpenAM-Username": user, "X-OpenAM-Password": password}
        self._token = _post(f"{sso_url}/authenticate", login, "").json()["tokenId"]

    def bid_demand(self, node: int, day: date, mw: Sequence[float]) -> str:
        """`mw` has a number for each of the 23, 24 or 25 hours. Returns the transaction id."""
        hours = "".join(
            f'<DemandBidHourly hour="{start.hour + 1}"'
            f' isDuplicateHour="{"true" if start.fold else "false"}">'
            f"<FixedDemand>{value}</FixedDemand></DemandBidHourly>"
            for start, value in zip(_hours_of(day), mw, strict=True)
        )
        body = (
            '<?xml version="1.0"?><Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/">'
            '<Body><SubmitRequest xmlns="http://emkt.pjm.com/emkt/xml">'
            f'<DemandBid location="{node}" day="{day}">{hours}</DemandBid>'
            "</SubmitRequest></Body></Envelope>"
        )
        headers = {"Content-Type": "text/xml", "Cookie": f"pjmauth={self._token}"}
        reply = ElementTree.fromstring(_post(self._submit_url, headers, body).content)
        if transaction := reply.findtext(".//{*}TransactionID"):
            return transaction
        raise RefusedError(reply.findtext(".//{*}Text"))  # A refusal has status 200 too.


def _hours_of(day: date) -> Iterator[datetime]:
    start = datetime(day.year, day.month, day.day, tzinfo=EASTERN)
    while start.date() == day:
        yield start
        start = (start.astimezone(UTC) + timedelta(hours=1)).astimezone(EASTERN)


def _post(url: str, headers: dict[str, str], body: str) -> requests.Response:
    """A demand bid replaces the last, so it is safe to send again when no reply comes."""
    for attempt in range(ATTEMPTS):
        time.sleep(0.1 * (2**attempt - 1))
        try:
            reply = requests.post(url, body, headers=headers, timeout=10)
        except (requests.ConnectionError, requests.Timeout) as error:
            failure = str(error)
            continue
        if reply.status_code < 500:
            reply.raise_for_status()
            return reply
        failure = f"status {reply.status_code}"
    raise ConnectionError(f"{url}: {failure}")
