"""Options that several commands share."""

from collections.abc import Callable
from datetime import datetime
from typing import TYPE_CHECKING, TypeVar

import click
from msgspec import Struct, inspect

from isosim.core import timetext
from isosim.core.clock import Clock
from isosim.core.errors import InputError
from isosim.core.formats.text import suggest

if TYPE_CHECKING:
    from isosim.world.model import World

F = TypeVar("F", bound=Callable[..., object])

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
    "--as", "user", metavar="USER", help="The user who sends it. By default, one who is allowed to."
)
answer_as_json = click.option(
    "--json", "as_json", is_flag=True, help="Print the control API's reply as JSON."
)


def from_fields(*kinds: type[Struct]) -> Callable[[F], F]:
    """Adds an option for each field of these control API types that has a description."""

    def decorate(command: F) -> F:
        for field in reversed([field for kind in kinds for field in fields_of(kind)]):
            if isinstance(field.type, inspect.Metadata) and field.type.extra_json_schema:
                command = for_field(field, field.type.extra_json_schema["description"])(command)
        return command

    return decorate


def fields_of(kind: type[Struct]) -> tuple[inspect.Field, ...]:
    info = inspect.type_info(kind)
    assert isinstance(info, inspect.StructType)
    return info.fields


def for_field(field: inspect.Field, description: str) -> Callable[[F], F]:
    """The option has no default and no bounds: the server applies those."""
    info = field.type.type if isinstance(field.type, inspect.Metadata) else field.type
    info = info.types[0] if isinstance(info, inspect.UnionType) else info
    kind: object = {inspect.IntType: int, inspect.FloatType: float}.get(type(info), str)
    if isinstance(info, inspect.EnumType):
        kind = click.Choice([member.value for member in info.cls])
    return click.option(f"--{field.name.replace('_', '-')}", type=kind, help=description)


def given_or_real_time(now: str | None) -> datetime:
    return Clock.wall().reading.replace(microsecond=0) if now is None else timetext.parse_time(now)


def check_user(chosen: "World", name: str | None) -> None:
    if name is not None and name not in chosen.users:
        raise InputError(f"This world has no user {name!r}.{suggest(name, chosen.users)}")
