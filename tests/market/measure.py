"""Times the clearing of a demo day on a real server: python -m tests.market.measure"""

import statistics
import threading
import time

import isosim
from tests.support.emkt import QUERY, Gateway, envelope
from tests.support.market import AECO, RESULTS, at, market_prices, market_results, submit_examples

ROUNDS = 15
MORNING = "2025-07-15 09:00"


def timed(work):
    wall, cpu = time.perf_counter(), time.process_time()
    work()
    return (time.perf_counter() - wall) * 1000, (time.process_time() - cpu) * 1000


def show(what, times):
    print(f"{what}: median {statistics.median(times):.1f} ms, worst {max(times):.1f} ms")


def clearings(box):
    """The first one, which imports HiGHS, comes first."""
    for _ in range(ROUNDS + 1):
        with box.fork() as fork:
            yield timed(lambda fork=fork: fork.clock.set(RESULTS))


def in_process():
    box = isosim.connect(isosim.create_app()).sandbox(now=MORNING)
    submit_examples(box)
    first, *rest = (cpu for _, cpu in clearings(box))
    print(f"CPU of a process's first clearing: {first:.1f} ms")
    show("CPU to clear a day", rest)
    box.clock.set(RESULTS)
    for name, query in (
        ("prices", market_prices("Public", at(AECO))),
        ("results", market_results("Demand")),
    ):
        body, gateway = envelope("QueryRequest", query), Gateway(box)
        gateway.query(query)
        show(
            f"CPU of one node's {name}",
            [timed(lambda b=body, g=gateway: g.post(QUERY, b))[1] for _ in range(200)],
        )


def over_http():
    with isosim.Simulator() as server:
        box, other = server.sandbox(now=MORNING), isosim.connect(server.url).sandbox(now=MORNING)
        submit_examples(box)
        waits, done = [], threading.Event()

        def poll():
            while not done.wait(0.005):
                waits.append(timed(other.clock.now)[0])

        polling = threading.Thread(target=poll)
        polling.start()
        try:
            show("Clearing a day over HTTP", [wall for wall, _ in clearings(box)][1:])
        finally:
            done.set()
            polling.join()
        show(f"Another sandbox meanwhile ({len(waits)} requests)", waits)


if __name__ == "__main__":
    in_process()
    over_http()
