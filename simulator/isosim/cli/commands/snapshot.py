"""`isosim snapshot`."""

import sys

import click

from isosim.cli.remote import with_sandbox, with_server
from isosim.client.sandbox import Sandbox
from isosim.client.server import Server
from isosim.core import timetext

_FILE = click.Path(dir_okay=False, allow_dash=True)


@click.group("snapshot")
def command() -> None:
    """Save a running server's sandbox to a file, or load one."""


@command.command()
@click.argument("file", type=_FILE, default="-")
@with_sandbox
def save(sandbox: Sandbox, file: str) -> None:
    """Write the sandbox to FILE, or to standard output.

    A snapshot holds the world's passwords, live login tokens and the secrets of NSI endpoints.
    """
    if file == "-":
        click.echo(sandbox.control.send("GET", "/snapshot").body)
    else:
        sandbox.snapshot(file)
        click.echo(f"Saved sandbox {sandbox.id} to {click.format_filename(file)}", err=True)


@command.command()
@click.argument("file", type=_FILE)
@click.option("--now", metavar="TIME", help="Move the clock on to this time.")
@with_server
def load(server: Server, sandbox_id: str, file: str, now: str | None) -> None:
    """Make the sandbox what FILE holds, creating it if need be. FILE may be - for standard input.

    What the sandbox held before is lost. Its clock is frozen, and a reset returns to the snapshot.
    """
    source = sys.stdin.buffer.read() if file == "-" else file
    sandbox = Sandbox(server.control, sandbox_id)
    sandbox.restore(source, now=now)
    click.echo(f"{sandbox.url} is frozen at {timetext.format_local(sandbox.clock.now())}")
