"""Reading and moving a sandbox's clock."""

from isosim.api.clock import ClockChange, ClockState, Deadline
from isosim.control.declare import SANDBOX, Routes
from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.sandbox.sandbox import Sandbox
from isosim.services import CATALOG

routes = Routes("clock")


@routes.add("GET", f"{SANDBOX}/clock")
def read(sandbox: Sandbox) -> ClockState:
    """Read the time, the speed and the next deadlines."""
    upcoming = sorted(
        (deadline.at, service.name, deadline.name)
        for service in CATALOG.services.values()
        if service.deadlines
        for deadline in service.deadlines(sandbox, sandbox.now)
    )
    deadlines = [Deadline(calendar.eastern(at), service, name) for at, service, name in upcoming]
    return ClockState(calendar.eastern(sandbox.now), sandbox.clock.speed, deadlines)


@routes.add("PUT", f"{SANDBOX}/clock")
def change(sandbox: Sandbox, body: ClockChange) -> ClockState:
    """Set or advance the clock, or change its speed.

    Answers once every timed event on the way has run. Once something has been submitted, a
    move back gets 409.
    """
    if body.now is not None and body.advance is not None:
        raise InputError("Give either now or advance, not both")
    now = timetext.optional_time(body.now) or sandbox.now
    if body.advance is not None:
        now += timetext.parse_duration(body.advance)
    sandbox.set_clock(now, sandbox.clock.speed if body.speed is None else body.speed)
    return read(sandbox)
