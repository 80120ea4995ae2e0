"""Times the console's pages with a full journal in a world of PJM's size. It is not a test.

python -m tests.console.measure
"""

import statistics
import tempfile
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import isosim
from isosim.world import loading
from tests.support import emkt
from tests.support.console import PAGES, submit
from tests.support.programs import isosim as command

OFFER = """<ScheduleOffer location="{}" schedule="1" day="2025-07-16" slope="false">
<OfferSegment MW="{}" price="{}"/></ScheduleOffer>"""


def fill(box, world):
    """A demand bid from every account, an offer for every unit, and queries for the rest."""
    zones = [number for number, node in world.nodes.items() if node.type == "Zone"]
    for n, account in enumerate(world.accounts):
        box.login(account.lower(), "isosim")
        submit(box, emkt.demand_bid(mw=20, node=zones[n % len(zones)]), account.lower())
    for number, unit in world.units.items():
        submit(box, OFFER.format(number, unit.max_mw, 15 + number % 40), unit.account.lower())
    query = emkt.envelope(
        "QueryRequest", f'<QueryDemandBid day="{emkt.DAY}"><All/></QueryDemandBid>'
    )
    user = next(iter(world.users))
    for _ in range(10_000 - box.journal.summary().total):
        box.request("POST", emkt.QUERY, query, user=user)
    box.clock.set("2025-07-15 14:00")


def main():
    opener = build_opener(ProxyHandler({}))
    with tempfile.TemporaryDirectory() as folder, isosim.Simulator() as server:
        file = Path(folder) / "pjm.json"
        command("world", "generate", "--accounts=1000", "--units=1500", "--nodes=20000", "-o", file)
        server.load_world("pjm", file)
        world, box = loading.load(file), server.sandbox("2025-07-15 09:00", "pjm")
        fill(box, world)
        summary = box.journal.summary()
        print(f"{summary.total - summary.dropped:,} entries, {box.tables()}")
        for path in (*PAGES, "/journal?q=QueryDemandBid+nowhere", "/stamp"):
            seconds = []
            for _ in range(7):
                began = time.perf_counter()
                with opener.open(f"{server.url}/console/{box.id}{path}") as reply:
                    size = len(reply.read())
                seconds.append(time.perf_counter() - began)
            first, median = seconds[0] * 1000, statistics.median(seconds) * 1000
            print(f"{path or '/':40} {median:6.0f} ms (first {first:5.0f}) {size / 1000:5.0f} kB")


if __name__ == "__main__":
    main()
