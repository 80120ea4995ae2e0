"""`isosim example`."""

import random

import click

from isosim.cli import options
from isosim.core import timetext
from isosim.http.examples import ExampleParams, ExampleRequest
from isosim.services import CATALOG
from isosim.world import loading


@click.command("example")
@click.argument("message", required=False)
@click.option("--list", "list_all", is_flag=True, help="List the messages, with their services.")
@click.option(
    "--day", metavar="YYYY-MM-DD", help="The operating day. By default, one that is open."
)
@click.option(
    "--now", metavar="TIME", help="Make a request for this time. By default, for the present."
)
@click.option("--seed", type=int, default=0, help="Another seed gives other values.")
@options.user
@options.world
def command(
    message: str | None,
    list_all: bool,
    day: str | None,
    now: str | None,
    seed: int,
    user: str | None,
    world_source: str,
) -> None:
    """Print a request that the world accepts.

    The body goes to standard output, and how to send it to standard error. For a request without
    a body, the method and path are printed.
    """
    if list_all:
        for name, service in CATALOG.examples.items():
            click.echo(f"{service.name:<11} {name}")
        return
    if message is None:
        raise click.UsageError("Name a message, such as DemandBid. --list shows them all.")
    world = loading.load(world_source)
    options.check_user(world, user)
    params = ExampleParams(
        world=world,
        now=options.given_or_real_time(now),
        day=None if day is None else timetext.parse_day(day),
        user=user,
        rng=random.Random(seed),
    )
    sample = CATALOG.example(message, params)
    click.echo(sample.as_file(), nl=False)
    click.echo(_directions(sample), err=True)


def _directions(sample: ExampleRequest) -> str:
    kind = f" ({sample.content_type})" if sample.content_type else ""
    first = ", ".join(dict.fromkeys(step.name for step in sample.after if step.name))
    when = f"open at {timetext.format_local(sample.at)}"
    builds_on = f" It builds on: {first}." if first else ""
    return f"{sample.method} {sample.target}{kind} as {sample.user}; {when}.{builds_on}"
