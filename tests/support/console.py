"""A browser for the console's tests, and a trading day for it to look at."""

import io
from contextlib import contextmanager

from lxml import html

from isosim.services import CATALOG
from tests.support import emkt, inschedule, nextt
from tests.support.programs import need

PAGES = (
    "",
    "/journal",
    "/gateway",
    "/gateway/results",
    "/gateway/transactions",
    "/powermeter",
    "/powermeter/allocation",
    "/powermeter/corrections",
    "/powermeter/accounts",
    "/inschedule",
    "/inschedule/reconciliations",
    "/inschedule/contracts",
    "/nextt",
    "/nsi",
    "/tags",
    "/faults",
    "/rules",
)
_QUIET = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--disable-quic",
)


class Shown:
    def __init__(self, response):
        self.status, self.response = response.status_code, response
        self.tree = html.fromstring(response.data)

    def all(self, path):
        """The text of each element or attribute that an XPath selects, with its spaces evened."""
        found = self.tree.xpath(path)
        return [" ".join((f if isinstance(f, str) else f.text_content()).split()) for f in found]

    def rows(self, path="//main//table"):
        """A cell that is a field gives its value."""
        return [
            [
                cell[0].value
                if cell.get("class") == "cell"
                else " ".join(cell.text_content().split())
                for cell in row
            ]
            for row in self.tree.xpath(f"{path}//tr")
        ]

    @property
    def text(self):
        return self.all("//main")[0]


class Console:
    """The console of the sandbox `box`, without a browser."""

    def __init__(self, client, box):
        self.client, self.box, self.root = client, box, f"/console/{box.id}"

    def get(self, path="", **query):
        return Shown(self.client.get(self.root + path, query_string=query))

    def post(self, path, form, **query):
        return Shown(
            self.client.post(self.root + path, data=form, query_string=query, follow_redirects=True)
        )

    def upload(self, data, name="file.xml", user=""):
        data = data.encode() if isinstance(data, str) else data
        return self.post("/upload", {"file": (io.BytesIO(data), name), "user": user})


@contextmanager
def chromium():
    program = need("chromium")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=list(_QUIET))
        try:
            yield browser
        finally:
            browser.close()


def submit(sandbox, content, user="acme"):
    return sandbox.request("POST", emkt.SUBMIT, emkt.envelope("SubmitRequest", content), user=user)


def send_example(sandbox, name, user=None):

    from isosim.cli.dry_run import deliver
    from isosim.http.examples import ExampleParams
    from isosim.world import loading

    params = ExampleParams(world=loading.load("demo"), now=sandbox.clock.now(), user=user)
    sample = CATALOG.example(name, params)
    for each in (*sample.after, sample):
        deliver(sandbox, each)


def trade(sandbox):
    """From 09:00 on 15 July 2025, something for every page. It ends with a refused bid."""
    for name in (
        "DemandBid",
        "VirtualBid",
        "ScheduleOffer",
        "ScheduleOfferUpdate",
        "RegulationOffer",
        "UpToTransaction",
        "QueryDemandBid",
        "PowerMeterHourly",
        "PowerMeterFiveMinute",
        "ENGREC",
        "getnsi",
    ):
        send_example(sandbox, name)
        sandbox.clock.advance("3m17s")
    for user, contract in (("acme", 123456789), ("bolt", 123456789), ("acme", 987654321)):
        schedule = inschedule.intsch("0-7 20", "7-23 45.5", "23-24 20", contract=contract)
        sandbox.request("POST", inschedule.UPLOAD, schedule, user=user, content_type="text/plain")
    profile = [{"start": "2025-07-16 06:00", "end": "2025-07-16 14:00", "mw": 50}]
    sandbox.control.call(
        "PUT", f"/tags/{nextt.TAG}", {"path": ["NBSO", "ISNE"], "profile": profile}
    )
    transaction = nextt.transaction(nextt.da((6, 18, 50)), nextt.rt((6, 18, 50)))
    sandbox.request("POST", nextt.PATH, transaction, user="acme")
    fault = {"effect": {"type": "status"}, "match": {"operation": "QueryVirtualBid"}, "times": 1}
    sandbox.control.call("POST", "/faults", fault)
    send_example(sandbox, "QueryVirtualBid")
    sandbox.clock.advance("21m")
    submit(
        sandbox, emkt.demand_bid(node=51292).replace('"17"><FixedDemand>', '"17"><FixedDemand>-')
    )
