"""What `isosim serve` prints."""

import shlex
from pathlib import Path

import click

from isosim import __version__
from isosim.core import calendar, timetext
from isosim.core.formats.text import counted, printable
from isosim.core.journal import Entry, Outcome
from isosim.sandbox.registry import DEFAULT, Registry
from isosim.sandbox.sandbox import Sandbox
from isosim.server.serving import Addresses
from isosim.world.participants import User

_MAX_USERS = 8
_COLOURS = {Outcome.ACCEPTED: "green", Outcome.REJECTED: "red"}


def note_deferred_options(registry: Registry) -> None:
    deferred = list(registry.deferred_options)
    if registry.learner:  # The file may have grown with the sandbox since that began.
        deferred = [option for option in deferred if option != "--world"]
        if registry.get(DEFAULT).world != registry.learner.world:
            deferred.append("--learn's file: until then, names that it alone knows are not learnt")
    if options := " and ".join(deferred):
        click.echo(
            f"The default sandbox stays as the database has it. Reset it to apply {options}.",
            err=True,
        )


def show(addresses: Addresses, registry: Registry, database: Path | None) -> None:
    sandbox = registry.get(DEFAULT)
    state = "running" if sandbox.clock.speed else "frozen"
    users = sandbox.world.users
    # A password of the user's own choosing may be a real one, so only the demo's is printed.
    demo_password = User().password
    logins = [name for name, user in users.items() if user.password == demo_password]
    more = f" and {len(logins) - _MAX_USERS:,} more" if len(logins) > _MAX_USERS else ""
    click.echo(f"isosim {__version__} is serving {addresses.url}")
    click.echo(f"  HTTPS   {addresses.https_url} (trust {addresses.ca_file})")
    click.echo(f"  Proxy   {addresses.proxy_url}")
    click.echo(f"  Console {addresses.url}/")
    click.echo(f"  Clock   {timetext.format_local(sandbox.now)}, {state}")
    if database:
        held = counted(len(registry.all()), "sandbox", "sandboxes")
        click.echo(f"  Data    {click.format_filename(database)} ({held})")
    if registry.learner and registry.learner.file:
        click.echo(f"  Learns  {click.format_filename(registry.learner.file.path)}")
    if logins:
        click.echo(f"  Logins  {', '.join(logins[:_MAX_USERS])}{more} (password {demo_password})")
    if members := [name for name in sandbox.world.default_first(logins) if users[name].accounts]:
        click.echo(f"\nTry it:\n\n{_request_to_paste(addresses.url, sandbox, members[0])}\n")


def log_request(sandbox: Sandbox, entry: Entry) -> None:
    where = "" if sandbox.id == DEFAULT else f"[{sandbox.id}] "
    fired = dict.fromkeys([finding.rule for finding in entry.findings], "")
    fired |= dict.fromkeys(entry.overrides or (), " (overridden)")
    rules = entry.stub or " ".join(rule + mark for rule, mark in fired.items())
    line = (
        f"{timetext.format_local(entry.time)}  {where}{entry.user or '-'}  {entry.service} "
        f"{entry.operation}  {entry.status} "
    )
    outcome = click.style(entry.outcome.value, fg=_COLOURS.get(entry.outcome, "yellow"))
    click.echo(f"{printable(line, 300)}{outcome} {rules}".rstrip())


def log_learnt(line: str) -> None:
    click.echo(f"Learnt {printable(line, 1000)}")


def _request_to_paste(url: str, sandbox: Sandbox, user: str) -> str:
    query = (
        '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>'
        '<QueryRequest xmlns="http://emkt.pjm.com/emkt/xml">'
        f'<QueryNodeList day="{calendar.day_of(sandbox.now)}"/></QueryRequest></Body></Envelope>'
    )
    return (
        f"  TOKEN=$(curl -s -X POST {url}/access/authenticate \\\n"
        f"    -H 'X-OpenAM-Username: {user}' -H 'X-OpenAM-Password: {User().password}'"
        " | cut -d'\"' -f4)\n"
        f"  curl -s {url}/marketsgateway/xml/query -b pjmauth=$TOKEN"
        " -H 'Content-Type: text/xml' \\\n"
        f"    -d {shlex.quote(query)}"
    )
