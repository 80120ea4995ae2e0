"""Every service's example requests, for tests that must reach them all."""

from functools import cache

from isosim.cli.dry_run import deliver
from isosim.core import timetext
from isosim.core.errors import InputError
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG
from isosim.world import loading

NOW = "2025-07-15 09:00"


@cache
def examples(now=NOW):
    """By service and name, for the demo world. Some have no open day at the clock's ends."""
    params = ExampleParams(world=loading.load("demo"), now=timetext.parse_time(now))
    found = {}
    for name, service in CATALOG.examples.items():
        try:
            found[service.name, name] = CATALOG.example(name, params)
        except InputError:
            continue
    return found


def in_order(samples):
    """With those that they need, each once, in time order."""
    needed = (each for sample in samples for each in (*sample.after, sample))
    once = {(s.method, s.target, s.body, s.user): s for s in needed}
    return sorted(once.values(), key=lambda sample: sample.at)


def play(box, samples):
    """Sends them, moving the clock on where one is for later. None may make the simulator fail."""
    now = box.clock.now()
    for sample in in_order(samples):
        if sample.at > now:
            now = box.clock.set(sample.at)
        try:
            deliver(box, sample)
        except InputError as refusal:
            if refusal.__context__.status not in range(400, 500):
                raise
    assert_no_failure(box)


def assert_no_failure(box):
    failed = box.journal.entries(rule="http.simulator-failed")
    assert [(entry.operation, entry.findings[0].message) for entry in failed] == []
