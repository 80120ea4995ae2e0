"""Simulators on a database, and the bids that tests of keeping data send."""

import contextlib

from lxml import etree

import isosim
from isosim.app import registry_of
from tests.support import emkt

NOW = "2025-07-15 09:00"


@contextlib.contextmanager
def on_database(path, **options):
    """A simulator in this process. Its `registry` is there for looking behind the API."""
    app = isosim.create_app(db=path, **options)
    server = isosim.connect(app)
    server.registry = registry_of(app)
    try:
        yield server
    finally:
        server.registry.close()


def records(sandbox):
    """All that a registry's sandbox holds but its clock, in a form that shows types and places."""
    store = sandbox.store
    return {t.name: [_exact(r) for r in store.scan(t)] for t in store.tables() if t.name != "clock"}


def _exact(value):
    if hasattr(value, "__struct_fields__"):
        return [type(value).__name__, *(_exact(getattr(value, f)) for f in value.__struct_fields__)]
    if isinstance(value, dict):
        return [(key, _exact(item)) for key, item in value.items()]
    if isinstance(value, tuple):
        return tuple(_exact(item) for item in value)
    return value if type(value) in (int, float) else repr(value)


def submit(sandbox, *messages, user="acme"):
    """Quicker than `emkt.Gateway`, which validates every reply twice."""
    body = emkt.envelope("SubmitRequest", "".join(messages))
    return sandbox.request("POST", emkt.SUBMIT, body, user=user)


def transaction_id(reply):
    assert (reply.status, reply.rules) == (200, []), reply.text
    return int(etree.fromstring(reply.body).findtext(".//{*}TransactionID"))


def bids(sandbox, user="acme"):
    """MW by node and hour."""
    asked = f'<QueryDemandBid day="{emkt.DAY}"><All/></QueryDemandBid>'
    reply = sandbox.request("POST", emkt.QUERY, emkt.envelope("QueryRequest", asked), user=user)
    assert (reply.status, reply.rules) == (200, []), reply.text
    return {
        (int(hour.getparent().get("location")), int(hour.get("hour"))): float(hour[0].text)
        for hour in etree.fromstring(reply.body).iter("{*}DemandBidHourly")
    }


def bid(sandbox, mw, hour=7):
    return submit(sandbox, emkt.demand_bid(mw, hours=[hour]))
