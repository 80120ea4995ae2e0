"""`isosim journal`."""

import json
import time
from typing import Any

import click

from isosim.cli.remote import with_sandbox
from isosim.client.control import given
from isosim.client.entries import Entry, printable, read_entry
from isosim.client.sandbox import Sandbox
from isosim.core.journal import Outcome

_FOLLOW_SECONDS = 0.25


@click.command("journal")
@click.option("--service", help="Only this service, such as emkt.")
@click.option("--operation", help="Only this message or endpoint, such as DemandBid or submit.")
@click.option("--user", help="Only this user's requests.")
@click.option("--outcome", type=click.Choice([outcome.value for outcome in Outcome]))
@click.option("--rule", help="Only requests that fired this rule.")
@click.option("--after", type=click.IntRange(min=0), help="Only entries after this number.")
@click.option("--limit", type=click.IntRange(min=0), help="At most this many entries.")
@click.option("-v", "--verbose", is_flag=True, help="Show each request and reply.")
@click.option("-f", "--follow", is_flag=True, help="Keep printing entries as they come.")
@click.option("--json", "as_json", is_flag=True, help="Print the control API's answer.")
@with_sandbox
def command(sandbox: Sandbox, verbose: bool, follow: bool, as_json: bool, **filters: Any) -> None:
    """Show what clients sent to a running server, and why any of it was refused."""
    query = given(**filters) | {"bodies": str(verbose or as_json).lower()}
    page = sandbox.control.call("GET", "/journal", query=query)
    if not as_json and page["dropped"]:
        click.echo(f"({page['dropped']:,} older entries were dropped)")
    if not (as_json or follow or page["entries"]):
        click.echo("No request matches." if given(**filters) else "No request has come yet.")
    _show(page, verbose, as_json)
    query.pop("limit", None)
    while follow:
        if page["entries"]:
            query["after"] = page["entries"][-1]["seq"]
        time.sleep(_FOLLOW_SECONDS)
        page = sandbox.control.call("GET", "/journal", query=query)
        if page["entries"]:
            _show(page, verbose, as_json)


def _show(page: Any, verbose: bool, as_json: bool) -> None:
    if as_json:
        click.echo(json.dumps(page, indent=2))
        return
    for entry in map(read_entry, page["entries"]):
        click.echo(str(entry))
        if verbose:
            _show_exchange(entry)


def _show_exchange(entry: Entry) -> None:
    sent = f"{entry.request['method']} {entry.request['path']}\n{entry.request['body']}"
    for arrow, text in ((">", sent), ("<", entry.reply["body"])):
        for line in text.expandtabs().splitlines():
            click.echo(f"    {arrow} {printable(line, 100_000)}")
