"""Options that the commands without a server share."""

from datetime import datetime

import click

from isosim.core import timetext
from isosim.core.clock import Clock
from isosim.core.errors import InputError
from isosim.core.formats.text import suggest
from isosim.world.model import World

world = click.option(
    "--world",
    "world_source",
    default="demo",
    metavar="NAME|FILE",
    show_default=True,
    envvar="ISOSIM_WORLD",
    help="The world to use.",
)
user = click.option(
    "--as", "user", metavar="USER", help="Who sends it. By default, a user who may."
)


def now_or_wall(now: str | None) -> datetime:
    return Clock.wall().reading.replace(microsecond=0) if now is None else timetext.parse_time(now)


def check_user(chosen: World, name: str | None) -> None:
    if name is not None and name not in chosen.users:
        raise InputError(f"This world has no user {name!r}.{suggest(name, chosen.users)}")
