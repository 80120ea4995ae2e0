"""Writes NEXTT files and reads its replies, without the code under test."""

from datetime import UTC, datetime, timedelta
from functools import cache
from xml.sax.saxutils import escape

from lxml import etree

from tests.support.programs import ROOT

PATH = "/nextt/api/transactions"
NAMESPACE = "http://www.iso-ne.com/2018/nextt"
TAG = "NBSO_ABCDE033456_ISNE"
NEW_BRUNSWICK, NORTHPORT, QUEBEC = ".I.SALBRYNB345 1", ".I.NRTHPORT138 5", ".I.HQ_P1_P2345 5"
APPROVED, PENDING, DENIED = "APPROVED", "PENDING ACTION", "DENIED"
NIL = object()

_HEADER = {
    "id": "ISONE_ID",
    "name": "OUTSIDE_REFERENCE_NAME",
    "reference": "OUTSIDE_REFERENCE_ID",
    "customer": "RESPONSIBLE_CUSTOMER_ID",
    "direction": "DIRECTION",
    "source": "SOURCE_INTERFACE_PNODE_NAME",
    "sink": "SINK_INTERFACE_PNODE_NAME",
    "tag": "ETAG_ID",
    "resource": "IMPORT_RESOURCE_ID",
    "subaccount": "SUBACCOUNT_ID",
}
_DEFAULTS = {"customer": 50051, "direction": "IMPORT", "source": NEW_BRUNSWICK, "tag": TAG}
EXPORT = {"direction": "EXPORT", "source": None, "sink": NORTHPORT}
THROUGH = {"direction": "THROUGH", "sink": NORTHPORT}


def at(hour):
    """That many hours into 16 July 2025 (Eastern daylight time), in UTC. Text stays as it is."""
    if isinstance(hour, str):
        return hour
    return f"{datetime(2025, 7, 16, 4, tzinfo=UTC) + timedelta(hours=hour):%Y-%m-%dT%H:%M:%SZ}"


def element(name, value):
    if value is NIL:
        return f'<{name} xsi:nil="true"/>\n'
    return "" if value is None else f"<{name}>{escape(str(value))}</{name}>\n"


def _intervals(market, bids):
    """Each bid is (begin, end, mw) or (begin, end, mw, price)."""
    parts = (
        f"<{market}_INTERVAL>\n{element('INTERVAL_BEGIN', at(begin))}"
        f"{element('INTERVAL_END', at(end))}{element('BID_MW', mw)}"
        f"{element('BID_PRICE', price[0] if price else None)}</{market}_INTERVAL>\n"
        for begin, end, mw, *price in bids
    )
    return f"<{market}_INTERVALS>\n{''.join(parts)}</{market}_INTERVALS>\n" if bids else ""


def da(*bids, kind="FIXED", location=None):
    return (
        f"<DA_DETAIL>\n{element('DA_TRANSACTION_TYPE', kind)}"
        f"{element('UP_TO_CONGESTION_LOCATION_NAME', location)}{_intervals('DA', bids)}"
        "</DA_DETAIL>\n"
    )


def rt(*bids, kind="SELF_SCHEDULED", oasis=None, gis=None):
    """An empty `oasis` or `gis` gives that section without details."""
    text = f"<RT_DETAIL>\n{element('RT_TRANSACTION_TYPE', kind)}{_intervals('RT', bids)}"
    if oasis is not None:
        listed = "".join(element("OASIS_RESERVATION_ID", number) for number in oasis)
        text += f"<OASIS_RESERVATIONS>{listed}</OASIS_RESERVATIONS>\n"
    if gis is not None:
        text += f"<RT_OPTIONS>{element('GIS_ID', gis or None)}</RT_OPTIONS>\n"
    return f"{text}</RT_DETAIL>\n"


def transaction(*details, **header):
    """ACME's import from New Brunswick, unless `header` says otherwise."""
    fields = _DEFAULTS | header
    assert fields.keys() <= _HEADER.keys()
    return (
        f'<TRANSACTION xmlns="{NAMESPACE}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">\n'
        + "".join(element(name, fields.get(field)) for field, name in _HEADER.items())
        + "".join(details)
        + "</TRANSACTION>\n"
    )


def warned(box):
    """The rules of the last request, without their prefix."""
    return [rule.removeprefix("nextt.") for rule in box.journal.last().rules]


@cache
def schema():
    return etree.XMLSchema(etree.parse(ROOT / "schemas/nextt/nextt.xsd"))


class Reply:
    """Every reply is validated against the schema."""

    def __init__(self, response):
        self.http, self.rules, self.text = response.status, response.rules, response.text
        self.root = etree.fromstring(response.body)
        schema().assertValid(self.root)

    def all(self, path):
        steps = "/".join(f"n:{step}" for step in path.split("/"))
        return [found.text or "" for found in self.root.iterfind(f".//{steps}", {"n": NAMESPACE})]

    @property
    def status(self):
        (status,) = self.all("SUBMITTAL_STATUS")
        return status

    @property
    def id(self):
        (isone_id,) = self.ids
        return isone_id

    @property
    def ids(self):
        return [int(text) for text in self.all("ISONE_ID")]


class Desk:
    """One user's dealings with NEXTT."""

    def __init__(self, box, user="acme"):
        self.box, self.user = box, user

    def send(self, method, path="", body=b""):
        return Reply(self.box.request(method, PATH + path, body, user=self.user))

    def post(self, *details, **header):
        return self.send("POST", "", transaction(*details, **header))

    def put(self, isone_id, *details, **header):
        return self.send("PUT", f"/{isone_id}", transaction(*details, **{"id": isone_id} | header))

    def create(self, *details, **header):
        reply = self.post(*details, **header)
        assert reply.status != "REJECTED", reply.text
        return reply.id

    def get(self, isone_id):
        return self.send("GET", f"/{isone_id}")

    def query(self, first="20250716", last=None, **filters):
        extra = "".join(f"&{name}={value}" for name, value in filters.items())
        return self.send("GET", f"/?startdate={first}&enddate={last or first}{extra}")

    def statuses(self, isone_id):
        return self.get(isone_id).all("RT_STATUS")

    def tag(self, *parts, status="Confirmed", name=TAG, path=("NBSO", "ISNE")):
        """Each part is (begin, end, mw). Without any, 100 MW for all of 16 July."""
        profile = [(at(begin), at(end), mw) for begin, end, mw in parts or [(0, 24, 100)]]
        self.box.tags.create(name, path, profile, status=status)

    def stored(self):
        return self.box.data("nextt.transactions"), self.box.data("nextt.hours")

    def rejects(self, rule, method, *arguments, **header):
        """Calls `method`, which must be rejected for that rule alone and change nothing."""
        before = self.stored()
        reply = method(*arguments, **header)
        assert (reply.status, reply.rules) == ("REJECTED", [f"nextt.{rule}"]), reply.text
        assert set(reply.all("SEVERITY")) == {"FATAL"}
        assert self.stored() == before
        return reply
