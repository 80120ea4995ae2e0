"""A browser for the console's tests, and a trading day for it to look at."""

from contextlib import contextmanager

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
    from isosim.cli.rehearsal import deliver
    from isosim.services.frame.samples import Occasion
    from isosim.services.installed import example
    from isosim.world import loading

    occasion = Occasion(world=loading.load("demo"), now=sandbox.clock.now(), user=user)
    sample = example(name, occasion)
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
    sandbox.control.call("PUT", f"/tags/{nextt.TAG}", {"path": ["NBSO", "ISNE"], "profile": profile})
    transaction = nextt.upload(nextt.da((6, 18, 50)), nextt.rt((6, 18, 50)))
    sandbox.request("POST", nextt.PATH, transaction, user="acme")
    fault = {"effect": {"type": "status"}, "match": {"operation": "QueryVirtualBid"}, "times": 1}
    sandbox.control.call("POST", "/faults", fault)
    send_example(sandbox, "QueryVirtualBid")
    sandbox.clock.advance("21m")
    submit(sandbox, emkt.demand_bid(node=51292).replace('"17"><FixedDemand>', '"17"><FixedDemand>-'))
