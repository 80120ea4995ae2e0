"""Brings a sandbox to the state of `isosim exec --snapshot` and `--setup`."""

from pathlib import Path

import click

from isosim.client.launch.launcher import NO_OPTIONS, LaunchOptions
from isosim.client.sandbox import Sandbox
from isosim.client.server import Server
from isosim.client.transport import SimulatorError
from isosim.core import timetext
from isosim.core.errors import InputError

_OTHER_WORLD = (
    "The setup is written for another world. Let yours extend that one, as with `extends: demo`, "
    "and give your user its account, as with `accounts: [ACME]`."
)


def prepare(
    server: Server,
    *,
    snapshot: str | None,
    setup: str | None,
    now: str | None,
    has_world: bool,
    options: LaunchOptions = NO_OPTIONS,
) -> Sandbox:
    """The default sandbox, with an empty journal. `has_world` says that the user chose its world.

    The snapshot is restored, the scenario is played on that, and the clock moves on to `now`.
    """
    sandbox = server.existing()
    if snapshot is not None:
        if has_world:
            raise click.UsageError("A snapshot brings its own world, so name no other.")
        sandbox.restore(Path(snapshot))
    if setup is not None:
        _play(setup, server, sandbox, options, has_world=has_world, has_data=snapshot is not None)
    if now is not None and (snapshot is not None or setup is not None):
        _move_on(sandbox, now, "--now")
        sandbox.clock.freeze()
    return sandbox


def _play(
    name: str,
    server: Server,
    sandbox: Sandbox,
    options: LaunchOptions,
    *,
    has_world: bool,
    has_data: bool,
) -> None:
    from isosim.scenario import commands, library, reading, reports, running
    from isosim.world import loading

    paths = library.find(name)
    if len(paths) > 1:
        raise InputError(f"--setup takes one scenario, and {name} holds {len(paths)}")
    world = loading.from_object(sandbox.world.get()) if has_world or has_data else None
    # The stand-in client lets a `run: client` step be read, to be refused below.
    stand_in = commands.Command(commands.REFERENCE, Path())
    try:
        case, *others = reading.read(paths[0], stand_in, world=world)
    except InputError as error:
        if world is not None:
            try:
                reading.read(paths[0], stand_in)
            except InputError:
                raise error from None
            raise InputError(f"{error}\n{_OTHER_WORLD}") from None
        raise
    if others:
        raise InputError(f"{case.path}: a setup runs once, so its `for_each` may have only one row")
    if case.runs_client:
        raise InputError(
            f"{case.path}: a setup has no `run: client` step, since the command runs after its "
            "last one. Play this scenario with `isosim run --client`"
        )
    # A scratch sandbox takes the scenario's requests, which so stay out of the client's journal.
    with sandbox.fork() if has_data else running.new_sandbox(case, server) as scratch:
        if has_data:
            _move_on(scratch, case.start.isoformat(), f"{case.path}: `start`")
        result = running.play_in(case, scratch, options=options)
        if result.failure:
            problem = "The setup failed, so the command was not run."
            raise click.ClickException(f"{problem}\n{reports.failure_text(result)}")
        sandbox.restore(scratch.snapshot())
        sandbox.clock.run(scratch.clock.speed())


def _move_on(sandbox: Sandbox, time: str, source: str) -> None:
    try:
        sandbox.clock.set(time)
    except SimulatorError as error:
        if error.status != 409:
            raise
        reached = timetext.format_local(sandbox.clock.now())
        raise InputError(
            f"{source} is before {reached}, which the clock has already reached. Give a later time"
        ) from None
