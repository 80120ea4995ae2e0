"""ISO New England's NEXTT. Every POST makes a transaction, and an accepted one may not flow."""

from datetime import datetime
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape

from . import days
from .days import HourlyMW
from .errors import GaveUpError, NoReplyError, SetupError
from .task import Task
from .wire import Reply, Request, Wire

_XML = {"Content-Type": "application/xml"}


def schedule_import(task: Task, wire: Wire) -> None:
    start = task.instant("start")
    bids, firm = days.hourly_mw(start, task.mw()), days.hourly_mw(start, task.mw("firm_mw"))
    if bids.keys() != firm.keys():
        raise SetupError("The task's mw and firm_mw differ in length")
    isone_id = _create_once(task, wire, bids)
    url = f"{task['urls']['nextt']}/transactions/{isone_id}"
    if short := _unapproved(wire, url):
        # An hour that is still pending at its deadline is denied whole. Less is better than none.
        print(f"Lowering {len(short)} hour(s) that the e-Tag does not back")
        change = _document(task, {hour: firm[hour] for hour in short}, isone_id)
        _accepted(wire.send_with_retries(Request("PUT", url, change, _XML)))
        if short := _unapproved(wire, url):
            raise GaveUpError(f"{len(short)} hour(s) of transaction {isone_id} are not approved")
    print(f"Transaction {isone_id} is approved")


def _create_once(task: Task, wire: Wire, bids: HourlyMW) -> str:
    """Querying first covers a lost reply, and also an earlier run that died halfway."""
    request = Request("POST", f"{task['urls']['nextt']}/transactions", _document(task, bids), _XML)
    while (isone_id := _find(task, wire, min(bids))) is None:
        try:
            return _accepted(wire.send(request)).findtext("{*}ISONE_ID", "")
        except NoReplyError as error:
            wire.back_off(str(error))
    return isone_id


def _find(task: Task, wire: Wire, start: datetime) -> str | None:
    """Our own reference is the only field that identifies our transaction."""
    day = f"{start.astimezone(days.EASTERN):%Y%m%d}"
    url = f"{task['urls']['nextt']}/transactions?startdate={day}&enddate={day}&markettype=RT"
    for transaction in _download(wire, url):
        if transaction.findtext("{*}OUTSIDE_REFERENCE_ID") == task["reference"]:
            return transaction.findtext("{*}ISONE_ID")
    return None


def _unapproved(wire: Wire, url: str) -> list[datetime]:
    return [
        datetime.fromisoformat(hour.findtext("{*}INTERVAL_BEGIN", ""))
        for hour in _download(wire, url).iterfind(".//{*}RT_INTERVAL")
        if hour.findtext("{*}RT_STATUS") != "APPROVED"
    ]


def _download(wire: Wire, url: str) -> Element:
    """Raises on a failed query, which must not be mistaken for one that found nothing."""
    reply = wire.send_with_retries(Request("GET", url))
    if reply.status != 200:
        raise reply.unexpected()
    return reply.xml()


def _accepted(reply: Reply) -> Element:
    result = reply.xml()
    if result.findtext("{*}SUBMITTAL_STATUS") not in ("SUCCESS", "ACCEPTED WITH ERROR"):
        raise reply.unexpected()
    return result


def _document(task: Task, bids: HourlyMW, isone_id: str | None = None) -> str:
    """A modification replaces the header whole, so it repeats every field."""
    header = {
        "ISONE_ID": isone_id,
        "OUTSIDE_REFERENCE_ID": task["reference"],
        "RESPONSIBLE_CUSTOMER_ID": task["customer"],
        "DIRECTION": "IMPORT",
        "SOURCE_INTERFACE_PNODE_NAME": task["interface"],
        "ETAG_ID": task["tag"],
    }
    fields = "".join(f"<{k}>{escape(str(v))}</{k}>" for k, v in header.items() if v is not None)
    intervals = "".join(
        f"<RT_INTERVAL><INTERVAL_BEGIN>{start.isoformat()}</INTERVAL_BEGIN>"
        f"<INTERVAL_END>{(start + days.HOUR).isoformat()}</INTERVAL_END>"
        f"<BID_MW>{mw:f}</BID_MW></RT_INTERVAL>"
        for start, mw in bids.items()
    )
    return (
        f'<TRANSACTION xmlns="http://www.iso-ne.com/2018/nextt">{fields}'
        "<RT_DETAIL><RT_TRANSACTION_TYPE>SELF_SCHEDULED</RT_TRANSACTION_TYPE>"
        f"<RT_INTERVALS>{intervals}</RT_INTERVALS></RT_DETAIL></TRANSACTION>"
    )
