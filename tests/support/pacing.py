"""A second locustfile, which makes a run's progress follow its traffic instead of real time.

The profile's market time is covered in steps. Each lasts until STEP_REQUESTS more requests have
reached the simulator, and the last also until every request named in AWAITED has been made.
"""

import os

import gevent
from locust import events, runners

from isosim.load import coordinator

STEPS = 6
STEP_REQUESTS = int(os.environ.get("STEP_REQUESTS", 4))
AWAITED = set(filter(None, os.environ.get("AWAITED", "").split(",")))

# Locust would give up on a worker that is silent for 3 seconds.
runners.HEARTBEAT_LIVENESS = 170


@events.init.add_listener
def install(environment, runner, **_):
    if isinstance(runner, runners.WorkerRunner):
        return
    run, done = coordinator.of(environment), 0
    run.progress = lambda: done / STEPS

    def wait_until(condition):
        while not condition():
            gevent.sleep(0.05)

    def take_step(sandboxes):
        due = sandboxes.profile.time_at(run.progress())
        wait_until(lambda: sandboxes.members[-1].clock.now() >= due)
        enough = sandboxes.requests() + STEP_REQUESTS
        wait_until(lambda: sandboxes.requests() >= enough)

    def walk():
        nonlocal done
        if run._sandboxes is None:
            return
        for done in range(STEPS):  # noqa: B007 - `progress` reads it
            take_step(run._sandboxes)
        wait_until(lambda: {name for name, _ in runner.stats.entries} >= AWAITED)
        done = STEPS
        if environment.shape_class is None:
            runner.quit()

    environment.events.test_start.add_listener(lambda **_: gevent.spawn(walk))
