"""`isosim exec`."""

import os
import sys
from pathlib import Path

import click

from isosim.api.server import Learnt
from isosim.cli import foreground, launch_options, learning, starting_state
from isosim.client.faults import unfired_faults
from isosim.client.journal import Summary, describe_problems, describe_unchecked
from isosim.client.launch.launcher import Launcher, LaunchOptions
from isosim.client.simulator import Simulator
from isosim.core import signals
from isosim.core.formats.text import counted, printable
from isosim.world.participants import FIRST_USER


@click.command("exec", context_settings={"allow_interspersed_args": False})
@click.option("--now", metavar="TIME", help="Freeze the clock here. Otherwise it is the real one.")
@click.option("--world", metavar="NAME|FILE", help="The world.  [default: demo]")
@click.option(
    "--learn",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Adopt the logins and ids that the command sends, and add them to this world.",
)
@click.option(
    "--as",
    "user",
    metavar="USER",
    help="Use this user's certificate.  [default: the world's default_user]",
)
@click.option("--setup", metavar="SCENARIO", help="Play this scenario first, in the same sandbox.")
@click.option("--snapshot", metavar="FILE", help="Start from this saved sandbox.")
@click.option("--strict", is_flag=True, help="Fail on a refusal, a warning or no request at all.")
@launch_options.add
@click.argument("program", metavar="-- COMMAND...", nargs=-1, required=True)
@signals.raising_terminated()
def command(
    now: str | None,
    world: str | None,
    learn: Path | None,
    user: str | None,
    setup: str | None,
    snapshot: str | None,
    strict: bool,
    isolate: bool,
    allowed_ports: tuple[int, ...],
    sync_clock: bool,
    program: tuple[str, ...],
) -> None:
    """Run an unmodified client against a temporary simulator.

    The command gets variables that send the ISOs' host names to the simulator. Its exit status is
    passed on, and a summary of what it sent goes to standard error.

    Without --isolate, a client that ignores proxy settings still reaches the real ISO.
    """
    options = LaunchOptions(isolate, allowed_ports, sync_clock)
    learning.check_alone(learn, world)
    options.check(program[:1])
    with Simulator(now, world, learn=learn) as simulator:
        sandbox = starting_state.prepare(
            simulator,
            snapshot=snapshot,
            setup=setup,
            now=now,
            has_world=world is not None or learn is not None,
            options=options,
        )
        if learn and not user and not sandbox.control.call("GET", "/world/users"):
            user = FIRST_USER
        inherited = sandbox.journal.verdict().problems  # Work that the setup left undone.
        with Launcher(sandbox, user, options) as launcher:
            status = foreground.run(program, os.environ | launcher.variables, launcher.start)
        problems = [each for each in sandbox.journal.verdict().problems if each not in inherited]
        summary = sandbox.journal.summary()
        if sys.stderr.isatty():  # The command's last line may lack its end.
            click.echo(err=True)
        click.echo(_describe(summary, isolate), err=True)
        if problems:
            click.echo(f"Refusals and warnings:\n{describe_problems(problems)}", err=True)
        for note in describe_unchecked(sandbox.journal.entries(bodies=False)):
            click.echo(f"Warning: {note}", err=True)
        for name in unfired_faults(sandbox.control):
            click.echo(f"Warning: the {name} fault matched no request", err=True)
        if learn:
            learning.show(learn, simulator.control.read(Learnt, "POST", "/learning/save").lines)
    sys.exit(status or int(strict and (bool(problems) or not _has_checked(summary))))


def _has_checked(summary: Summary) -> bool:
    return any(outcome != "stubbed" for _, _, outcome in summary.counts)


def _describe(summary: Summary, isolate: bool) -> str:
    if not summary.total and isolate:
        return "isosim: no request came, so nothing was checked."
    if not summary.total:
        return (
            "isosim: no request came, so nothing was checked. If the command sent any, it may have "
            "reached the real ISO: see that it follows HTTPS_PROXY and trusts ISOSIM_CA_FILE."
        )
    lines = [f"isosim: {counted(summary.total, 'request')}"]
    for (service, operation, outcome), count in summary.counts.items():
        lines.append(printable(f"  {count:>5,}  {outcome:<8}  {service} {operation}", 200))
    if not _has_checked(summary):
        lines.append("Stubs answered every request, so nothing was checked.")
    return "\n".join(lines)
