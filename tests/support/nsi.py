"""Asking the neighbour, writing a partner's payload, and an endpoint for it to poll."""

import contextlib
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import pairwise
from urllib.parse import urlencode

from lxml import etree

from isosim.core.formats import schemas

NAMESPACE = "http://www.pjm.com/external/schemas/nsi/v1"
# 13:00 to 14:00 Eastern on the day of `box`.
HOUR = ("2025-07-15T17:00Z", "2025-07-15T18:00Z")
QUARTERS = ["17:00", "17:15", "17:30", "17:45", "18:00"]

# The tags of section 5.5 of the specification, on 2019-08-11 unless a day is given.
FOUR_TAGS = {
    "Tag 1": [("10T04:00", "12T04:00", 50)],
    "Tag 2": [("13:30", "14:30", 50)],
    "Tag 3": [(f"{12 + n}:00", f"{13 + n}:00", 50 + 10 * n) for n in range(4)],
    "Tag 4": [(f"{11 + n}:30", f"{12 + n}:30", 50 + 10 * n) for n in range(5)],
}


def august(time):
    return f"2019-08-{time if 'T' in time else '11T' + time}:00.000Z"


def create_four_tags(box):
    for name, parts in FOUR_TAGS.items():
        box.tags.create(name, ["MISO", "PJM"], [(august(a), august(b), mw) for a, b, mw in parts])


def target(**changes):
    usual = {"start": "202507151700", "stop": "202507151800", "area": "MISO", "type": "RT"}
    given = {name: value for name, value in (usual | changes).items() if value is not None}
    return f"/NSI/rest/getnsi?{urlencode(given)}"


def getnsi(box, user="miso", **changes):
    """The reply's root, which has passed our schema."""
    reply = box.request("GET", target(**changes), user=user)
    assert reply.status == 200, reply.text
    root = etree.fromstring(reply.body)
    assert schemas.ours("nsi/checkout.xsd").violations(root) == []
    return root


def texts(root, name):
    return [element.text for element in root.iter(name)]


def flows(root, name="NsiInterval"):
    """The sink and MW of each interval."""
    return [(element[2].text, int(element[3].text)) for element in root.iter(name)]


def payload(mw=100, sink="PJM", verified="false", quarters=4):
    """What MISO says of HOUR. Its first interval is on line 10."""
    intervals = "\n".join(
        interval("NsiInterval", "mwNet", f"15T{start}", f"15T{stop}", mw, sink, verified)
        for start, stop in pairwise(QUARTERS[: quarters + 1])
    )
    return f"""<n:NsiCheckout xmlns:n="{NAMESPACE}">
<requestStartTime>2025-07-15T13:00:00-04:00</requestStartTime>
<requestStopTime>2025-07-15T14:00:00-04:00</requestStopTime>
<responseTimestamp>2025-07-15T09:00:00-04:00</responseTimestamp>
<requestType>RT</requestType>
<includeIntegrated>false</includeIntegrated><includeTag>false</includeTag>
<creatorBA>MISO</creatorBA>
<n:NsiTotals><NsiTotal><checkoutBA>PJM</checkoutBA>
<n:NsiIntervals>
{intervals}
</n:NsiIntervals></NsiTotal></n:NsiTotals>
</n:NsiCheckout>"""


def interval(name, field, start, stop, mw, sink="PJM", verified="false"):
    """Times are like 15T17:00, in July 2025 and UTC."""
    return (
        f"<{name}><intervalStartTime>2025-07-{start}:00Z</intervalStartTime>"
        f"<intervalStopTime>2025-07-{stop}:00Z</intervalStopTime><sinkBA>{sink}</sinkBA>"
        f"<{field}>{mw}</{field}><verifiedMatch>{verified}</verifiedMatch></{name}>"
    )


def hourly(text, mw, sink="PJM", verified="false"):
    """The payload `text` with an integrated figure for HOUR."""
    hour = interval(
        "IntegratedInterval", "mwNetIntegrated", "15T17:00", "15T18:00", mw, sink, verified
    )
    listed = f"<n:IntegratedIntervals>{hour}</n:IntegratedIntervals></NsiTotal>"
    return text.replace("Integrated>false", "Integrated>true").replace("</NsiTotal>", listed)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self)
        with contextlib.suppress(OSError):
            self.server.answer(self)

    def reply(self, body, status=200, **headers):
        self.send_response(status)
        for name, value in ({"Content-Length": len(body.encode())} | headers).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, *_):
        """Keeps the tests' output clean."""


@contextlib.contextmanager
def serving(tls=None):
    """A loopback server. `answer` takes each request, and `requests` keeps them."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.url = f"http{'s' if tls else ''}://127.0.0.1:{server.server_port}/getnsi"
        server.requests = []
        server.answer = lambda request: request.reply(payload())
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
