"""Fills a sandbox from every service's examples and every kind of control call."""

import contextlib
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from isosim.cli.dry_run import deliver
from isosim.client.sandbox import Sandbox
from isosim.client.server import Server
from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.http.examples import ExampleParams, ExampleRequest
from isosim.services import CATALOG
from isosim.world import loading

NOW = timetext.parse_time("2025-07-15 09:00")
CURTAILED_TAG = "MISO_ACME01A000777_PJM"
# Sent again at the end, for the records that last only until a day is over or they are deleted.
_STILL_OPEN = ("NexttImport", "DemandBid", "UnitLimitationsUpdate")


class Question(NamedTuple):
    """A request that stores nothing."""

    method: str
    target: str
    user: str
    content_type: str | None
    body: str

    def ask(self, sandbox: Sandbox) -> tuple[int, bytes]:
        reply = sandbox.request(
            self.method, self.target, self.body, user=self.user, content_type=self.content_type
        )
        return reply.status, reply.body


def example(name: str, now: datetime = NOW) -> list[ExampleRequest]:
    """The example's requests, with those it builds on first."""
    sample = CATALOG.example(name, ExampleParams(world=loading.load("demo"), now=now))
    return [*sample.after, sample]


def all_examples() -> list[ExampleRequest]:
    """In time order, each request once."""
    steps = (step for name in CATALOG.examples for step in example(name))
    unique = {(step.method, step.target, step.body): step for step in steps}
    return sorted(unique.values(), key=lambda step: step.at)


def questions(samples: Iterable[ExampleRequest]) -> list[Question]:
    return [
        Question(s.method, s.target, s.user, s.content_type, s.body.decode())
        for s in samples
        if s.method == "GET" or "/xml/query" in s.target
    ]


def send(sandbox: Sandbox, samples: Iterable[ExampleRequest]) -> None:
    """Examples are written to stand alone, so one may be refused because of another."""
    for sample in samples:
        if sample.at > sandbox.clock.now():
            sandbox.clock.set(sample.at)
        with contextlib.suppress(InputError):
            deliver(sandbox, sample)


def fill(server: Server, sandbox_id: str | None = None) -> Sandbox:
    """It ends with one day's results posted and another's still to come."""
    samples = all_examples()
    # Most submitted bodies are then archived, which keeps the sandbox small.
    world = {"extends": "demo", "limits": {"kept_message_bytes": 20_000}}
    sandbox = server.sandbox(samples[0].at, world, id=sandbox_id)
    send(sandbox, (sample for sample in samples if sample.at <= NOW))
    _override_markets(sandbox)
    send(sandbox, (sample for sample in samples if sample.at > NOW))
    last_day = max(calendar.day_of(sandbox.clock.now()), calendar.day_of(NOW))
    sandbox.clock.set(calendar.at(last_day + calendar.DAY, "09:00"))
    for name in _STILL_OPEN:
        send(sandbox, example(name, sandbox.clock.now().astimezone(UTC)))
    sandbox.clock.advance("2h30m")  # Past the close of the day-ahead market.
    _add_tags_and_faults(sandbox)
    return sandbox


def _override_markets(sandbox: Sandbox) -> None:
    sandbox.nextt.pin_price(".I.ROSETON 345 1", "41.50", day=NOW.date() + timedelta(days=1))
    sandbox.market.pin_price(51291, 55.5, hours=[17, 18])
    sandbox.market.scale_load(1.1, hours=8)
    sandbox.market.take_out(90000002, hours=9)
    sandbox.market.delay_results("20m")
    sandbox.market.post_message("Results will be late")


def _add_tags_and_faults(sandbox: Sandbox) -> None:
    now, hour = sandbox.clock.now().replace(minute=0, second=0), timedelta(hours=1)
    profile = [(now + hour, now + 4 * hour, 100)]
    sandbox.tags.create(CURTAILED_TAG, ["MISO", "PJM"], profile, status="Pending")
    sandbox.tags.confirm(CURTAILED_TAG)
    sandbox.tags.curtail(CURTAILED_TAG, 40, start=now + 3 * hour, at=now + 2 * hour)
    standing = next(iter(sandbox.world.get()["etags"]["standing"]))
    sandbox.tags.curtail(standing, 5, start=now + hour, end=now + 2 * hour)
    sandbox.nsi.agree("MISO", now + hour, now + 2 * hour)
    sandbox.nsi.differ("MISO", 10, now + 2 * hour, now + 3 * hour)
    # Without `every` it is never called.
    sandbox.nsi.connect("DUK", f"{sandbox.url}/NSI/rest/getnsi", user="duk", password="isosim")
    sandbox.faults.status(503, user="acme-ro", times=2)
    sandbox.faults.delay(0.01, user="acme-ro", probability=0.5)
    sandbox.world.patch(etags={"standing": {standing: {"daily": [{"mw": 150}]}}})
