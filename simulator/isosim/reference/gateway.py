"""PJM's Markets Gateway. It refuses with status 200, so read the body to see whether it did."""

from datetime import datetime, timedelta
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape, quoteattr

from . import days
from .signon import Login
from .task import Task
from .wire import Reply, Request, Wire

_POLL_EVERY = timedelta(minutes=5)


def submit_demand_bid(task: Task, wire: Wire) -> None:
    day, node = task.day(), quoteattr(str(task["node"]))
    hours = "".join(
        f"<DemandBidHourly {label(start)}><FixedDemand>{mw:f}</FixedDemand></DemandBidHourly>"
        for start, mw in days.whole_day(day, task.mw()).items()
    )
    with Login(task, wire) as pjm:
        submit(task, pjm, f'<DemandBid location={node} day="{day}">{hours}</DemandBid>')
    print(f"Bid {len(task.mw())} hours of {day}")


def fetch_results(task: Task, wire: Wire) -> None:
    with Login(task, wire) as pjm:
        hours = wait_for_results(task, wire, pjm, "Demand", str(task["node"]))
    for hour in hours:
        name = hour.attrib["hour"] + ("*" if hour.get("isDuplicateHour") == "true" else "")
        print(f"HE{name}: {hour.findtext('{*}ClearedMW')} MW at {hour.findtext('{*}ClearedPrice')}")


def submit(task: Task, pjm: Login, messages: str) -> None:
    """A message replaces the hours that it names, so after a lost reply it can simply go again."""
    reply = pjm.send_with_retries(_request(task, "submit", messages))
    if reply.xml().find(".//{*}Success") is None:
        raise reply.unexpected()


def wait_for_results(task: Task, wire: Wire, pjm: Login, kind: str, location: str) -> list[Element]:
    """Each hour's. It polls, since results that are due at 13:30 may be late."""
    where = f"<LocationName>{escape(location)}</LocationName>"
    query = f'<QueryMarketResults type="{kind}" day="{task.day()}">{where}</QueryMarketResults>'
    while _not_cleared(reply := pjm.send_with_retries(_request(task, "query", query))):
        wire.wait("The market has not cleared", task.real_seconds(_POLL_EVERY))
    if (results := reply.xml().find(".//{*}MarketResultsSet")) is None:
        raise reply.unexpected()
    return results.findall(".//{*}MarketResultsHourly")


def label(start: datetime) -> str:
    """The hour ending by the Eastern clock: spring has no 03, and autumn two 02s."""
    local = start.astimezone(days.EASTERN)
    return _label(local.hour + 1, bool(local.fold))


def label_of(hour: Element) -> str:
    return _label(int(hour.attrib["hour"]), hour.get("isDuplicateHour") == "true")


def _label(ending: int, is_duplicate: bool) -> str:
    return f'hour="{ending:02d}"' + ' isDuplicateHour="true"' * is_duplicate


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
