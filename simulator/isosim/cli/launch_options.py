"""The options of `exec` and `run` that say how the client is started."""

import click

from isosim.cli.options import F

_OPTIONS = (
    click.option(
        "--isolate",
        is_flag=True,
        help="Let the client reach only the simulator, under the ISOs' host names. Linux only.",
    ),
    click.option(
        "--allow-port",
        "allowed_ports",
        metavar="PORT",
        type=click.IntRange(1, 65535),
        multiple=True,
        help="With --isolate, let the client reach this port on localhost. Repeat it for more.",
    ),
    click.option("--sync-clock", is_flag=True, help="Make the client's clock read the sandbox's."),
)


def add(command: F) -> F:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command
