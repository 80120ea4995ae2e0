"""Makes recordings from a sandbox that stands in for the ISO, and compares them."""

import json
import re

from click.testing import CliRunner

from isosim.cli.main import main
from tests.support import emkt

OUTAGES = (
    '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>'
    '<QueryResponse xmlns="http://emkt.pjm.com/emkt/xml"><OPCOutageSet>'
    '<OPCOutage location="90000001"/></OPCOutageSet></QueryResponse></Body></Envelope>'
)
PASSWORD = "c0rrect-horse"
# An ISO that differs from isosim in three ways.
OTHER_ISO = {
    "extends": "demo",
    "seed": 77,
    "users": {"acme": {"password": PASSWORD}},
    "rules": {
        "emkt.unknown-location": {"text": "Pnode {location} is not valid", "code": "ORA-20001"},
        "emkt.negative-mw": "warn",
    },
    "stubs": {"outages": {"match": {"operation": "QueryOPCOutages"}, "reply": {"body": OUTAGES}}},
}
THE_THREE = [
    ("verdict", "emkt.negative-mw"),
    ("verdict", "emkt.not-modelled"),
    ("wording", "emkt.unknown-location"),
]
DAY = "2025-07-16"
READ_BACK = f'<QueryDemandBid day="{DAY}"><All/></QueryDemandBid>'


def envelope(root, content):
    return (
        '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>'
        f'<{root} xmlns="http://emkt.pjm.com/emkt/xml">{content}</{root}></Body></Envelope>'
    )


def bid(mw="100.0", node=51291, hours=(17,), day=DAY):
    hourly = "".join(
        f'<DemandBidHourly hour="{hour}"><FixedDemand>{mw}</FixedDemand></DemandBidHourly>'
        for hour in hours
    )
    return f'<DemandBid location="{node}" day="{day}">{hourly}</DemandBid>'


def submit(box, content, user="acme"):
    return box.request("POST", emkt.SUBMIT, envelope("SubmitRequest", content), user=user).text


def query(box, content, user="acme"):
    path = "/marketsgateway/xml/query"
    return box.request("POST", path, envelope("QueryRequest", content), user=user).text


def trade(post):
    """A client's session that meets each of `OTHER_ISO`'s differences. `post` returns the reply."""

    def send(operation, root, content):
        return post(f"/marketsgateway/xml/{operation}", envelope(root, content))

    send("submit", "SubmitRequest", bid())
    receipt = send("submit", "SubmitRequest", bid("-5.0", hours=(17, 18)))
    send("submit", "SubmitRequest", bid(node=7))
    send("submit", "SubmitRequest", bid(node=808))
    send("query", "QueryRequest", READ_BACK)
    send("query", "QueryRequest", f'<QueryOPCOutages day="{DAY}"><All/></QueryOPCOutages>')
    its_id = re.search("<TransactionID>.*</TransactionID>", receipt)[0]
    send("querybytransaction", "QueryByTransaction", its_id)


def entries_of(box):
    """The journal as another recorder would have it: without isosim's own field."""
    entries = box.control.call("GET", "/journal/har")["log"]["entries"]
    return [{key: value for key, value in e.items() if key != "_isosim"} for e in entries]


def edit_reply(entry, pattern, replacement):
    content = entry["response"]["content"]
    content["text"], count = re.subn(pattern, replacement, content["text"])
    assert count, content["text"]


def set_header(message, name, value):
    kept = [header for header in message["headers"] if header["name"].lower() != name]
    message["headers"] = kept + ([] if value is None else [{"name": name, "value": value}])


def save_har(path, entries):
    path.write_text(json.dumps({"log": {"version": "1.2", "entries": entries}}))
    return path


def run(*arguments):
    return CliRunner().invoke(main, ["compare", *map(str, arguments)], catch_exceptions=False)


def compare(*arguments):
    """The JSON result, after checking that the exit status agrees with it."""
    ran = run(*arguments, "--json")
    assert ran.stdout, ran.stderr
    result = json.loads(ran.stdout)
    nothing = result["exchanges"] == result["skipped"]
    assert ran.exit_code == (2 if nothing else bool(result["differences"]))
    return result


def kinds(result):
    return [(each["kind"], each["rule"]) for each in result["differences"]]


def counts(result):
    return result["exchanges"], result["matched"], result["skipped"]
