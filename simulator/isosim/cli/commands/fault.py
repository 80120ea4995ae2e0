"""`isosim fault`."""

import json
from datetime import datetime
from typing import Any

import click

from isosim.cli.remote import with_sandbox
from isosim.client.entries import printable
from isosim.client.sandbox import Sandbox
from isosim.core import timetext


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


@command.command("add")
@click.argument("kind", metavar="TYPE")
@click.option("--service", help="Only this service, such as emkt.")
@click.option("--operation", help="Only this message or endpoint, such as DemandBid or submit.")
@click.option("--path", help="Only this path and what lies below it. * stands for any text.")
@click.option("--user", help="Only this user's requests.")
@click.option("--times", type=int, help="Strike this many requests.  [default: all]")
@click.option("--skip", type=int, help="Let this many pass first.")
@click.option("--probability", type=float, help="Strike each with this chance, from 0 to 1.")
@click.option("--start", metavar="TIME", help="From this sandbox time.")
@click.option("--end", metavar="TIME", help="Until this sandbox time.")
@click.option("--duration", metavar="DURATION", help="For this long in sandbox time, such as 20m.")
@click.option("--seconds", type=float, help="delay, hang, dribble: how long, in real time.")
@click.option("--up-to", type=float, help="delay: uniform from --seconds to this.")
@click.option("--sigma", type=float, help="delay: log-normal, with --seconds as its median.")
@click.option("--status", type=int, help="status, rate_limit, outage: the HTTP status.")
@click.option("--body", help="status, garbage: the reply's body.")
@click.option("--content-type", help="status: the body's type.")
@click.option("--retry-after", type=int, help="status: the Retry-After header.")
@click.option("--rule", help="iso_error: refuse as this rule does.")
@click.option("--text", help="iso_error: the refusal's text.")
@click.option("--fraction", type=float, help="truncate: how much of the body is sent.")
@click.option("--requests", type=int, help="rate_limit: how many pass in each period.")
@click.option("--per", metavar="DURATION", help="rate_limit: the period, in sandbox time.")
@with_sandbox
def add(sandbox: Sandbox, kind: str, **settings: Any) -> None:
    """Add a fault.

    TYPE is delay, status, iso_error, reset, hang, lost_reply, truncate, garbage, dribble,
    expire_login, rate_limit or outage.
    """
    fault = sandbox.faults.add(kind.replace("-", "_"), **settings)
    click.echo(_line(sandbox.control.call("GET", f"/faults/{fault.id}")))


@command.command("list")
@click.option("--json", "as_json", is_flag=True, help="Print the control API's answer.")
@with_sandbox
def list_all(sandbox: Sandbox, as_json: bool) -> None:
    """List the faults, and how often each has struck."""
    answer = sandbox.control.call("GET", "/faults")
    if as_json:
        click.echo(json.dumps(answer, indent=2))
    else:
        click.echo("\n".join(map(_line, answer["faults"])) or "No fault is set.")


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


def _line(fault: dict[str, Any]) -> str:
    settings = dict(fault["effect"])
    words = [f"{fault['id']}  {settings.pop('type')}", _pairs(settings)]
    words.append(f"on {_pairs(fault['match']) or 'every request'}")
    if fault["skip"]:
        words.append(f"after the first {fault['skip']}")
    if fault["probability"] < 1:
        words.append(f"with probability {fault['probability']:g}")
    for word, at in (("from", fault["start"]), ("until", fault["end"])):
        if at:
            words.append(f"{word} {timetext.format_local(datetime.fromisoformat(at))}")
    limit = f" of {fault['times']}" if fault["times"] else ""
    return printable(f"{' '.join(filter(None, words))} (struck {fault['fired']}{limit})", 400)


def _pairs(settings: dict[str, Any]) -> str:
    shown = {name: f"{v:g}" if isinstance(v, float) else v for name, v in settings.items()}
    return " ".join(f"{name}={value}" for name, value in shown.items() if value is not None)
