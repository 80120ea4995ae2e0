"""PJM's Markets Gateway. It refuses with status 200, so read the body to see whether it did."""

from datetime import datetime, timedelta
from decimal import Decimal
from xml.sax.saxutils import escape, quoteattr

from . import days
from .signon import Login
from .task import Task
from .wire import Reply, Request, Wire

_POLL_EVERY = timedelta(minutes=5)


def submit_demand_bid(task: Task, wire: Wire) -> None:
    day, node = task.day(), quoteattr(str(task["node"]))
    hours = "".join(_hour(start, mw) for start, mw in days.whole_day(day, task.mw()).items())
    bid = f'<DemandBid location={node} day="{day}">{hours}</DemandBid>'
    with Login(task, wire) as pjm:
        # A bid replaces the hours that it names, so after a lost reply it can simply go again.
        reply = pjm.send_with_retries(_request(task, "submit", bid))
    if reply.xml().find(".//{*}Success") is None:
        raise reply.unexpected()
    print(f"Bid {len(task.mw())} hours of {day}")


def fetch_results(task: Task, wire: Wire) -> None:
    """Polls, since results that are due at 13:30 may be late."""
    node = f"<LocationName>{escape(str(task['node']))}</LocationName>"
    query = f'<QueryMarketResults type="Demand" day="{task.day()}">{node}</QueryMarketResults>'
    with Login(task, wire) as pjm:
        while _not_cleared(reply := pjm.send_with_retries(_request(task, "query", query))):
            wire.wait("The market has not cleared", task.real_seconds(_POLL_EVERY))
    if (results := reply.xml().find(".//{*}MarketResultsSet")) is None:
        raise reply.unexpected()
    for hour in results.iterfind(".//{*}MarketResultsHourly"):
        label = hour.attrib["hour"] + ("*" if hour.get("isDuplicateHour") == "true" else "")
        print(
            f"HE{label}: {hour.findtext('{*}ClearedMW')} MW at {hour.findtext('{*}ClearedPrice')}"
        )


def _hour(start: datetime, mw: Decimal) -> str:
    """The label is the hour ending by the Eastern clock: spring has no 03, and autumn two 02s."""
    local = start.astimezone(days.EASTERN)
    label = f'hour="{local.hour + 1:02d}"' + (' isDuplicateHour="true"' if local.fold else "")
    return f"<DemandBidHourly {label}><FixedDemand>{mw:f}</FixedDemand></DemandBidHourly>"


def _not_cleared(reply: Reply) -> bool:
    errors = reply.xml().iterfind(".//{*}Error/{*}Text")
    return any("not cleared" in (error.text or "") for error in errors)


def _request(task: Task, endpoint: str, message: str) -> Request:
    wrapper = f"{endpoint.title()}Request"
    envelope = (
        '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>'
        f'<{wrapper} xmlns="http://emkt.pjm.com/emkt/xml">{message}</{wrapper}>'
        "</Body></Envelope>"
    )
    url = f"{task['urls']['emkt']}/{endpoint}"
    return Request("POST", url, envelope, {"Content-Type": "text/xml"})
