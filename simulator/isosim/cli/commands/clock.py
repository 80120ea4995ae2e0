"""`isosim clock`."""

import click

from isosim.api.clock import ClockState
from isosim.cli import options
from isosim.cli.remote import json_text, with_sandbox
from isosim.client.sandbox import Sandbox
from isosim.core.timetext import format_local

_ARGUMENTS = {"show": None, "freeze": None, "set": "TIME", "advance": "DURATION", "speed": "NUMBER"}


@click.command("clock")
@click.argument("action", type=click.Choice([*_ARGUMENTS, "run"]), default="show")
@click.argument("value", nargs=-1)
@options.answer_as_json
@with_sandbox
def command(sandbox: Sandbox, action: str, value: tuple[str, ...], as_json: bool) -> None:
    """Show or move a running server's clock.

    \b
      isosim clock                        the time and the next deadlines
      isosim clock set 2025-07-15 10:59   Eastern, unless it has an offset
      isosim clock advance 1h30m
      isosim clock freeze
      isosim clock run                    in real time
      isosim clock speed 60               a minute a second
    """
    change = _change(action, " ".join(value))
    state = sandbox.control.read(ClockState, "PUT" if change else "GET", "/clock", change or None)
    if as_json:
        click.echo(json_text(state))
        return
    speed = {0.0: "frozen", 1.0: "real time"}.get(state.speed, f"{state.speed:g} times real time")
    click.echo(f"{format_local(state.now)} ({speed})")
    for deadline in state.deadlines:
        click.echo(f"  {format_local(deadline.at)}  {deadline.service:<10}  {deadline.name}")


def _change(action: str, value: str) -> dict[str, object]:
    if action == "run":
        action, value = "speed", value or "1"
    if bool(value) != bool(_ARGUMENTS[action]):
        raise click.UsageError(f"Write: isosim clock {action} {_ARGUMENTS[action] or ''}")
    match action:
        case "set":
            return {"now": value}
        case "advance":
            return {"advance": value}
        case "freeze":
            return {"speed": 0}
        case "speed":
            return {"speed": click.FloatRange(min=0)(value)}
    return {}
