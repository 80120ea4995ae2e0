"""`isosim fault`."""

from typing import get_args

import click
from msgspec import Struct
from msgspec.structs import asdict

from isosim.api.effects import Effect
from isosim.api.faults import FaultList, FaultOptions, FaultView, Match
from isosim.cli import options
from isosim.cli.remote import json_text, with_sandbox
from isosim.client.sandbox import Sandbox
from isosim.core import timetext
from isosim.core.formats.text import printable

_EFFECTS = get_args(Effect)


@click.group("fault")
def command() -> None:
    """Make a running server's network and ISOs fail.

    \b
      isosim fault add lost_reply --operation submit --times 1
      isosim fault add delay --seconds 0.2 --up-to 2
      isosim fault add outage --service emkt --duration 20m
      isosim fault list
      isosim fault remove 2
      isosim fault clear
    """


def _effect_options(add: options.F) -> options.F:
    """Adds an option for each setting of any effect."""
    settings = [(kind().type, field) for kind in _EFFECTS for field in options.fields_of(kind)]
    for name, field in reversed({field.name: field for _, field in settings}.items()):
        types = ", ".join(kind for kind, other in settings if other.name == name)
        add = options.for_field(field, f"For {types}.")(add)
    return add


_TYPES = "\n\n".join(f"{kind().type}: {' '.join(str(kind.__doc__).split())}" for kind in _EFFECTS)


@command.command("add", help=f"Add a fault. TYPE is one of these:\n\n{_TYPES}")
@click.argument("kind", metavar="TYPE")
@options.from_fields(Match, FaultOptions)
@_effect_options
@with_sandbox
def add(sandbox: Sandbox, kind: str, **settings: object) -> None:
    fault = sandbox.faults.add(kind.replace("-", "_"), **settings)
    click.echo(_line(sandbox.control.read(FaultView, "GET", f"/faults/{fault.id}")))


@command.command("list")
@options.answer_as_json
@with_sandbox
def list_all(sandbox: Sandbox, as_json: bool) -> None:
    """List the faults, and how often each has fired."""
    listed = sandbox.control.read(FaultList, "GET", "/faults")
    lines = "\n".join(map(_line, listed.faults)) or "No fault is set."
    click.echo(json_text(listed) if as_json else lines)


@command.command("remove")
@click.argument("numbers", metavar="ID...", type=int, nargs=-1, required=True)
@with_sandbox
def remove(sandbox: Sandbox, numbers: tuple[int, ...]) -> None:
    """Remove faults by their ids."""
    for number in numbers:
        sandbox.faults.remove(number)


@command.command("clear")
@with_sandbox
def clear(sandbox: Sandbox) -> None:
    """Remove every fault."""
    sandbox.faults.clear()


def _line(fault: FaultView) -> str:
    words = [f"{fault.id}  {fault.effect.type}", _pairs(fault.effect)]
    words.append(f"on {_pairs(fault.match) or 'every request'}")
    if fault.skip:
        words.append(f"after the first {fault.skip}")
    if fault.probability < 1:
        words.append(f"with probability {fault.probability:g}")
    for word, at in (("from", fault.start), ("until", fault.end)):
        if at:
            words.append(f"{word} {timetext.format_local(at)}")
    limit = f" of {fault.times}" if fault.times else ""
    return printable(f"{' '.join(filter(None, words))} (fired {fault.fired}{limit})", 400)


def _pairs(settings: Struct) -> str:
    shown = {name: f"{v:g}" if isinstance(v, float) else v for name, v in asdict(settings).items()}
    return " ".join(f"{name}={value}" for name, value in shown.items() if value is not None)
